package sys

import (
	"iter"
	"math/bits"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Signal is a signal's number.
type Signal = unix.Signal

// MaxSignal is the highest signal.
const MaxSignal = 64

// Signals is a set of signals.
type Signals uint64

// SetOf returns the set of the given signals.
func SetOf(signals ...Signal) (set Signals) {
	for _, sig := range signals {
		set |= 1 << (sig - 1)
	}
	return set
}

// Has reports whether sig is in the set.
func (s Signals) Has(sig Signal) bool { return s>>(sig-1)&1 != 0 }

// First returns the lowest signal of a set that is not empty.
func (s Signals) First() Signal { return Signal(bits.TrailingZeros64(uint64(s)) + 1) }

// All yields the signals in order.
func (s Signals) All() iter.Seq[Signal] {
	return func(yield func(Signal) bool) {
		for ; s != 0 && yield(s.First()); s &= s - 1 {
		}
	}
}

const (
	// wakeSignal ends the main thread's sleep when a handler ran on another thread. The C library
	// reserves it and the next, so no script uses them.
	wakeSignal = 32
	// rouseSignal comes from the timer that follows a fork, and is never blocked for long.
	rouseSignal = 33

	reserved    Signals = 3 << (wakeSignal - 1)
	faults      Signals = 1<<(unix.SIGSEGV-1) | 1<<(unix.SIGBUS-1) | 1<<(unix.SIGFPE-1)
	childSignal Signals = 1 << (unix.SIGCHLD - 1)
	rousing     Signals = 1 << (rouseSignal - 1)
	urgent      Signals = 1 << (unix.SIGURG - 1)
	brokenPipe  Signals = 1 << (unix.SIGPIPE - 1)

	// Uncatchable is KILL and STOP.
	Uncatchable Signals = 1<<(unix.SIGKILL-1) | 1<<(unix.SIGSTOP-1)
	// Stopping is the signals that a terminal sends to stop a process.
	Stopping Signals = 1<<(unix.SIGTSTP-1) | 1<<(unix.SIGTTIN-1) | 1<<(unix.SIGTTOU-1)
	// Fatal is the signals that can be caught, and that otherwise end a process.
	Fatal = ^(Uncatchable | Stopping | reserved | childSignal | urgent | 1<<(unix.SIGCONT-1) | 1<<(unix.SIGWINCH-1))
)

// The handler, which is in assembly, shares these.
var (
	arrived        uint64
	fromKernel     uint64
	sleepLimit     unix.Timespec                   // zeroed by the handler, so that a sleep about to start ends at once
	runtimeHandler uintptr                         //nolint:unused // read by the handler
	wakeBit        = uint64(1) << (wakeSignal - 1) //nolint:unused // read by the handler
)

func handlerAddresses() (handler, restorer uintptr)

func restorer() //nolint:unused // the kernel returns to it from a handler

var (
	handled, ignored Signals // the kernel's dispositions
	watched          Signals // those whose arrival the shell wants to know of
	pending          Signals
	waking           Signals // those that only make a blocked shell look around
	childrenChanged  bool
	unblocked        bool
	events           int // counts what may end a wait
)

// OnSignal is called while the shell is blocked and signals are pending. It need not return.
var OnSignal func()

type sigaction struct {
	handler  uintptr
	flags    uint64
	restorer uintptr
	mask     Signals
}

var defaultAction, ignoreAction = sigaction{}, sigaction{handler: 1}

func setAction(sig Signal, action, old *sigaction) {
	_, _, _ = unix.RawSyscall6(unix.SYS_RT_SIGACTION, uintptr(sig), uintptr(unsafe.Pointer(action)), uintptr(unsafe.Pointer(old)), 8, 0, 0)
}

func catch(sig Signal) {
	const siginfo, restorer, onStack, restart = 4, 0x4000000, 0x8000000, 0x10000000
	action := sigaction{flags: siginfo | restorer | onStack, mask: ^Signals(0)}
	if action.handler, action.restorer = handlerAddresses(); (childSignal | urgent | rousing | waking).Has(sig) {
		action.flags |= restart
	}
	setAction(sig, &action, nil)
}

//go:nosplit
func setMask(mask Signals) (old Signals) { return setExactMask(mask &^ rousing) }

//go:nosplit
//go:norace
func setExactMask(mask Signals) (old Signals) {
	_, _ = rawCall(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, uintptr(unsafe.Pointer(&mask)), uintptr(unsafe.Pointer(&old)), 8)
	return old
}

// alwaysHandled is the runtime's own signals, and those that the shell needs in order to wait.
const alwaysHandled = faults | urgent | childSignal | reserved

// resetSignals puts back the dispositions that the runtime replaced.
func resetSignals() {
	var theirs sigaction
	setAction(unix.SIGSEGV, nil, &theirs)
	runtimeHandler = theirs.handler
	handled, ignored = alwaysHandled, IgnoredOnEntry()&^alwaysHandled
	replaced := handled
	if setAction(unix.SIGTERM, nil, &theirs); theirs.handler == runtimeHandler { // the runtime was not sealed
		replaced |= ^(Uncatchable | reserved)
	}
	for sig := range replaced.All() {
		applyDisposition(sig, handled, ignored)
	}
}

// SetDispositions has the process ignore some signals, report others through Pending, and leave
// the rest to the kernel. Pending also reports PIPE and the fault signals unless they are ignored,
// because the kernel cannot be left to act on those; the shell must then end itself.
func SetDispositions(ignore, report Signals) {
	collect()
	watched = (report | (faults|brokenPipe)&^ignore) &^ Uncatchable
	pending &= watched
	handle := watched | alwaysHandled | waking
	ignore &^= handle | Uncatchable
	for sig := range (handle ^ handled | (ignore ^ ignored)).All() {
		applyDisposition(sig, handle, ignore)
	}
	if handled, ignored = handle, ignore; !unblocked {
		unblocked = true
		setMask(Signals(atEntry.Blocked) &^ alwaysHandled)
	}
}

// WakeOn has a signal wake the shell so that it asks its Patience, from the next SetDispositions on.
func WakeOn(sig Signal) { waking |= SetOf(sig) }

func applyDisposition(sig Signal, handle, ignore Signals) {
	switch {
	case handle.Has(sig):
		catch(sig)
	case ignore.Has(sig):
		setAction(sig, &ignoreAction, nil)
	default:
		setAction(sig, &defaultAction, nil)
	}
}

// NeedsAttention is the cheap test for a pending signal or a child that changed state.
func NeedsAttention() bool {
	return atomic.LoadUint64(&arrived)|uint64(pending) != 0 || childrenChanged
}

func collect() {
	if atomic.LoadUint64(&arrived) != 0 {
		fresh := Signals(atomic.SwapUint64(&arrived, 0))
		pending |= fresh & watched
		events++
		childrenChanged = childrenChanged || fresh&childSignal != 0
	}
}

// Pending returns the reported signals that have arrived and have not been taken.
func Pending() Signals {
	collect()
	return pending
}

// PendingFromTerminal returns the pending signals that a terminal sent to the whole process group.
func PendingFromTerminal() Signals {
	return Pending() & Signals(atomic.LoadUint64(&fromKernel)) & SetOf(unix.SIGINT, unix.SIGQUIT, unix.SIGHUP)
}

// Take removes a signal from the pending set.
func Take(sig Signal) {
	collect()
	pending &^= SetOf(sig)
	atomic.AndUint64(&fromKernel, ^uint64(SetOf(sig)))
}

// Post makes a signal pending as if it had arrived, and reports whether it is a reported one.
func Post(sig Signal) bool {
	pending |= SetOf(sig) & watched
	return watched.Has(sig)
}

// TakeChildrenChanged reports whether a child may have changed state since the last call.
func TakeChildrenChanged() bool {
	collect()
	if !childrenChanged {
		return false
	}
	childrenChanged = false
	events++
	return true
}

func noticeSignals() {
	if Pending() != 0 && OnSignal != nil {
		OnSignal()
	}
}

// Kill sends a signal to a process or, for a negative id, a group.
func Kill(target int, sig Signal) error {
	if target == pid && sig > 0 && sig <= MaxSignal && Signals(atEntry.Blocked)&SetOf(sig) == 0 && Post(sig) {
		return nil
	}
	Sync()
	return unix.Kill(target, sig)
}

// Die ends the process by a signal, so that its parent sees the cause.
func Die(sig Signal) {
	Sync()
	_ = unix.Setrlimit(unix.RLIMIT_CORE, &unix.Rlimit{}) // a core file of the shell would help nobody
	setAction(sig, &defaultAction, nil)
	setMask(^SetOf(sig))
	_ = unix.Tgkill(pid, unix.Gettid(), sig)
	unix.Exit(128 + int(sig)) // process 1 cannot be killed
}
