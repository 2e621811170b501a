package syntax

import "gosh/core/symbol"

func (p *Parser) command() Command {
	for p.acceptModifier() {
		p.startCommand()
	}
	if !p.atReserved() && p.peek() != '(' && p.peek() != '{' {
		return p.simple()
	} else if compound := p.redirectedCompound(); compound != nil {
		return compound
	}
	pos, g := p.here(), &p.Policy.Grammar
	switch {
	case !p.atReserved() || p.atKeyword("time"):
		return p.simple()
	case g.FunctionKeyword && p.acceptKeyword("function"):
		if p.Policy.Forms.Anonymous {
			return p.namesAfterKeyword(pos)
		}
		return p.keywordFunction(pos)
	case g.Coproc && p.acceptKeyword("coproc"):
		return p.coproc(pos)
	}
	p.unexpected()
	return nil
}

// redirectedCompound returns nil if no compound command comes next.
func (p *Parser) redirectedCompound() Command {
	compound := p.compound()
	if compound == nil {
		return nil
	}
	return p.trailingRedirects(compound)
}

func (p *Parser) trailingRedirects(compound Command) Command {
	var redirects []*Redirect
	for {
		p.expandAliases(false)
		r := p.redirect()
		if r == nil {
			return withRedirects(compound, redirects...)
		}
		redirects = append(redirects, r)
	}
}

func (p *Parser) compound() Command {
	p.skipBlanks()
	pos, g := p.here(), &p.Policy.Grammar
	if p.Policy.Forms.Alternate {
		if command := p.alternateCompound(pos); command != nil || p.atEmptyParens() {
			return command
		}
	}
	if p.peek() == '(' {
		if g.ArithCommand {
			if expr := p.doubleParens(); expr != nil {
				return &ArithCommand{pos, p.lateness(pos), expr}
			}
		}
		p.pos++
		body := p.body()
		p.expectOperator(")")
		return &Subshell{pos, p.lateness(pos), body}
	}
	switch {
	case !p.atReserved():
	case p.acceptKeyword("{"):
		return &Group{pos, p.bodyUntil("}")}
	case p.acceptKeyword("if"):
		return p.ifCommand(pos)
	case p.acceptKeyword("while"):
		return &While{Pos: pos, Condition: p.bodyUntil("do"), Body: p.bodyUntil("done")}
	case p.acceptKeyword("until"):
		return &While{Pos: pos, Until: true, Condition: p.bodyUntil("do"), Body: p.bodyUntil("done")}
	case p.acceptKeyword("for"):
		if p.skipBlanks(); g.ArithFor && p.accept("((") {
			return p.arithFor(pos)
		}
		return p.forLoop(&For{Pos: pos})
	case g.Select && p.acceptKeyword("select"):
		return p.forLoop(&For{Pos: pos, Select: true})
	case p.acceptKeyword("case"):
		return p.caseCommand(pos)
	case g.DoubleBrackets && p.acceptKeyword("[["):
		return p.conditional(pos)
	}
	return nil
}

func (p *Parser) bodyUntil(keyword string) *List {
	body := p.body()
	p.expectKeyword(keyword)
	return body
}

func (p *Parser) ifCommand(pos Pos) *If {
	command := &If{Pos: pos}
	for more := true; more; more = p.acceptKeyword("elif") {
		command.Branches = append(command.Branches, Branch{p.bodyUntil("then"), p.body()})
	}
	if p.acceptKeyword("else") {
		command.Else = p.body()
	}
	p.expectKeyword("fi")
	return command
}

// acceptKeywordOnAnyLine looks for a keyword past newlines and out of aliases.
func (p *Parser) acceptKeywordOnAnyLine(word string) bool {
	for {
		if p.skipNewlines(); p.acceptKeyword(word) {
			return true
		}
		if p.atKeyword("do") || !p.expandAlias(false) {
			return false
		}
	}
}

func (p *Parser) forLoop(loop *For) *For {
	p.expandAliases(false)
	name := p.expectWord()
	if !symbol.IsName(name.Raw) && !p.Policy.Grammar.LooseFunctionNames {
		p.failAt(name.Pos, "syntax error: `%s' is not a valid name for a loop's variable", name.Raw)
	}
	loop.Name = symbol.Intern(name.Raw)
	if p.acceptKeywordOnAnyLine("in") {
		loop.HasIn, loop.Words = true, p.wordList()
		if !p.acceptOperator(";") && p.peek() != '\n' {
			p.unexpected()
		}
	} else {
		p.acceptOperator(";")
	}
	loop.Body = p.loopBody()
	return loop
}

func (p *Parser) loopBody() *List {
	if p.Policy.Forms.Alternate {
		return p.alternateBody(false)
	}
	if p.acceptKeywordOnAnyLine("do") {
		return p.bodyUntil("done")
	}
	if p.startCommandOnAnyLine(); p.Policy.Grammar.BraceLoopBody && p.acceptKeyword("{") {
		return p.bodyUntil("}")
	}
	p.expectKeyword("do")
	return p.bodyUntil("done")
}

func (p *Parser) arithFor(pos Pos) *ArithFor {
	clause := func(closer string) *Word {
		for p.peek() == ' ' || p.peek() == '\t' {
			p.pos++
		}
		expr := p.wordIn(wordContext{stops: ";)", nest: '(', doubleQuotes: true})
		if !p.accept(closer) {
			p.unexpected()
		}
		return expr
	}
	loop := &ArithFor{Pos: pos, Init: clause(";"), Condition: clause(";"), Step: clause("))")}
	p.acceptOperator(";")
	loop.Body = p.loopBody()
	return loop
}

func (p *Parser) caseCommand(pos Pos) *Case {
	p.expandAliases(false)
	command := &Case{Pos: pos, Subject: p.expectWord()}
	if !p.acceptKeywordOnAnyLine("in") {
		p.unexpected()
	}
	for !p.acceptKeywordOnAnyLine("esac") {
		item := p.caseItem()
		if command.Items = append(command.Items, item); !p.caseEnd(item) {
			p.expectKeyword("esac")
			break
		}
	}
	return command
}

// caseEnd reads the operator after an item, and reports whether there was one.
func (p *Parser) caseEnd(item *CaseItem) bool {
	switch {
	case p.acceptOperator(";&"):
		item.End = CaseFallThrough
	case p.acceptOperator(";;&"), p.acceptOperator(";|"):
		item.End = CaseRetest
	default:
		return p.acceptOperator(";;")
	}
	return true
}

func (p *Parser) caseItem() *CaseItem {
	item := &CaseItem{Pos: p.here()}
	p.acceptOperator("(")
	for more := true; more; more = p.acceptOperator("|") {
		p.expandAliases(false)
		item.Patterns = append(item.Patterns, p.expectWord())
		p.expandAliases(false)
	}
	p.expectOperator(")")
	item.Body = p.list()
	return item
}

func (p *Parser) keywordFunction(pos Pos) *FuncDef {
	definition := &FuncDef{Pos: pos, Keyword: true, Name: p.expectWord()}
	p.skipBlanks()
	p.attempt(func() bool { return p.acceptOperator("(") && p.acceptOperator(")") })
	return p.functionBody(definition)
}

func (p *Parser) functionBody(definition *FuncDef) *FuncDef {
	p.descend()
	p.startCommandOnAnyLine()
	if p.Policy.Grammar.SimpleFunctionBody {
		definition.Body = p.command()
	} else if definition.Body = p.redirectedCompound(); definition.Body == nil {
		p.unexpected()
	}
	p.ascend()
	return definition
}

func (p *Parser) coproc(pos Pos) *Coproc {
	if p.Policy.Streams.OneCoprocess {
		return p.unnamedCoproc(pos)
	}
	coproc := &Coproc{Pos: pos, Command: p.redirectedCompound()}
	if name := string(p.peekPlain()); coproc.Command == nil && symbol.IsName(name) {
		start := p.pos
		p.pos += len(name)
		if coproc.Command = p.redirectedCompound(); coproc.Command != nil {
			coproc.Name = name
		} else {
			p.pos = start
		}
	}
	if coproc.Command == nil {
		coproc.Command = p.simple()
	}
	return coproc
}
