package arith

import (
	"cmp"
	"math"
	"strings"

	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/vars"
)

type parser struct {
	rules    *policy.Arith
	math     *policy.Math
	arrays   bool
	template bool
	text     string
	pos      int
	depth    int
	holes    int
	operands uint64
	err      *Error
	spare    []node

	style     Style
	inputBase int8 // of the last constant that is not decimal
}

// Compile parses an expression.
func Compile(text string, p *policy.Policy) (*Expr, error) { return compile(text, p, false) }

// CompileTemplate parses an expression in which each HoleMark is an operand or part of a subscript.
func CompileTemplate(text string, p *policy.Policy) (*Expr, error) { return compile(text, p, true) }

func compile(text string, pol *policy.Policy, template bool) (*Expr, error) {
	p := parser{rules: &pol.Arith, math: &pol.Math, arrays: pol.Words.Subscripts, template: template, text: text}
	if pol.Strict.Syntax && !pol.Arith.Increment {
		if i := max(strings.Index(text, "++"), strings.Index(text, "--")); i >= 0 {
			return nil, &Error{Expression: text, Problem: "++ and -- are not portable, and the portable option is on", Token: text[i:]}
		}
	}
	root := p.whole()
	if p.err != nil {
		return nil, p.err
	}
	return &Expr{text, root, p.operands, p.style, pol}, nil
}

// store allocates nodes a few at a time, about as many as the unread text needs.
func (p *parser) store(n node) *node {
	const bytesPerNode, most = 2, 6
	if len(p.spare) == 0 {
		p.spare = make([]node, min((len(p.text)-p.pos)/bytesPerNode+1, most))
	}
	stored := &p.spare[0]
	*stored, p.spare = n, p.spare[1:]
	return stored
}

func (p *parser) whole() *node {
	if p.rest() == "" && p.rules.EmptyIsZero {
		return p.store(node{op: number})
	}
	root := p.sequence()
	if rest := p.rest(); rest != "" && strings.IndexByte(".#'\"\\[]{}@;", rest[0]) >= 0 {
		p.fail("syntax error: invalid arithmetic operator")
	} else if rest != "" {
		p.fail("syntax error in expression")
	}
	return root
}

// fail records the first error and skips the rest of the text.
func (p *parser) fail(problem string) *node {
	if p.err == nil && p.math.Floats {
		p.err = &Error{Expression: p.text, Problem: terseProblem(problem, p.text[p.pos:]), Terse: true}
	} else if p.err == nil {
		p.err = &Error{Expression: p.text, Problem: problem, Token: cmp.Or(p.rest(), lastToken(p.text))}
	}
	p.pos = len(p.text)
	return p.store(node{op: number})
}

// lastToken returns the end of an expression, from the start of its last word or symbol.
func lastToken(text string) string {
	start := max(len(strings.TrimRight(text, " \t\n"))-1, 0)
	for start > 0 && symbol.IsNameByte(int(text[start])) && symbol.IsNameByte(int(text[start-1])) {
		start--
	}
	return text[start:]
}

func (p *parser) rest() string {
	if p.math.Floats {
		p.skipStyles()
	}
	for p.pos < len(p.text) && (p.text[p.pos] == ' ' || p.text[p.pos] == '\t' || p.text[p.pos] == '\n') {
		p.pos++
	}
	return p.text[p.pos:]
}

func (p *parser) accept(token string) bool {
	ok := strings.HasPrefix(p.rest(), token)
	if ok {
		p.pos += len(token)
	}
	return ok
}

func (p *parser) nested(parse func(*parser) *node) *node {
	if p.depth++; p.depth > MaxDepth {
		return p.fail("expression nested too deeply")
	}
	n := parse(p)
	p.depth--
	return n
}

func (p *parser) sequence() *node {
	n := p.assignment()
	for p.rules.Comma && p.accept(",") {
		n = p.store(node{op: comma, x: n, y: p.assignment()})
	}
	return n
}

func (p *parser) assignment() *node {
	target := p.conditional()
	combine, size := p.binaryOperator()
	if size == 0 {
		combine = assign
	}
	if !strings.HasPrefix(p.rest()[size:], "=") {
		return target
	}
	if target.op != variable && target.op != element {
		return p.fail("attempted assignment to non-variable")
	}
	p.pos += size + 1
	n := p.store(node{op: assign, combine: combine, offset: int32(p.pos), x: target, y: p.nested((*parser).assignment)})
	n.value = int64(p.inputBase)
	return n
}

func (p *parser) conditional() *node {
	n := p.binary(1)
	if !p.accept("?") {
		return n
	}
	n = p.store(node{op: conditional, x: n, y: p.nested((*parser).sequence)})
	if !p.accept(":") {
		return p.fail("`:' expected for conditional expression")
	}
	n.z = p.nested((*parser).conditional)
	return n
}

var binaryOperators = [...]struct {
	token string
	op    operator
}{
	{"||", or}, {"^^", logicalXor}, {"&&", and}, {"==", equal}, {"!=", notEqual}, {"<=", lessEqual}, {">=", greaterEqual},
	{"<<", shiftLeft}, {">>", shiftRight}, {"**", power}, {"|", bitOr}, {"^", bitXor}, {"&", bitAnd},
	{"<", less}, {">", greater}, {"+", add}, {"-", subtract}, {"*", multiply}, {"/", divide}, {"%", remainder},
}

var precedence = [...]int{
	or: 1, logicalXor: 2, and: 3, bitOr: 4, bitXor: 5, bitAnd: 6, equal: 7, notEqual: 7,
	less: 8, lessEqual: 8, greater: 8, greaterEqual: 8, shiftLeft: 9, shiftRight: 9,
	add: 10, subtract: 10, multiply: 11, divide: 11, remainder: 11, power: 12,
}

func (p *parser) binaryOperator() (op operator, size int) {
	if rest := p.rest(); rest != "" {
		for i := range binaryOperators {
			b := &binaryOperators[i]
			if rest[0] == b.token[0] && strings.HasPrefix(rest, b.token) && (b.op != power || p.rules.Power) && (b.op != logicalXor || p.math.Floats) {
				return b.op, len(b.token)
			}
		}
	}
	return number, 0
}

func (p *parser) binary(lowest int) *node {
	n := p.unary()
	for {
		op, size := p.binaryOperator()
		if size == 0 || p.precedence(op) < lowest || strings.HasPrefix(p.rest()[size:], "=") {
			return n
		}
		p.pos += size
		n = p.store(node{op: op, offset: int32(p.pos), x: n})
		if op == power {
			n.y = p.nested(func(p *parser) *node { return p.binary(p.precedence(power)) })
		} else {
			n.y = p.binary(p.precedence(op) + 1)
		}
	}
}

// increment returns the step of a ++ or -- that comes next, or 0.
func (p *parser) increment() int64 {
	switch rest := p.rest(); {
	case !p.rules.Increment:
	case strings.HasPrefix(rest, "++"):
		return 1
	case strings.HasPrefix(rest, "--"):
		return -1
	}
	return 0
}

func (p *parser) unary() *node {
	if p.math.Floats {
		if n := p.floatOperand(); n != nil {
			return n
		}
	}
	if step := p.increment(); step != 0 && symbol.NameLength(strings.TrimLeft(p.rest()[2:], " \t\n")) > 0 {
		p.pos += 2
		return p.store(node{op: preIncrement, value: step, x: p.reference()})
	}
	switch rest := p.rest(); {
	case rest == "":
	case symbol.IsNameStart(int(rest[0])):
		n := p.reference()
		if step := p.increment(); step != 0 {
			p.pos += 2
			return p.store(node{op: postIncrement, value: step, x: n})
		}
		return n
	case rest[0] >= '0' && rest[0] <= '9':
		return p.number()
	case p.template && p.accept(HoleMark):
		p.operands, p.holes = p.operands|1<<p.holes, p.holes+1
		return p.store(node{op: hole, value: int64(p.holes - 1)})
	case p.accept("+"):
		return p.store(node{op: add, x: p.store(node{op: number}), y: p.nested((*parser).unary)})
	case p.accept("-"):
		return p.store(node{op: negate, x: p.nested((*parser).unary)})
	case p.accept("!"):
		return p.store(node{op: not, x: p.nested((*parser).unary)})
	case p.accept("~"):
		return p.store(node{op: complement, x: p.nested((*parser).unary)})
	case p.accept("("):
		n := p.nested((*parser).sequence)
		if !p.accept(")") {
			return p.fail("missing `)'")
		}
		return n
	}
	return p.fail("syntax error: operand expected")
}

func (p *parser) reference() *node {
	rest := p.rest()
	size := symbol.NameLength(rest)
	n := p.store(node{op: variable, name: symbol.Intern(rest[:size])})
	if !p.arrays || !strings.HasPrefix(rest[size:], "[") {
		p.pos += size
		return n
	}
	end := SubscriptEnd(rest[size:])
	if end < 0 {
		return p.fail("bad array subscript")
	}
	n.op, n.key, n.value = element, rest[size+1:size+end], int64(p.holes)
	p.pos += size + end + 1
	// Whether the subscript is an index or a key is known only at evaluation, so a failure here
	// is not yet an error.
	index := parser{rules: p.rules, math: p.math, arrays: true, template: p.template, text: n.key, depth: p.depth, holes: p.holes}
	if n.x = index.nested((*parser).whole); index.err != nil {
		n.x = nil
	}
	if p.template {
		p.holes += strings.Count(n.key, HoleMark)
	}
	return n
}

// SubscriptEnd returns the offset of the bracket that closes the one that text starts with, or -1.
func SubscriptEnd(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '\\':
			i++
		case '\'', '"':
			i += strings.IndexByte(text[i+1:], c) + 1
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

func (p *parser) number() *node {
	rest, size := p.rest(), 0
	for size < len(rest) && (symbol.IsNameByte(int(rest[size])) || p.rules.Bases && (rest[size] == '#' || rest[size] == '@')) {
		size++
	}
	value, problem := parseNumber(rest[:size], p.rules)
	if problem != "" {
		return p.fail(problem)
	}
	p.pos += size
	return p.store(node{op: number, value: value})
}

func parseNumber(text string, rules *policy.Arith) (value int64, problem string) {
	if value, ok := vars.ParseDecimal(text); ok && text[0] != '-' {
		return value, ""
	}
	const digitChars = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ@_"
	base := int64(10)
	if prefix, digits, found := strings.Cut(text, "#"); found && rules.Bases {
		if base, problem = parseNumber(prefix, rules); problem != "" || base < 2 || base > 64 || prefix[0] == '0' {
			return 0, "invalid arithmetic base"
		}
		if text = digits; text == "" {
			return 0, "invalid integer constant"
		}
	} else if len(text) > 1 && text[0] == '0' && text[1]|0x20 == 'x' {
		base, text = 16, text[2:]
	} else if len(text) > 1 && text[0] == '0' && rules.Octal {
		base = 8
	}
	for i := range len(text) {
		digit := int64(strings.IndexByte(digitChars, text[i]))
		if base <= 36 && digit >= 36 && digit < 62 {
			digit -= 26
		}
		if digit < 0 || digit >= base {
			return 0, "value too great for base"
		}
		if rules.Overflows && value > (math.MaxInt64-digit)/base {
			return 0, "overflow"
		}
		value = value*base + digit
	}
	return value, ""
}
