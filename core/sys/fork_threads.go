package sys

import (
	"math"
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The kernel's fork copies one thread, and Go's runtime would soon wait for the others. So each of
// them is first parked in a signal handler, which leaves all its registers on its signal stack. The
// new process gets those stacks with the rest of memory, and revives a thread on each, which only
// returns from the handler. To the runtime, they were descheduled for a while.
//
// Neither process needs them at once, and a thread on a second processor makes each copied page
// dearer. So both leave them as they are until a timer calls rouse. A short job ends before that,
// and a run of forks parks them once.
//
// The processes share the runtime's poller, and one may take a wake-up meant for the other. That
// can only delay a Go timer, and the shell waits for none.

// restTime is the longest that the runtime can be kept waiting for a thread after a fork.
const restTime = 3 * time.Millisecond

type helperState uint32

const (
	running helperState = iota
	parked
	absent // parked in the process that this one was forked from
)

// parking is shared with the assembly code, which knows the layout.
var parking struct {
	round   uint32 // not 0 while threads are to stay parked
	claimed uint32 // places in threads
	filled  uint32
	state   helperState
	threads [mostHelpers]struct{ stack, localStorage uintptr }
}

var parkings uint32

func park() //nolint:unused // the handler ends in it

// rouse has the runtime's threads run again. All signals must be blocked.
func rouse()

var noThreads = "gosh: fork: Resource temporarily unavailable\n" //nolint:unused // the last words of rouse

//go:nosplit
func rouseHelpers() {
	mask := setExactMask(^Signals(0))
	rouse()
	setExactMask(mask)
}

// forkWithHelpers forks, and makes the calls in the new process. It leaves signals blocked. A parked
// thread may hold any lock of the runtime, so until the timer can fire nothing here may allocate,
// grow the stack or enter the scheduler.
//
//go:nosplit
//go:norace
func forkWithHelpers(calls []call) (child int, errno unix.Errno) {
	if setExactMask(^Signals(0)); parking.state == running {
		parkHelpers()
	}
	if errno = unix.EAGAIN; onlyMainRuns() {
		var id uintptr
		id, errno = rawCall(unix.SYS_CLONE, uintptr(unix.SIGCHLD), 0, 0, 0)
		child = int(id)
	}
	if child == 0 && errno == 0 {
		self, _ := rawCall(unix.SYS_GETPID, 0, 0, 0, 0)
		pid, parking.state, restTimer.exists = int(self), absent, false
		for i := range calls {
			c := &calls[i]
			result, _ := rawCall(c.number, c.args[0], c.args[1], c.args[2], c.args[3])
			c.result = int(result)
		}
	}
	if errno != 0 || !startRestTimer() {
		rouse()
	}
	setMask(^Signals(0))
	return child, errno
}

//go:nosplit
//go:norace
func parkHelpers() {
	const futexWait = 128
	parkings = parkings%math.MaxInt32 + 1
	parking.claimed, parking.filled, parking.state = 0, 0, parked
	atomic.StoreUint32(&parking.round, parkings)
	var asked uint32
	for _, thread := range helpers.ids[:helpers.count] {
		if _, errno := rawCall(unix.SYS_TGKILL, uintptr(pid), uintptr(thread), wakeSignal, 0); errno == 0 {
			asked++
		}
	}
	for filled := uint32(0); filled < asked; filled = atomic.LoadUint32(&parking.filled) {
		_, _ = rawCall(unix.SYS_FUTEX, uintptr(unsafe.Pointer(&parking.filled)), futexWait, uintptr(filled), 0)
	}
}

var taskStatus unix.Stat_t

// onlyMainRuns makes sure that no thread has been started since they were listed. The directory of
// threads has a link for each.
//
//go:nosplit
//go:norace
func onlyMainRuns() bool {
	const path = taskDir + "\x00"
	links := uint32(3) // its own two, and the main thread's
	if parking.state == parked {
		links += parking.filled
	}
	_, errno := rawCall(unix.SYS_NEWFSTATAT, 0, uintptr(unsafe.Pointer(unsafe.StringData(path))), uintptr(unsafe.Pointer(&taskStatus)), 0)
	return errno == 0 && uint32(taskStatus.Nlink) == links && int(parking.filled) == helpers.count
}

var restTimer struct {
	exists bool
	id     int32
	event  struct {
		_                   uintptr
		signal, how, thread int32
		_                   [11]int32
	}
	setting unix.ItimerSpec
}

//go:nosplit
//go:norace
func startRestTimer() bool {
	const toThread = 4 // SIGEV_THREAD_ID
	t := &restTimer
	if !t.exists {
		t.event.signal, t.event.how, t.event.thread, t.setting.Value.Nsec = rouseSignal, toThread, int32(pid), int64(restTime)
		if _, errno := rawCall(unix.SYS_TIMER_CREATE, unix.CLOCK_MONOTONIC, uintptr(unsafe.Pointer(&t.event)), uintptr(unsafe.Pointer(&t.id)), 0); errno != 0 {
			return false
		}
		t.exists = true
	}
	_, errno := rawCall(unix.SYS_TIMER_SETTIME, uintptr(t.id), 0, uintptr(unsafe.Pointer(&t.setting)), 0)
	return errno == 0
}

//go:nosplit
//go:norace
func rawCall(number, a, b, c, d uintptr) (uintptr, unix.Errno) {
	result, _, errno := syscall.RawSyscall6(number, a, b, c, d, 0, 0)
	return result, errno
}
