//go:build !race

#include "textflag.h"

DATA gosh_entry_next+0(SB)/8, $seal<>(SB)
GLOBL gosh_entry_next(SB), NOPTR, $8

// No arguments, two settings, and room for 64 pairs of the auxiliary vector.
GLOBL substitute<>(SB), NOPTR, $1072

// seal replaces the argc and argv that the runtime's entry point has saved on its stack.
TEXT seal<>(SB), NOSPLIT|NOFRAME, $0
	MOVQ SP, R8
	MOVQ 32(R8), AX
	MOVQ 40(R8), SI
	CMPQ SI, R8
	JLS  done
	CMPQ AX, -8(SI) // the kernel puts argc just before argv
	JNE  done
	MOVQ SI, ·vector(SB)

	LEAQ substitute<>(SB), DI
	MOVQ $0, 32(R8)
	MOVQ DI, 40(R8)
	MOVQ ·settings+0(SB), DX
	MOVQ DX, 8(DI)
	MOVQ ·settings+16(SB), DX
	MOVQ DX, 16(DI)

	LEAQ (SI)(AX*8), SI
environment:
	ADDQ $8, SI
	CMPQ (SI), $0
	JNE  environment

	MOVQ $64, CX
auxiliary:
	MOVQ  8(SI), AX
	MOVQ  16(SI), DX
	MOVQ  AX, 32(DI)
	MOVQ  DX, 40(DI)
	ADDQ  $16, SI
	ADDQ  $16, DI
	TESTQ AX, AX
	JZ    done
	DECQ  CX
	JNZ   auxiliary
done:
	JMP gosh_confine(SB)

// The runtime changes dispositions through _cgo_sigaction, if it is defined.
DATA _cgo_sigaction+0(SB)/8, $sigaction<>(SB)
GLOBL _cgo_sigaction(SB), NOPTR, $8

// sigaction(signal, new, old) drops the call, unless the runtime needs the signal: BUS, FPE, SEGV,
// URG or 33. For those it returns EINVAL, on which the runtime makes the system call itself.
TEXT sigaction<>(SB), NOSPLIT|NOFRAME, $0
	XORL AX, AX
	MOVQ $0x1004004c0, SI
	DECQ DI
	BTQ  DI, SI
	JCC  2(PC)
	MOVL $22, AX
	RET
