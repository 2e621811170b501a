package sys

import (
	"math"
	"sync/atomic"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The kernel's fork copies one thread, and Go's runtime would soon wait for the others. So each of
// them is first parked in a signal handler, which leaves all its registers on its signal stack. The
// new process gets those stacks with the rest of memory, and starts a thread on each that does
// nothing but return from the handler. The runtime cannot tell: it goes on from where it was.
//
// The two processes share the runtime's poller, and one may take a wake-up meant for the other.
// That can only delay a Go timer, and the shell waits for none.

// parking is shared with the assembly code, which knows the layout.
var parking struct {
	round   uint32 // not 0 while threads are to stay parked
	claimed uint32 // places in threads
	parked  uint32 // places that have been filled in
	rounds  uint32
	threads [16]parkedThread
}

type parkedThread struct{ stack, localStorage uintptr } //nolint:unused // filled in by park

func park() //nolint:unused // the handler ends in it

// revive starts a thread that returns from a parked thread's handler.
func revive(thread *parkedThread) (id int)

// From here on, a parked thread may hold any lock of the runtime. Nothing may allocate, grow the
// stack or enter the scheduler.

// forkWithHelpers forks, and makes the calls in the new process. All signals must be blocked.
//
//go:nosplit
//go:norace
func forkWithHelpers(calls []call) (child int, errno unix.Errno) {
	if errno = parkHelpers(); errno == 0 {
		var id uintptr
		id, _, errno = syscall.RawSyscall6(unix.SYS_CLONE, uintptr(unix.SIGCHLD), 0, 0, 0, 0, 0)
		child = int(id)
	}
	if atomic.StoreUint32(&parking.round, 0); child != 0 || errno != 0 {
		futex(&parking.round, futexWake, math.MaxInt32)
		return child, errno
	}
	self, _, _ := syscall.RawSyscall6(unix.SYS_GETPID, 0, 0, 0, 0, 0, 0)
	pid = int(self)
	for i := range calls {
		c := &calls[i]
		result, _, _ := syscall.RawSyscall6(c.number, c.args[0], c.args[1], c.args[2], c.args[3], 0, 0)
		c.result = int(result)
	}
	for i := range helpers {
		if helpers[i] = revive(&parking.threads[i]); helpers[i] < 0 {
			const message, cannotRun = "gosh: fork: Resource temporarily unavailable\n", 126
			_, _, _ = syscall.RawSyscall6(unix.SYS_WRITE, 2, uintptr(unsafe.Pointer(unsafe.StringData(message))), uintptr(len(message)), 0, 0, 0)
			_, _, _ = syscall.RawSyscall6(unix.SYS_EXIT_GROUP, cannotRun, 0, 0, 0, 0, 0)
		}
	}
	return 0, 0
}

var taskStatus unix.Stat_t

//go:nosplit
//go:norace
func parkHelpers() unix.Errno {
	parking.claimed, parking.parked, parking.rounds = 0, 0, parking.rounds%math.MaxInt32+1
	atomic.StoreUint32(&parking.round, parking.rounds)
	var asked uint32
	for _, thread := range helpers {
		if _, _, errno := syscall.RawSyscall6(unix.SYS_TGKILL, uintptr(pid), uintptr(thread), wakeSignal, 0, 0, 0); errno == 0 {
			asked++
		}
	}
	for parked := uint32(0); parked < asked; parked = atomic.LoadUint32(&parking.parked) {
		futex(&parking.parked, futexWait, parked)
	}
	// One of them may have started another since they were listed. The directory has a link for each.
	const ownLinks, path = 2, taskDir + "\x00"
	_, _, errno := syscall.RawSyscall6(unix.SYS_NEWFSTATAT, 0, uintptr(unsafe.Pointer(unsafe.StringData(path))), uintptr(unsafe.Pointer(&taskStatus)), 0, 0, 0)
	if errno != 0 || uint32(taskStatus.Nlink) != ownLinks+1+asked || int(asked) != len(helpers) {
		return unix.EAGAIN
	}
	return 0
}

const futexWait, futexWake = 128, 129 // both private to the process

//go:nosplit
//go:norace
func futex(word *uint32, operation uintptr, value uint32) {
	_, _, _ = syscall.RawSyscall6(unix.SYS_FUTEX, uintptr(unsafe.Pointer(word)), operation, uintptr(value), 0, 0, 0)
}
