package syntax

import (
	"bytes"
	"strings"

	"gosh/core/symbol"
)

// alternateCompound reads the compound commands whose grammar is wider under forms.alternate. It
// returns nil if none comes next.
func (p *Parser) alternateCompound(pos Pos) Command {
	switch {
	case p.acceptOpenBrace():
		return p.group(pos)
	case !p.atReserved():
	case p.acceptKeyword("if"):
		return p.alternateIf(pos)
	case p.acceptKeyword("while"):
		return &While{Pos: pos, Condition: p.list(), Body: p.alternateBody(false)}
	case p.acceptKeyword("until"):
		return &While{Pos: pos, Until: true, Condition: p.list(), Body: p.alternateBody(false)}
	case p.acceptKeyword("repeat"):
		p.expandAliases(false)
		return &Repeat{pos, p.expectWord(), p.alternateBody(p.Policy.Forms.ShortRepeat)}
	case p.acceptKeyword("for"):
		if p.skipBlanks(); p.accept("((") {
			return p.arithFor(pos)
		}
		loop := p.loopHead(&For{Pos: pos})
		loop.Body = p.alternateBody(false)
		return loop
	case p.acceptKeyword("foreach"):
		loop := p.loopHead(&For{Pos: pos})
		loop.Body = p.enclosedBody(true)
		return loop
	case p.acceptKeyword("select"):
		loop := p.loopHead(&For{Pos: pos, Select: true})
		loop.Body = p.alternateBody(false)
		return loop
	case p.acceptKeyword("case"):
		return p.alternateCase(pos)
	}
	return nil
}

// atTightBrace reports whether a brace opens a group although more of a word follows it.
func (p *Parser) atTightBrace() bool {
	if !p.Policy.Forms.TightBraces || p.peek() != '{' {
		return false
	}
	_, redirects := p.redirectOp(p.descriptorLength())
	return !redirects
}

func (p *Parser) acceptOpenBrace() bool {
	if p.skipBlanks(); p.atTightBrace() {
		p.pos++
		return true
	}
	return p.acceptKeyword("{")
}

// atClosingBrace reports whether a brace ends the words of a command.
func (p *Parser) atClosingBrace() bool {
	forms := &p.Policy.Forms
	return p.peek() == '}' && forms.BraceEndsWords && forms.TightBraces && (isMeta(p.at(1)) || p.at(1) == '}' && p.onlyBracesFollow())
}

func (p *Parser) onlyBracesFollow() bool {
	n := 0
	for p.at(n) == '}' {
		n++
	}
	return isMeta(p.at(n))
}

// withoutTightBrace takes a group's closing brace off the end of a plain word.
func (p *Parser) withoutTightBrace(word []byte) []byte {
	if n := len(word); n > 1 && word[n-1] == '}' && p.Policy.Forms.TightBraces && bytes.IndexByte(word, '{') < 0 {
		return word[:n-1]
	}
	return word
}

// giveBackBrace unreads the brace that ends a word, if nothing in the word opened it.
func (p *Parser) giveBackBrace(w *Word) *Word {
	if len(w.Raw) < 2 || w.Raw[len(w.Raw)-1] != '}' || !p.Policy.Forms.TightBraces {
		return w
	}
	last, ok := w.Parts[len(w.Parts)-1].(*Literal)
	if !ok || !endsUnopened(w.Parts) {
		return w
	}
	if last.Text = last.Text[:len(last.Text)-1]; last.Text == "" {
		w.Parts = w.Parts[:len(w.Parts)-1]
	}
	w.Raw, p.pos = w.Raw[:len(w.Raw)-1], p.pos-1
	return w
}

// endsUnopened reports whether the last closing brace in the plain text of parts has no partner.
func endsUnopened(parts []Part) (unopened bool) {
	depth := 0
	for _, part := range parts {
		if literal, ok := part.(*Literal); ok {
			for _, c := range []byte(literal.Text) {
				switch c {
				case '{':
					depth++
				case '}':
					unopened, depth = depth == 0, max(depth-1, 0)
				}
			}
		}
	}
	return unopened
}

// group reads what follows an opening brace.
func (p *Parser) group(pos Pos) Command {
	body := p.bodyUntil("}")
	if !p.Policy.Forms.Always || !p.acceptKeyword("always") {
		return &Group{pos, body}
	}
	if p.startCommandOnAnyLine(); !p.acceptOpenBrace() {
		p.unexpected()
	}
	return &Try{pos, body, p.bodyUntil("}")}
}

// shortBody reads one and-or list as the body of a compound command.
func (p *Parser) shortBody() *List {
	list := &List{Pos: p.here()}
	if p.descend(); !p.atListEnd() {
		list.Items = []*AndOr{p.andOr()}
	}
	p.ascend()
	return list
}

func (p *Parser) alternateBody(alwaysShort bool) *List {
	forms := &p.Policy.Forms
	if body := p.enclosedBody(forms.LoopsWithEnd); body != nil {
		return body
	}
	if !forms.ShortLoops && !alwaysShort {
		p.unexpected()
	}
	return p.shortBody()
}

// enclosedBody returns nil if the body of a loop has no keywords or braces around it.
func (p *Parser) enclosedBody(closedByEnd bool) *List {
	switch p.startCommandOnAnyLine(); {
	case p.acceptKeyword("do"):
		return p.bodyUntil("done")
	case p.acceptOpenBrace():
		return p.bodyUntil("}")
	case closedByEnd:
		return p.bodyUntil("end")
	}
	return nil
}

func (p *Parser) alternateIf(pos Pos) *If {
	command, braced := &If{Pos: pos}, false
	for more := true; more; more = p.acceptKeyword("elif") {
		branch := Branch{Condition: p.list()}
		p.startCommandOnAnyLine()
		switch braced = p.acceptOpenBrace(); {
		case braced:
			branch.Body = p.bodyUntil("}")
		case p.acceptKeyword("then"):
			branch.Body = p.list()
		case p.Policy.Forms.ShortLoops && !p.atListEnd():
			branch.Body = p.shortBody()
			command.Branches = append(command.Branches, branch)
			return command
		default:
			p.unexpected()
		}
		command.Branches = append(command.Branches, branch)
	}
	if p.acceptKeyword("else") {
		if p.startCommandOnAnyLine(); braced && p.acceptOpenBrace() {
			command.Else = p.bodyUntil("}")
		} else {
			command.Else = p.bodyUntil("fi")
		}
	} else if !p.acceptKeyword("fi") && !braced {
		p.unexpected()
	}
	return command
}

// loopHead reads the names and words of for, foreach or select.
func (p *Parser) loopHead(loop *For) *For {
	loop.Name = p.loopName()
	for !loop.Select && p.peekOperator() == "" && p.atWord() && !p.atKeyword("in") && !p.atReserved() && !p.atTightBrace() {
		loop.MoreNames = append(loop.MoreNames, p.loopName())
	}
	switch {
	case p.acceptOperator("("):
		loop.HasIn = true
		for p.skipSeparatorsInWords(); !p.acceptOperator(")"); p.skipSeparatorsInWords() {
			loop.Words = append(loop.Words, p.expectWord())
		}
	case p.acceptKeywordOnAnyLine("in"):
		loop.HasIn, loop.Words = true, p.wordList()
		if !p.acceptOperator(";") && p.peek() != '\n' {
			p.unexpected()
		}
	}
	return loop
}

func (p *Parser) skipSeparatorsInWords() {
	for p.expandAliases(false); p.acceptNewline() || p.acceptOperator(";"); {
		p.expandAliases(false)
	}
}

func (p *Parser) wordList() (words []*Word) {
	for p.expandAliases(false); p.atWord(); p.expandAliases(false) {
		words = append(words, p.expectWord())
	}
	return words
}

// loopName reads the name of a variable or the number of a positional parameter.
func (p *Parser) loopName() *symbol.Symbol {
	p.skipBlanks()
	n := 0
	for symbol.IsNameByte(p.at(n)) {
		n++
	}
	name := string(p.buf[p.pos : p.pos+n])
	if n == 0 || !isMeta(p.at(n)) || !symbol.IsName(name) && strings.Trim(name, "0123456789") != "" {
		p.unexpected()
	}
	p.pos += n
	p.skipBlanks()
	return symbol.Intern(name)
}

func (p *Parser) alternateCase(pos Pos) *Case {
	p.expandAliases(false)
	command, closer := &Case{Pos: pos, Subject: p.expectWord()}, "esac"
	if p.skipSeparatorsInWords(); p.acceptOpenBrace() {
		closer = "}"
	} else {
		p.expectKeyword("in")
	}
	for ended := true; ; {
		if p.skipSeparatorsInWords(); p.acceptKeyword(closer) || p.acceptKeyword("esac") || p.acceptKeyword("}") {
			return command
		} else if !ended {
			p.unexpected()
		}
		item := &CaseItem{Pos: p.here()}
		item.Patterns, item.Grouped = p.casePatterns()
		item.Body = p.list()
		command.Items, ended = append(command.Items, item), p.caseEnd(item)
	}
}

// casePatterns reads up to the parenthesis that ends an item's patterns. An opening parenthesis
// belongs to the first pattern if the item can be read that way, and otherwise lets the patterns
// have blanks in them.
func (p *Parser) casePatterns() (patterns []*Word, grouped bool) {
	read := func(pattern func() *Word) bool {
		patterns = nil
		for more := true; more; more = p.accept("|") {
			if p.expandAliases(false); p.peek() == '|' || p.peek() == ')' {
				patterns = append(patterns, &Word{Pos: p.here()})
			} else {
				patterns = append(patterns, pattern())
			}
			p.skipBlanks()
		}
		return p.accept(")")
	}
	pattern := p.wordOrFail
	if p.peek() == '(' {
		if p.attempt(func() bool { return read(pattern) }) {
			return patterns, false
		}
		grouped = p.atBareGroup()
		p.pos, pattern = p.pos+1, p.patternWithBlanks
	}
	if !read(pattern) {
		p.unexpected()
	}
	return patterns, grouped
}

func (p *Parser) patternWithBlanks() *Word {
	word, start := p.wordOrFail(), p.pos
	for {
		for p.peek() == ' ' || p.peek() == '\t' {
			p.pos++
		}
		blanks := p.since(start)
		if p.peek() != '#' && !p.atWord() {
			return word
		}
		word.Parts = append(append(word.Parts, &Literal{blanks}), p.wordIn(unquoted).Parts...)
		word.Raw, word.Plain, start = word.Raw+p.since(start), false, p.pos
	}
}

// atEmptyParens reports whether the () of a function definition comes next.
func (p *Parser) atEmptyParens() bool {
	p.skipBlanks()
	return p.lookingAt("()")
}

// namesAfterKeyword reads what follows the word function, where any number of names may stand.
func (p *Parser) namesAfterKeyword(pos Pos) Command {
	var names []*Word
	traced := p.acceptKeyword("-T")
	p.acceptKeyword("--")
	for !p.atEmptyParens() && p.atWord() && !p.atKeyword("{") && (len(names) > 0 || !p.atTightBrace()) {
		names = append(names, p.expectWord())
	}
	p.accept("()")
	p.startCommandOnAnyLine()
	body := &Group{Pos: p.here()}
	if p.acceptOpenBrace() {
		body.Body = p.bodyUntil("}")
	} else if body.Body = p.shortBody(); !p.Policy.Forms.ShortLoops {
		p.unexpected()
	}
	if len(names) == 0 {
		return p.anonymousCall(&Anonymous{Pos: pos, Body: body, Traced: traced})
	}
	return &FuncDef{Pos: pos, Name: names[0], MoreNames: names[1:], Keyword: true, Traced: traced, Body: p.trailingRedirects(body)}
}

// namesBeforeParens turns the words and redirections before () into a function.
func (p *Parser) namesBeforeParens(head *Simple) Command {
	if len(head.Assigns) > 0 || len(head.Words) > 1 && !p.Policy.Forms.SeveralNames {
		p.unexpected()
	}
	for _, span := range p.expanding {
		if p.Policy.Forms.GuardsNames && len(head.Words) > 0 && span.end <= p.pos && p.blanksSince(span.end) {
			p.failAt(head.Pos, "defining function based on alias `%s'", span.name)
		}
	}
	p.pos += len("()")
	p.startCommandOnAnyLine()
	p.descend()
	defer p.ascend()
	var body Command
	if pos := p.here(); p.acceptOpenBrace() {
		body = &Group{pos, p.bodyUntil("}")}
	} else {
		body = p.command()
	}
	if len(head.Words) == 0 {
		return p.anonymousCall(&Anonymous{Pos: head.Pos, Body: body}, head.Redirects...)
	}
	body = p.trailingRedirects(withRedirects(body, head.Redirects...))
	return &FuncDef{Pos: head.Pos, Name: head.Words[0], MoreNames: head.Words[1:], Body: body}
}

// anonymousCall reads the arguments and redirections of an anonymous function.
func (p *Parser) anonymousCall(call *Anonymous, redirects ...*Redirect) Command {
	for p.expandAliases(false); ; p.expandAliases(false) {
		if r := p.redirect(); r != nil {
			redirects = append(redirects, r)
		} else if p.atWord() {
			call.Args = append(call.Args, p.expectWord())
		} else {
			return withRedirects(call, redirects...)
		}
	}
}

// compoundAfter reads a compound command that follows the redirections in head, or returns nil.
func (p *Parser) compoundAfter(head *Simple) Command {
	if !p.Policy.Forms.RedirectsFirst || len(head.Words)+len(head.Assigns) > 0 {
		return nil
	}
	if p.startCommand(); p.atEmptyParens() {
		return nil
	}
	if p.acceptKeyword("function") {
		return withRedirects(p.namesAfterKeyword(head.Pos), head.Redirects...)
	}
	if compound := p.compound(); compound != nil {
		return p.trailingRedirects(withRedirects(compound, head.Redirects...))
	}
	return nil
}

// acceptModifier passes over nocorrect, which concerns only the correction of typed commands.
func (p *Parser) acceptModifier() bool {
	return p.Policy.Forms.Modifiers && p.acceptKeyword("nocorrect")
}

// startsWithNoGlob reports whether noglob is among the modifiers that precede a command's name.
func startsWithNoGlob(words []*Word) bool {
	for _, w := range words {
		switch strings.Trim(w.Raw, `\'"`) {
		case "noglob":
			return true
		case "-", "builtin", "command", "exec":
		default:
			return false
		}
	}
	return false
}

// unnamedCoproc reads the pipeline after coproc.
func (p *Parser) unnamedCoproc(pos Pos) *Coproc {
	p.descend()
	defer p.ascend()
	p.startCommand()
	list := &List{Pos: pos, Items: []*AndOr{{Pos: pos, Pipelines: []*Pipeline{p.pipeline()}}}}
	if only := list.Only(); only != nil {
		return &Coproc{Pos: pos, Command: only}
	}
	return &Coproc{Pos: pos, Command: &Group{pos, list}}
}

// oneLineQuote checks the newlines in quoted text, and drops the backslashes before them.
func (p *Parser) oneLineQuote(start Pos, text string) string {
	if strings.Count(text, "\n") != strings.Count(text, "\\\n") {
		p.failAt(start, "unmatched quote")
	}
	return strings.ReplaceAll(text, "\\\n", "\n")
}
