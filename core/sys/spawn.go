package sys

import (
	"runtime"
	"slices"
	"strings"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A Program is everything that a new process starts with.
type Program struct {
	Path    string
	Args    []string
	Env     []string // each ends in a null byte
	View    View
	Limits  Limits
	Ignored Signals
	Group   Group
}

// A Group places a process under job control. The zero value leaves it in the shell's group.
type Group struct {
	Separate bool
	Leader   int   // 0 starts a new group
	Terminal *File // if set, the group comes to the foreground of this terminal
}

// A call is a system call for a vfork child to make. The assembly code knows this layout.
type call struct {
	number   uintptr
	args     [4]uintptr
	result   int
	required int // -1 if the child must give up when the call fails
}

func vforkAndCall(calls *call) (pid int)

// A recipe is the calls that turn a process into a program. It ends with execve.
type recipe struct {
	calls []call
	keep  []unsafe.Pointer // what the calls point to
}

func (r *recipe) add(number uintptr, args ...uintptr) *call {
	c := call{number: number, required: -1}
	copy(c.args[:], args)
	r.calls = append(r.calls, c)
	return &r.calls[len(r.calls)-1]
}

func address[T any](r *recipe, p *T) uintptr {
	r.keep = append(r.keep, unsafe.Pointer(p))
	return uintptr(unsafe.Pointer(p))
}

func (r *recipe) addSignals(ignore Signals) {
	r.addDispositions(handled|(ignored^ignore), ignore)
	r.add(unix.SYS_RT_SIGPROCMASK, unix.SIG_SETMASK, uintptr(unsafe.Pointer(&atEntry.Blocked)), 0, 8)
}

// addDispositions has some signals ignored or left to the kernel.
func (r *recipe) addDispositions(signals, ignore Signals) {
	for sig := range (signals &^ (Uncatchable | reserved)).All() {
		action := &defaultAction
		if ignore.Has(sig) {
			action = &ignoreAction
		}
		r.add(unix.SYS_RT_SIGACTION, uintptr(sig), uintptr(unsafe.Pointer(action)), 0, 8)
	}
}

func (r *recipe) addExec(p *Program) {
	for i := range p.Limits {
		r.add(unix.SYS_PRLIMIT64, 0, uintptr(p.Limits[i].Resource), address(r, &p.Limits[i].Value)).required = 0
	}
	text := p.Path + "\x00" + strings.Join(p.Args, "\x00") + "\x00"
	pointers := make([]*byte, 0, len(p.Args)+len(p.Env)+2)
	rest := text[len(p.Path)+1:]
	for _, arg := range p.Args {
		pointers, rest = append(pointers, unsafe.StringData(rest)), rest[len(arg)+1:]
	}
	pointers = append(pointers, nil)
	for _, entry := range p.Env {
		pointers = append(pointers, unsafe.StringData(entry))
	}
	pointers = append(pointers, nil)
	r.add(unix.SYS_EXECVE, address(r, unsafe.StringData(text)), address(r, &pointers[0]), address(r, &pointers[len(p.Args)+1]))
}

// addDescriptors gives each file its number. A file that sits on another's number moves first.
func (r *recipe) addDescriptors(table Descriptors) error {
	sources := make([]int, len(table))
	for n, f := range table {
		var err error
		if sources[n] = -1; f != nil && !f.isPrivateAt(n) {
			if sources[n], err = f.Descriptor(); err != nil {
				return err
			}
		}
	}
	spare := 0
	for n, fd := range sources {
		if fd >= 0 && fd < n && table[fd] != nil && sources[fd] != fd {
			for table.Get(spare) != nil || slices.Contains(sources, spare) {
				spare++
			}
			r.add(unix.SYS_DUP3, uintptr(fd), uintptr(spare), unix.O_CLOEXEC)
			sources[n] = spare
		}
	}
	for n, fd := range sources {
		if fd == n {
			r.add(unix.SYS_FCNTL, uintptr(fd), unix.F_SETFD, 0)
		} else if fd >= 0 {
			r.add(unix.SYS_DUP3, uintptr(fd), uintptr(n), 0)
		}
	}
	return nil
}

func (r *recipe) addGroup(g Group) {
	if !g.Separate {
		return
	}
	r.add(unix.SYS_SETPGID, 0, uintptr(g.Leader)).required = 0
	if g.Terminal != nil {
		group := &r.add(unix.SYS_GETPGID, 0).result
		r.add(unix.SYS_IOCTL, uintptr(g.Terminal.fd), unix.TIOCSPGRP, address(r, group)).required = 0
	}
}

var spawnCalls []call

// newRecipe has room for a number of calls beside those for the group and the signals. One call may
// point at another's result, so the calls must never move.
func newRecipe(room int) *recipe {
	if most := 8 + MaxSignal + room; cap(spawnCalls) < most {
		spawnCalls = make([]call, 0, most+most/2)
	}
	return &recipe{calls: spawnCalls}
}

// Spawn starts a program and returns its process id.
func Spawn(p *Program) (int, error) {
	Prepare()
	Sync()
	confineSignals()
	r := newRecipe(2*len(p.View.Descriptors) + len(p.Limits))
	r.addGroup(p.Group)
	if p.View.Dir != processDir {
		r.add(unix.SYS_FCHDIR, uintptr(p.View.Dir.file.fd))
	}
	if err := r.addDescriptors(p.View.Descriptors); err != nil {
		return 0, err
	}
	r.addSignals(p.Ignored)
	r.addExec(p)
	p.View.applyUmask()

	// The child shares this memory until it executes, so no handler may run in it.
	mask := setMask(^Signals(0))
	child := vforkAndCall(&r.calls[0])
	setMask(mask)
	runtime.KeepAlive(r)
	if child < 0 {
		return 0, unix.Errno(-child)
	}
	for _, c := range r.calls {
		if c.result&c.required < 0 {
			_ = retry(func() error { _, err := unix.Wait4(child, nil, 0, nil); return err })
			return 0, unix.Errno(-c.result)
		}
	}
	return child, nil
}

// Exec replaces the process with a program. If it fails, the shell can go on.
func Exec(p *Program) error {
	table := p.View.Descriptors
	for _, f := range table {
		if _, err := f.Descriptor(); f != nil && err != nil {
			return err
		}
	}
	table.Settle()
	for n, f := range table {
		if f != nil && f.fd != n { // the runtime's poller has that number, and will not be needed again
			if err := unix.Dup3(f.fd, n, 0); err != nil {
				return err
			}
		} else if f != nil {
			setCloseOnExec(n, false)
			defer setCloseOnExec(n, true)
		}
	}
	p.View.applyUmask()
	r := &recipe{}
	for sig := range ((p.Ignored ^ ignored) &^ (Uncatchable | reserved)).All() {
		applyDisposition(sig, 0, p.Ignored)
	}
	mask := setMask(Signals(atEntry.Blocked))
	if restTimer.exists { // its signal would be fatal to the program
		r.add(unix.SYS_TIMER_SETTIME, uintptr(restTimer.id), 0, address(r, &unix.ItimerSpec{}))
	}
	r.addExec(p)
	var errno unix.Errno
	for _, c := range r.calls {
		_, _, errno = unix.RawSyscall6(c.number, c.args[0], c.args[1], c.args[2], c.args[3], 0, 0)
	}
	rouseHelpers()
	runtime.KeepAlive(r)
	for sig := range (p.Ignored ^ ignored).All() {
		applyDisposition(sig, handled, ignored)
	}
	setMask(mask)
	return errno
}
