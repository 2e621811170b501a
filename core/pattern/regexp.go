package pattern

import (
	"errors"
	"regexp"
	resyntax "regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Regexp is a POSIX extended regular expression, which matches leftmost-longest.
type Regexp struct {
	text  string
	flags Flags
	ascii *program
	wide  *program // for other subjects; its character classes are slow to compile
}

// A program is a Regexp in Go's terms.
type program struct {
	re   *regexp.Regexp
	tree *resyntax.Regexp // set if it has back references, which Go cannot match
}

type cacheKey struct {
	text  string
	flags Flags
}

const cacheSize = 512

// regexps is not a recent.Cache because two texts that shared a place would be too slow to compile.
var regexps map[cacheKey]*Regexp

// CompileRegexp compiles a regular expression. Only the flags IgnoreCase and Bytes apply.
func CompileRegexp(text string, flags Flags) (*Regexp, error) {
	key := cacheKey{text, flags & (IgnoreCase | Bytes)}
	if re := regexps[key]; re != nil {
		return re, nil
	}
	if !utf8.ValidString(text) {
		flags |= Bytes
	}
	re := &Regexp{text: text, flags: flags}
	if flags&Bytes != 0 {
		re.text = bytesAsRunes(text)
	}
	var err error
	if re.ascii, err = re.compile(false); err != nil {
		return nil, err
	}
	if regexps == nil || len(regexps) >= cacheSize {
		regexps = map[cacheKey]*Regexp{}
	}
	regexps[key] = re
	return re, nil
}

func (r *Regexp) compile(wide bool) (*program, error) {
	t := translator{text: r.text, wide: wide, out: []byte("(?s)")}
	if r.flags&IgnoreCase != 0 {
		t.out = []byte("(?si)")
	}
	if t.translate(); t.err != nil {
		return nil, t.err
	}
	re, err := regexp.Compile(string(t.out))
	if syntaxErr, ok := errors.AsType[*resyntax.Error](err); ok {
		return nil, errors.New(syntaxErr.Code.String())
	} else if err != nil {
		return nil, err
	}
	re.Longest()
	p := &program{re: re}
	if t.refersBack {
		p.tree, err = resyntax.Parse(string(t.out), resyntax.Perl)
	}
	return p, err
}

// Find returns the start and end of the match and of each group, or nil. A group that took no
// part has -1 for both.
func (r *Regexp) Find(subject string) (offsets []int, err error) {
	if !strings.ContainsFunc(subject, func(c rune) bool { return c >= utf8.RuneSelf }) {
		return r.ascii.find(subject)
	}
	if r.flags&Bytes != 0 {
		runes := bytesAsRunes(subject)
		offsets, err = r.ascii.find(runes)
		for i, offset := range offsets {
			if offset > 0 {
				offsets[i] = utf8.RuneCountInString(runes[:offset])
			}
		}
		return offsets, err
	}
	if r.wide == nil {
		if r.wide, err = r.compile(true); err != nil {
			return nil, err
		}
	}
	return r.wide.find(subject)
}

// Captures returns the texts that the offsets from Find mark in the subject.
func Captures(subject string, offsets []int) []string {
	texts := make([]string, 0, len(offsets)/2)
	for pair := range slices.Chunk(offsets, 2) {
		texts = append(texts, subject[max(pair[0], 0):max(pair[1], 0)])
	}
	return texts
}

func (p *program) find(subject string) ([]int, error) {
	if p.tree == nil {
		return p.re.FindStringSubmatchIndex(subject), nil
	}
	return backtrack(p.tree, subject)
}

func bytesAsRunes(text string) string {
	runes := make([]byte, 0, len(text))
	for i := range len(text) {
		runes = utf8.AppendRune(runes, rune(text[i]))
	}
	return string(runes)
}
