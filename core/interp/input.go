package interp

import (
	"errors"
	"io"
	"strings"

	"gosh/core/policy"
	"gosh/core/syntax"
	"gosh/core/sys"
)

// MaxInputDepth is how deep eval and sourced files may nest.
const MaxInputDepth = 10_000

// InputKind says where an input's commands come from.
type InputKind uint8

// The kinds of input.
const (
	Script        InputKind = iota // a script file, or standard input
	CommandString                  // the operand of -c
	Prompted                       // an interactive shell's
	Sourced
	Evaluated
	TrapAction
)

// An Input is text that is read and run one command at a time.
type Input struct {
	Kind InputKind
	Text syntax.Text // what has not been read
	// Stream supplies the lines instead of Text. Only the main shell has one, and that never moves.
	Stream    syntax.Source `snapshot:"-"`
	Line      int           // the number of the last line read
	NoAliases bool

	place
	shielded bool // an error in it ends only it
	// command started the input, and is the latest again once that ends.
	command      syntax.Node
	lastArgument string
	lateArgument bool // so is lastArgument
	ran          bool
	isCall       bool           // its frame has an activation
	parser       *syntax.Parser `snapshot:"-"`
	latest       *code          `snapshot:"-"` // what it is running, if the tree of that may be recycled
}

// A Session is the interactive side of a shell.
type Session interface {
	syntax.Source
	// Start is called before the start-up files are read.
	Start()
	// MayExit reports whether the shell may end now, at the end of input or by the exit builtin.
	MayExit(atEOF bool) bool
	// RunWidget runs a widget of the line editor from within another, and reports whether it could.
	RunWidget(name string, args []string) bool
}

// ErrLineAbandoned is what a Session returns when the user discards the command being typed.
var ErrLineAbandoned = errors.New("line abandoned")

// Eval starts to run text as commands.
func (sh *Shell) Eval(text string) {
	p := sh.builtin.how.place
	p.last = p.last && sh.SubshellDepth > 0 && sh.pinned == 0
	input := sh.spare.input
	if sh.spare.input = nil; input == nil {
		input = &Input{}
	}
	*input = Input{Kind: Evaluated, Text: syntax.Text(text), Line: int(sh.Line) - 1, shielded: sh.shields()}
	if sh.Read(input, p) && sh.Policy.Functions.EvalIsCall {
		input.isCall = true
		sh.activate(&sh.top().call, Call{Name: evalName, Source: sh.Source, Start: sh.Line - 1, Evaluated: true}, false)
	}
}

func (sh *Shell) shields() bool { return sh.builtin.how.Plain && sh.Policy.Errors.CommandShields }

// Dot starts to run the contents of a file. If args is not nil, they are its positional parameters.
func (sh *Shell) Dot(path, contents string, args []string) {
	input := &Input{Kind: Sourced, Text: syntax.Text(CleanScript(contents)), isCall: true, shielded: sh.shields()}
	if !sh.Read(input, sh.builtin.how.inside()) {
		return
	}
	a := &sh.top().call
	sh.activate(a, Call{Source: path, Args: args}, args != nil)
	if sh.ArgsReplaced = false; sh.Policy.Builtins.Dot.HidesLoops {
		sh.LoopDepth = 0
	}
	if sh.hideTraps(a, false); sh.Policy.Trace.Sourcing {
		sh.Line = 1
		sh.trace("<sourcetrace>")
	}
}

// RunFile runs the contents of a start-up file to their end.
func (sh *Shell) RunFile(path, contents string) {
	sh.builtin = runningBuiltin{how: How{Plain: true}}
	sh.nested(func() { sh.Dot(path, contents, nil) })
	if sh.transfer.kind != exiting {
		sh.transfer = transfer{}
	}
}

// Read starts to run an input, and reports whether it could.
func (sh *Shell) Read(input *Input, p place) bool {
	if sh.inputDepth >= MaxInputDepth {
		sh.exceeded("eval and sourced files", MaxInputDepth)
		return false
	}
	if sh.inputDepth++; input.Kind >= Sourced {
		sh.traceDepth++
	}
	if len(sh.frames) > 0 {
		sh.top().startsInput = true
	}
	input.place = p
	sh.push(inputFrame).input = input
	sh.enter(nothing, place{})
	return true
}

func (sh *Shell) closeInput(f *frame) {
	input := f.input
	if input.parser != nil {
		sh.spare.parser = input.parser
	}
	if f.input, sh.inputDepth = nil, sh.inputDepth-1; input.Kind >= Sourced {
		sh.traceDepth--
	}
	if input.command != nil {
		sh.Command = input.command
		if kind := sh.transfer.kind; input.lateArgument && (kind == none || kind == breaking || kind == continuing) {
			sh.lastArgument = input.lastArgument
		}
		if input.latest != nil && !sh.Unwinding() && input.latest.leavesNothing() {
			sh.recycle(input)
		}
		sh.spare.input = input
	}
	if input.isCall {
		sh.endActivation(&f.call)
	}
}

// outermostCommand returns what the latest command will be once every input has ended.
func (sh *Shell) outermostCommand() syntax.Node {
	for _, f := range sh.frames {
		if f.kind == inputFrame && f.input.command != nil {
			return f.input.command
		}
	}
	return sh.Command
}

// readCommand enters the next command of an input, or ends the input.
func (sh *Shell) readCommand(f *frame) {
	input := f.input
	sh.enter(nothing, place{})
	// A DEBUG trap for lists makes a definition the latest command, and so keeps its tree.
	if c := input.latest; c != nil && input.Kind == Sourced && sh.Command != syntax.Node(c.tree.Items[0]) {
		sh.recycle(input)
	}
	c, err := sh.parseNext(input)
	if input.ran && sh.Policy.Commands.OneCommand && input.Kind <= Prompted {
		err = io.EOF
	}
	switch {
	case sh.Unwinding():
	case err == nil:
		if len(c.tree.Items) > 0 {
			input.ran = true
			last := input.last && input.Stream == nil && strings.TrimLeft(string(input.Text), " \t\n") == ""
			sh.enter(c, place{input.tested, last})
		}
	case err != io.EOF:
		sh.failToRead(input, err)
	case input.Kind != Prompted || sh.Session.MayExit(true):
		sh.endInput(input)
	}
}

func (sh *Shell) failToRead(input *Input, err error) {
	switch syntaxErr, isSyntax := errors.AsType[*syntax.Error](err); {
	case errors.Is(err, ErrLineAbandoned):
	case isSyntax:
		sh.syntaxError(input, syntaxErr)
	case sh.Policy.Exit.ReadError == policy.EndQuietly:
		sh.endInput(input)
	default:
		sh.Warn("error reading input: %s", sys.Describe(err))
		sh.ending.skipTrap = sh.Policy.Exit.ReadError == policy.EndWithoutTrap
		sh.Exit(sh.Policy.Status.ReadError)
	}
}

func (sh *Shell) endInput(input *Input) {
	if !input.ran && input.Kind != TrapAction {
		sh.Status = 0
	}
	if input.Kind == Sourced {
		sh.leaveCall(sh.Status, sh.Line)
	} else {
		sh.pop()
	}
}

func (sh *Shell) syntaxError(input *Input, err *syntax.Error) {
	sh.reportSyntax(input.origin(), err, sh.syntaxHint(input.parser.Consumed(), err))
	switch status := sh.Policy.Status.Syntax; {
	case sh.excusesSyntax(input, err):
	case input.Kind == Prompted, input.Kind == Script && sh.Policy.Invocation.Stdin && sh.Policy.Errors.StdinGoesOn:
		sh.Status, input.ran = status, true
	case input.Kind < Prompted:
		sh.Abort(policy.EndInput, status)
	case sh.Policy.Errors.Syntax == policy.ExitShell:
		sh.Abort(policy.ExitShell, status)
	default:
		sh.Status = status
		sh.noteInputFailed(input)
		sh.pop()
	}
}

// noteInputFailed sets the status for an input that an error has ended.
func (sh *Shell) noteInputFailed(input *Input) {
	if status := sh.Policy.Status.DotError; status != 0 && input.Kind == Sourced {
		sh.Status = status
	}
}

// syntaxHint names the personalities whose parser gets further through the same text.
func (sh *Shell) syntaxHint(text string, ours *syntax.Error) string {
	if ours.Incomplete || ours.Within == syntax.InTest {
		return ""
	}
	if _, err := syntax.Parse(text, sh.Policy); err == nil { // an alias was the cause
		return ""
	}
	return sh.Hint(func(p *policy.Policy) bool {
		strict := *p
		strict.Words.LateErrors = false
		_, err := syntax.Parse(text, &strict)
		theirs, failed := errors.AsType[*syntax.Error](err)
		return !failed || theirs.Incomplete
	})
}

// ResolveAliases checks the syntax of text, and returns it with the present aliases expanded.
func (sh *Shell) ResolveAliases(text string) (string, error) {
	p := syntax.NewParser(text, sh.Policy)
	p.Aliases = &sh.Aliases
	var resolved strings.Builder
	for {
		if _, err := p.Next(); err == io.EOF {
			return resolved.String(), nil
		} else if err != nil {
			return "", err
		}
		resolved.WriteString(p.Consumed())
	}
}
