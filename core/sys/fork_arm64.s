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

// func revive(thread *parkedThread) (id int)
TEXT ·revive(SB), NOSPLIT|NOFRAME, $0-16
	MOVD thread+0(FP), R0
	LDP  (R0), (R1, R3)
	MOVD $220, R8     // clone
	MOVD $0xd0f00, R0 // CLONE_VM, FS, FILES, SIGHAND, THREAD, SYSVSEM and SETTLS
	MOVD ZR, R2
	MOVD ZR, R4
	SVC
	CBNZ R0, 2(PC)
	B    ·restorer(SB)
	MOVD R0, id+8(FP)
	RET
