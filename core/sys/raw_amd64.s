#include "textflag.h"

// handler(signal, info, context) only sets flags, so it needs nothing of Go's runtime.
TEXT handler<>(SB), NOSPLIT|NOFRAME, $0
	MOVL  DI, CX
	DECL  CX
	MOVQ  $1, R8
	SHLQ  CX, R8
	MOVL  8(SI), AX // si_code

	// Faults, preemption requests and all but the timer's use of 33 belong to the runtime.
	CMPL  DI, $33
	JNE   4(PC)
	CMPL  AX, $-2 // SI_TIMER
	JNE   forward
	JMP   ·rouse(SB)
	CMPL  DI, $23 // SIGURG
	JNE   3(PC)
	CMPL  AX, $-6 // SI_TKILL
	JEQ   forward
	TESTQ $0x4c0, R8 // SIGBUS, SIGFPE, SIGSEGV
	JZ    3(PC)
	TESTL AX, AX
	JG    forward

	CMPL AX, $0x80 // SI_KERNEL
	JNE  3(PC)
	LOCK
	ORQ  R8, ·fromKernel(SB)
	LOCK
	ORQ  R8, ·arrived(SB)
	MOVQ $0, ·sleepLimit+0(SB)
	MOVQ $0, ·sleepLimit+8(SB)

	// On any other thread, block signals from now on, and wake the shell's thread.
	MOVQ $186, AX // gettid
	SYSCALL
	MOVQ ·pid(SB), DI
	CMPQ AX, DI
	JEQ  done
	MOVQ ·mainThreadOnly(SB), AX
	ORQ  AX, 296(DX) // uc_sigmask
	CMPQ R8, ·wakeBit(SB)
	JNE  2(PC)
	JMP  ·park(SB)
	MOVQ $234, AX // tgkill
	MOVQ DI, SI
	MOVQ $32, DX
	SYSCALL
done:
	RET
forward:
	MOVQ ·runtimeHandler(SB), AX
	JMP  AX

TEXT ·restorer(SB), NOSPLIT|NOFRAME, $0
	MOVQ $15, AX // rt_sigreturn
	SYSCALL
	INT  $3

// func handlerAddresses() (handler, restorer uintptr)
TEXT ·handlerAddresses(SB), NOSPLIT, $0-16
	LEAQ handler<>(SB), AX
	MOVQ AX, handler+0(FP)
	LEAQ ·restorer(SB), AX
	MOVQ AX, restorer+8(FP)
	RET

// func vforkAndCall(calls *call) (pid int)
// The child shares the parent's memory and stack, so it touches only registers and the calls.
TEXT ·vforkAndCall(SB), NOSPLIT|NOFRAME, $0-16
	MOVQ  calls+0(FP), R12
	MOVQ  $56, AX     // clone
	MOVQ  $0x4111, DI // CLONE_VFORK | CLONE_VM | SIGCHLD
	XORQ  SI, SI
	XORQ  DX, DX
	XORQ  R10, R10
	XORQ  R8, R8
	SYSCALL
	TESTQ AX, AX
	JZ    child
	MOVQ  AX, pid+8(FP)
	RET
child:
	MOVQ  0(R12), AX
	MOVQ  8(R12), DI
	MOVQ  16(R12), SI
	MOVQ  24(R12), DX
	MOVQ  32(R12), R10
	SYSCALL
	MOVQ  AX, 40(R12)
	ANDQ  48(R12), AX
	LEAQ  56(R12), R12
	JGE   child
	MOVQ  $231, AX // exit_group
	MOVQ  $127, DI
	SYSCALL
	INT   $3
