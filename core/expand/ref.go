package expand

import (
	"fmt"
	"strings"

	"gosh/core/arith"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/vars"
)

// Ref evaluates the subscript, which may be nil, of a reference to a variable.
func (x *Expander) Ref(name *symbol.Symbol, subscript *syntax.Word) (vars.Ref, error) {
	return x.ref(name, subscript), x.takeError()
}

func (x *Expander) ref(name *symbol.Symbol, subscript *syntax.Word) vars.Ref {
	ref := vars.Ref{Name: name}
	switch {
	case subscript == nil:
	case x.Policy.Substitution.Flags:
		return x.selectedRef(name, selectorOf(subscript))
	case subscript.Raw == "@":
		ref.Part = vars.EachElement
	case subscript.Raw == "*":
		ref.Part = vars.JoinedElements
	case subscript.Raw == "":
		x.failf("%s[]: bad array subscript", name.Name)
	case x.Vars.KindOf(name) == vars.Associative:
		ref.Part, ref.Key = vars.AtKey, x.text(subscript, context{})
	default:
		ref.Part, ref.Index = vars.AtIndex, x.number(subscript)
	}
	return ref
}

// SplitRef cuts name or name[subscript] from the start of text. The subscript keeps its brackets.
func (x *Expander) SplitRef(text string) (name, subscript, rest string) {
	n := symbol.NameLength(text)
	name, rest = text[:n], text[n:]
	if n > 0 && x.Policy.Words.Subscripts && strings.HasPrefix(rest, "[") {
		end := arith.SubscriptEnd(rest) + 1
		if x.Policy.Variables.KeysExpandOnce && strings.HasSuffix(rest, "]") && !strings.Contains(rest, "]=") {
			end = len(rest)
		}
		return name, rest[:end], rest[end:]
	}
	return name, "", rest
}

// An InvalidNameError is text that names no variable.
type InvalidNameError struct{ Text string }

func (e *InvalidNameError) Error() string { return fmt.Sprintf("`%s': not a valid identifier", e.Text) }

// ParseRef evaluates text of the form name or name[subscript].
func (x *Expander) ParseRef(text string) (vars.Ref, error) {
	name, subscript, rest := x.SplitRef(text)
	if name == "" || rest != "" {
		return vars.Ref{}, &InvalidNameError{text}
	}
	if subscript == "" {
		return vars.Ref{Name: symbol.Intern(name)}, nil
	}
	defer x.nesting.leave()
	if err := x.nesting.enter(text); err != nil {
		return vars.Ref{Name: symbol.Intern(name)}, err
	}
	if x.Policy.Substitution.Flags {
		name, subscript, err := x.ParsePlace(text)
		if err != nil {
			return vars.Ref{}, err
		}
		return x.Ref(name, subscript)
	}
	if subscript == "[@]" || subscript == "[*]" || subscript == "[]" {
		return x.Ref(symbol.Intern(name), syntax.LiteralWord(syntax.Pos{}, subscript[1:len(subscript)-1]))
	}
	return x.Element(symbol.Intern(name), x.Vars.KindOf(symbol.Intern(name)), subscript)
}

// ExpandSubscript implements arith.Host.
func (x *Expander) ExpandSubscript(text string) (string, error) {
	if x.Policy.Substitution.Flags {
		return x.Template(text)
	}
	if x.Policy.Variables.KeysExpandOnce {
		return text, nil
	}
	word, err := syntax.ParseWord(text, x.Policy)
	if err != nil {
		return "", err
	}
	return x.text(word, context{}), x.takeError()
}

// Items expands the elements of an array assignment.
func (x *Expander) Items(items []vars.Item, elements []*syntax.Element) ([]vars.Item, error) {
	var scratch [4]string
	for _, element := range elements {
		if element.Key != nil {
			key := x.text(element.Key, context{})
			value := x.text(element.Value, context{tildes: pathTildes})
			items = append(items, vars.Item{Key: key, Keyed: true, Appends: element.Append, Value: value})
		} else if x.err == nil {
			fields, err := x.AppendFields(scratch[:0], element.Value)
			x.check(err)
			items = vars.WithRoom(items, len(fields))
			for _, field := range fields {
				items = append(items, vars.Item{Value: field})
			}
		}
	}
	return items, x.takeError()
}
