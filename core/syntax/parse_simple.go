package syntax

import (
	"bytes"
	"slices"
	"strings"

	"gosh/core/symbol"
)

func (p *Parser) simple() Command {
	start := p.pos
	command := p.startSimple()
	var role argumentRole
	named := false
	for ; classes[byte(p.peek())]&endingByte == 0 || p.peek() == '&'; p.expandAliases(len(command.Words) == 0) {
		if named && role == (argumentRole{}) && !p.Policy.Strict.Locations {
			if word := p.literalWord(activeByte); word != nil {
				command.Words = append(command.Words, word)
				p.noteLine(command)
				continue
			}
		}
		if r := p.redirect(); r != nil {
			command.Redirects = append(command.Redirects, r)
			p.noteLine(command)
			if compound := p.compoundAfter(command); compound != nil {
				return compound
			}
			continue
		}
		if p.Policy.Forms.Anonymous && p.atEmptyParens() {
			return p.namesBeforeParens(command)
		}
		if !p.atWord() || len(command.Words) == 0 && p.peek() == '(' {
			break
		}
		if len(command.Words) == 0 {
			if p.acceptModifier() {
				continue
			} else if len(command.Assigns) > 0 && p.Policy.Forms.RedirectsFirst && p.atReserved() {
				p.unexpected()
			}
			if assign := p.assignment(true); assign != nil {
				command.Assigns = append(command.Assigns, assign)
				p.noteLine(command)
				continue
			}
		}
		word := p.argument(role)
		if command.Words = append(command.Words, word); p.Policy.Strict.Locations {
			p.checkLocation(word)
		}
		if p.noteLine(command); !named {
			role = p.roleAfter(word.Raw)
			named = word.Raw != "command" && word.Raw != "builtin" || p.Policy.Declarations.NoPrefix
		}
	}
	switch others := len(command.Assigns) + len(command.Redirects); {
	case others == 0 && len(command.Words) == 0:
		p.unexpected()
	case others == 0 && len(command.Words) == 1 && p.acceptOperator("("):
		return p.parenFunction(command.Words[0])
	}
	command.NoGlob = p.Policy.Forms.Modifiers && startsWithNoGlob(command.Words)
	if text := p.buf[start:p.pos]; bytes.Contains(text, []byte("PID")) {
		command.MentionsParent, command.MentionsPid = bytes.Contains(text, []byte("PPID")), true
	}
	return command
}

// startSimple reads a simple command's first assignment, if it starts with one.
func (p *Parser) startSimple() *Simple {
	pos := p.here()
	if symbol.IsNameStart(p.peek()) {
		if assign := p.assignment(true); assign != nil {
			command := p.newAssigning(assign)
			p.noteLine(command)
			p.expandAliases(true)
			return command
		}
	}
	return p.newCall(pos)
}

func (p *Parser) parenFunction(name *Word) *FuncDef {
	p.expandAliases(false)
	p.expectOperator(")")
	if !symbol.IsName(name.Raw) && !p.Policy.Grammar.LooseFunctionNames {
		p.failAt(name.Pos, "syntax error: `%s' is not a valid name for a function", name.Raw)
	}
	return p.functionBody(&FuncDef{Pos: name.Pos, Name: name})
}

// An argumentRole is the ways in which a command's name changes how its arguments are read.
type argumentRole struct{ declares, takesParens, takesElements bool }

func (p *Parser) roleAfter(name string) argumentRole {
	return argumentRole{
		declares:      slices.Contains(p.Policy.Grammar.DeclarationCommands, name),
		takesParens:   slices.Contains(p.Policy.Declarations.ParenCommands, name),
		takesElements: slices.Contains(p.Policy.Declarations.ElementCommands, name),
	}
}

// argument reads a word, which a declaration command may take as an assignment.
func (p *Parser) argument(role argumentRole) *Word {
	start := p.pos
	if role == (argumentRole{}) {
		return p.giveBackBrace(p.wordIn(unquoted))
	} else if n := p.nameLength(0); role.takesParens && n > 0 && p.atParenValue(n) {
		return p.wordIn(wordContext{stops: " \t\n;&|<>)", nest: '(', quotes: true})
	} else if role.takesElements && n > 0 && p.at(n) == '[' {
		word := p.expectWord()
		word.NamesElement = true
		return word
	}
	if role.declares {
		if assign := p.assignment(false); assign != nil {
			return &Word{Pos: assign.Pos, Raw: p.since(start), Assign: assign}
		}
	}
	return p.expectWord()
}

func (p *Parser) atParenValue(offset int) bool {
	if p.at(offset) == '+' {
		offset++
	}
	return p.at(offset) == '=' && p.at(offset+1) == '('
}

// assignment returns nil if no assignment comes next.
func (p *Parser) assignment(blanksInSubscript bool) *Assign {
	n := max(p.nameLength(0), p.positionalLength())
	if p.Policy.Words.FreeNames && blanksInSubscript {
		n = p.freeNameLength()
	}
	if c := p.at(n); n == 0 || c != '=' && c != '+' && c != '[' {
		return nil
	}
	assign, name := p.assigns.take(), p.pos
	assign.Pos = p.here()
	if p.at(n) == '=' {
		p.pos += n + 1
	} else if !p.attempt(func() bool {
		if p.pos += n; p.Policy.Words.Subscripts && p.peek() == '[' {
			if assign.Subscript = p.assignedSubscript(blanksInSubscript); assign.Subscript == nil {
				return false
			}
		}
		assign.Append = p.Policy.Words.Append && p.accept("+")
		return p.accept("=")
	}) {
		return nil
	}
	assign.Name = p.intern(name, name+n)
	if p.Policy.Words.Arrays && p.peek() == '(' {
		assign.Elements = p.elements()
	} else {
		assign.Value = p.wordIn(unquoted)
	}
	return assign
}

// freeNameLength measures the unquoted text before an equals sign.
func (p *Parser) freeNameLength() (n int) {
	for c := p.at(0); !isMeta(c) && strings.IndexByte("=\\'\"$`", byte(c)) < 0; c = p.at(n) {
		n++
	}
	return n
}

func (p *Parser) nameLength(offset int) int {
	if !symbol.IsNameStart(p.at(offset)) {
		return 0
	}
	n := 1
	for rest := p.buf[p.pos+offset:]; n < len(rest) && symbol.IsNameByte(int(rest[n])); {
		n++
	}
	for symbol.IsNameByte(p.at(offset + n)) {
		n++
	}
	return n
}

// subscript reads [...].
func (p *Parser) subscript(blanks bool) *Word {
	start := p.here()
	p.pos++
	context := wordContext{stops: "]", nest: '[', quotes: true}
	if !blanks {
		context.stops = "] \t\n;"
	}
	word := p.wordIn(context)
	if !p.accept("]") {
		p.unterminated(start, "]")
	}
	return word
}

// elements reads (...) after name=.
func (p *Parser) elements() []*Element {
	var elements []*Element
	opening := p.here()
	p.expectOperator("(")
	p.within = InArray
	for p.skipNewlines(); !p.acceptOperator(")"); p.skipNewlines() {
		if p.peek() == eof {
			p.unterminated(opening, ")")
		}
		if p.expandAlias(false) {
			continue
		}
		element := &Element{}
		keyed := p.Policy.Words.Subscripts && p.peek() == '[' && p.attempt(func() bool {
			element.Key, element.Append = p.subscript(true), p.accept("+")
			return p.accept("=")
		})
		if keyed {
			element.Value = p.wordIn(unquoted)
		} else {
			element = &Element{Value: p.expectWord()}
		}
		elements = append(elements, element)
	}
	p.within = InCommand
	return elements
}
