package syntax

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"gosh/core/quote"
	"gosh/core/symbol"
)

// redirect returns nil if no redirection comes next.
func (p *Parser) redirect() *Redirect {
	p.skipBlanks()
	if c := p.peek(); c != '<' && c != '>' && c != '&' && c != '{' && !isDigit(c) {
		return nil
	}
	prefix := p.descriptorLength()
	op, ok := p.redirectOp(prefix)
	if !ok {
		return nil
	}
	r := &Redirect{Pos: p.here(), Op: op, FD: -1}
	if text := string(p.buf[p.pos : p.pos+prefix]); strings.HasPrefix(text, "{") {
		name, subscript, isElement := strings.Cut(text[1:prefix-1], "[")
		if r.Variable = symbol.Intern(name); isElement {
			r.Element = p.nested(strings.TrimSuffix(subscript, "]"), r.Line).wordIn(wordContext{quotes: true})
		}
	} else if text != "" {
		r.FD, _ = strconv.Atoi(text)
	}
	if p.pos += prefix + len(op.String()); p.Policy.Streams.Forcing {
		p.forcingSuffix(r)
	}
	p.expandAliases(false)
	r.Target = p.expectWord()
	if op == HereDoc || op == HereDocTabs {
		p.hereDocs = append(p.hereDocs, r)
	}
	return r
}

// forcingSuffix reads what may follow an output operator.
func (p *Parser) forcingSuffix(r *Redirect) {
	if r.Op == AppendFile && p.accept("&") {
		r.Op = AppendBoth
	}
	switch r.Op {
	case WriteFile:
		if p.accept("!") {
			r.Op = ClobberFile
		}
	case DupOutput:
		if r.Forced = p.accept("|") || p.accept("!"); r.Forced {
			r.Op = WriteBoth
		}
	case AppendFile, WriteBoth, AppendBoth:
		r.Forced = p.accept("|") || p.accept("!")
	}
}

// markPiped notes the first redirection of a command that concerns one of a pipeline's descriptors.
func markPiped(command Command, fd int) {
	var redirects []*Redirect
	switch c := command.(type) {
	case *Simple:
		redirects = c.Redirects
	case *Redirected:
		redirects = c.Redirects
	}
	for _, r := range redirects {
		if r.Descriptor() == fd && r.Variable == nil {
			r.Piped = true
			return
		}
	}
}

// descriptorLength measures the digits or {name} that may precede a redirection operator.
func (p *Parser) descriptorLength() int {
	const maxDigits = 9
	rules, n := &p.Policy.Redirect, 0
	if p.peek() == '{' && rules.NamedDescriptors {
		if n = p.nameLength(1); n > 0 && p.at(n+1) == '[' && p.Policy.Words.Subscripts {
			for !isMeta(p.at(n)) && p.at(n) != ']' {
				n++
			}
		}
		if n > 0 && !isMeta(p.at(n)) && p.at(n+1) == '}' {
			return n + 2
		}
		return 0
	}
	for isDigit(p.at(n)) && (n == 0 || rules.LongDescriptors && n < maxDigits) {
		n++
	}
	return n
}

func (p *Parser) redirectOp(offset int) (RedirectOp, bool) {
	first := p.at(offset)
	if first != '<' && first != '>' && first != '&' || p.atProcessSubst(offset) || p.numericRangeLength(offset) > 0 {
		return 0, false
	}
	switch second, rules := p.at(offset+1), &p.Policy.Redirect; {
	case first == '&' && (second != '>' || offset > 0 || !rules.BothOutputs):
		return 0, false
	case first == '&' && p.at(2) == '>' && !p.Policy.Omits.AppendBoth:
		return AppendBoth, true
	case first == '&':
		return WriteBoth, true
	case first == '>' && second == '>':
		return AppendFile, true
	case first == '>' && second == '|':
		return ClobberFile, true
	case first == '>' && second == '&':
		return DupOutput, true
	case first == '>':
		return WriteFile, true
	case second == '>':
		return ReadWriteFile, true
	case second == '&':
		return DupInput, true
	case second != '<':
		return ReadFile, true
	case p.at(offset+2) == '-':
		return HereDocTabs, true
	case p.at(offset+2) == '<' && rules.HereStrings:
		return HereString, true
	}
	return HereDoc, true
}

// Delimiter returns the line that ends a here-document, and whether its body is literal.
func (r *Redirect) Delimiter() (text string, quoted bool) {
	var b strings.Builder
	raw, open := r.Target.Raw, byte(0)
	for i := 0; i < len(raw); i++ {
		switch c := raw[i]; {
		case c == open:
			open = 0
		case open == 0 && (c == '\'' || c == '"'):
			open, quoted = c, true
		case open == 0 && c == '$' && i+1 < len(raw) && raw[i+1] == '\'':
			start := i + len("$'")
			for i = start; i < len(raw) && raw[i] != '\''; i++ {
				if raw[i] == '\\' {
					i++
				}
			}
			quoted = true
			b.WriteString(quote.Unescape(raw[start:min(i, len(raw))], quote.DollarEscapes))
		case c == '\\' && i+1 < len(raw) && (open == 0 || open == '"' && strings.IndexByte("$`\"\\", raw[i+1]) >= 0):
			i, quoted = i+1, true
			b.WriteByte(raw[i])
		default:
			b.WriteByte(c)
		}
	}
	return b.String(), quoted
}

func (p *Parser) readHereDocs() {
	pending := p.hereDocs
	p.hereDocs = nil
	for _, r := range pending {
		delimiter, quoted := r.Delimiter()
		p.rawAt(0)
		pos := p.here()
		text := p.hereDocText(r, delimiter, quoted)
		if quoted {
			r.Body = &Word{Pos: pos, Parts: []Part{&Quoted{text}}}
		} else {
			r.Body = p.nested(text, pos.Line).wordIn(hereDocText)
		}
		r.Body.Raw = text
	}
}

func (p *Parser) hereDocText(r *Redirect, delimiter string, quoted bool) string {
	var body strings.Builder
	for p.rawAt(0) != eof {
		line := p.rawLine()
		if r.Op == HereDocTabs {
			line = strings.TrimLeft(line, "\t")
		}
		for !quoted && endsInContinuation(line) && p.rawAt(0) != eof {
			line = line[:len(line)-2] + p.rawLine()
		}
		if strings.TrimSuffix(line, "\n") == delimiter {
			return body.String()
		}
		if rest, ok := strings.CutPrefix(line, delimiter); ok && p.inParens && p.Policy.Grammar.DocumentEndsAtParen && strings.Contains(rest, ")") {
			p.pos -= len(rest)
			break
		}
		if body.WriteString(line); !strings.HasSuffix(line, "\n") {
			body.WriteByte('\n')
		}
	}
	if p.Warn != nil {
		message := fmt.Sprintf("warning: here-document at line %d delimited by end-of-file (wanted `%s')", r.Line, delimiter)
		p.Warn(&Error{Pos: p.here(), Message: message, Incomplete: true})
	}
	return body.String()
}

func (p *Parser) rawLine() string {
	start := p.pos
	if p.pos += bytes.IndexByte(p.buf[start:], '\n') + 1; p.pos == start {
		p.pos = len(p.buf)
	}
	return p.since(start)
}

func endsInContinuation(line string) bool {
	text, ok := strings.CutSuffix(line, "\n")
	return ok && (len(text)-len(strings.TrimRight(text, `\`)))%2 == 1
}
