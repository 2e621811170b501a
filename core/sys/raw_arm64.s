#include "textflag.h"

// handler(signal, info, context) only sets flags, so it needs nothing of Go's runtime.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	SUBW $1, R0, R9
	MOVD $1, R10
	LSL  R9, R10
	MOVW 8(R1), R11 // si_code

	// Faults, preemption requests and all but the timer's use of 33 belong to the runtime.
	CMPW $33, R0
	BNE  4(PC)
	CMN  $2, R11 // SI_TIMER
	BNE  forward
	B    ·rouse(SB)
	CMPW $23, R0 // SIGURG
	BNE  3(PC)
	CMN  $6, R11 // SI_TKILL
	BEQ  forward
	MOVD $0x4c0, R12 // SIGBUS, SIGFPE, SIGSEGV
	TST  R12, R10
	BEQ  3(PC)
	CMP  $0, R11
	BGT  forward

	CMP  $0x80, R11 // SI_KERNEL
	BNE  record
	MOVD $·fromKernel(SB), R12
kernel:
	LDAXR (R12), R13
	ORR   R10, R13
	STLXR R13, (R12), R14
	CBNZ  R14, kernel
record:
	MOVD  $·arrived(SB), R12
	LDAXR (R12), R13
	ORR   R10, R13
	STLXR R13, (R12), R14
	CBNZ  R14, record
	MOVD  $·sleepLimit(SB), R12
	STP   (ZR, ZR), (R12)

	// On any other thread, block signals from now on, and wake the shell's thread.
	MOVD $178, R8 // gettid
	SVC
	MOVD $·pid(SB), R12
	MOVD (R12), R1
	CMP  R0, R1
	BEQ  done
	MOVD $·mainThreadOnly(SB), R12
	MOVD (R12), R13
	MOVD 40(R2), R14 // uc_sigmask
	ORR  R13, R14
	MOVD R14, 40(R2)
	MOVD $·wakeBit(SB), R12
	MOVD (R12), R13
	CMP  R13, R10
	BNE  2(PC)
	B    ·park(SB)
	MOVD $131, R8 // tgkill
	MOVD R1, R0
	MOVD $32, R2
	SVC
done:
	RET
forward:
	MOVD $·runtimeHandler(SB), R12
	MOVD (R12), R12
	B    (R12)

TEXT ·restorer(SB), NOSPLIT|NOFRAME, $0
	MOVD $139, R8 // rt_sigreturn
	SVC
	UNDEF

// func handlerAddresses() (handler, restorer uintptr)
TEXT ·handlerAddresses(SB), NOSPLIT, $0-16
	MOVD $handler<>(SB), R0
	MOVD R0, handler+0(FP)
	MOVD $·restorer(SB), R0
	MOVD R0, restorer+8(FP)
	RET

// func vforkAndCall(calls *call) (pid int)
// The child shares the parent's memory and stack, so it touches only registers and the calls.
TEXT ·vforkAndCall(SB), NOSPLIT|NOFRAME, $0-16
	MOVD calls+0(FP), R12
	MOVD $220, R8    // clone
	MOVD $0x4111, R0 // CLONE_VFORK | CLONE_VM | SIGCHLD
	MOVD ZR, R1
	MOVD ZR, R2
	MOVD ZR, R3
	MOVD ZR, R4
	SVC
	CBZ  R0, child
	MOVD R0, pid+8(FP)
	RET
child:
	MOVD 0(R12), R8
	MOVD 8(R12), R0
	MOVD 16(R12), R1
	MOVD 24(R12), R2
	MOVD 32(R12), R3
	SVC
	MOVD R0, 40(R12)
	MOVD 48(R12), R1
	ADD  $56, R12
	ANDS R1, R0
	BPL  child
	MOVD $94, R8 // exit_group
	MOVD $127, R0
	SVC
	UNDEF
