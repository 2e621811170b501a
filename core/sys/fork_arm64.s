#include "textflag.h"

// park ends the signal handler of a runtime thread. If a fork is under way, it waits for that.
TEXT ·park(SB), NOSPLIT|NOFRAME, $0
	MOVD  $·parking(SB), R9
	LDARW (R9), R10
	CBZW  R10, done

	ADD $4, R9, R0
claim:
	LDAXRW (R0), R11
	ADDW   $1, R11, R12
	STLXRW R12, (R0), R13
	CBNZW  R13, claim
	AND    $15, R11
	ADD    R11<<4, R9, R11
	MOVD   RSP, R12
	MRS    TPIDR_EL0, R13
	STP    (R12, R13), 16(R11)

	ADD $8, R9, R0
count:
	LDAXRW (R0), R11
	ADDW   $1, R11
	STLXRW R11, (R0), R13
	CBNZW  R13, count
	MOVD   $98, R8  // futex
	MOVD   $129, R1 // FUTEX_WAKE_PRIVATE
	MOVD   $1, R2
	SVC
wait:
	MOVD  R9, R0
	MOVD  $128, R1 // FUTEX_WAIT_PRIVATE
	MOVD  R10, R2
	MOVD  ZR, R3
	SVC
	LDARW (R9), R11
	CMPW  R10, R11
	BEQ   wait
done:
	RET

// func rouse()
TEXT ·rouse(SB), NOSPLIT|NOFRAME, $0
	MOVD  $·parking(SB), R9
	MOVWU 12(R9), R10
	MOVW  ZR, 12(R9)
	STLRW ZR, (R9)
	CMP   $1, R10 // parked
	BLT   done
	BGT   revive
	MOVD  $98, R8 // futex
	MOVD  R9, R0
	MOVD  $129, R1 // FUTEX_WAKE_PRIVATE
	MOVD  $16, R2
	SVC
done:
	RET

revive:
	MOVWU 8(R9), R10
	MOVD  $·helpers(SB), R11
next:
	CBZ  R10, done
	SUB  $1, R10
	ADD  R10<<4, R9, R0
	LDP  16(R0), (R1, R3)
	MOVD $220, R8     // clone
	MOVD $0xd0f00, R0 // CLONE_VM, FS, FILES, SIGHAND, THREAD, SYSVSEM and SETTLS
	MOVD ZR, R2
	MOVD ZR, R4
	SVC
	TBNZ $63, R0, fail
	CBNZ R0, 2(PC)
	B    ·restorer(SB)
	MOVD R0, (R11)(R10<<3)
	B    next

fail:
	MOVD $·noThreads(SB), R9
	MOVD $64, R8 // write
	MOVD $2, R0
	LDP  (R9), (R1, R2)
	SVC
	MOVD $94, R8 // exit_group
	MOVD $126, R0
	SVC
	UNDEF
