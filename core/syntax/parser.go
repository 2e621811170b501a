package syntax

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"gosh/core/policy"
)

// MaxNesting is how deep commands and expansions may nest.
const MaxNesting = 1000

// A Source supplies input a line at a time, so that the parser never takes more than the command
// that it is reading.
type Source interface {
	// ReadLine returns the next line with its newline, or io.EOF. continued is true when the
	// line belongs to a command that has begun.
	ReadLine(continued bool) (string, error)
}

// Text is a Source over a string. It holds what has not been read.
type Text string

// ReadLine implements Source.
func (t *Text) ReadLine(bool) (string, error) {
	if *t == "" {
		return "", io.EOF
	}
	n := strings.IndexByte(string(*t), '\n') + 1
	if n == 0 {
		n = len(*t)
	}
	line := (*t)[:n]
	*t = (*t)[n:]
	return string(line), nil
}

// An Alias is text that replaces a word while it is read.
type Alias struct {
	Text     string
	Global   bool // replaced in any position, not only as a command's name
	Disabled bool
}

// Aliases finds aliases by name.
type Aliases interface{ Lookup(name string) *Alias }

// An Error is a syntax error.
type Error struct {
	Pos
	Message    string
	Incomplete bool   // the input ended inside a command
	Text       string // the line with the unexpected token, if that helps
	Within     Construct
}

// A Construct is a piece of the grammar in which errors may be treated differently.
type Construct uint8

// The constructs.
const (
	InCommand Construct = iota
	InTest              // [[ ]]
	InArray             // name=(...)
)

func (e *Error) Error() string { return e.Message }

// A Parser reads commands from a source. Between two commands it keeps nothing but Line.
type Parser struct {
	Policy  *policy.Policy
	Aliases Aliases // may be nil
	Source  Source
	Line    int          // the number of the last line read
	Warn    func(*Error) // told of input that is accepted but doubtful; may be nil
	// NoComments makes # an ordinary character.
	NoComments bool

	scanner
	nodes
	hereDocs  []*Redirect // waiting for the next newline
	unclaimed []Part      // a stack of the parts of the words being read
	depth     int
	// inPattern is set where pattern groups are read whatever the policy says.
	inPattern bool
	within    Construct
	inParens  bool // reading a substitution
}

// bailout carries an error from deep in the parser to its entry point.
type bailout struct{ err error }

func (p *Parser) guard(parse func()) (err error) {
	defer func() {
		if r := recover(); r != nil {
			b, ok := r.(bailout)
			if !ok {
				panic(r)
			}
			err = b.err
		}
	}()
	parse()
	return nil
}

func (p *Parser) begin() {
	p.reset(p.Line + 1)
	p.unclaimed = p.unclaimed[:0]
	p.hereDocs, p.depth, p.inPattern, p.within, p.inParens = nil, 0, false, InCommand, false
}

// Next reads one line of commands, and as many more lines as complete them. The list is empty
// for a blank line. At the end of the input the error is io.EOF.
func (p *Parser) Next() (*List, error) {
	p.startTree()
	return p.next()
}

func (p *Parser) next() (list *List, err error) {
	p.begin()
	err = p.guard(func() {
		if p.rawAt(0) == eof {
			return
		}
		if list = p.completeCommand(); p.Policy.Strict.Syntax {
			p.checkPortable(list)
		}
	})
	if list == nil && err == nil {
		err = io.EOF
	}
	return list, err
}

// Consumed returns the text that the last call of Next read, with aliases expanded.
func (p *Parser) Consumed() string { return string(p.buf) }

// All reads the rest of the input as one list.
func (p *Parser) All() (*List, error) {
	p.startTree()
	all := p.newList(Pos{int32(p.Line + 1), 1})
	for {
		list, err := p.next()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return all, err
		}
		all.Items = append(all.Items, list.Items...)
	}
}

// NewParser returns a parser of text.
func NewParser(text string, p *policy.Policy) *Parser {
	source := Text(text)
	return &Parser{Policy: p, Source: &source}
}

// Parse reads text as a whole script, without aliases.
func Parse(text string, p *policy.Policy) (*List, error) { return NewParser(text, p).All() }

// ParseTemplate reads text like the body of a here-document: only $, ` and \ are special.
func ParseTemplate(text string, p *policy.Policy) (*Word, error) {
	return parseFragment(text, p, func(p *Parser) *Word { return p.wordIn(hereDocText) })
}

// ParseWord reads all of text as one word, in which blanks and operators are plain text.
func ParseWord(text string, p *policy.Policy) (*Word, error) {
	return parseFragment(text, p, func(p *Parser) *Word { return p.wordIn(wordContext{quotes: true}) })
}

// ParseElements reads text that is the parenthesised part of an array assignment.
func ParseElements(text string, p *policy.Policy) ([]*Element, error) {
	return parseFragment(text, p, (*Parser).elements)
}

func parseFragment[T any](text string, pol *policy.Policy, parse func(*Parser) T) (result T, err error) {
	p := NewParser(text, pol)
	p.begin()
	err = p.guard(func() {
		if result = parse(p); p.peek() != eof {
			p.unexpected()
		}
	})
	return result, err
}

// nested returns a parser for text that was cut out of the input at the given line.
func (p *Parser) nested(text string, line int32) *Parser {
	inner := NewParser(text, p.Policy)
	inner.Aliases, inner.Warn, inner.Line = p.Aliases, p.Warn, int(line)-1
	inner.begin()
	inner.depth = p.depth
	return inner
}

func (p *Parser) failAt(pos Pos, format string, args ...any) {
	panic(bailout{&Error{Pos: pos, Message: fmt.Sprintf(format, args...), Within: p.within}})
}

func (p *Parser) unterminated(start Pos, closer string) {
	message := fmt.Sprintf("unexpected EOF while looking for matching `%s'", closer)
	if p.Policy.Errors.TerseSyntax {
		message = "unmatched " + closer
	}
	panic(bailout{&Error{Pos: start, Message: message, Incomplete: true, Within: p.within}})
}

func (p *Parser) unexpected() {
	if p.skipBlanks(); p.Policy.Errors.TerseSyntax {
		p.tersely()
	} else if p.peek() == eof {
		panic(bailout{&Error{Pos: p.endOfInput(), Message: "syntax error: unexpected end of file", Incomplete: true}})
	}
	message := fmt.Sprintf("syntax error near unexpected token `%s'", p.nextToken())
	start := bytes.LastIndexByte(p.buf[:p.pos], '\n') + 1
	line, _, _ := strings.Cut(string(p.buf[start:]), "\n")
	panic(bailout{&Error{Pos: p.here(), Message: message, Text: line, Within: p.within}})
}

// tersely fails at the next token or, at the end of the input, the last.
func (p *Parser) tersely() {
	pos, token := p.here(), p.nextToken()
	if words := bytes.Fields(p.buf); p.peek() == eof && len(words) > 0 && !bytes.HasSuffix(p.buf, []byte("\n")) {
		token = string(words[len(words)-1])
	} else if token == "newline" {
		token, pos.Line = `\n`, pos.Line+1
	}
	panic(bailout{&Error{Pos: pos, Message: "parse error near `" + token + "'", Incomplete: p.peek() == eof}})
}

// endOfInput is the place at which input that ends too soon is reported.
func (p *Parser) endOfInput() Pos {
	if p.Policy.Grammar.LateLines {
		return Pos{int32(p.Line + 1), 1}
	}
	return p.here()
}

// nextToken describes what comes next, for a message.
func (p *Parser) nextToken() string {
	if op, ok := p.redirectOp(0); ok {
		return op.String()
	}
	switch token := p.peekOperator(); {
	case token == "\n" || p.peek() == eof:
		return "newline"
	case token != "":
		return token
	}
	end := p.pos + 1
	for end < len(p.buf) && !isMeta(int(p.buf[end])) {
		end++
	}
	return string(p.buf[p.pos:end])
}

// tooDeep is the message for input nested past MaxNesting.
const tooDeep = "syntax error: nested too deeply (the limit is 1000 levels)"

func (p *Parser) descend() {
	if p.depth++; p.depth > MaxNesting {
		p.failAt(p.here(), tooDeep)
	}
}

func (p *Parser) ascend() { p.depth-- }

// attempt runs parse, and rewinds the input if it returns false or meets a syntax error.
func (p *Parser) attempt(parse func() bool) bool {
	pos, depth, hereDocs, ok := p.pos, p.depth, p.hereDocs, false
	within := p.within
	if p.failed[pos] {
		return false
	}
	if err := p.guard(func() { ok = parse() }); err != nil {
		if syntaxErr, isSyntax := errors.AsType[*Error](err); !isSyntax || syntaxErr.Message == tooDeep {
			panic(bailout{err})
		}
	}
	if !ok {
		p.pos, p.depth, p.hereDocs, p.within = pos, depth, hereDocs, within
		p.forgetRespellings(pos)
		if p.failed == nil {
			p.failed = map[int]bool{}
		}
		p.failed[pos] = true
	}
	return ok
}
