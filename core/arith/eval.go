package arith

import (
	"math"
	"strconv"
	"strings"

	"gosh/core/policy"
	"gosh/core/recent"
	"gosh/core/vars"
)

// Host is what arithmetic needs from word expansion.
type Host interface {
	// ExpandSubscript expands the text between the brackets of an element.
	ExpandSubscript(text string) (string, error)
}

// An UnsetError is the use of an unset variable under the nounset option.
type UnsetError struct{ Name string }

func (e *UnsetError) Error() string { return e.Name + ": unbound variable" }

// A Machine evaluates expressions against a shell's variables.
type Machine struct {
	Vars   *vars.Table
	Host   Host
	Floats FloatHost

	expr  *Expr
	holes []Hole
	depth int
	err   error

	// The last result and its style, under math.floats.
	last  Number
	style Style
}

var compiled recent.Cache[Expr]

// Recall is Compile for text that may well have been compiled lately.
func Recall(text string, p *policy.Policy) (*Expr, error) {
	place := compiled.Place(text)
	if e := *place; e != nil && e.policy == p {
		return e, nil
	}
	e, err := Compile(text, p)
	*place = e
	return e, err
}

// Evaluate compiles and runs an expression.
func (m *Machine) Evaluate(text string) (int64, error) {
	if n, ok := vars.ParseDecimal(text); ok {
		m.last, m.style = Int(n), Style{}
		return n, nil
	}
	e, err := Recall(text, m.Vars.Policy)
	if err != nil {
		return 0, err
	}
	return m.Run(e, nil)
}

// Run evaluates a compiled expression, given the values of its holes.
func (m *Machine) Run(e *Expr, holes []Hole) (int64, error) {
	if m.depth >= MaxDepth {
		return 0, &Error{Expression: e.text, Problem: "expression recursion level exceeded", Token: e.text}
	}
	outerExpr, outerHoles := m.expr, m.holes
	m.expr, m.holes, m.depth = e, holes, m.depth+1
	var n int64
	if m.Vars.Policy.Math.Floats {
		result := m.compute(e.root)
		n, m.last, m.style = result.Int(), result, e.style
	} else {
		n = m.eval(e.root)
	}
	err := m.err
	m.expr, m.holes, m.depth, m.err = outerExpr, outerHoles, m.depth-1, nil
	return n, err
}

func (m *Machine) check(err error) {
	if m.err == nil {
		m.err = err
	}
}

func (m *Machine) fail(n *node, problem string) int64 {
	text := m.expr.text
	offset := min(int(n.offset), len(text))
	token := fill(text[offset:], m.holes[min(strings.Count(text[:offset], HoleMark), len(m.holes)):])
	m.check(&Error{Expression: fill(text, m.holes), Problem: problem, Token: token})
	return 0
}

// fill puts the holes' values into a template's text.
func fill(text string, holes []Hole) string {
	var b strings.Builder
	for _, h := range holes {
		before, after, found := strings.Cut(text, HoleMark)
		if !found {
			break
		}
		if h.IsNumber && h.Text == "" {
			h.Text = strconv.FormatInt(h.Number, 10)
		}
		if b.Len() == 0 && len(text) == len(HoleMark) {
			return h.Text
		}
		b.WriteString(before + h.Text)
		text = after
	}
	return b.String() + text
}

// RunFilled evaluates the text of a template with its holes filled in.
func (m *Machine) RunFilled(template string, holes []Hole) (int64, error) {
	return m.Evaluate(fill(template, holes))
}

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

func (m *Machine) eval(n *node) int64 {
	switch n.op {
	case number:
		return n.value
	case variable:
		if v := m.Vars.Stored(n.name); v != nil && v.Special == 0 {
			if value, ok := v.Number(); ok {
				return value
			}
		}
		return m.load(m.place(n))
	case element:
		return m.load(m.place(n))
	case hole:
		if h := &m.holes[n.value]; !h.IsNumber {
			return m.text(h.Text)
		}
		return m.holes[n.value].Number
	case negate:
		return m.apply(n, subtract, 0, m.eval(n.x))
	case not:
		return truth(m.eval(n.x) == 0)
	case complement:
		return ^m.eval(n.x)
	case preIncrement, postIncrement, assign:
		return m.update(n)
	case conditional:
		if m.eval(n.x) != 0 {
			return m.eval(n.y)
		}
		return m.eval(n.z)
	case or:
		return truth(m.eval(n.x) != 0 || m.eval(n.y) != 0)
	case and:
		return truth(m.eval(n.x) != 0 && m.eval(n.y) != 0)
	}
	x := m.eval(n.x)
	if n.y.op == number {
		return m.apply(n, n.op, x, n.y.value)
	}
	return m.apply(n, n.op, x, m.eval(n.y))
}

func (m *Machine) update(n *node) int64 {
	var old, value int64
	if n.op == assign && n.combine == assign {
		value = m.eval(n.y)
	}
	ref := m.place(n.x)
	if n.op != assign {
		old = m.load(ref)
		value = m.apply(n, add, old, n.value)
	} else if n.combine != assign {
		old = m.load(ref)
		value = m.apply(n, n.combine, old, m.eval(n.y))
	}
	switch {
	case m.err != nil:
	case ref.Part == vars.Whole:
		m.check(m.Vars.SetNumber(ref.Name, value))
	default:
		m.check(m.Vars.Assign(ref, strconv.FormatInt(value, 10), false))
	}
	if n.op == postIncrement {
		return old
	}
	return value
}

func (m *Machine) place(n *node) vars.Ref {
	ref := vars.Ref{Name: n.name}
	switch {
	case n.op == variable || m.err != nil:
	case m.Vars.KindOf(n.name) == vars.Associative:
		ref.Part, ref.Key = vars.AtKey, m.subscript(n)
	case n.x != nil:
		ref.Part, ref.Index = vars.AtIndex, m.eval(n.x)
	default:
		ref.Part, ref.Index = vars.AtIndex, m.text(m.subscript(n))
	}
	return ref
}

// subscript returns an element's subscript as text. What fills a hole is never expanded again.
func (m *Machine) subscript(n *node) string {
	key := n.key
	if strings.ContainsAny(key, "$`\"\\") || strings.Contains(key, "'") && !m.Vars.Policy.Substitution.Flags {
		var err error
		key, err = m.Host.ExpandSubscript(strings.ReplaceAll(key, HoleMark, "\x01"))
		m.check(err)
		key = strings.ReplaceAll(key, "\x01", HoleMark)
	}
	return fill(key, m.holes[min(int(n.value), len(m.holes)):])
}

func (m *Machine) load(ref vars.Ref) int64 {
	if v := m.Vars.Stored(ref.Name); v != nil && v.Special == 0 && ref.Part == vars.Whole {
		if value, ok := v.Number(); ok {
			return value
		}
	}
	ref, err := m.Vars.Resolve(ref)
	m.check(err)
	text, set := m.Vars.Element(ref)
	if !set && m.Vars.Policy.Expand.NoUnset && (ref.Part == vars.Whole || m.Vars.Stored(ref.Name) == nil) {
		m.check(&UnsetError{ref.Name.Name})
	}
	return m.text(text)
}

// text evaluates the value of a variable.
func (m *Machine) text(text string) int64 {
	if text == "" || m.err != nil {
		return 0
	}
	rules := &m.Vars.Policy.Arith
	if rules.Recursive {
		value, err := m.Evaluate(text)
		m.check(err)
		return value
	}
	digits, negative := strings.CutPrefix(strings.Trim(text, " \t\n"), "-")
	value, problem := parseNumber(strings.TrimPrefix(digits, "+"), rules)
	if problem != "" {
		m.check(&Error{Expression: fill(m.expr.text, m.holes), Problem: "a variable's value is not a number", Token: text})
	}
	if negative {
		return -value
	}
	return value
}

func (m *Machine) apply(n *node, op operator, x, y int64) int64 {
	if m.Vars.Policy.Arith.Overflows && overflows(op, x, y) {
		return m.fail(n, "overflow")
	}
	switch op {
	case add:
		return x + y
	case subtract:
		return x - y
	case multiply:
		return x * y
	case divide, remainder:
		if y == 0 {
			return m.fail(n, "division by 0")
		} else if op == divide {
			return x / y
		}
		return x % y
	case equal:
		return truth(x == y)
	case notEqual:
		return truth(x != y)
	case less:
		return truth(x < y)
	case lessEqual:
		return truth(x <= y)
	case greater:
		return truth(x > y)
	case greaterEqual:
		return truth(x >= y)
	case bitOr:
		return x | y
	case bitXor:
		return x ^ y
	case bitAnd:
		return x & y
	case shiftLeft:
		return x << (y & 63)
	case shiftRight:
		return x >> (y & 63)
	case power:
		if y < 0 {
			return m.fail(n, "exponent less than 0")
		}
		return raise(x, y)
	}
	return y // the comma
}

func raise(base, exponent int64) int64 {
	result := int64(1)
	for ; exponent > 0; base, exponent = base*base, exponent/2 {
		if exponent%2 == 1 {
			result *= base
		}
	}
	return result
}

func overflows(op operator, x, y int64) bool {
	switch op {
	case add:
		return (x+y > x) != (y > 0)
	case subtract:
		return (x-y < x) != (y > 0)
	case multiply:
		return x != 0 && (x*y/x != y || x == -1 && y == math.MinInt64)
	case divide, remainder:
		return x == math.MinInt64 && y == -1
	case shiftLeft:
		return x < 0 || y < 0 || y > 63 || x<<y>>y != x
	case shiftRight:
		return y < 0 || y > 63
	}
	return false
}
