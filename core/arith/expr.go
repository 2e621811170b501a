// Package arith compiles and evaluates shell arithmetic.
package arith

import (
	"fmt"
	"strings"

	"gosh/core/policy"
	"gosh/core/symbol"
)

// MaxDepth is how deep an expression may nest, through parentheses or through variables.
const MaxDepth = 1000

// HoleMark stands in a template's text for a value that is supplied at evaluation.
const HoleMark = "\x00"

// A Hole is the value of one expansion in a template.
type Hole struct {
	Text     string // valid unless IsNumber
	Number   int64
	IsNumber bool
}

// An Expr is a compiled expression.
type Expr struct {
	text string
	root *node
	// operandHoles has a bit for each hole that is an operand, and so must hold a number.
	operandHoles uint64
	style        Style
	policy       *policy.Policy // that it was compiled under
}

// MaxHoles is the most holes that a template may have.
const MaxHoles = 64

// Accepts reports whether filling the holes gives what parsing the whole text would.
func (e *Expr) Accepts(holes []Hole) bool {
	for i := range holes {
		if !holes[i].IsNumber && e.operandHoles>>i&1 != 0 {
			return false
		}
	}
	return true
}

type operator uint8

const (
	number operator = iota
	variable
	element
	hole
	floatNumber
	firstCharacter
	argumentCount
	lastStatus
	call
	negate
	not
	complement
	preIncrement
	postIncrement
	assign
	conditional
	comma
	or
	logicalXor
	and
	bitOr
	bitXor
	bitAnd
	equal
	notEqual
	less
	lessEqual
	greater
	greaterEqual
	shiftLeft
	shiftRight
	add
	subtract
	multiply
	divide
	remainder
	power
)

type node struct {
	op      operator
	combine operator // for a compound assignment, what it applies; otherwise assign
	offset  int32    // where the right operand starts, for messages
	value   int64    // a number, an increment, the base of what is assigned, or the index of a hole or of a subscript's first hole
	name    *symbol.Symbol
	key     string // a subscript as written
	x, y, z *node
	problem *Error // with the arguments of a call
}

// An Error is a malformed expression or an impossible operation.
type Error struct {
	Expression string
	Problem    string
	Token      string
	Terse      bool // Problem is the whole message
}

func (e *Error) Error() string {
	if e.Terse {
		return e.Problem
	}
	const longest = 200
	clip := func(text string) string {
		if text = strings.TrimLeft(text, " \t\n"); len(text) > longest {
			return text[:longest] + "..."
		}
		return text
	}
	return fmt.Sprintf("%s: %s (error token is \"%s\")", clip(e.Expression), e.Problem, clip(e.Token))
}
