package expand

import (
	"strings"
	"unicode/utf8"
)

// Separators is the value of IFS, prepared for splitting.
type Separators struct {
	text  string
	wide  bool // the locale is UTF-8
	kinds [256]separatorKind
}

type separatorKind uint8

const (
	notSeparator separatorKind = iota
	blankSeparator
	otherSeparator
	wideSeparator // the first byte of a character that may be a separator
)

// recentSeparators avoids preparing IFS again when a script switches between a few values.
var (
	recentSeparators [4]*Separators
	oldestSeparators int
	latestSeparators *Separators // of those that are the same in every locale
)

// Separators returns the current field separators.
func (x *Expander) Separators() *Separators {
	text, set := x.Vars.Text(known.ifs)
	if !set {
		text = " \t\n"
	}
	if s := latestSeparators; s != nil && s.text == text {
		return s
	}
	ascii := isASCII(text)
	s := separatorsOf(text, !ascii && x.IsUTF8())
	if ascii {
		latestSeparators = s
	}
	return s
}

func separatorsOf(text string, wide bool) *Separators {
	for _, s := range recentSeparators {
		if s != nil && s.text == text && s.wide == wide {
			return s
		}
	}
	s := &Separators{text: text, wide: wide}
	for i := range len(text) {
		switch c := text[i]; {
		case c == ' ' || c >= '\t' && c <= '\r':
			s.kinds[c] = blankSeparator
		case c < utf8.RuneSelf || !wide:
			s.kinds[c] = otherSeparator
		case utf8.RuneStart(c):
			s.kinds[c] = wideSeparator
		}
	}
	recentSeparators[oldestSeparators] = s
	oldestSeparators = (oldestSeparators + 1) % len(recentSeparators)
	return s
}

// Next finds the first separator in text: its offset, its size, and whether it is white space.
// Without one, the offset is the length of text and the size is 0.
func (s *Separators) Next(text string) (offset, size int, blank bool) {
	for i := range len(text) {
		switch kind := s.kinds[text[i]]; kind {
		case notSeparator:
		case wideSeparator:
			if _, size := utf8.DecodeRuneInString(text[i:]); strings.Contains(s.text, text[i:i+size]) {
				return i, size, false
			}
		default:
			return i, 1, kind == blankSeparator
		}
	}
	return len(text), 0, false
}

// IsBlank reports whether c is a separator that is white space.
func (s *Separators) IsBlank(c byte) bool { return s.kinds[c] == blankSeparator }

// First returns the separator that joins "$*".
func (s *Separators) First() string {
	size := min(len(s.text), 1)
	if s.wide {
		_, size = utf8.DecodeRuneInString(s.text)
	}
	return s.text[:size]
}
