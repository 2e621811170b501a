package interp

// A transfer is a jump out of the running commands that has begun and not yet arrived.
type transfer struct {
	kind      transferKind
	loops     int  // how many loops break or continue has yet to leave
	before    int  // $? before return
	error     bool // an error caused it
	interrupt bool // or a signal did
}

type transferKind uint8

const (
	none transferKind = iota
	breaking
	continuing
	returning
	toNextLine   // to the innermost input, which reads on
	toEndOfInput // out of the innermost input
	toPrompt
	exiting
	moving // not a jump: the subshell stops here to go on in another process
)

// Break leaves count enclosing loops or, if next is set, starts the next round of the last of them.
func (sh *Shell) Break(count int, next bool) {
	sh.Status = 0
	if sh.transfer = (transfer{kind: breaking, loops: min(count, sh.LoopDepth)}); next {
		sh.transfer.kind = continuing
	}
}

// Return leaves the innermost function or sourced file.
func (sh *Shell) Return(status int) {
	sh.Status, sh.transfer = status, transfer{kind: returning, before: sh.Status}
}

// Exit starts to end the shell with the given status.
func (sh *Shell) Exit(status int) { sh.Status, sh.transfer = status, transfer{kind: exiting} }

// Interrupt abandons the running commands as Ctrl-C does: a script ends, and a prompt returns.
func (sh *Shell) Interrupt(status int) {
	if sh.Status, sh.transfer = status, (transfer{kind: exiting, interrupt: true}); sh.IsInteractive() {
		sh.transfer.kind = toPrompt
	}
}

// unwind pops frames until the transfer arrives, and reports whether the run goes on.
func (sh *Shell) unwind() bool {
	if sh.transfer.kind == moving {
		return false
	}
	if sh.transfer.kind == exiting && (sh.endsInFunction() || !sh.transfer.error && !sh.Policy.Exit.TrapAfterUnwinding && sh.Action == nil) {
		if sh.ending.signal == 0 {
			sh.Command = sh.outermostCommand()
		}
		sh.runExitTrap()
	}
	sh.closeConnections()
	for len(sh.frames) > 0 {
		if f := sh.top(); f.kind == boundaryFrame {
			sh.pop()
			return false
		} else if sh.arrive(f) {
			return sh.transfer.kind == none || sh.unwind()
		}
		sh.pop()
	}
	return false
}

// arrive ends the transfer if f is where it was going.
func (sh *Shell) arrive(f *frame) bool {
	t := sh.transfer
	switch {
	case f.kind == loopFrame && (t.kind == breaking || t.kind == continuing):
		if sh.transfer.loops--; t.loops > 1 {
			return false
		}
		sh.position, f.status, sh.transfer = f.resume, sh.Status, transfer{}
		if sh.pc = f.exit; t.kind == continuing {
			sh.pc = f.again
			sh.checkpoint()
		}
	case t.kind == returning && (f.kind == callFrame || f.kind == inputFrame && f.input.Kind == Sourced):
		sh.transfer = transfer{}
		sh.leaveCall(t.before, sh.Line)
		sh.returned = true
	case f.kind == tryFrame || f.kind == alwaysFrame:
		return sh.arriveAtTry(f)
	case f.kind != inputFrame:
		return false
	case t.kind == toNextLine && sh.SubshellDepth == 0 && f.input.Kind != TrapAction,
		t.kind == toEndOfInput && f.input.Kind == Script && sh.Policy.Errors.ScriptGoesOn,
		t.kind == toPrompt && t.error && f.input.Kind < Prompted,
		f.input.Kind == Prompted && t.kind != exiting:
		sh.transfer = transfer{}
		sh.enter(nothing, place{})
	case t.kind == toEndOfInput && f.input.Kind != TrapAction, t.error && f.input.shielded:
		sh.transfer = transfer{}
		sh.noteInputFailed(f.input)
		sh.pop()
	default:
		return false
	}
	return true
}
