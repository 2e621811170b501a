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
	// command started the input, and with lastArgument is the latest again once that ends.
	command      syntax.Node
	lastArgument string
	ran          bool
	isCall       bool           // its frame has an activation
	parser       *syntax.Parser `snapshot:"-"`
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
	input := &Input{Kind: Evaluated, Text: syntax.Text(text), Line: int(sh.Line) - 1, shielded: sh.shields()}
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
		sh.textParser = input.parser
	}
	if f.input, sh.inputDepth = nil, sh.inputDepth-1; input.Kind >= Sourced {
		sh.traceDepth--
	}
	if input.command != nil && !sh.Unwinding() {
		sh.Command, sh.lastArgument = input.command, input.lastArgument
	}
	if input.isCall {
		sh.endActivation(&f.call)
	}
}

// readCommand enters the next command of an input, or ends the input.
func (sh *Shell) readCommand(f *frame) {
	input := f.input
	sh.enter(nothing, place{})
	c, err := sh.parseNext(input)
	if input.ran && sh.Policy.Commands.OneCommand && input.Kind <= Prompted {
		err = io.EOF
	}
	switch syntaxErr, isSyntax := errors.AsType[*syntax.Error](err); {
	case sh.Unwinding(), errors.Is(err, ErrLineAbandoned):
	case err == nil:
		if len(c.tree.Items) > 0 {
			input.ran = true
			exhausted := input.Stream == nil && strings.TrimLeft(string(input.Text), " \t\n") == ""
			sh.enter(c, place{input.tested, input.last && exhausted})
		}
	case isSyntax:
		sh.syntaxError(input, syntaxErr)
	case err != io.EOF && sh.Policy.Exit.ReadError != policy.EndQuietly:
		sh.Warn("error reading input: %s", sys.Describe(err))
		sh.ending.skipTrap = sh.Policy.Exit.ReadError == policy.EndWithoutTrap
		sh.Exit(sh.Policy.Status.ReadError)
	case input.Kind == Prompted && err == io.EOF && !sh.Session.MayExit(true):
	default:
		if !input.ran && input.Kind != TrapAction {
			sh.Status = 0
		}
		if input.Kind == Sourced {
			sh.leaveCall(sh.Status, sh.Line)
		} else {
			sh.pop()
		}
	}
}

func (sh *Shell) parseNext(input *Input) (*code, error) {
	if input.Stream == nil && input.Text == "" {
		return nil, io.EOF
	}
	aliases := sh.hasAliases && !input.NoAliases
	key := parsedKey{input.Text, input.Line, sh.Policy}
	reusable := input.Kind >= Evaluated && len(key.text) <= longestParsed && !aliases && !sh.Policy.Trace.Input && parsed.repeats(key.text)
	if reusable {
		if c := parsed.code[key]; c != nil {
			input.Text = ""
			return c, nil
		}
	}
	p := sh.parserFor(input)
	if p.Aliases = nil; aliases {
		p.Aliases = &sh.Aliases
	}
	read := (*syntax.Parser).Next
	if sh.Policy.Invocation.ReadsWhole && (input.Kind == CommandString || input.Kind >= Evaluated) {
		read = (*syntax.Parser).All
	}
	list, err := read(p)
	if input.Line = p.Line; sh.recorderOf(input) != nil && err != io.EOF {
		if err != nil {
			list = nil
		}
		sh.Recorder.Parsed(list)
	}
	if err != nil {
		return nil, err
	}
	c := newCode(list)
	if reusable && input.Text == "" {
		parsed.keep(key, c)
	}
	return c, nil
}

func (sh *Shell) parserFor(input *Input) *syntax.Parser {
	if input.parser == nil && input.Kind >= Evaluated && sh.textParser != nil {
		input.parser, sh.textParser = sh.textParser, nil
		input.parser.Source.(*echoingSource).input = input
	} else if input.parser == nil {
		input.parser = &syntax.Parser{Source: &echoingSource{sh, input}, Warn: func(e *syntax.Error) {
			sh.Line = e.Line
			sh.Warn("%s", e.Message)
		}}
	}
	input.parser.Policy, input.parser.Line = sh.Policy, input.Line
	input.parser.NoComments = input.Kind == Prompted && sh.Policy.Session.NoComments
	return input.parser
}

// echoingSource reads an input, and obeys set -v.
type echoingSource struct {
	sh    *Shell
	input *Input
}

func (s *echoingSource) ReadLine(continued bool) (string, error) {
	source := s.input.Stream
	if source == nil {
		source = &s.input.Text
	}
	line, err := source.ReadLine(continued)
	if recorder := s.sh.recorderOf(s.input); recorder != nil && err == nil {
		line, err = recorder.Line(line, continued)
	}
	if err == nil && s.sh.Policy.Trace.Input && (s.input.Kind < Evaluated || s.sh.Policy.Trace.EchoesEval) {
		s.sh.PrintError(strings.TrimSuffix(line, "\n") + "\n")
	}
	return line, err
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
