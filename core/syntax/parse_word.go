package syntax

import (
	"strings"

	"gosh/core/quote"
)

// A wordContext says where a run of text ends and which quoting works in it.
type wordContext struct {
	shellWord    bool   // ends at a blank or an operator
	stops        string // other bytes that end it, each of some class
	nest         byte   // an opening bracket; within its pair, nothing ends the text
	quotes       bool   // all quoting works, and a backslash escapes anything
	doubleQuotes bool   // without quotes: "..." still nests
	escapable    string // without quotes: what a backslash escapes besides $, ` and itself
	processes    bool   // <(...) and >(...) work, as they do in any shell word
	hidesStops   bool   // without quotes: a pair of single quotes is kept, and hides the stops
}

// notable returns classes that include every byte that is more than text in the context.
func (c *wordContext) notable() class {
	notable := specialByte
	if c.shellWord || c.processes {
		notable |= metaByte
	}
	if c.nest != 0 {
		notable |= boundByte
	}
	for i := range len(c.stops) {
		if stop := classes[c.stops[i]]; stop&boundByte != 0 {
			notable |= boundByte
		} else {
			notable |= stop
		}
	}
	return notable
}

var (
	unquoted     = wordContext{shellWord: true, quotes: true}
	doubleQuoted = wordContext{stops: `"`, escapable: `"`}
	hereDocText  = wordContext{}
)

func (p *Parser) atWord() bool {
	if p.skipBlanks(); p.atClosingBrace() {
		return false
	}
	return !isMeta(p.peek()) || p.atProcessSubst(0) || p.atBareGroup() || p.numericRangeLength(0) > 0
}

func (p *Parser) atProcessSubst(offset int) bool {
	c := p.at(offset)
	return (c == '<' || c == '>') && p.Policy.Words.ProcessSubstitution && p.at(offset+1) == '('
}

// startsGroup reports whether c, before a parenthesis, opens a pattern group.
func (p *Parser) startsGroup(c int) bool {
	return (p.Policy.Glob.Groups || p.inPattern) && (c == '?' || c == '*' || c == '+' || c == '@' || c == '!')
}

func (p *Parser) expectWord() *Word { return p.giveBackBrace(p.wordOrFail()) }

func (p *Parser) wordOrFail() *Word {
	if !p.atWord() {
		p.unexpected()
	}
	return p.wordIn(unquoted)
}

func (p *Parser) wordIn(context wordContext) *Word {
	p.peek()
	if context.shellWord {
		if word := p.literalWord(0); word != nil {
			return word
		}
	}
	pos, start := p.here(), p.pos
	word := p.newWord(pos, p.parts(context))
	if word.Raw = p.since(start); len(p.respellings) > 0 {
		word.respellings = p.respellingsSince(start)
	}
	return word
}

// literalWord reads a word of unquoted text that has no byte of the refused classes, or returns nil.
func (p *Parser) literalWord(refused class) *Word {
	end, seen := p.run(metaByte | specialByte | refused)
	if end == p.pos || !p.endsWord(end) {
		return nil
	}
	word := p.literalWords.take().holding(p.here(), p.text(p.pos, end))
	word.Plain, p.pos = seen&activeByte == 0 || word.Raw == "[" || word.Raw == "=", end
	return word
}

// endsWord reports whether every policy ends an unquoted word at an offset of the buffer.
func (p *Parser) endsWord(offset int) bool {
	if offset < len(p.buf) {
		return classes[p.buf[offset]]&endingByte != 0
	}
	return p.rawAt(offset-p.pos) == eof
}

func closerOf(opener byte) int {
	switch opener {
	case '(':
		return ')'
	case '[':
		return ']'
	}
	return '}'
}

// parts reads to the end of some text. The result is good until the parser reads on.
func (p *Parser) parts(context wordContext) []Part {
	base := len(p.unclaimed)
	if context.shellWord && p.peek() == '=' {
		substitution := p.fileSubst()
		p.unclaimed = append(p.unclaimed[:base], substitution...)
	}
	start, textStart := p.here(), p.pos
	depth, hidden := 0, false
	endText := func(end int) {
		if end > textStart {
			p.unclaimed = append(p.unclaimed, p.newLiteral(p.text(textStart, end)))
		}
	}
	for until := context.notable(); ; {
		p.pos, _ = p.run(until)
		c, at := p.peek(), p.pos
		switch {
		case c == eof && context.shellWord && depth > 0:
			p.unterminated(start, ")")
		case c == eof, depth == 0 && !hidden && p.endsText(c, context):
			if context.shellWord && c == '(' && (at > textStart && p.startsGroup(int(p.buf[at-1])) || p.atBareGroup()) {
				depth, context.nest = 1, '('
				break
			}
			if n := p.numericRangeLength(0); n > 0 && context.shellWord {
				p.pos += n - 1
				break
			}
			endText(at)
			parts := p.unclaimed[base:]
			p.unclaimed = p.unclaimed[:base]
			return parts
		case context.nest != 0 && c == int(context.nest):
			depth++
		case depth > 0 && c == closerOf(context.nest):
			if depth--; depth == 0 && context.shellWord {
				context.nest = 0
			}
		case c == '\'' && context.hidesStops:
			hidden = !hidden
		default:
			claimed := len(p.unclaimed)
			part := p.specialPart(c, context)
			if p.unclaimed = p.unclaimed[:claimed]; part != nil { // a failed attempt may have left some
				endText(at)
				p.unclaimed, textStart = append(p.unclaimed, part), p.pos
			}
			continue
		}
		p.pos++
	}
}

func (p *Parser) endsText(c int, context wordContext) bool {
	if context.shellWord {
		return isMeta(c) && !p.atProcessSubst(0)
	}
	return strings.IndexByte(context.stops, byte(c)) >= 0
}

// specialPart reads the quoting or expansion that starts with c. If c is plain text, it passes
// over it and returns nil.
func (p *Parser) specialPart(c int, context wordContext) Part {
	switch {
	case c == '\\':
		return p.escaped(context)
	case c == '\'' && context.quotes:
		text := p.singleQuoted(false)
		for p.Policy.Substitution.DoubledQuotes && p.rawAt(0) == '\'' {
			text += "'" + p.singleQuoted(false)
		}
		return p.newQuoted(text)
	case c == '"' && (context.quotes || context.doubleQuotes):
		return p.doubleQuoted()
	case c == '`':
		return p.backquoted(strings.Contains(context.escapable, `"`) || context == hereDocText && p.Policy.Words.DocumentBackquotes)
	case c == '$':
		return p.dollar(context)
	case (context.shellWord || context.processes) && p.atProcessSubst(0):
		pos := p.here()
		p.pos++
		return &ProcessSubst{Pos: pos, Output: c == '>', Body: p.parenthesisedList()}
	}
	p.pos++
	return nil
}

func (p *Parser) escaped(context wordContext) Part {
	p.pos++
	c := p.rawAt(0)
	if c == eof {
		return nil
	}
	start := p.pos
	p.pos++
	if !context.quotes && c != '$' && c != '`' && c != '\\' && strings.IndexByte(context.escapable, byte(c)) < 0 {
		return nil
	}
	for c >= 0xC0 && p.pos < len(p.buf) && p.buf[p.pos]&0xC0 == 0x80 {
		p.pos++
	}
	return &Quoted{p.since(start)}
}

func (p *Parser) singleQuoted(backslashes bool) string {
	opening := p.here()
	p.pos++
	for start := p.pos; ; p.pos++ {
		p.pos, _ = p.run(specialByte)
		switch c := p.rawAt(0); {
		case c == eof:
			p.unterminated(opening, "'")
		case c == '\\' && backslashes && p.rawAt(1) != eof:
			p.pos++
		case c == '\'':
			text := p.since(start)
			if p.pos++; p.Policy.Forms.OneLineQuotes {
				return p.oneLineQuote(opening, text)
			}
			return text
		}
	}
}

func (p *Parser) dollarQuoted() *Quoted {
	raw := p.singleQuoted(true)
	p.checkEscapes(raw)
	escapes := quote.DollarEscapes.Under(p.Policy)
	if p.Policy.Substitution.KeyEscapes {
		escapes = quote.KeyEscapes
	}
	text := quote.Unescape(raw, escapes)
	if !p.Policy.Expand.KeepsNullBytes || p.Policy.Forms.NullEndsQuote {
		text, _, _ = strings.Cut(text, "\x00")
	}
	return &Quoted{text}
}

func (p *Parser) doubleQuoted() *DoubleQuoted {
	opening := p.here()
	p.pos++
	quoted := p.newDoubleQuoted(p.parts(doubleQuoted))
	if !p.accept(`"`) {
		p.unterminated(opening, `"`)
	}
	for _, part := range quoted.Parts {
		if literal, ok := part.(*Literal); ok && p.Policy.Forms.OneLineQuotes {
			p.oneLineQuote(opening, literal.Text)
		}
	}
	return quoted
}

func (p *Parser) backquoted(inDoubleQuotes bool) *CommandSubst {
	subst := &CommandSubst{Pos: p.here(), Backquoted: true}
	var text []byte
	for p.pos++; !p.accept("`"); p.pos++ {
		c := p.peek()
		if c == eof {
			p.unterminated(subst.Pos, "`")
		}
		if c == '\\' {
			if next := p.rawAt(1); next == '$' || next == '`' || next == '\\' || next == '"' && inDoubleQuotes {
				p.pos, c = p.pos+1, next
			}
		}
		text = append(text, byte(c))
	}
	inner := p.nested(string(text), subst.Line)
	inner.indent = subst.Col
	err := inner.guard(func() {
		if subst.Body = inner.list(); inner.peek() != eof {
			inner.unexpected()
		}
		inner.readHereDocs()
	})
	if syntaxErr, ok := err.(*Error); ok {
		if syntaxErr.Incomplete = false; !p.Policy.Words.LateBackquotes {
			panic(bailout{err})
		}
		subst.Body, subst.Err = &List{Pos: subst.Pos}, syntaxErr
	}
	return subst
}

// parenthesisedList reads the (...) of a substitution, which has here-documents of its own.
func (p *Parser) parenthesisedList() *List {
	opening, start, outer := p.here(), p.pos, p.hereDocs
	inPattern, within, inParens := p.inPattern, p.within, p.inParens
	p.pos++
	p.hereDocs, p.inPattern, p.within, p.inParens = nil, false, InCommand, true
	body := p.list()
	if p.peek() == eof {
		p.unterminated(opening, ")")
	}
	p.expectOperator(")")
	p.hereDocs, p.inPattern, p.within, p.inParens = append(outer, p.hereDocs...), inPattern, within, inParens
	p.respell(start, "", body)
	return body
}

func (p *Parser) commandSubst(pos Pos) *CommandSubst {
	if !p.Policy.Words.LateAliases {
		return &CommandSubst{Pos: pos, Body: p.parenthesisedList()}
	}
	aliases, start := p.Aliases, p.pos+1
	defer func() { p.Aliases = aliases }()
	p.Aliases = nil
	return &CommandSubst{Pos: pos, Body: p.parenthesisedList(), Text: p.text(start, p.pos-1)}
}

// doubleParens reads ((expression)). It returns nil if the parentheses turn out to open subshells.
func (p *Parser) doubleParens() (expr *Word) {
	if !p.lookingAt("((") || !p.attempt(func() bool {
		p.pos += 2
		p.descend()
		expr = p.wordIn(wordContext{stops: ")", nest: '(', doubleQuotes: true, escapable: `"`})
		p.ascend()
		return p.accept("))")
	}) {
		return nil
	}
	return expr
}
