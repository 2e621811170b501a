package expand

import (
	"slices"
	"strconv"
	"strings"

	"gosh/core/arith"
	"gosh/core/pattern"
	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/vars"
)

// A plan is what is worked out about a word once, so that common words skip the general path.
type plan struct {
	shape    shape
	isField  bool // it is one fixed field under any policy
	mayGlob  bool
	mayBrace bool
	mayName  bool           // it has the = of =command
	mayMatch bool           // it has what is a pattern only with bare groups or operators
	text     string         // of a constant
	param    *syntax.Param  // of a lone parameter
	arith    *syntax.Word   // of a lone arithmetic expansion
	first    *symbol.Symbol // the variable that the word starts with
	pattern  *pattern.Pattern
	template *template
	rare     *rarities
}

// rarities is the part of a plan that few words need.
type rarities struct {
	rest     *syntax.Word // what follows the first variable
	selector *selector
	braces   [][]syntax.Part
}

func (p *plan) rarities() *rarities {
	if p.rare == nil {
		p.rare = &rarities{}
	}
	return p.rare
}

type shape uint8

const (
	general shape = iota
	constant
	bareParam
	quotedParam
	bareArith
	quotedArith
)

// A template is an arithmetic expression with a hole for each expansion in it.
type template struct {
	text   string
	holes  []syntax.Part
	policy *policy.Policy // that expr was compiled under
	expr   *arith.Expr    // nil if the expression can be parsed only after expansion
}

func planOf(w *syntax.Word) *plan {
	if p := syntax.Recall[plan](&w.Memo); p != nil {
		return p
	}
	return syntax.Remember(&w.Memo, newPlan(w.Parts))
}

func newPlan(parts []syntax.Part) *plan {
	p, tilde, bracket := &plan{}, false, false
	for _, part := range parts {
		if l, ok := part.(*syntax.Literal); ok {
			for i := range len(l.Text) {
				switch l.Text[i] {
				case '*', '?', '(':
					p.mayGlob = true
				case '[':
					bracket = true
				case ']':
					p.mayGlob = p.mayGlob || bracket
				case '{':
					p.mayBrace = true
				case '~':
					tilde = true
				case '=':
					p.mayName = p.mayName || (i == 0 || l.Text[i-1] == ':' || l.Text[i-1] == '=') && (len(l.Text) > i+1 || len(parts) > 1)
				case '^', '#', '<':
					p.mayMatch = true
				}
			}
		}
	}
	text, isConstant := constantText(parts)
	if p.mayMatch = p.mayMatch || bracket && text != "["; isConstant && !tilde {
		p.shape, p.text = constant, text
		p.isField = !p.mayGlob && !p.mayBrace && !p.mayName && !p.mayMatch && len(parts) > 0
		return p
	}
	p.first = leadingVariable(parts)
	paramShape, arithShape := bareParam, bareArith
	if d, ok := parts[0].(*syntax.DoubleQuoted); ok && len(parts) == 1 {
		parts, paramShape, arithShape = d.Parts, quotedParam, quotedArith
	}
	if len(parts) == 1 {
		switch part := parts[0].(type) {
		case *syntax.Param:
			if part.IsPlain() {
				p.shape, p.param = paramShape, part
			}
		case *syntax.ArithSubst:
			p.shape, p.arith = arithShape, part.Expr
		}
	}
	return p
}

// quotedText returns the text of a word that is one quoted string, which is not worth a plan.
func quotedText(w *syntax.Word) (string, bool) {
	if len(w.Parts) == 1 {
		if quoted, ok := w.Parts[0].(*syntax.Quoted); ok {
			return quoted.Text, true
		}
	}
	return "", false
}

func constantText(parts []syntax.Part) (text string, ok bool) {
	var b strings.Builder
	for _, part := range parts {
		switch part := part.(type) {
		case *syntax.Literal:
			text = part.Text
		case *syntax.Quoted:
			text = part.Text
		case *syntax.DoubleQuoted:
			if text, ok = constantText(part.Parts); !ok {
				return "", false
			}
		default:
			return "", false
		}
		if len(parts) == 1 {
			return text, true
		}
		b.WriteString(text)
	}
	return b.String(), true
}

// Constant returns the one field that a word always expands to, if there is one.
func Constant(w *syntax.Word) (string, bool) {
	if w.Plain {
		return w.Raw, true
	}
	p := planOf(w)
	return p.text, p.isFixed() && w.Assign == nil
}

func (p *plan) isFixed() bool {
	return p.shape == constant && !p.mayGlob && !p.mayBrace && !p.mayName && !p.mayMatch
}

// LoneArithmetic returns the expression of a word that is just $((...)), or nil.
func LoneArithmetic(w *syntax.Word) *syntax.Word {
	if len(w.Parts) != 1 || w.Plain {
		return nil
	} else if part, ok := w.Parts[0].(*syntax.ArithSubst); ok {
		return part.Expr
	}
	return planOf(w).arith
}

// quickParam returns the value of a set scalar or positional parameter that needs no further thought.
func (x *Expander) quickParam(p *syntax.Param) (string, bool) {
	if p.Name == nil {
		if args := x.Vars.Args; p.Number > 0 && p.Number <= len(args) {
			return args[p.Number-1], true
		}
		if p.Special == '#' {
			return strconv.Itoa(len(x.Vars.Args)), true
		}
		return "", false
	}
	if v := x.Vars.Stored(p.Name); v != nil && isOrdinaryScalar(v) {
		return v.Text()
	}
	return "", false
}

func isOrdinaryScalar(v *vars.Var) bool {
	return v.Kind == vars.Scalar && v.Special == 0 && !v.Has(vars.NameRef)
}

// isInert reports whether splitting and globbing would leave text as one unchanged field.
func (x *Expander) isInert(text string) bool {
	separators := x.Separators()
	for i := range len(text) {
		if c := text[i]; separators.kinds[c] != notSeparator || isGlobByte(c) {
			return false
		}
	}
	return text != ""
}

func isGlobByte(c byte) bool { return c == '*' || c == '?' || c == '[' || c == '(' }

// AfterSelf returns the rest of a word that starts with $name, so that name=$name... can append
// in place. It returns nil unless expanding the rest certainly leaves name alone.
func AfterSelf(w *syntax.Word, name *symbol.Symbol) *syntax.Word {
	if w.Plain {
		return nil
	}
	p := planOf(w)
	if p.first != name {
		return nil
	}
	rare := p.rarities()
	if rare.rest == nil {
		if rest := afterLeadingVariable(w.Parts); mayAssign(rest, name) {
			p.first = nil
		} else {
			rare.rest = &syntax.Word{Parts: rest}
		}
	}
	return rare.rest
}

func leadingVariable(parts []syntax.Part) *symbol.Symbol {
	if d, ok := parts[0].(*syntax.DoubleQuoted); ok && len(d.Parts) > 0 {
		parts = d.Parts
	}
	if param, ok := parts[0].(*syntax.Param); ok && param.IsPlain() {
		return param.Name
	}
	return nil
}

func afterLeadingVariable(parts []syntax.Part) []syntax.Part {
	var start syntax.Part = &syntax.Quoted{} // a tilde next is not at the start
	if d, ok := parts[0].(*syntax.DoubleQuoted); ok {
		start = &syntax.DoubleQuoted{Parts: d.Parts[1:]}
	}
	return append([]syntax.Part{start}, parts[1:]...)
}

func mayAssign(parts []syntax.Part, name *symbol.Symbol) bool {
	assigns := func(w *syntax.Word) bool {
		return w != nil && (strings.Contains(w.Raw, "=") || strings.Contains(w.Raw, name.Name))
	}
	return slices.ContainsFunc(parts, func(part syntax.Part) bool {
		switch part := part.(type) {
		case *syntax.Literal, *syntax.Quoted, *syntax.CommandSubst:
			return false
		case *syntax.DoubleQuoted:
			return mayAssign(part.Parts, name)
		case *syntax.ArithSubst:
			return assigns(part.Expr)
		case *syntax.Param:
			return part.Op == syntax.AssignDefault || assigns(part.Subscript) || assigns(part.Arg) || assigns(part.Arg2)
		}
		return true
	})
}
