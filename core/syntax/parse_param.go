package syntax

import (
	"strconv"
	"strings"

	"gosh/core/quote"
	"gosh/core/symbol"
)

// dollar reads what starts with a dollar sign, or returns nil if the sign is plain text.
func (p *Parser) dollar(context wordContext) Part {
	pos, start, words := p.here(), p.pos, &p.Policy.Words
	p.pos++
	inBraces := context.quotes || context.hidesStops
	switch c := p.peek(); {
	case c == '{' && p.Policy.Substitution.Flags:
		return p.bracedFlagParam(pos, start, !context.quotes)
	case c == '{':
		return p.bracedParam(pos, start, !context.quotes)
	case c == '(':
		if expr := p.doubleParens(); expr != nil {
			return &ArithSubst{pos, expr}
		}
		doubled := p.at(1) == '('
		subst := p.commandSubst(pos)
		if doubled { // it looked like arithmetic, and is printed as it was written
			p.forgetRespellings(start)
		}
		return subst
	case c == '[' && words.DollarBrackets:
		p.pos++
		p.descend()
		expr := p.wordIn(wordContext{stops: "]", nest: '[', doubleQuotes: true})
		if p.ascend(); !p.accept("]") {
			p.unterminated(pos, "]")
		}
		return &ArithSubst{pos, expr}
	case c == '\'' && inBraces && words.DollarQuotes:
		quoted := p.dollarQuoted()
		if context.quotes {
			p.respell(start, quote.Single(quoted.Text), nil)
		}
		return quoted
	case c == '"' && (inBraces || context.doubleQuotes && context.nest != 0) && words.LocaleQuotes:
		p.respell(start, "", nil)
		return p.doubleQuoted()
	case p.Policy.Substitution.Flags:
		return p.bareFlagParam(pos, start, context)
	}
	if param := p.newParam(pos, false); p.paramName(param) {
		return param
	}
	return nil
}

func isSpecialParam(c int) bool { return c > 0 && strings.IndexByte("@*#?-$!", byte(c)) >= 0 }

func (p *Parser) paramName(param *Param) bool {
	start := p.pos
	switch c, n := p.peek(), p.nameLength(0); {
	case n > 0:
		p.pos += n
		param.Name = p.intern(start, p.pos)
	case isDigit(c):
		for p.pos++; param.Braced && isDigit(p.peek()); {
			p.pos++
		}
		param.Number, _ = strconv.Atoi(p.since(start)) // too large a number saturates, and is unset
	case isSpecialParam(c):
		p.pos++
		param.Special = byte(c)
	default:
		return false
	}
	return true
}

func (p *Parser) bracedParam(pos Pos, start int, quoted bool) Part {
	p.descend()
	defer p.ascend()
	p.pos++
	param := p.newParam(pos, true)
	p.paramPrefix(param)
	if p.paramName(param) {
		if param.Name != nil && p.Policy.Words.Subscripts && p.peek() == '[' {
			param.Subscript = p.subscript(true)
		}
		if (param.Length || p.paramOperator(param, quoted)) && p.accept("}") {
			return param
		}
	}
	if param.Special == '$' && p.buf[p.pos-1] == '$' {
		p.pos-- // it may start a nested expansion
	}
	if p.parts(wordContext{stops: "}", quotes: true}); !p.accept("}") {
		p.unterminated(pos, "}")
	}
	if !p.Policy.Words.LateErrors {
		p.failAt(pos, "%s: bad substitution", p.since(start))
	}
	return &BadSubst{pos, p.since(start)}
}

// paramPrefix reads a leading # or !, unless that is the parameter itself.
func (p *Parser) paramPrefix(param *Param) {
	c := p.peek()
	if c != '#' && (c != '!' || !p.Policy.Words.Indirection) {
		return
	}
	next := p.at(1)
	if symbol.IsNameByte(next) || isSpecialParam(next) && (p.at(2) == '}' || c == '!' && strings.IndexByte("@*#", byte(next)) >= 0) {
		p.pos++
		param.Length, param.Indirect = c == '#', c == '!'
	}
}

// paramOperator reads what follows the name, and reports whether it is well formed.
func (p *Parser) paramOperator(param *Param, quoted bool) bool {
	words := &p.Policy.Words
	pattern := wordContext{stops: "}", quotes: true}
	if p.peek() == ':' && p.at(1) > 0 && strings.IndexByte("-=?+", byte(p.at(1))) >= 0 {
		p.pos++
		param.Colon = true
	}
	switch c := p.peek(); {
	case c == '}':
	case c == '-' || c == '=' || c == '?' || c == '+':
		p.pos++
		param.Op = UseDefault + ParamOp(strings.IndexByte("-=?+", byte(c)))
		if quoted {
			param.Arg = p.wordIn(wordContext{stops: "}", doubleQuotes: true, escapable: `"}`, hidesStops: words.QuotesHideBrace})
		} else {
			pattern.processes = true
			param.Arg = p.wordIn(pattern)
		}
	case c == '#':
		param.Op, param.Arg = p.singleOrDouble(TrimShortPrefix), p.wordIn(pattern)
	case c == '%':
		param.Op, param.Arg = p.singleOrDouble(TrimShortSuffix), p.wordIn(pattern)
	case c == '^' && words.CaseChange:
		param.Op, param.Arg = p.singleOrDouble(UpperFirst), p.wordIn(pattern)
	case c == ',' && words.CaseChange:
		param.Op, param.Arg = p.singleOrDouble(LowerFirst), p.wordIn(pattern)
	case c == '~' && words.CaseChange:
		param.Op, param.Arg = p.singleOrDouble(ToggleFirst), p.wordIn(pattern)
	case c == '/' && words.Replacement:
		p.replacement(param)
	case c == ':' && words.Slices:
		return p.slice(param)
	case (c == '*' || c == '@') && param.Indirect && param.Name != nil && param.Subscript == nil && p.at(1) == '}':
		p.pos++
		if param.Op = NamesJoined; c == '@' {
			param.Op = NamesSeparate
		}
	case c == '@' && words.Transforms:
		p.pos++
		param.Op, param.Arg = Transform, p.wordIn(pattern)
	default:
		return false
	}
	return true
}

// singleOrDouble reads an operator whose doubled form is the next ParamOp.
func (p *Parser) singleOrDouble(single ParamOp) ParamOp {
	c := p.peek()
	if p.pos++; p.peek() == c {
		p.pos++
		return single + 1
	}
	return single
}

func (p *Parser) replacement(param *Param) {
	param.Op = p.singleOrDouble(ReplaceFirst)
	if param.Op == ReplaceFirst && p.accept("#") {
		param.Op = ReplacePrefix
	} else if param.Op == ReplaceFirst && p.accept("%") {
		param.Op = ReplaceSuffix
	}
	leadingSlash := param.Op == ReplaceAll && p.accept("/")
	param.Arg = p.wordIn(wordContext{stops: "/}", quotes: true})
	if leadingSlash {
		param.Arg.Raw, param.Arg.Parts = "/"+param.Arg.Raw, append([]Part{&Literal{"/"}}, param.Arg.Parts...)
	}
	if p.accept("/") {
		param.Arg2 = p.wordIn(wordContext{stops: "}", quotes: true})
	}
}

func (p *Parser) slice(param *Param) bool {
	p.pos++
	bound := wordContext{stops: ":}", nest: '(', doubleQuotes: true}
	param.Op, param.Arg = Slice, p.wordIn(bound)
	// The colon of a conditional expression does not end the offset.
	for offset := param.Arg; strings.Count(offset.Raw, "?") > strings.Count(offset.Raw, ":")+strings.Count(offset.Raw, "$?") && p.accept(":"); {
		rest := p.wordIn(bound)
		offset.Raw, offset.Parts = offset.Raw+":"+rest.Raw, append(append(offset.Parts, &Literal{":"}), rest.Parts...)
	}
	if p.accept(":") {
		bound.stops = "}"
		param.Arg2 = p.wordIn(bound)
	}
	return param.Arg.Raw != "" || param.Arg2 != nil
}
