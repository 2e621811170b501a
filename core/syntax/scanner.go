package syntax

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unsafe"

	"gosh/core/symbol"
)

const eof = -1

// scanner holds the lines of the command being read. Aliases are spliced into it and line
// continuations are cut out of it, so the parser can look ahead and back freely.
type scanner struct {
	buf        []byte
	pos        int
	shared     int // the tree's strings are stored in buf, so it must not change before this offset
	lineStarts []int
	firstLine  int
	indent     int32 // how far into its line the first line starts
	ended      bool
	busy       bool // it has read something
	expanding  []aliasSpan
	// failed marks where an attempt was rewound. Never retrying keeps nested attempts from
	// taking exponential time.
	failed      map[int]bool
	aliasCount  int
	respellings []respelling
	// The grammar asks about one position many times. These answers are good until a splice.
	peekedAt, peeked int
	blanksEnd        int
}

// An aliasSpan is the part of the buffer that came from an alias.
type aliasSpan struct {
	name       string
	end        int
	blankAfter bool
}

// maxAliasExpansions bounds aliases that multiply one another within one command.
const maxAliasExpansions = 100_000

func (s *scanner) reset(line int) {
	*s = scanner{buf: s.buf[s.shared:s.shared], lineStarts: s.lineStarts[:0], firstLine: line, busy: s.busy}
	s.forgetAnswers()
}

func (s *scanner) forgetAnswers() { s.peekedAt, s.blanksEnd = -1, -1 }

// blockSize is how much a busy parser allocates for its next few commands. A string that outlives
// the rest keeps all of it.
const blockSize = 512

func (p *Parser) fill() bool {
	if p.ended {
		return false
	}
	line, err := p.Source.ReadLine(len(p.lineStarts) > 0)
	if err != nil {
		if !errors.Is(err, io.EOF) {
			panic(bailout{err})
		}
		p.ended = true
		return false
	}
	if !p.Policy.Expand.KeepsNullBytes && strings.IndexByte(line, 0) >= 0 {
		line = strings.ReplaceAll(line, "\x00", "")
	}
	if len(p.buf) == 0 && cap(p.buf) < len(line) && p.busy {
		p.buf = make([]byte, 0, max(len(line), blockSize))
	}
	p.Line, p.busy = p.Line+1, true
	p.lineStarts = append(p.lineStarts, len(p.buf))
	p.buf = append(p.buf, line...)
	return true
}

// rawAt returns the byte at an offset from the current position.
func (p *Parser) rawAt(offset int) int {
	for p.pos+offset >= len(p.buf) {
		if !p.fill() {
			return eof
		}
	}
	return int(p.buf[p.pos+offset])
}

// at is rawAt where a backslash and newline count as nothing.
func (p *Parser) at(offset int) int {
	if i := p.pos + offset; i < len(p.buf) && p.buf[i] != '\\' {
		return int(p.buf[i])
	} else if i >= len(p.buf) && p.ended {
		return eof
	}
	return p.atAfterReading(offset)
}

func (p *Parser) atAfterReading(offset int) int {
	for {
		c, i := p.rawAt(offset), p.pos+offset
		if c != '\\' || i+1 >= len(p.buf) || p.buf[i+1] != '\n' {
			return c
		}
		p.splice(i, i+2, "")
	}
}

func (p *Parser) peek() int {
	if p.peekedAt != p.pos {
		p.peekAfresh()
	}
	return p.peeked
}

// peekAfresh is apart so that peek can be inlined.
//
//go:noinline
func (p *Parser) peekAfresh() { p.peeked, p.peekedAt = p.at(0), p.pos }

// accept consumes text if it comes next.
func (p *Parser) accept(text string) bool {
	if !p.lookingAt(text) {
		return false
	}
	p.pos += len(text)
	return true
}

func (p *Parser) lookingAt(text string) bool {
	for i := range len(text) {
		if p.at(i) != int(text[i]) {
			return false
		}
	}
	return true
}

func (s *scanner) splice(from, to int, text string) {
	if s.forgetAnswers(); from < s.shared {
		s.buf, s.shared = slices.Clone(s.buf), 0
	}
	s.buf = slices.Replace(s.buf, from, to, []byte(text)...)
	moved := func(offset int) int { return max(offset, to) + len(text) - (to - from) }
	for i := len(s.lineStarts) - 1; i >= 0 && s.lineStarts[i] > from; i-- {
		s.lineStarts[i] = moved(s.lineStarts[i])
	}
	for i := range s.expanding {
		if s.expanding[i].end > from {
			s.expanding[i].end = moved(s.expanding[i].end)
		}
	}
}

func (s *scanner) here() Pos {
	i := len(s.lineStarts) - 1
	for i > 0 && s.lineStarts[i] > s.pos {
		i--
	}
	if i < 0 {
		return Pos{int32(s.firstLine), 1}
	}
	pos := Pos{int32(s.firstLine + i), int32(s.pos - s.lineStarts[i] + 1)}
	if i == 0 {
		pos.Col += s.indent
	}
	return pos
}

// text returns a stretch of the buffer without copying it.
func (s *scanner) text(start, end int) string {
	s.shared = max(s.shared, end)
	return unsafe.String(unsafe.SliceData(s.buf[start:end]), end-start)
}

func (s *scanner) since(start int) string { return s.text(start, s.pos) }

// intern returns the symbol for a stretch of the buffer.
func (s *scanner) intern(start, end int) *symbol.Symbol { return symbol.InternBytes(s.buf[start:end]) }

// skipBlanks passes over blanks and a comment.
func (p *Parser) skipBlanks() {
	if p.blanksEnd != p.pos {
		p.passBlanks()
	}
}

func (p *Parser) passBlanks() {
	c := p.peek()
	for ; c == ' ' || c == '\t'; c = p.peek() {
		p.pos++
	}
	if c == '#' && !p.NoComments {
		if n := bytes.IndexByte(p.buf[p.pos:], '\n'); n > 0 {
			p.pos += n
		}
		for c := p.rawAt(0); c != '\n' && c != eof; c = p.rawAt(0) {
			p.pos++
		}
	}
	p.blanksEnd = p.pos
}

// acceptNewline consumes a newline and the here-documents that follow it.
func (p *Parser) acceptNewline() bool {
	if p.peek() != '\n' {
		return false
	}
	p.pos++
	p.readHereDocs()
	return true
}

func (p *Parser) skipNewlines() {
	for p.skipBlanks(); p.acceptNewline(); {
		p.skipBlanks()
	}
}

// peekOperator returns the control operator that comes next, or "".
func (p *Parser) peekOperator() string {
	g := &p.Policy.Grammar
	switch p.peek() {
	case '\n':
		return "\n"
	case '(':
		return "("
	case ')':
		return ")"
	case ';':
		switch next := p.at(1); {
		case next == ';' && g.CaseRetest && p.at(2) == '&':
			return ";;&"
		case next == ';':
			return ";;"
		case next == '&' && !p.Policy.Omits.CaseFallThrough:
			return ";&"
		case next == '|' && g.CaseRetestBar:
			return ";|"
		}
		return ";"
	case '&':
		if next := p.at(1); next == '&' {
			return "&&"
		} else if next == '>' && p.Policy.Redirect.BothOutputs {
			return ""
		}
		return "&"
	case '|':
		if next := p.at(1); next == '|' {
			return "||"
		} else if next == '&' && g.PipeBoth {
			return "|&"
		}
		return "|"
	}
	return ""
}

func (p *Parser) acceptOperator(operator string) bool {
	if p.skipBlanks(); p.peek() != int(operator[0]) || p.peekOperator() != operator {
		return false
	}
	p.pos += len(operator)
	return true
}

func (p *Parser) expectOperator(operator string) {
	if !p.acceptOperator(operator) {
		p.unexpected()
	}
}

// peekPlain returns the next word if it has no quoting or expansion. The result is valid until
// the buffer changes.
func (p *Parser) peekPlain() []byte {
	end, _ := p.run(metaByte | specialByte)
	for n := end - p.pos; ; n++ {
		switch c := p.at(n); {
		case c == '(' && n > 0 && p.startsGroup(int(p.buf[p.pos+n-1])):
			return nil
		case isMeta(c):
			return p.withoutTightBrace(p.buf[p.pos : p.pos+n])
		case c == '\\' || c == '\'' || c == '"' || c == '$' || c == '`':
			return nil
		}
	}
}

func (p *Parser) atKeyword(word string) bool {
	p.skipBlanks()
	return p.peek() == int(word[0]) && string(p.peekPlain()) == word
}

func (p *Parser) acceptKeyword(word string) bool {
	if !p.atKeyword(word) {
		return false
	}
	p.pos += len(word)
	return true
}

func (p *Parser) expectKeyword(word string) {
	if !p.acceptKeyword(word) {
		p.unexpected()
	}
}

// expandAliases replaces the next word for as long as it is an alias.
func (p *Parser) expandAliases(commandPosition bool) {
	for p.skipBlanks(); p.Aliases != nil && p.expandAlias(commandPosition); {
		if commandPosition && p.atReserved() {
			return
		}
	}
}

// expandAlias replaces the next word if it is an alias, and reports whether it did. Outside
// command position, only global aliases and a word after an alias that ends in a blank are replaced.
func (p *Parser) expandAlias(commandPosition bool) bool {
	if p.skipBlanks(); p.Aliases == nil || !p.Policy.Grammar.Aliases {
		return false
	}
	word := p.peekPlain()
	alias, name := p.findAlias(string(word), commandPosition || p.followsBlankAlias())
	if alias == nil {
		return false
	}
	if slices.ContainsFunc(p.expanding, func(s aliasSpan) bool { return s.name == name && s.end > p.pos }) {
		return false
	}
	if _, redirects := p.redirectOp(len(word)); redirects && p.descriptorLength() == len(word) {
		return false
	}
	if p.aliasCount++; p.aliasCount > maxAliasExpansions {
		p.failAt(p.here(), "%s: too many alias expansions (the limit is %d)", name, maxAliasExpansions)
	}
	p.expanding = slices.DeleteFunc(p.expanding, func(s aliasSpan) bool { return s.end <= p.pos && !p.blanksSince(s.end) })
	p.splice(p.pos, p.pos+len(word), alias.Text)
	blank := strings.HasSuffix(alias.Text, " ") || strings.HasSuffix(alias.Text, "\t")
	p.expanding = append(p.expanding, aliasSpan{name, p.pos + len(alias.Text), blank})
	return true
}

func (p *Parser) followsBlankAlias() bool {
	return slices.ContainsFunc(p.expanding, func(s aliasSpan) bool {
		return s.blankAfter && s.end <= p.pos && p.blanksSince(s.end)
	})
}

func (p *Parser) blanksSince(offset int) bool {
	return !slices.ContainsFunc(p.buf[offset:p.pos], func(c byte) bool { return c != ' ' && c != '\t' })
}
