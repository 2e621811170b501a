//go:build !race

#include "textflag.h"

GLOBL scratch<>(SB), NOPTR, $128

TEXT gosh_confine(SB), NOSPLIT|NOFRAME, $0
	MOVQ  $204, AX // sched_getaffinity
	XORQ  DI, DI
	MOVQ  $128, SI
	LEAQ  ·before+24(SB), DX
	SYSCALL
	TESTQ AX, AX
	JLE   timers
	MOVQ  $309, AX // getcpu
	LEAQ  scratch<>(SB), DI
	XORQ  SI, SI
	XORQ  DX, DX
	SYSCALL
	MOVQ  (DI), AX
	MOVQ  $0, (DI)
	BTSQ  AX, (DI)
	MOVQ  $203, AX // sched_setaffinity
	MOVQ  DI, DX
	XORQ  DI, DI
	MOVQ  $128, SI
	SYSCALL

timers:
	MOVQ  $157, AX // prctl
	MOVQ  $30, DI  // PR_GET_TIMERSLACK
	SYSCALL
	TESTQ AX, AX
	JLE   files
	MOVQ  AX, ·before+0(SB)
	MOVQ  $157, AX
	MOVQ  $29, DI  // PR_SET_TIMERSLACK
	MOVQ  $4000000, SI
	SYSCALL

files:
	// The runtime must be able to open /dev/null on a standard descriptor that is closed.
	CMPQ gosh∕core∕sys∕entry·captured+16(SB), $0
	JNE  done
	MOVQ gosh∕core∕sys∕entry·captured+32(SB), AX
	MOVQ AX, ·before+16(SB)
	MOVQ $160, AX // setrlimit
	MOVQ $7, DI   // RLIMIT_NOFILE
	LEAQ ·before+8(SB), SI
	SYSCALL
done:
	RET
