package syntax

import (
	"slices"
	"unsafe"

	"gosh/core/policy"
)

// IsReserved reports whether word is a reserved word under the policy.
func IsReserved(word string, p *policy.Policy) bool {
	return isKeyword(word, p) && !slices.Contains(p.Grammar.DisabledWords, word) || slices.Contains(p.Strict.ReservedWords, word)
}

func isKeyword(word string, p *policy.Policy) bool {
	switch g := &p.Grammar; word {
	case "!", "{", "}", "case", "do", "done", "elif", "else", "esac", "fi", "for", "if", "then", "until", "while":
		return true
	case "nocorrect":
		return p.Forms.Modifiers
	case "in":
		return !p.Forms.Alternate
	case "end", "foreach", "repeat":
		return p.Forms.Alternate
	case "[[", "]]":
		return g.DoubleBrackets
	case "function":
		return g.FunctionKeyword
	case "select":
		return g.Select
	case "coproc":
		return g.Coproc
	case "time":
		return g.Time
	}
	return false
}

func (p *Parser) atReserved() bool {
	p.skipBlanks()
	word := p.peekPlain()
	return IsReserved(unsafe.String(unsafe.SliceData(word), len(word)), p.Policy)
}

// startCommand moves to a command's first word and expands its aliases.
func (p *Parser) startCommand() {
	if p.skipBlanks(); p.Aliases != nil && (p.Policy.Forms.AliasesFirst || !p.atReserved()) {
		p.expandAliases(true)
	}
}

// startCommandOnAnyLine is startCommand where newlines may come first, even out of an alias.
func (p *Parser) startCommandOnAnyLine() {
	for p.startCommand(); p.acceptNewline() || p.acceptLooseSeparator(); {
		p.startCommand()
	}
}

func (p *Parser) acceptLooseSeparator() bool {
	return p.Policy.Forms.LooseSeparators && p.acceptOperator(";")
}

func (p *Parser) completeCommand() *List {
	list := p.newList(p.here())
	for separated := true; ; {
		if p.skipBlanks(); separated {
			p.startCommand()
		}
		switch {
		case p.peek() == eof:
			p.readHereDocs()
			return list
		case p.acceptNewline():
			// More is buffered only when an alias held the newline.
			if separated = true; p.pos >= len(p.buf) {
				return list
			}
		case !separated:
			p.unexpected()
		case p.acceptLooseSeparator():
		default:
			item := p.andOr()
			list.Items = append(list.Items, item)
			separated = p.separator(item)
		}
	}
}

// separator consumes the ; or & after an item.
func (p *Parser) separator(item *AndOr) bool {
	if p.acceptOperator("&") {
		item.Background, item.Disowned = true, p.Policy.Forms.Disown && (p.accept("|") || p.accept("!"))
		return true
	}
	item.EndsLine = p.peek() == '\n'
	return p.acceptOperator(";")
}

// list reads commands up to a word or operator that closes a compound command.
func (p *Parser) list() *List {
	p.descend()
	list := p.newList(Pos{})
	for p.startCommandOnAnyLine(); !p.atListEnd(); p.startCommandOnAnyLine() {
		item := p.andOr()
		list.Items = append(list.Items, item)
		if !p.separator(item) && p.peek() != '\n' {
			list.Unterminated = true
			break
		}
	}
	if list.Pos = p.here(); len(list.Items) > 0 {
		list.Pos = list.Items[0].Pos
	}
	p.ascend()
	return list
}

// body is a list that must have a command, unless the policy allows an empty one.
func (p *Parser) body() *List {
	list := p.list()
	if len(list.Items) == 0 && !p.Policy.Grammar.EmptyBodies {
		p.unexpected()
	}
	return list
}

func (p *Parser) atListEnd() bool {
	switch p.peekOperator() {
	case ")", ";;", ";&", ";;&", ";|":
		return true
	}
	switch string(p.peekPlain()) {
	case "}", "do", "done", "elif", "else", "esac", "fi", "then":
		return true
	case "end":
		return p.Policy.Forms.Alternate
	}
	return p.peek() == eof
}

func (p *Parser) andOr() *AndOr {
	item, pipeline := p.newAndOr(p.here())
	for {
		item.Pipelines = append(item.Pipelines, p.pipelineInto(pipeline))
		p.expandAliases(false)
		afterOr := p.acceptOperator("||")
		if !afterOr && !p.acceptOperator("&&") {
			item.End = p.here()
			return item
		}
		p.startCommandOnAnyLine()
		pipeline = newPipeline(p.here())
		pipeline.AfterOr = afterOr
	}
}

func (p *Parser) pipeline() *Pipeline { return p.pipelineInto(newPipeline(p.here())) }

func (p *Parser) pipelineInto(pipeline *Pipeline) *Pipeline {
	if p.skipBlanks(); (p.peek() == '!' || p.peek() == 't') && p.pipelinePrefixes(pipeline) {
		return pipeline
	}
	for ; ; p.startCommandOnAnyLine() {
		command := p.command()
		p.expandAliases(false)
		both := p.acceptOperator("|&")
		if both {
			command = withRedirects(command, &Redirect{Pos: p.here(), Op: DupOutput, FD: 2, Target: LiteralWord(p.here(), "1")})
		}
		if pipeline.Commands = append(pipeline.Commands, command); len(pipeline.Commands) > 1 {
			markPiped(command, 0)
		}
		if !both && !p.acceptOperator("|") {
			return pipeline
		}
		markPiped(command, 1)
	}
}

// pipelinePrefixes reads ! and time, and reports whether they are all that the pipeline has.
func (p *Parser) pipelinePrefixes(pipeline *Pipeline) (alone bool) {
	g := &p.Policy.Grammar
	for mayStandAlone := false; ; p.startCommand() {
		switch {
		case (g.RepeatedBang || !pipeline.Negated) && p.acceptKeyword("!"):
			pipeline.Negated, mayStandAlone = !pipeline.Negated, g.RepeatedBang
		case g.Time && p.acceptKeyword("time"):
			if pipeline.Timing, mayStandAlone = Timed, true; p.Policy.Commands.TimesJobs {
				continue
			} else if p.acceptKeyword("-p") {
				pipeline.Timing = TimedPortably
			}
			p.acceptKeyword("--")
		case p.Policy.Forms.LooseSeparators && (pipeline.Negated || mayStandAlone):
			operator := p.peekOperator()
			return p.atListEnd() || operator != "" && operator != "(" && operator != "|"
		default:
			operator := p.peekOperator()
			return mayStandAlone && (operator == "\n" || operator == ";" || p.peek() == eof)
		}
	}
}

func withRedirects(command Command, redirects ...*Redirect) Command {
	if len(redirects) == 0 {
		return command
	}
	switch c := command.(type) {
	case *Simple:
		c.Redirects = append(c.Redirects, redirects...)
	case *Redirected:
		c.Redirects = append(c.Redirects, redirects...)
	default:
		return &Redirected{Pos: command.Position(), Command: command, Redirects: redirects}
	}
	return command
}
