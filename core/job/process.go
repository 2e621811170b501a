// Package job keeps track of child processes, and of the jobs that they make up.
package job

import (
	"golang.org/x/sys/unix"

	"gosh/core/sys"
)

// State is how far a process or a job has got.
type State uint8

// The states.
const (
	Running State = iota
	Stopped
	Done
)

// An Outcome is how a process or a subshell ended or stopped.
type Outcome struct {
	Code   int
	Signal sys.Signal // what killed or stopped it, or 0
	Core   bool
}

// Status returns the value of $? for the outcome, where signals count from base.
func (o Outcome) Status(base int) int {
	if o.Signal != 0 {
		return base + int(o.Signal)
	}
	return o.Code
}

// A Process is a child of the shell's process.
type Process struct {
	Pid     int
	State   State
	Outcome Outcome
	listed  *Job `snapshot:"-"` // its job, while that is in a table
}

var (
	living  map[int]*Process
	settled int
)

// TakeSettled returns how many listed jobs have ended or stopped since the last call.
func TakeSettled() int {
	Reap()
	n := settled
	settled = 0
	return n
}

// Watch starts tracking a new child.
func Watch(pid int) *Process {
	if living == nil {
		living = map[int]*Process{}
	}
	p := &Process{Pid: pid}
	living[pid] = p
	return p
}

// ForgetChildren is for a process that has just been forked, and so has none.
func ForgetChildren() { living, settled = nil, 0 }

// Reap collects the news of every child, without blocking.
func Reap() {
	if !sys.TakeChildrenChanged() {
		return
	}
	for {
		var status unix.WaitStatus
		pid, err := unix.Wait4(-1, &status, unix.WNOHANG|unix.WUNTRACED|unix.WCONTINUED, nil)
		if err != nil || pid == 0 {
			return
		}
		if p := living[pid]; p != nil {
			p.update(status)
		}
	}
}

func (p *Process) update(status unix.WaitStatus) {
	switch {
	case status.Continued():
		p.State, p.Outcome = Running, Outcome{}
	case status.Stopped():
		p.State, p.Outcome = Stopped, Outcome{Signal: status.StopSignal()}
	case status.Signaled():
		p.State, p.Outcome = Done, Outcome{Signal: status.Signal(), Core: status.CoreDump()}
	default:
		p.State, p.Outcome = Done, Outcome{Code: status.ExitStatus()}
	}
	if p.State == Done {
		delete(living, p.Pid)
	}
	if p.listed != nil && p.listed.State() != Running {
		settled++
	}
}

// Ended reports whether the process has ended by now.
func (p *Process) Ended() bool {
	Reap()
	return p.State == Done
}
