package interp

import (
	"golang.org/x/sys/unix"

	"gosh/core/job"
	"gosh/core/policy"
	"gosh/core/sys"
	"gosh/core/trap"
)

func namedSignals(names []string) (set sys.Signals) {
	for _, name := range names {
		if sig, ok := sys.SignalNamed(name); ok {
			set |= sys.SetOf(sig)
		}
	}
	return set
}

// SyncSignals gives the process the dispositions that the traps and the policy call for.
func (sh *Shell) SyncSignals() {
	if sh.parent != nil {
		return
	}
	rules := &sh.Policy.Signals
	var shrugged, watched sys.Signals
	if sh.SubshellDepth == 0 {
		shrugged, watched = namedSignals(rules.Ignored), namedSignals(rules.Exit)
	}
	if sh.IsInteractive() {
		shrugged |= sys.SetOf(unix.SIGTERM, unix.SIGQUIT)
		watched |= sys.SetOf(unix.SIGINT, unix.SIGHUP)
		if sh.Policy.Jobs.Control {
			shrugged |= sys.Stopping
		}
	}
	if rules.WaitsOutInt {
		watched |= sys.SetOf(unix.SIGINT)
	}
	// The handlers stay when the trap is removed: changing them all is slow, and the shell still dies.
	if sh.hadExitTrap = sh.Policy.Exit.TrapOnSignals && (sh.hadExitTrap || sh.Traps.Armed(trap.Exit)); sh.hadExitTrap {
		watched |= sys.Fatal
	}
	ignored := sh.Traps.Ignored() | shrugged
	sys.SetDispositions(ignored, sh.Traps.Caught()|watched&^ignored)
}

// raise acts as if the shell's process had been sent a signal.
func (sh *Shell) raise(sig sys.Signal) {
	if sh.parent == nil {
		sys.Post(sig)
		sh.endIfFatalSignal()
	} else if !sh.Traps.Ignored().Has(sig) {
		sh.ending.signal = sig
		sh.ending.skipTrap = !sh.Policy.Exit.TrapOnSignals
		sh.Exit(sh.Policy.Status.SignalBase + int(sig))
	}
}

// fatalSignals returns the pending signals that the owner of the process has no way to survive.
func (sh *Shell) fatalSignals() sys.Signals {
	fatal := sys.Pending() &^ sh.Traps.Caught()
	if sh.IsInteractive() || sh.Policy.Signals.WaitsOutInt && foregroundWaits > 0 {
		fatal &^= sys.SetOf(unix.SIGINT)
	}
	return fatal
}

// endIfFatalSignal may be called from any task, at any point where that is blocked.
func (sh *Shell) endIfFatalSignal() {
	fatal := sh.fatalSignals()
	if fatal == 0 {
		return
	}
	sig := fatal.First()
	sys.Take(sig)
	if sh.SubshellDepth == 0 && namedSignals(sh.Policy.Signals.Exit).Has(sig) {
		sh.Status = int(sig)
	} else {
		sh.ending.signal = sig
		sh.ending.skipTrap = !sh.Policy.Exit.TrapOnSignals && !sh.IsInteractive()
	}
	if sh.IsInteractive() && sig == unix.SIGHUP {
		sh.HangUpJobs()
	}
	sh.detach() // its subshells may be in the middle of using its state
	sh.End()
}

// afterForeground settles the signals that came while the shell waited for a command.
func (sh *Shell) afterForeground(outcome job.Outcome) {
	if sh.parent != nil {
		// A signal that both killed the command and reached this process was for the whole group.
		if sig := outcome.Signal; sig != 0 && (sys.Pending() &^ sh.olderSignals).Has(sig) {
			sh.raise(sig)
		}
	}
	if outcome.Signal == unix.SIGINT && sh.IsInteractive() && (sh.Policy.Jobs.Control || sys.Pending().Has(unix.SIGINT)) {
		sys.Post(unix.SIGINT) // the key may have reached only the job's group
		sh.Status = outcome.Status(sh.Policy.Status.SignalBase)
		sh.HandleSignals()
	}
	owner := sh.owner()
	if sh.Policy.Signals.WaitsOutInt && outcome.Signal != unix.SIGINT && foregroundWaits == 0 && !owner.Traps.Caught().Has(unix.SIGINT) && sys.Pending().Has(unix.SIGINT) {
		sys.Take(unix.SIGINT) // the command dealt with it
	}
}

// deliverable returns the pending signals that this shell should act on now.
func (sh *Shell) deliverable() sys.Signals {
	if sh.parent != nil {
		return sys.PendingFromTerminal() &^ sh.olderSignals &^ sh.Traps.Ignored()
	}
	pending := sys.Pending()
	if sh.Action != nil && sh.Action.handlesSignal() && !sh.Policy.Trap.Delivery.Nested {
		pending &^= sh.Traps.Caught()
	}
	return pending
}

// Interrupted reports whether a blocked builtin should stop so that HandleSignals can act.
func (sh *Shell) Interrupted() bool { return sh.deliverable() != 0 }

// InterruptingSignal returns the signal for which Interrupted is true.
func (sh *Shell) InterruptingSignal() sys.Signal { return sh.deliverable().First() }

// Abandoned is Interrupted for a builtin that traps do not interrupt.
func (sh *Shell) Abandoned() bool { return sh.deliverable()&^sh.Traps.Caught() != 0 }

// openPatiently opens the file of a redirection, which for a FIFO means waiting for its other end.
func (sh *Shell) openPatiently(path string, flags int) (*sys.File, error) {
	rule := sh.Policy.Trap.Delivery.DuringOpen
	if rule == policy.ReadDefers {
		return sh.View.Open(path, flags, sh.Abandoned)
	}
	for {
		file, err := sh.View.Open(path, flags, sh.Interrupted)
		if err != unix.EINTR || rule == policy.ReadGivesUp {
			return file, err
		}
		if sh.HandleSignals(); sh.Unwinding() {
			return nil, err
		}
	}
}

// HandleSignals runs the traps of pending signals, and acts on those that have none.
func (sh *Shell) HandleSignals() {
	job.Reap()
	sh.owner().endIfFatalSignal()
	for sh.transfer.kind == none {
		pending := sh.deliverable()
		if pending == 0 {
			return
		}
		sig := pending.First()
		if sh.parent != nil {
			sh.raise(sig)
			return
		}
		sys.Take(sig)
		if action := sh.Traps.Get(trap.Condition(sig)); action.Runs() && sh.announcesJobs(sig) {
			sh.runForSettledJobs(action)
		} else if action.Runs() {
			sh.runAction(action)
		} else {
			if sh.IsInteractive() && sh.File(2).IsTerminal() {
				sh.PrintError("\n") // after the ^C
			}
			sh.Interrupt(sh.Policy.Status.SignalBase + int(sig))
		}
	}
}

// announcesJobs reports whether a signal only stands for the background jobs that have settled.
func (sh *Shell) announcesJobs(sig sys.Signal) bool {
	return sig == unix.SIGCHLD && sh.Policy.Trap.Delivery.ChildIsJob
}

func (sh *Shell) runForSettledJobs(action *trap.Action) {
	for n := job.TakeSettled(); n > 0 && !sh.Unwinding() && sh.Traps.Get(action.Condition) == action; n-- {
		sh.runAction(action)
	}
}

// ResumesWait runs the trap that interrupted wait if it is one that lets wait go on, and reports
// whether it does.
func (sh *Shell) ResumesWait() bool {
	if !sh.announcesJobs(sh.InterruptingSignal()) {
		return false
	}
	sh.HandleSignals()
	return !sh.Unwinding()
}

// awaitInForeground blocks until ready is true. Where traps are asynchronous, they run meanwhile.
func (sh *Shell) awaitInForeground(ready func() bool) {
	foregroundWaits++
	defer func() { foregroundWaits-- }()
	if sh.Policy.Trap.Delivery.Async && sh.parent == nil {
		trapped := func() bool { return !sh.Unwinding() && sh.deliverable()&sh.Traps.Caught() != 0 }
		for sys.AwaitWith(ready, sys.Patience{Stop: trapped}) != nil {
			sh.finishCommandFrame() // the program's redirections and assignments are not the trap's
			if sh.HandleSignals(); sh.transfer.kind == exiting {
				sh.detach()
				sh.End()
			}
		}
	}
	sys.Await(ready)
}
