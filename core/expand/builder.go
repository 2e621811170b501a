package expand

import (
	"strings"

	"gosh/core/pattern"
	"gosh/core/syntax"
	"gosh/core/vars"
)

// A target is what a builder produces.
type target uint8

const (
	intoFields target = iota
	intoText
	intoPattern
)

// context is how the parts at hand are to be read.
type context struct {
	quoted bool
	// result is set within ${name-word}, where even literal text is split like an expansion.
	result bool
	tildes tildeRule
}

// A builder collects the pieces of a word, splitting them into fields as they arrive.
type builder struct {
	x      *Expander
	target target
	fields []string

	// The field being built. While it has one piece, that is only, and nothing is copied.
	only   string
	buf    []byte
	quoted []span
	begun  bool // it exists even if it is empty
	globs  bool // it has an unquoted pattern character

	afterBlank bool // white space ended the last field, so a separator next makes no empty one
	listed     int  // how many elements of lists it has been given
	sawList    bool // "$@" was expanded, so the quotes around it make no field of their own
}

type span struct{ start, end int }

var spareBuilders []*builder

func (x *Expander) newBuilder(target target, fields []string) *builder {
	var b *builder
	if n := len(spareBuilders); n > 0 {
		b, spareBuilders = spareBuilders[n-1], spareBuilders[:n-1]
	} else {
		b = &builder{}
	}
	b.x, b.target, b.fields, b.afterBlank = x, target, fields, false
	return b
}

func (b *builder) release() {
	const largestKept = 64 << 10
	b.resetField()
	if b.x, b.fields = nil, nil; cap(b.buf) <= largestKept {
		spareBuilders = append(spareBuilders, b)
	}
}

func (b *builder) resetField() {
	b.only, b.buf, b.quoted, b.begun, b.globs = "", b.buf[:0], b.quoted[:0], false, false
}

func (b *builder) length() int { return len(b.only) + len(b.buf) }

func (b *builder) write(text string) {
	b.begun, b.afterBlank = true, false
	switch {
	case text == "":
	case b.length() == 0:
		b.only = text
	case b.only != "":
		b.buf, b.only = append(append(b.buf, b.only...), text...), ""
	default:
		b.buf = append(b.buf, text...)
	}
}

func (b *builder) addQuoted(text string) {
	if b.target != intoText && text != "" {
		b.quoted = append(b.quoted, span{b.length(), b.length() + len(text)})
	}
	b.write(text)
}

func (b *builder) addUnquoted(text string) {
	if b.target == intoFields {
		for i := 0; i < len(text) && !b.globs; i++ {
			b.globs = isGlobByte(text[i])
		}
	}
	b.write(text)
}

// addResult adds the result of a substitution, which is split unless it is quoted.
func (b *builder) addResult(text string, quoted bool) {
	switch {
	case quoted:
		b.addQuoted(text)
	case b.target == intoFields:
		b.split(text)
	default:
		b.addExpanded(text)
	}
}

// addValue adds a parameter's value, which only some personalities split.
func (b *builder) addValue(text string, quoted bool) {
	if quoted || b.x.Policy.Expand.SplitParameters {
		b.addResult(text, quoted)
	} else if text != "" {
		b.addExpanded(text)
	}
}

// addExpanded adds unquoted text that came from an expansion.
func (b *builder) addExpanded(text string) {
	if b.x.Policy.Expand.GlobParameters {
		b.addUnquoted(text)
	} else {
		b.addQuoted(text)
	}
}

func (b *builder) split(text string) {
	separators := b.x.Separators()
	for text != "" {
		n, size, blank := separators.Next(text)
		if n > 0 {
			b.addExpanded(text[:n])
		}
		switch {
		case size == 0:
		case b.begun:
			b.endField()
			b.afterBlank = blank
		case !blank && b.afterBlank:
			b.afterBlank = false
		case !blank:
			b.fields = append(b.fields, "")
		}
		text = text[n+size:]
	}
}

// addList adds the elements of $@ or $*, or of an array expanded like them.
func (b *builder) addList(list []string, joined, quoted bool) {
	if joined && quoted || b.target != intoFields {
		separator := " "
		if joined {
			separator = b.x.Separators().First()
		}
		b.addValue(strings.Join(list, separator), quoted)
		return
	}
	b.sawList, b.listed = true, b.listed+len(list)
	if !quoted && b.x.Policy.Expand.JoinsBeforeSplitting {
		if separators := b.x.Separators(); separators.First() != "" && !separators.IsBlank(separators.First()[0]) {
			b.split(strings.Join(list, separators.First()))
			return
		}
	}
	for i, element := range list {
		if i > 0 && b.begun {
			b.endField()
		}
		b.afterBlank = b.afterBlank && i == 0
		b.addValue(element, quoted)
	}
}

func (b *builder) addParts(parts []syntax.Part, c context) {
	x := b.x
	for i, part := range parts {
		if x.err != nil {
			return
		}
		switch part := part.(type) {
		case *syntax.Literal:
			if c.tildes != noTildes && !c.quoted && strings.IndexByte(part.Text, '~') >= 0 {
				b.addWithTildes(part.Text, c, i == 0, i == len(parts)-1)
			} else {
				b.addLiteral(part.Text, c)
			}
		case *syntax.Quoted:
			b.addQuoted(part.Text)
		case *syntax.DoubleQuoted:
			b.addDoubleQuoted(part.Parts)
		case *syntax.Param:
			b.addParam(part, c)
		case *syntax.ArithSubst:
			b.addResult(x.arithmeticText(part.Expr), c.quoted)
		case *syntax.CommandSubst:
			output, err := x.Host.Substitute(part)
			x.check(err)
			b.addResult(output, c.quoted)
		case *syntax.ProcessSubst:
			name, err := x.Host.Connect(part)
			x.check(err)
			b.addQuoted(name)
		case *syntax.FlagParam:
			b.addValue(x.draftText([]syntax.Part{part}, c.quoted, noTildes), c.quoted)
		case *syntax.BadSubst:
			x.check(&BadSubstitutionError{part.Raw})
		}
	}
}

func (b *builder) addDoubleQuoted(parts []syntax.Part) {
	begun, listed := b.begun, b.listed
	b.sawList = false
	if b.addParts(parts, context{quoted: true}); !b.sawList {
		b.write("")
	} else if b.listed == listed && b.length() == 0 && b.x.Policy.Expand.EmptyListDropsQuotes {
		b.begun = begun
	}
}

func (b *builder) addLiteral(text string, c context) {
	switch {
	case c.quoted:
		b.addQuoted(text)
	case c.result && b.target == intoFields && b.x.Policy.Expand.SplitParameters:
		b.split(text)
	case text != "":
		b.addUnquoted(text)
	}
}

func (b *builder) current() string {
	if len(b.buf) == 0 {
		return b.only
	}
	return string(b.buf)
}

// escape returns the field with a backslash before each quoted byte of specials.
func (b *builder) escape(text, specials string) string {
	var out []byte
	copied := 0
	for _, s := range b.quoted {
		for i := s.start; i < s.end; i++ {
			if c := text[i]; (c < 'a' || c > 'z') && strings.IndexByte(specials, c) >= 0 {
				out, copied = append(append(out, text[copied:i]...), '\\'), i
			}
		}
	}
	if out == nil {
		return text
	}
	return string(append(out, text[copied:]...))
}

func (b *builder) endField() {
	x, text := b.x, b.current()
	if b.globs && !x.Policy.Glob.Disabled && x.err == nil {
		if glob := b.escape(text, patternSpecials); pattern.HasMeta(glob, x.PatternFlags()) {
			b.fields = x.appendMatches(b.fields, glob, text)
			b.resetField()
			return
		}
	}
	b.fields = append(vars.WithRoom(b.fields, 1), text)
	b.resetField()
}

func (b *builder) finishFields() []string {
	if b.begun {
		b.endField()
	}
	fields := b.fields
	b.release()
	return fields
}

func (b *builder) finishText(specials string) string {
	text := b.escape(b.current(), specials)
	b.release()
	return text
}
