package syntax

import (
	"strconv"
	"strings"

	"gosh/core/quote"
)

func (p *printer) words(words []*Word, separator string) {
	for i, word := range words {
		if i > 0 {
			p.write(separator)
		}
		if word.Assign != nil {
			printAssign(p, word.Assign)
		} else {
			p.word(word)
		}
	}
}

func (p *printer) simple(c *Simple) {
	separator := ""
	for _, assign := range c.Assigns {
		p.write(separator)
		printAssign(p, assign)
		separator = " "
	}
	if len(c.Words) > 0 {
		p.write(separator)
		p.words(c.Words, " ")
		separator = " "
	}
	p.redirects(c.Redirects, separator)
}

// PrintAssign returns an assignment as text.
func PrintAssign(a *Assign) string {
	var p printer
	printAssign(&p, a)
	return p.String()
}

// A wordPrinter is either printer, each of which spells words in its own way.
type wordPrinter interface {
	write(texts ...string)
	word(w *Word)
}

func printAssign(p wordPrinter, a *Assign) {
	p.write(a.Name.Name)
	printTarget(p, a.Subscript, a.Append)
	if a.Value != nil {
		p.word(a.Value)
		return
	}
	p.write("(")
	for i, element := range a.Elements {
		if i > 0 {
			p.write(" ")
		}
		if element.Key != nil {
			printTarget(p, element.Key, element.Append)
		}
		p.word(element.Value)
	}
	p.write(")")
}

func printSubscript(p wordPrinter, w *Word) {
	if w != nil {
		p.write("[")
		p.word(w)
		p.write("]")
	}
}

// printTarget writes an assignment from its subscript, which may be nil, to its equals sign.
func printTarget(p wordPrinter, subscript *Word, appends bool) {
	printSubscript(p, subscript)
	if appends {
		p.write("+")
	}
	p.write("=")
}

func (p *printer) redirects(redirects []*Redirect, separator string) {
	for _, r := range redirects {
		p.write(separator)
		separator, p.afterDocument = " ", false
		duplicates := r.Op == DupInput || r.Op == DupOutput
		switch byDefault := (&Redirect{Op: r.Op, FD: -1}).Descriptor(); {
		case r.Variable != nil:
			p.write("{", r.Variable.Name)
			printSubscript(p, r.Element)
			p.write("}")
		case r.Descriptor() != byDefault, duplicates && strings.Trim(r.Target.Raw, "0123456789-") == "":
			p.write(strconv.Itoa(r.Descriptor()))
		}
		p.redirection(r)
	}
}

// redirection prints an operator and its operand.
func (p *printer) redirection(r *Redirect) {
	switch r.Op {
	case HereDoc, HereDocTabs:
		p.hereDocs = append(p.hereDocs, r)
		if delimiter, quoted := r.Delimiter(); quoted {
			p.write(r.Op.String(), quote.Single(delimiter))
			return
		}
		p.write(r.Op.String())
	case DupInput, DupOutput:
		if r.Target.Raw == "-" {
			p.write(DupOutput.String())
		} else {
			p.write(r.Op.String())
		}
	default:
		p.write(r.Op.String(), " ")
	}
	p.word(r.Target)
}
