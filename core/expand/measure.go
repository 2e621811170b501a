package expand

import (
	"unicode/utf8"
	"unsafe"
)

// A mark is a place in a long text, with the number of characters before it. Scripts walk such text
// by index, or measure it as it grows, and counting from the start each time would be quadratic.
type mark struct {
	before string
	count  int
}

// marks holds the latest places in a few texts.
type marks struct {
	all    [4]mark
	oldest int
}

// The two are apart because a loop often asks for both.
var lengthMarks, offsetMarks marks

// worthMarking is the length below which counting afresh is quicker.
const worthMarking = 128

// in returns a mark in text, which is at its start if there was none.
func (ms *marks) in(text string) *mark {
	for i := range ms.all {
		m := &ms.all[i]
		// Text may have grown by the rest of a character that was cut short.
		if n := len(m.before); unsafe.StringData(m.before) == unsafe.StringData(text) && (n == len(text) || n < len(text) && utf8.RuneStart(text[n])) {
			return m
		}
	}
	m := &ms.all[ms.oldest]
	*m, ms.oldest = mark{}, (ms.oldest+1)%len(ms.all)
	return m
}

// coverAsSingleBytes reports whether text is part of one that has a byte for each character.
func (ms *marks) coverAsSingleBytes(text string) bool {
	start := uintptr(unsafe.Pointer(unsafe.StringData(text)))
	for _, m := range &ms.all {
		offset := start - uintptr(unsafe.Pointer(unsafe.StringData(m.before)))
		if m.count == len(m.before) && len(text) <= m.count && offset <= uintptr(m.count-len(text)) {
			return true
		}
	}
	return false
}

// Length returns the number of characters in text.
func (x *Expander) Length(text string) int {
	if len(text) < worthMarking && isASCII(text) || !x.IsUTF8() {
		return len(text)
	} else if len(text) < worthMarking {
		return utf8.RuneCountInString(text)
	}
	if lengthMarks.coverAsSingleBytes(text) {
		return len(text)
	}
	m := lengthMarks.in(text)
	if rest := text[len(m.before):]; isASCII(rest) {
		m.count += len(rest)
	} else {
		m.count += utf8.RuneCountInString(rest)
	}
	m.before = text
	return m.count
}

// Offset returns the length in bytes of the first count characters of text.
func (x *Expander) Offset(text string, count int) int {
	count = min(count, len(text))
	if count < worthMarking && isASCII(text[:count]) || !x.IsUTF8() {
		return count
	} else if count < worthMarking {
		return skipCharacters(text, count)
	} else if lengthMarks.coverAsSingleBytes(text) {
		return count
	}
	m := offsetMarks.in(text)
	if count <= m.count && m.count == len(m.before) {
		return count
	}
	for ; m.count > count; m.count-- {
		_, size := utf8.DecodeLastRuneInString(m.before)
		m.before = m.before[:len(m.before)-size]
	}
	end := len(m.before) + skipCharacters(text[len(m.before):], count-m.count)
	if end < len(text) { // otherwise there may be fewer than count
		m.before, m.count = text[:end], count
	}
	return end
}

func skipCharacters(text string, count int) int {
	if count <= len(text) && isASCII(text[:count]) {
		return count
	}
	for offset := range text {
		if count--; count < 0 {
			return offset
		}
	}
	return len(text)
}

func isASCII(text string) bool {
	var all byte
	for ; len(text) >= 8 && all < utf8.RuneSelf; text = text[8:] {
		all |= text[0] | text[1] | text[2] | text[3] | text[4] | text[5] | text[6] | text[7]
	}
	for i := 0; i < len(text) && all < utf8.RuneSelf; i++ {
		all |= text[i]
	}
	return all < utf8.RuneSelf
}
