package interp

import (
	"slices"

	"gosh/core/job"
	"gosh/core/syntax"
	"gosh/core/sys"
)

// A continuation is all that another process needs in order to go on as this subshell.
type continuation struct {
	State       State
	Position    position
	Frames      []*frame
	Transfer    transfer
	Connections []int
}

// canMove reports whether the subshell is in another's process and has nothing that ties it there.
func (sh *Shell) canMove() bool { return sh.parent != nil && sh.pinned == 0 && !sh.Jobs.HasChildren() }

// moveAndRetry has the subshell move if it can, and start a command again afterwards.
func (sh *Shell) moveAndRetry(args []string, how How) bool {
	if !sh.canMove() {
		return false
	}
	f := sh.push(retryFrame)
	f.words, f.how = slices.Clone(args), how
	sh.enter(nothing, place{})
	sh.transfer.kind = moving
	return true
}

// readsPid reports whether a command plainly expands the subshell's process id. Moving first is
// quicker than having Pid start a process in the middle of a word.
func (sh *Shell) readsPid(c *syntax.Simple) (reads bool) {
	syntax.Walk(c, func(node syntax.Node) bool {
		if p, ok := node.(*syntax.Param); ok && p.Name != nil {
			v := sh.Vars.Stored(p.Name)
			reads = reads || v != nil && specials[v.Special].name == "pid"
		}
		_, ownSubshell := node.(*syntax.List)
		return !ownSubshell
	})
	return reads
}

// Pid returns the id of the shell's own process. A subshell that has none gets one at once, and
// moves into it before its next command.
func (sh *Shell) Pid() int {
	if sh.parent == nil {
		return sys.Pid()
	}
	if sh.successor == nil {
		successor, err := sys.StartSuccessor(sh.Traps.Ignored(), sys.Group{})
		if err != nil {
			sh.Warn("fork: %s", sys.Describe(err))
			return sys.Pid()
		}
		sh.successor, sh.wantsProcess = successor, true
	}
	return sh.successor.Pid
}

func (sh *Shell) continuation() *continuation {
	c := &continuation{sh.State, sh.position, sh.frames, sh.transfer, sh.connections}
	if c.Transfer.kind == moving {
		c.Transfer = transfer{}
	}
	return c
}

func (sh *Shell) adopt(c *continuation) {
	sh.State, sh.position, sh.frames, sh.transfer, sh.connections = c.State, c.Position, c.Frames, c.Transfer, c.Connections
	sh.connect()
}

// handOver gives the subshell a process of its own, and returns that process's id. It forks if it
// can. RealSubshells always starts a new gosh, which keeps that way tested.
func (sh *Shell) handOver(group sys.Group) (pid int, err error) {
	if sh.successor == nil && !sh.RealSubshells {
		if pid, err = sh.forkProcess(group); err == nil {
			return pid, nil
		}
	}
	successor := sh.successor
	if sh.successor = nil; successor == nil {
		successor, err = sys.StartSuccessor(sh.Traps.Ignored(), group)
	}
	if err == nil {
		state, files := sh.encode()
		if err = successor.Send(sh.View, files, state); err == nil || sys.IsHangUp(err) {
			return successor.Pid, nil // a process that is already dead has a status to tell
		}
	}
	sh.Warn("fork: %s", sys.Describe(err))
	return 0, err
}

// forkProcess goes on with the subshell in a copy of this process. It returns only in the original.
func (sh *Shell) forkProcess(group sys.Group) (pid int, err error) {
	var held []*sys.File
	for _, f := range sh.frames {
		for _, saved := range f.saved {
			held = append(held, saved.file)
		}
	}
	if pid, err = sys.Fork(&sh.View, held, sh.Traps.Ignored(), group); pid != 0 || err != nil {
		return pid, err
	}
	job.ForgetChildren()
	sh.Jobs.Forget(0)
	foregroundWaits = 0
	for _, f := range sh.frames {
		f.writers = nil
	}
	c := sh.continuation()
	*sh = Shell{Config: sh.Config, builtins: sh.builtins}
	sh.adopt(c)
	sh.runAlone()
	return 0, nil
}

// runAlone runs a subshell that now has the process to itself, and ends the process.
func (sh *Shell) runAlone() {
	sh.View.Descriptors.Settle()
	sys.OnSignal = sh.endIfFatalSignal
	sh.SyncSignals()
	defer sh.recoverFromPanic()
	sh.run()
	sh.End()
}
