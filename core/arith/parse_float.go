package arith

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"gosh/core/quote"
	"gosh/core/symbol"
)

// tightPrecedence is the order of the operators under math.tight_bits.
var tightPrecedence = [...]int{
	or: 1, logicalXor: 1, and: 3, equal: 4, notEqual: 4, less: 5, lessEqual: 5, greater: 5, greaterEqual: 5,
	add: 6, subtract: 6, multiply: 7, divide: 7, remainder: 7, power: 8,
	bitOr: 9, bitXor: 10, bitAnd: 11, shiftLeft: 12, shiftRight: 12,
}

func (p *parser) precedence(op operator) int {
	if p.math.TightBits {
		return tightPrecedence[op]
	}
	return precedence[op]
}

// reject records an error that has a whole message of its own.
func (p *parser) reject(format string, args ...any) *node {
	if p.err == nil {
		p.err = &Error{Expression: p.text, Problem: fmt.Sprintf(format, args...), Terse: true}
	}
	return p.fail("")
}

// terseProblem words a syntax error without repeating the expression.
func terseProblem(problem, rest string) string {
	const shown = 10
	place := "at `" + rest + "'"
	if rest == "" {
		place = "at end of string"
	} else if len(rest) > shown {
		place = "at `" + rest[:shown] + "...'"
	}
	switch {
	case strings.Contains(problem, "non-variable"):
		problem = "lvalue required"
	case strings.Contains(problem, "`:'"):
		problem = "':' expected"
	case strings.Contains(problem, "`)'"):
		problem = "')' expected"
	case !strings.HasPrefix(problem, "syntax error"):
	case rest != "" && strings.IndexByte("'\\{}@;$`]", rest[0]) >= 0:
		problem = "illegal character: " + rest[:1]
	case strings.Contains(problem, "operand"):
		problem = "operand expected " + place
	case strings.HasPrefix(rest, ")"):
		problem = "unexpected ')'"
	case strings.HasPrefix(rest, ":"):
		problem = "':' without '?'"
	default:
		problem = "operator expected " + place
	}
	return "bad math expression: " + problem
}

// skipStyles passes over quotes and reads [#base], which may stand between any two tokens.
func (p *parser) skipStyles() {
	for p.pos < len(p.text) {
		switch rest := p.text[p.pos:]; {
		case strings.IndexByte(" \t\n\"", rest[0]) >= 0:
			p.pos++
		case strings.HasPrefix(rest, "[#"):
			p.outputStyle(rest)
		default:
			return
		}
	}
}

func (p *parser) outputStyle(text string) {
	spec, _, closed := strings.Cut(text[2:], "]")
	p.pos += min(len(spec)+3, len(text))
	spec, noPrefix := strings.CutPrefix(spec, "#")
	digits, group, grouped := strings.Cut(spec, "_")
	base, _ := strconv.Atoi(digits)
	size, _ := strconv.ParseInt(group, 10, 16)
	if grouped && group == "" {
		size = 3
	}
	switch {
	case !closed || spec == "" || strings.Trim(digits+group, decimalDigits) != "":
		p.reject("bad output format specification")
	case digits != "" && (base < 2 || base > 36):
		p.reject("invalid base (must be 2 to 36 inclusive): %d", base)
	default:
		p.style = Style{int8(base), noPrefix, int16(size)}
	}
}

const decimalDigits = "0123456789"

func prefixOf(text, set string) string { return text[:len(text)-len(strings.TrimLeft(text, set))] }

func constant(n Number) *node {
	if n.IsFloat {
		return &node{op: floatNumber, value: n.bits}
	}
	return &node{op: number, value: n.bits}
}

// floatOperand reads the operands that differ under math.floats. It returns nil for any other.
func (p *parser) floatOperand() *node {
	rest := p.rest()
	name := rest[:symbol.NameLength(rest)]
	switch {
	case rest == "":
	case rest[0] >= '0' && rest[0] <= '9', rest[0] == '.':
		return p.numeral(rest)
	case p.accept("##"), p.accept(`#\`):
		return p.characterCode(p.text[p.pos:])
	case rest[0] == '#' && symbol.NameLength(rest[1:]) > 0:
		p.pos++
		return p.store(node{op: firstCharacter, x: p.reference()})
	case p.accept("#"):
		return p.store(node{op: argumentCount})
	case p.accept("?"):
		return p.store(node{op: lastStatus})
	case name != "" && strings.HasPrefix(rest[len(name):], "("):
		return p.call(name)
	case strings.EqualFold(name, "inf") || strings.EqualFold(name, "nan"):
		p.pos += len(name)
		x, _ := strconv.ParseFloat(name, 64)
		return constant(Float(x))
	}
	return nil
}

func (p *parser) characterCode(text string) *node {
	if text == "" || strings.HasPrefix(text, HoleMark) && p.template {
		return p.fail("character missing after ##")
	}
	code, rest := keyCode(text)
	p.pos += len(text) - len(rest)
	return constant(Int(int64(code)))
}

// keyCode reads one character, which may be written as for a key binding.
func keyCode(text string) (code rune, rest string) {
	if text[0] == '^' && len(text) > 1 {
		text = `\C-` + text[1:]
	}
	if text[0] == '\\' && len(text) > 1 {
		value, rest := quote.AppendEscape(nil, text[1:], quote.KeyEscapes|quote.Carets)
		return firstCode(string(value)), rest
	}
	_, size := utf8.DecodeRuneInString(text)
	return firstCode(text), text[size:]
}

func firstCode(text string) rune {
	switch r, size := utf8.DecodeRuneInString(text); size {
	case 0:
		return 0
	case 1:
		return rune(text[0])
	default:
		return r
	}
}

func (p *parser) numeral(text string) *node {
	whole := prefixOf(text, decimalDigits+"_")
	after, base := text[len(whole):], 10
	switch {
	case whole == "0" && after != "" && (after[0]|0x20 == 'x' || after[0]|0x20 == 'b'):
		if p.pos, base = p.pos+2, 16; after[0]|0x20 == 'b' {
			base = 2
		}
	case strings.HasPrefix(after, "#"):
		if base, _ = strconv.Atoi(strings.ReplaceAll(whole, "_", "")); base < 2 || base > 36 {
			return p.reject("invalid base (must be 2 to 36 inclusive): %d", base)
		}
		p.pos += len(whole) + 1
	case after != "" && (after[0] == '.' || after[0]|0x20 == 'e'):
		return p.floatNumeral(text, len(whole))
	case text[0] == '0' && p.rules.Octal:
		return constant(Int(p.digits(8)))
	}
	if base != 10 {
		p.inputBase = int8(base)
	}
	return constant(Int(p.digits(base)))
}

// digits reads an integer. One that is too large keeps as many of its first digits as fit.
func (p *parser) digits(base int) int64 {
	var value uint64
	for full := false; p.pos < len(p.text); p.pos++ {
		c := p.text[p.pos]
		digit, err := strconv.ParseUint(string(rune(c)), base, 8)
		if err != nil && c != '_' {
			break
		}
		if full = full || value > (math.MaxUint64-digit)/uint64(base); !full && c != '_' {
			value = value*uint64(base) + digit
		}
	}
	if value > math.MaxInt64 {
		value /= uint64(base)
	}
	return int64(value)
}

func (p *parser) floatNumeral(text string, size int) *node {
	if text[size] == '.' {
		size += 1 + len(prefixOf(text[size+1:], decimalDigits+"_"))
	}
	if size < len(text) && text[size]|0x20 == 'e' {
		sign := min(len(prefixOf(text[size+1:], "+-")), 1)
		if exponent := prefixOf(text[size+1+sign:], decimalDigits+"_"); exponent != "" {
			size += 1 + sign + len(exponent)
		}
	}
	x, err := strconv.ParseFloat(strings.ReplaceAll(text[:size], "_", ""), 64)
	if err != nil && !math.IsInf(x, 0) || strings.HasPrefix(text[size:], ".") {
		return p.reject("bad floating point constant")
	}
	p.pos += size
	return constant(Float(x))
}

// call reads name(arguments). A function may want them as text, so a failure to parse them is not
// yet an error.
func (p *parser) call(name string) *node {
	p.pos += len(name) + 1
	start := p.pos
	for depth := 1; depth > 0; p.pos++ {
		if p.pos == len(p.text) {
			return p.fail("missing `)'")
		} else if p.text[p.pos] == '(' {
			depth++
		} else if p.text[p.pos] == ')' {
			depth--
		}
	}
	n := p.store(node{op: call, name: symbol.Intern(name), key: p.text[start : p.pos-1], value: int64(p.holes)})
	inner := parser{rules: p.rules, math: p.math, arrays: true, template: p.template, text: n.key, depth: p.depth, holes: p.holes}
	for last := &n.x; inner.rest() != ""; last = &(*last).y {
		*last = p.store(node{op: comma, x: inner.nested((*parser).assignment)})
		if !inner.accept(",") && inner.rest() != "" {
			inner.fail("syntax error in expression")
		}
	}
	if n.problem = inner.err; p.template {
		p.holes, p.operands = p.holes+strings.Count(n.key, HoleMark), p.operands|inner.operands
		if inner.err != nil && strings.Contains(n.key, HoleMark) {
			return p.fail("syntax error in expression")
		}
	}
	return n
}
