package interp

import (
	"slices"

	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/trap"
)

// begin notes the command that is about to run and runs the DEBUG trap. It reports whether the
// command should go ahead.
func (sh *Shell) begin(node syntax.Node, line int32) bool {
	return sh.reach(node, line) && (!sh.Traps.Armed(trap.Debug) || sh.debugCommand())
}

// reach is begin without the DEBUG trap.
func (sh *Shell) reach(node syntax.Node, line int32) bool {
	sh.Line, sh.errHandled = line, false
	sh.noteCommand(node)
	if sh.Config.Observe != nil {
		if sh.Config.Observe(sh, line); sh.Unwinding() {
			return false
		}
	}
	return true
}

func (sh *Shell) noteCommand(node syntax.Node) {
	if sh.Action == nil {
		sh.Command = node
	}
}

// moveBefore has a subshell that wants a process move now, and run the instruction again there.
func (sh *Shell) moveBefore() bool {
	if !sh.wantsProcess || !sh.canMove() {
		return false
	}
	sh.pc--
	sh.transfer.kind = moving
	return true
}

func (sh *Shell) simple(in *instr) {
	c := in.node.(*syntax.Simple)
	if sh.parent != nil {
		if sh.wantsProcess = sh.wantsProcess || c.MentionsParent || c.MentionsPid && sh.readsPid(c); sh.moveBefore() {
			return
		}
	}
	stage := sh.stage
	if stage == noStage && !sh.begin(c, c.Line+c.LinesLater) || stage != noStage && !sh.beginStage(c) {
		return
	}
	if sh.Policy.Commands.KeywordAssignments {
		c = withKeywordAssignments(c, sh.Policy)
	}
	if len(c.Words)+len(c.Assigns) == 0 {
		if c = sh.withNullCommand(c); c == nil {
			return
		}
	}
	sh.substituted, sh.arrays = false, nil
	base, status := len(sh.words), sh.Status
	if err := sh.expandCommand(c); err != nil {
		sh.rejectArguments(err, sh.words[base:])
	} else if len(sh.words) == base {
		sh.assignOnly(c)
	} else {
		args := sh.words[base:len(sh.words):len(sh.words)]
		name := in.name
		if name == nil {
			name = symbol.Intern(args[0])
		}
		how := How{place: sh.placeOf(in)}
		if target := sh.resolve(name, Anywhere); sh.prepare(c, &target, args) {
			if !sh.Policy.Expand.StatusWithinWords {
				sh.Status = status
			}
			if stage != noStage {
				sh.enterStage(stage, target)
			}
			sh.dispatch(&target, args, how)
		} else {
			sh.shieldProgram(target)
		}
	}
	sh.words = sh.words[:base]
}

func (sh *Shell) expandCommand(c *syntax.Simple) error {
	if sh.Policy.Patterns.NeedsOne && !c.NoGlob {
		return sh.Expand.CountMatches(func() error { return sh.expandArguments(c.Words) })
	}
	if !c.NoGlob {
		return sh.expandArguments(c.Words)
	}
	literal := *sh.Policy
	literal.Glob.Disabled, sh.Expand.Policy = true, &literal
	defer func() { sh.Expand.Policy = sh.Policy }()
	return sh.expandArguments(c.Words)
}

func (sh *Shell) dispatch(target *Target, args []string, how How) {
	last := args[len(args)-1]
	if target.Builtin == nil || !target.Builtin.Borrows {
		args = slices.Clone(args)
	}
	depth := len(sh.frames)
	sh.Invoke(*target, args, how)
	goesOn := len(sh.frames) > depth && sh.top().kind != retryFrame
	late := sh.Policy.Variables.LateLastArgument && (goesOn || sh.ending.explicit && sh.transfer.kind == exiting)
	if !late {
		sh.lastArgument = last
	}
	if goesOn && sh.top().kind == inputFrame { // a function's call has its arguments
		input := sh.top().input
		input.command, input.lastArgument, input.lateArgument = sh.Command, last, late
	}
}

// prepare makes a command's redirections and assignments, and reports whether it can run.
func (sh *Shell) prepare(c *syntax.Simple, target *Target, args []string) bool {
	if len(c.Redirects)+len(c.Assigns)+len(sh.connections) == 0 {
		if sh.Policy.Trace.Commands {
			sh.traceWords(nil, args)
		}
		return true
	}
	f := sh.push(commandFrame)
	special := target.Builtin != nil && target.Builtin.Special
	redirect := func() bool {
		if *target == (Target{}) && sh.Policy.Redirect.ApartForPrograms {
			return sh.redirectApart(f, c.Redirects)
		}
		ok := sh.redirect(f, c.Redirects)
		if !ok && special && !sh.Unwinding() {
			sh.Abort(sh.Policy.Errors.SpecialRedirection, sh.Status)
		}
		if ok && target.Function != nil {
			sh.keepIfWhole()
		} else if *target == (Target{}) {
			f.writers = nil // a program may leave children that hold the pipe
		}
		return ok
	}
	assignsFirst := sh.Policy.Commands.AssignsFirst
	if !assignsFirst && !redirect() {
		return false
	}
	var traced []string
	if len(c.Assigns) > 0 {
		var ok bool
		if traced, ok = sh.assignFor(f, c.Assigns, target); !ok {
			return false
		}
	}
	if sh.Policy.Trace.Commands {
		sh.traceWords(traced, args)
	}
	return !assignsFirst || redirect()
}

// assignOnly runs a command that has no name.
func (sh *Shell) assignOnly(c *syntax.Simple) {
	assignsFirst := sh.Policy.Commands.AssignsFirst
	if len(c.Redirects) > 0 && !assignsFirst && !sh.redirect(sh.push(commandFrame), c.Redirects) {
		return
	}
	var traced []string
	for _, a := range c.Assigns {
		if sh.Policy.Functions.WarnsOfGlobal || sh.Policy.Functions.WarnsOfOuter {
			sh.warnOfScope(a)
		}
		if err := sh.assign(a, &traced); err != nil {
			sh.Reject(err)
			return
		}
	}
	if len(traced) > 0 {
		sh.traceWords(traced, nil)
	}
	if len(c.Redirects) > 0 && assignsFirst && !sh.redirect(sh.push(commandFrame), c.Redirects) {
		return
	}
	if sh.Status, sh.lastArgument = 0, ""; sh.substituted {
		sh.Status = sh.substStatus
	}
}

// withKeywordAssignments moves the arguments that look like assignments before the command.
func withKeywordAssignments(c *syntax.Simple, p *policy.Policy) *syntax.Simple {
	moved := &syntax.Simple{Pos: c.Pos, Assigns: slices.Clip(c.Assigns), Redirects: c.Redirects}
	for _, w := range c.Words {
		if list, err := syntax.Parse(w.Raw, p); err == nil {
			if alone, ok := list.Only().(*syntax.Simple); ok && len(alone.Assigns) == 1 {
				moved.Assigns = append(moved.Assigns, alone.Assigns...)
				continue
			}
		}
		moved.Words = append(moved.Words, w)
	}
	return moved
}
