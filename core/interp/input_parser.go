package interp

import (
	"io"
	"strings"

	"gosh/core/syntax"
)

// parseNext returns the code for an input's next command.
func (sh *Shell) parseNext(input *Input) (*code, error) {
	if input.Stream == nil && input.Text == "" {
		return nil, io.EOF
	}
	input.latest = nil
	aliases := sh.hasAliases && !input.NoAliases
	whole := sh.Policy.Invocation.ReadsWhole && (input.Kind == CommandString || input.Kind >= Evaluated)
	key := parsedKey{passage{input.Text, input.Line, sh.Policy}, whole}
	reusable := input.Kind >= Sourced && len(key.text) <= longestParsed && !aliases && !sh.Policy.Trace.Input && parsed.repeats(key.text)
	if reusable {
		if known, ok := parsed.commands[key]; ok {
			input.Text, input.Line = known.rest, known.line
			return known.code, nil
		}
	}
	list, err := sh.parse(input, aliases, whole)
	if err != nil {
		return nil, err
	}
	c := sh.codeFor(list)
	if reusable {
		parsed.keep(key, parsedCommand{c, input.Text, input.Line})
	} else if input.Kind == Evaluated || input.Kind == Sourced && !aliases && c.deferBody(key.passage) {
		input.latest = c
	}
	return c, nil
}

func (sh *Shell) parse(input *Input, aliases, whole bool) (list *syntax.List, err error) {
	p := sh.parserFor(input)
	if p.Aliases = nil; aliases {
		p.Aliases = &sh.Aliases
	}
	if whole {
		list, err = p.All()
	} else {
		list, err = p.Next()
	}
	if input.Line = p.Line; err != nil {
		list = nil
	}
	if sh.recorderOf(input) != nil && err != io.EOF {
		sh.Recorder.Parsed(list)
	}
	return list, err
}

func (sh *Shell) parserFor(input *Input) *syntax.Parser {
	if input.parser == nil && input.Kind >= Sourced && sh.spare.parser != nil {
		input.parser, sh.spare.parser = sh.spare.parser, nil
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
