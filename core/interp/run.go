package interp

import (
	"strconv"

	"gosh/core/syntax"
	"gosh/core/sys"
)

// A position is a place in compiled code, with what the code's caller knew of its surroundings.
type position struct {
	code *code
	pc   int
	place
}

// enter starts some code from its beginning.
func (sh *Shell) enter(c *code, p place) { sh.position = position{c.compiled(), 0, p} }

// placeOf combines what is known of an instruction's surroundings at compile time and at run time.
func (sh *Shell) placeOf(in *instr) place {
	tested := in.tested && (!in.negated || sh.Policy.Errors.ErrExit || !sh.Policy.Errors.BangNeedsErrExit)
	return place{sh.tested || tested, sh.last && in.last}
}

// running returns the instruction under way, which is a blank one at the start of some code.
func (sh *Shell) running() *instr {
	if sh.pc == 0 {
		return &instr{}
	}
	return &sh.code.instrs[sh.pc-1]
}

// yieldInterval is how many commands a task runs before the others get a turn.
const yieldInterval = 256

// run executes instructions until it meets a boundary frame, or has no frames and no code left.
func (sh *Shell) run() {
	for sh.transfer.kind == none || sh.unwind() {
		in := &sh.code.instrs[sh.pc]
		sh.pc++
		switch in.op {
		case opEnd:
			if !sh.endOfCode() {
				return
			}
		case opSimple:
			sh.simple(in)
		case opFinish:
			sh.finish(in)
		case opList:
			if sh.Config.Observe != nil {
				sh.Config.Observe(sh, in.node.Position().Line)
			}
			if !sh.Traps.Idle() && sh.debugList(in, false) || sh.Policy.Commands.NoExec && !sh.IsInteractive() {
				sh.pc = in.target + 1
			}
		case opListEnd:
			if !sh.Traps.Idle() {
				sh.debugList(in, true)
			}
		case opJump:
			sh.pc = in.target
		case opJumpIfOK:
			if sh.Status == 0 {
				sh.pc = in.target
			}
		case opJumpIfBad:
			if sh.Status != 0 {
				sh.pc = in.target
			}
		case opNegate:
			sh.Status = Truth(sh.Status != 0)
		case opSucceed:
			sh.Status = 0
		case opLoop:
			sh.beginLoop(in)
		case opNextWord:
			sh.nextWord(in)
		case opArithTest, opArithStep:
			sh.loopArithmetic(in)
		case opAgain:
			sh.top().status, sh.pc = sh.Status, in.target
			sh.checkpoint()
		case opLoopEnd:
			sh.Status = sh.top().status
			sh.pop()
		case opCase:
			sh.selectCase(in)
		case opRedirect:
			sh.redirectCompound(in)
		case opPop:
			sh.pop()
		case opTime:
			sh.startTimer(in.node.(*syntax.Pipeline))
		case opPipeline:
			sh.pipeline(in)
		case opSubshell:
			sh.subshell(in)
		case opBackground:
			sh.background(in)
		case opCoproc:
			sh.coproc(in)
		case opDefine:
			sh.define(in)
		case opAnonymous:
			sh.callAnonymous(in)
		case opTry:
			sh.beginTry(in)
		case opAlways:
			sh.beginAlways(in)
		case opAlwaysEnd:
			sh.endAlways()
		case opNextRound:
			sh.nextRound(in)
		case opArith:
			sh.arithCommand(in.node.(*syntax.ArithCommand))
		case opConditional:
			sh.conditional(in.node.(*syntax.Conditional))
		}
	}
}

// Truth converts a condition into an exit status.
func Truth(ok bool) int {
	if ok {
		return 0
	}
	return 1
}

// endOfCode goes back to whatever started the code, and reports whether the run goes on.
func (sh *Shell) endOfCode() bool {
	if len(sh.frames) == 0 {
		return false
	}
	switch f := sh.top(); f.kind {
	case inputFrame:
		sh.readCommand(f)
	case retryFrame:
		args, how := f.words, f.how
		sh.pop()
		sh.Invoke(sh.Resolve(args[0], how.search), args, how)
	case boundaryFrame:
		sh.pop()
		return false
	default:
		sh.leaveCall(sh.Status, sh.code.tree.Line)
		sh.returned = false
	}
	return true
}

// finishCommandFrame undoes the redirections and assignments of a simple command, if it has any.
func (sh *Shell) finishCommandFrame() {
	if n := len(sh.frames); n > 0 && sh.frames[n-1].kind == commandFrame {
		sh.pop()
	}
}

// finish is what follows every command that has a status of its own.
func (sh *Shell) finish(in *instr) {
	sh.finishCommandFrame()
	if len(sh.connections) > 0 {
		sh.closeConnections()
	}
	if sh.coprocess != nil {
		sh.clearEndedCoprocess()
	}
	switch in.node.(type) {
	case *syntax.Pipeline, *syntax.FuncDef:
	default:
		sh.stages, sh.stageStatus = sh.stages[:0:0], sh.Status
	}
	sh.checkpoint()
	if sh.Status == 0 || sh.transfer.kind != none {
		return
	}
	if sh.Policy.Trace.Failures && sh.Policy.Invocation.Stdin && sh.Calls == nil && sh.SubshellDepth == 0 {
		sh.PrintError(sh.Policy.Name + ": exit " + strconv.Itoa(sh.Status) + "\n")
	}
	if !sh.tested && !in.tested {
		sh.failed(in.node)
	}
	if sh.Policy.Errors.ErrReturn && !in.tested && sh.transfer.kind == none && sh.returnsOnFailure() {
		sh.Leave(sh.Status)
	}
}

// checkpoint lies between commands, where traps run, tasks switch and a subshell may move.
func (sh *Shell) checkpoint() {
	if sh.ticks++; sh.ticks%yieldInterval == 0 {
		sh.takeBreath()
	}
	if sys.NeedsAttention() {
		sh.HandleSignals()
	}
}

// longRun is the number of commands after which a subshell is worth a process, if signals matter.
const longRun = 100 * yieldInterval

func (sh *Shell) takeBreath() {
	sys.Prepare()
	sys.SpreadHelpers()
	if sys.Yield(); sh.parent != nil && sh.ticks >= longRun && sh.owner().Traps.Caught() != 0 {
		sh.wantsProcess = true
	}
}

// MaxNesting is how deep subshells, traps and other callbacks may nest.
const MaxNesting = 2000

// nested runs what start begins, to its end, from within a Go call. A subshell cannot move
// meanwhile. A return or an exit that leaves it is still under way afterwards.
func (sh *Shell) nested(start func()) {
	if sh.nesting >= MaxNesting {
		sh.exceeded("traps and hooks", MaxNesting)
		return
	}
	sh.Flush()
	builtin, arrays := sh.builtin, sh.arrays
	sh.nesting, sh.pinned = sh.nesting+1, sh.pinned+1
	sh.push(boundaryFrame)
	sh.enter(nothing, place{})
	start()
	sh.run()
	sh.nesting, sh.pinned, sh.builtin, sh.arrays = sh.nesting-1, sh.pinned-1, builtin, arrays
}

// RunArgs runs a command to its end, for a builtin or a hook that needs the result.
func (sh *Shell) RunArgs(args ...string) int {
	sh.runArgsIn(condition, args)
	return sh.Status
}

func (sh *Shell) runArgsIn(p place, args []string) {
	sh.nested(func() { sh.Invoke(sh.Resolve(args[0], Anywhere), args, How{place: p}) })
}

// RunText is RunArgs for text to parse.
func (sh *Shell) RunText(text string) int {
	sh.nested(func() { sh.Eval(text) })
	return sh.Status
}

// RunInput reads and runs commands to the end of an input, such as a start-up file.
func (sh *Shell) RunInput(input *Input) { sh.nested(func() { sh.Read(input, place{}) }) }

// Unwinding reports whether the running commands are being abandoned, as by return or exit.
func (sh *Shell) Unwinding() bool { return sh.transfer.kind != none }
