//go:build !race

#include "textflag.h"

DATA gosh_entry_next+0(SB)/8, $seal<>(SB)
GLOBL gosh_entry_next(SB), NOPTR, $8

// No arguments, two settings, and room for 64 pairs of the auxiliary vector.
GLOBL substitute<>(SB), NOPTR, $1072

// seal replaces the argc and argv that the runtime's entry point has saved on its stack.
TEXT seal<>(SB), NOSPLIT|NOFRAME, $0
	MOVD  RSP, R8
	MOVWU 24(R8), R0
	MOVD  32(R8), R1
	CMP   R8, R1
	BLS   done
	MOVD  -8(R1), R2 // the kernel puts argc just before argv
	CMP   R0, R2
	BNE   done
	MOVD  $·vector(SB), R2
	MOVD  R1, (R2)

	MOVD $substitute<>(SB), R3
	MOVW ZR, 24(R8)
	MOVD R3, 32(R8)
	MOVD $·settings(SB), R2
	MOVD 0(R2), R4
	MOVD R4, 8(R3)
	MOVD 16(R2), R4
	MOVD R4, 16(R3)

	ADD R0<<3, R1
environment:
	MOVD.W 8(R1), R2
	CBNZ   R2, environment

	MOVD $64, R5
auxiliary:
	LDP  8(R1), (R2, R4)
	STP  (R2, R4), 32(R3)
	ADD  $16, R1
	ADD  $16, R3
	CBZ  R2, done
	SUB  $1, R5
	CBNZ R5, auxiliary
done:
	B gosh_confine(SB)

// The runtime changes dispositions through _cgo_sigaction, if it is defined.
DATA _cgo_sigaction+0(SB)/8, $sigaction<>(SB)
GLOBL _cgo_sigaction(SB), NOPTR, $8

// sigaction(signal, new, old) drops the call, unless the runtime needs the signal: BUS, FPE, SEGV,
// URG or 33. For those it returns EINVAL, on which the runtime makes the system call itself.
TEXT sigaction<>(SB), NOSPLIT|NOFRAME, $0
	MOVD $0x1004004c0, R1
	SUB  $1, R0
	LSR  R0, R1
	MOVD ZR, R0
	TBZ  $0, R1, 2(PC)
	MOVD $22, R0
	RET
