//go:build !race

#include "textflag.h"

GLOBL scratch<>(SB), NOPTR, $128

TEXT gosh_confine(SB), NOSPLIT|NOFRAME, $0
	MOVD  $·before(SB), R9
	MOVD  $scratch<>(SB), R10
	MOVD  $123, R8 // sched_getaffinity
	MOVD  ZR, R0
	MOVD  $128, R1
	ADD   $24, R9, R2
	SVC
	CMP   $0, R0
	BLE   timers
	MOVD  $168, R8 // getcpu
	MOVD  R10, R0
	MOVD  ZR, R1
	MOVD  ZR, R2
	SVC
	MOVWU (R10), R0
	MOVD  ZR, (R10)
	MOVD  $1, R1
	LSL   R0, R1
	LSR   $6, R0
	MOVD  R1, (R10)(R0<<3)
	MOVD  $122, R8 // sched_setaffinity
	MOVD  ZR, R0
	MOVD  $128, R1
	MOVD  R10, R2
	SVC

timers:
	MOVD $167, R8 // prctl
	MOVD $30, R0  // PR_GET_TIMERSLACK
	SVC
	CMP  $0, R0
	BLE  files
	MOVD R0, (R9)
	MOVD $29, R0  // PR_SET_TIMERSLACK
	MOVD $4000000, R1
	SVC

files:
	// The runtime must be able to open /dev/null on a standard descriptor that is closed.
	MOVD $gosh∕core∕sys∕entry·captured(SB), R10
	MOVD 16(R10), R0
	CBNZ R0, done
	MOVD 32(R10), R0
	MOVD R0, 16(R9)
	MOVD $164, R8 // setrlimit
	MOVD $7, R0   // RLIMIT_NOFILE
	ADD  $8, R9, R1
	SVC
done:
	RET
