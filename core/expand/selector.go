package expand

import (
	"strings"

	"gosh/core/quote"
	"gosh/core/syntax"
)

// A selector is a subscript that may have flags and a range, taken apart.
type selector struct {
	all         byte  // @ or *
	key         bound // all of it, for an associative array
	first, last *bound
}

// A bound is one end of a range.
type bound struct {
	search     byte // one of rRiIkK, or 0
	exact      bool
	byWords    bool
	separator  *string      // between words; nil for IFS
	nth, begin *syntax.Word // of a search
	word       *syntax.Word
}

// An outline is the text of a word's parts, with one placeholder byte for each part that is not
// plain text.
type outline struct {
	text  string
	parts []syntax.Part
}

func outlineOf(parts []syntax.Part) outline {
	o := outline{parts: parts}
	for _, part := range parts {
		if l, ok := part.(*syntax.Literal); ok {
			o.text += l.Text
		} else {
			o.text += "$"
		}
	}
	return o
}

// word returns the parts that text[start:end] stands for.
func (o outline) word(start, end int) *syntax.Word {
	w := &syntax.Word{Raw: o.text[start:end]}
	for _, part := range o.parts {
		size := 1
		if l, ok := part.(*syntax.Literal); ok {
			size = len(l.Text)
			part = &syntax.Literal{Text: l.Text[min(max(start, 0), size):max(min(end, size), 0)]}
		}
		if start < size && end > 0 {
			w.Parts = append(w.Parts, part)
		}
		start, end = start-size, end-size
	}
	return w
}

func selectorOf(w *syntax.Word) *selector {
	p := planOf(w).rarities()
	if p.selector == nil {
		p.selector = newSelector(w.Parts)
	}
	return p.selector
}

func newSelector(parts []syntax.Part) *selector {
	o := outlineOf(parts)
	if o.text == "@" || o.text == "*" {
		return &selector{all: o.text[0]}
	}
	s := &selector{}
	start := s.key.readFlags(o, 0)
	s.key.word, s.first = o.word(start, len(o.text)), &s.key
	if comma := start + topLevelComma(o.text[start:]); comma >= start {
		first := s.key
		first.word, s.first, s.last = o.word(start, comma), &first, &bound{}
		s.last.word = o.word(s.last.readFlags(o, comma+1), len(o.text))
	}
	return s
}

func topLevelComma(text string) int {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		case ',':
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// readFlags returns the offset that follows the flags at start. Parentheses that are not well-formed
// flags belong to the subscript itself.
func (b *bound) readFlags(o outline, start int) int {
	text, escapes := o.text, false
	for i := start + 1; i < len(text) && text[start] == '('; i++ {
		switch c := text[i]; c {
		case ')':
			return i + 1
		case 'r', 'R', 'i', 'I', 'k', 'K':
			b.search = c
		case 'e':
			b.exact = true
		case 'p':
			escapes = true
		case 'w':
			b.byWords = true
		case 'f':
			b.byWords, b.separator = true, new("\n")
		case 's', 'n', 'b':
			size := -1
			if i+2 < len(text) {
				size = strings.Index(text[i+2:], syntax.ClosingDelimiter(text[i+1:i+2]))
			}
			if size < 0 {
				i = len(text)
				break
			}
			b.setArgument(c, o.word(i+2, i+2+size), escapes)
			i += 2 + size
		default:
			i = len(text)
		}
	}
	*b = bound{}
	return start
}

func (b *bound) setArgument(flag byte, arg *syntax.Word, escapes bool) {
	switch {
	case flag == 'n':
		b.nth = arg
	case flag == 'b':
		b.begin = arg
	case escapes:
		b.separator = new(quote.Unescape(arg.Raw, quote.KeyEscapes))
	default:
		b.separator = &arg.Raw
	}
}

func (b *bound) backwards() bool { return b.search == 'R' || b.search == 'I' || b.search == 'K' }

func (b *bound) wantsIndex() bool { return b.search == 'i' || b.search == 'I' }
