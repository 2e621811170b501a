#include "textflag.h"

// park ends the signal handler of a runtime thread. If a fork is under way, it waits for that.
TEXT ·park(SB), NOSPLIT|NOFRAME, $0
	MOVL  ·parking+0(SB), R9
	TESTL R9, R9
	JZ    done

	MOVL  $1, R8
	LOCK
	XADDL R8, ·parking+4(SB)
	ANDQ  $15, R8
	SHLQ  $4, R8
	LEAQ  ·parking+16(SB), SI
	ADDQ  R8, SI
	LEAQ  8(SP), AX // above the return address
	MOVQ  AX, (SI)
	MOVQ  $158, AX    // arch_prctl
	MOVQ  $0x1003, DI // ARCH_GET_FS
	ADDQ  $8, SI
	SYSCALL

	LEAQ ·parking+8(SB), DI
	LOCK
	INCL (DI)
	MOVQ $202, AX // futex
	MOVQ $129, SI // FUTEX_WAKE_PRIVATE
	MOVQ $1, DX
	SYSCALL
wait:
	MOVQ $202, AX
	LEAQ ·parking+0(SB), DI
	MOVQ $128, SI // FUTEX_WAIT_PRIVATE
	MOVQ R9, DX
	XORQ R10, R10
	SYSCALL
	CMPL R9, (DI)
	JEQ  wait
done:
	RET

// func rouse()
TEXT ·rouse(SB), NOSPLIT|NOFRAME, $0
	MOVL ·parking+12(SB), R9
	MOVL $0, ·parking+12(SB)
	MOVL $0, ·parking+0(SB)
	CMPL R9, $1 // parked
	JLT  done
	JGT  revive
	MOVQ $202, AX // futex
	LEAQ ·parking+0(SB), DI
	MOVQ $129, SI // FUTEX_WAKE_PRIVATE
	MOVQ $16, DX
	SYSCALL
done:
	RET

revive:
	MOVL ·parking+8(SB), R9
next:
	DECQ  R9
	JLT   done
	LEAQ  ·parking+16(SB), AX
	LEAQ  (AX)(R9*8), AX
	MOVQ  0(AX)(R9*8), SI
	MOVQ  8(AX)(R9*8), R8
	MOVQ  $56, AX      // clone
	MOVQ  $0xd0f00, DI // CLONE_VM, FS, FILES, SIGHAND, THREAD, SYSVSEM and SETTLS
	XORQ  DX, DX
	XORQ  R10, R10
	SYSCALL
	LEAQ  ·helpers(SB), DI
	TESTQ AX, AX
	JLT   fail
	JNZ   2(PC)
	JMP   ·restorer(SB)
	MOVQ  AX, (DI)(R9*8)
	JMP   next

fail:
	MOVQ $1, AX // write
	MOVQ $2, DI
	MOVQ ·noThreads+0(SB), SI
	MOVQ ·noThreads+8(SB), DX
	SYSCALL
	MOVQ $231, AX // exit_group
	MOVQ $126, DI
	SYSCALL
	INT  $3
