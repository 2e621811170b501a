// Package pattern matches shell patterns. A pattern is compiled once, and matching never takes
// exponential time.
package pattern

import (
	"strings"
	"unicode/utf8"

	"gosh/core/recent"
)

// Flags selects the dialect of a pattern.
type Flags uint16

// The dialect flags.
const (
	Groups       Flags = 1 << iota // ?(..) *(..) +(..) @(..) !(..)
	CaretNegates                   // [^..]
	IgnoreCase
	Bytes            // a character is a byte, as in the C locale
	BareGroups       // (a|b) and <1-9>
	Operators        // ^ ~ # ## and (#flags)
	ShortStars       // in a path, **name is **/*name
	ExactDirectories // in a path, IgnoreCase spares a directory that has no wildcards
)

// A Pattern is a compiled pattern.
type Pattern struct {
	Flags     Flags
	nodes     []node
	hasGroups bool
	automaton *automaton // takes the place of nodes

	// Only a pattern with BareGroups or Operators has these.
	Malformed    bool // it matches nothing
	ReportsMatch bool // (#m)
	Captures     int  // how many groups (#b) applies to
}

type nodeKind uint8

const (
	literal nodeKind = iota
	anyChar
	anyText
	oneOf
	group
)

type node struct {
	kind     nodeKind
	operator byte // of a group
	text     string
	class    *class
	choices  [][]node
}

// maxDepth bounds nested groups; a deeper parenthesis is plain text.
const maxDepth = 200

var cache recent.Cache[Pattern]

// Compile compiles text, in which a backslash quotes the next character. Without bare groups
// or operators every text is valid: an unfinished bracket or group stands for itself.
func Compile(text string, flags Flags) *Pattern {
	place := cache.Place(text)
	if p := *place; p != nil && p.Flags == flags {
		return p
	}
	p := &Pattern{Flags: flags}
	if !p.compileAutomaton(text) {
		p.nodes = p.compile(text, 0)
	}
	*place = p
	return p
}

func (p *Pattern) compile(text string, depth int) []node {
	if text == "" {
		return nil
	}
	nodes := make([]node, 0, min(len(text), 1+2*strings.Count(text, "*")))
	var room [32]byte
	plain := room[:0]
	add := func(next ...node) {
		if len(plain) > 0 {
			nodes, plain = append(nodes, node{kind: literal, text: string(plain)}), plain[:0]
		}
		nodes = append(nodes, next...)
	}
	for text != "" {
		if choices, rest := splitGroup(text, p.Flags); choices != nil && depth < maxDepth {
			n := node{kind: group, operator: text[0]}
			for _, choice := range choices {
				n.choices = append(n.choices, p.compile(choice, depth+1))
			}
			add(n)
			text, p.hasGroups = rest, true
			continue
		}
		c := text[0]
		text = text[1:]
		switch {
		case c == '*':
			if len(plain) > 0 || len(nodes) == 0 || nodes[len(nodes)-1].kind != anyText {
				add(node{kind: anyText})
			}
		case c == '?':
			add(node{kind: anyChar})
		case c == '\\' && text != "":
			plain, text = append(plain, text[0]), text[1:]
		case c == '[':
			if class, rest := parseClass(text, p.Flags); class != nil {
				add(node{kind: oneOf, class: class})
				text = rest
				break
			}
			fallthrough
		default:
			plain = append(plain, c)
		}
	}
	add()
	return nodes
}

// splitGroup returns the alternatives of the group that text starts with, or nil.
func splitGroup(text string, flags Flags) (choices []string, rest string) {
	if flags&Groups == 0 || len(text) < 3 || text[1] != '(' || strings.IndexByte("?*+@!", text[0]) < 0 {
		return nil, ""
	}
	start, depth := 2, 0
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\':
			i++
		case c == '[':
			if class, rest := parseClass(text[i+1:], flags); class != nil {
				i = len(text) - len(rest) - 1
			}
		case c == '(':
			depth++
		case c == ')' && depth == 0:
			return append(choices, text[start:i]), text[i+1:]
		case c == ')':
			depth--
		case c == '|' && depth == 0:
			choices, start = append(choices, text[start:i]), i+1
		}
	}
	return nil, ""
}

// HasMeta reports whether text can match anything but itself.
func HasMeta(text string, flags Flags) bool {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '*', '?':
			return true
		case '[':
			if strings.IndexByte(text[i+1:], ']') >= 0 {
				return true
			}
		case '(':
			if flags&Groups != 0 && i > 0 && strings.IndexByte("+@!", text[i-1]) >= 0 {
				return true
			}
		}
	}
	return false
}

// Unescape removes the quoting backslashes from a pattern that has no wildcards.
func Unescape(text string) string {
	if strings.IndexByte(text, '\\') < 0 {
		return text
	}
	plain := make([]byte, 0, len(text))
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		plain = append(plain, text[i])
	}
	return string(plain)
}

// StartsWithDot reports whether the pattern spells out a leading dot, as a hidden file needs.
func (p *Pattern) StartsWithDot() bool { return startsWithDot(p.nodes) }

func startsWithDot(nodes []node) bool {
	if len(nodes) == 0 {
		return false
	}
	first := &nodes[0]
	for _, choice := range first.choices {
		if first.operator != '!' && startsWithDot(choice) {
			return true
		}
	}
	if first.operator == '?' || first.operator == '*' {
		return startsWithDot(nodes[1:])
	}
	return strings.HasPrefix(first.text, ".")
}

// rawByte is added to a byte that is not text, which keeps it apart from every character.
const rawByte = utf8.MaxRune + 1

func decode(text string, flags Flags) (r rune, size int) {
	if text[0] < utf8.RuneSelf {
		return rune(text[0]), 1
	}
	if r, size = utf8.DecodeRuneInString(text); size == 1 || flags&Bytes != 0 {
		return rawByte + rune(text[0]), 1
	}
	return r, size
}

// IsEmpty reports whether the pattern's text was empty.
func (p *Pattern) IsEmpty() bool { return len(p.nodes) == 0 && p.automaton == nil }
