// Package expand turns words into fields: braces, tildes, parameters, substitutions, field
// splitting, pathnames and quote removal.
package expand

import (
	"fmt"
	"strconv"
	"strings"

	"gosh/core/arith"
	"gosh/core/pattern"
	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/sys"
	"gosh/core/vars"
)

// Host is what expansion needs from the shell around it.
type Host interface {
	FlagHost
	arith.FloatHost
	// Substitute runs a command substitution and returns its output without final newlines.
	Substitute(*syntax.CommandSubst) (string, error)
	// Connect starts a process substitution and returns its file name.
	Connect(*syntax.ProcessSubst) (string, error)
	// SpecialParam returns $?, $-, $$, $! or $0.
	SpecialParam(c byte) (string, bool)
	// Files resolves file names as the shell would.
	Files() sys.View
	// StackedDirectory returns the directory that ~N, ~+N or ~-N names.
	StackedDirectory(position string) (string, bool)
	// Prompt expands text as a prompt.
	Prompt(text string) string
	// Warn reports a problem that does not stop the expansion.
	Warn(format string, args ...any)
}

// An Expander expands words for one shell.
type Expander struct {
	Policy *policy.Policy
	Vars   *vars.Table
	Host   Host
	Arith  arith.Machine

	// err is the first error of the expansion under way. Once it is set nothing more is expanded.
	err     error
	holes   []arith.Hole
	nesting nesting

	depth    int // of values that are being expanded again
	lastEdit edit
	globs    globTally
}

// An UnsetError is ${name?}, or an unset parameter under the nounset option.
type UnsetError struct {
	Name, Message string
	Required      bool // by ${name?}, not by the nounset option
}

func (e *UnsetError) Error() string { return e.Name + ": " + e.Message }

// Init ties an expander to a shell.
func (x *Expander) Init(p *policy.Policy, table *vars.Table, host Host) {
	*x = Expander{Policy: p, Vars: table, Host: host, Arith: arith.Machine{Vars: table, Host: x, Floats: host}}
	if known.ifs == nil {
		known.ifs = symbol.Intern("IFS")
		known.locale = [...]*symbol.Symbol{symbol.Intern("LC_ALL"), symbol.Intern("LC_CTYPE"), symbol.Intern("LANG")}
	}
}

var known struct {
	ifs    *symbol.Symbol
	locale [3]*symbol.Symbol
}

func (x *Expander) check(err error) {
	if x.err == nil {
		x.err = err
	}
}

func (x *Expander) failf(format string, args ...any) { x.check(fmt.Errorf(format, args...)) }

func (x *Expander) takeError() error {
	err := x.err
	if err != nil {
		x.err = nil
	}
	return err
}

// AppendFields expands a word as a command's argument, and appends the fields.
func (x *Expander) AppendFields(fields []string, w *syntax.Word) ([]string, error) {
	if w.Plain {
		return append(fields, w.Raw), nil
	}
	p := syntax.Recall[plan](&w.Memo)
	if p == nil {
		if text, ok := quotedText(w); ok {
			return append(fields, text), nil
		}
		p = planOf(w)
	}
	switch {
	case p.isField:
		return append(fields, p.text), nil
	case p.shape == quotedParam && p.param.Special == '@':
		return append(fields, x.Vars.Args...), nil
	case p.mayBrace:
		if expanded, ok := x.appendPlainBraces(fields, w); ok {
			return expanded, nil
		}
	}
	if x.Policy.Substitution.Flags {
		return x.appendDrafted(fields, w, p)
	}
	switch p.shape {
	case constant:
		if !p.mayGlob && !p.mayBrace {
			return append(fields, p.text), nil
		}
	case quotedParam:
		if text, ok := x.quickParam(p.param); ok {
			return append(fields, text), nil
		}
	case bareParam:
		if text, ok := x.quickParam(p.param); ok && x.isInert(text) {
			return append(fields, text), nil
		}
	case bareArith, quotedArith:
		n, err := x.Number(p.arith)
		if text := strconv.FormatInt(n, 10); err != nil || p.shape == quotedArith || x.isInert(text) {
			return append(fields, text), err
		}
		b := x.newBuilder(intoFields, fields)
		b.addResult(strconv.FormatInt(n, 10), false)
		return b.finishFields(), x.takeError()
	}
	if p.mayBrace && x.Policy.Expand.Braces {
		for _, parts := range x.braceAlternatives(w, p) {
			fields = x.fields(fields, parts)
		}
		return fields, x.takeError()
	}
	return x.fields(fields, w.Parts), x.takeError()
}

// Fields expands words as a command's arguments.
func (x *Expander) Fields(words ...*syntax.Word) (fields []string, err error) {
	for _, w := range words {
		if fields, err = x.AppendFields(fields, w); err != nil {
			return nil, err
		}
	}
	return fields, nil
}

func (x *Expander) fields(fields []string, parts []syntax.Part) []string {
	b := x.newBuilder(intoFields, fields)
	tildes := leadingTilde
	if x.Policy.Expand.TildeInArguments && looksLikeAssignment(parts) {
		tildes = argumentTildes
	}
	b.addParts(parts, context{tildes: tildes})
	return b.finishFields()
}

// Text expands a word into one string, without splitting or globbing.
func (x *Expander) Text(w *syntax.Word) (string, error) {
	return x.text(w, context{tildes: leadingTilde}), x.takeError()
}

// Value expands the value of an assignment, in which a tilde may also follow a colon.
func (x *Expander) Value(w *syntax.Word) (string, error) {
	return x.text(w, context{tildes: pathTildes}), x.takeError()
}

// Quoted expands a word as if it were in double quotes, like the body of a here-document.
func (x *Expander) Quoted(w *syntax.Word) (string, error) {
	return x.text(w, context{quoted: true}), x.takeError()
}

// Template parses and expands text as if it were the body of a here-document.
func (x *Expander) Template(text string) (string, error) {
	if !strings.ContainsAny(text, "$`\\") {
		return text, nil
	}
	w, err := syntax.ParseTemplate(text, x.Policy)
	if err != nil {
		return text, err
	}
	return x.Quoted(w)
}

func (x *Expander) text(w *syntax.Word, c context) string {
	if w.Plain {
		return w.Raw
	}
	switch p := planOf(w); p.shape {
	case constant:
		if !p.mayName || !x.Policy.Substitution.Flags {
			return p.text
		}
	case quotedParam, bareParam:
		if text, ok := x.quickParam(p.param); ok {
			return text
		}
	}
	if x.Policy.Substitution.Flags {
		return x.draftText(w.Parts, c.quoted, c.tildes)
	}
	b := x.newBuilder(intoText, nil)
	b.addParts(w.Parts, c)
	return b.finishText("")
}

// Pattern expands and compiles a word as a pattern, with flags beyond the policy's.
func (x *Expander) Pattern(w *syntax.Word, extra pattern.Flags) (*pattern.Pattern, error) {
	return x.pattern(w, extra), x.takeError()
}

func (x *Expander) pattern(w *syntax.Word, extra pattern.Flags) *pattern.Pattern {
	p, flags := planOf(w), x.PatternFlags()|extra
	fixed := p.shape == constant && len(x.Policy.Patterns.Disabled) == 0
	if fixed && p.pattern != nil && p.pattern.Flags == flags {
		return p.pattern
	}
	compiled := x.compileDraft(x.patternText(w), flags)
	if fixed && !compiled.Malformed && !usesVariables(p.text) {
		p.pattern = compiled
	}
	return compiled
}

// PatternText expands a word into the text of a pattern, with a backslash before what was quoted.
func (x *Expander) PatternText(w *syntax.Word) (string, error) {
	return x.patternText(w), x.takeError()
}

func (x *Expander) patternText(w *syntax.Word) string {
	if x.Policy.Substitution.Flags {
		return x.draftPattern(w.Parts)
	}
	return x.escaped(w, patternSpecials)
}

const patternSpecials = `\*?[]!^-()|+@~#<>:=.`

// escaped expands a word into one string, with a backslash before each quoted byte of specials.
func (x *Expander) escaped(w *syntax.Word, specials string) string {
	b := x.newBuilder(intoPattern, nil)
	b.addParts(w.Parts, context{tildes: leadingTilde})
	return b.finishText(specials)
}

// PatternFlags returns the dialect of patterns under the current options and locale.
func (x *Expander) PatternFlags() (flags pattern.Flags) {
	if x.Policy.Glob.Groups {
		flags |= pattern.Groups
	}
	if x.Policy.Glob.CaretNegates {
		flags |= pattern.CaretNegates
	}
	if x.Policy.Patterns.BareGroups {
		flags |= pattern.BareGroups
	}
	if x.Policy.Patterns.Operators {
		flags |= pattern.Operators
	}
	if !x.IsUTF8() {
		flags |= pattern.Bytes
	}
	return flags
}

// CaseFlag returns the flag that case and [[ ]] add to their patterns.
func (x *Expander) CaseFlag() pattern.Flags {
	if x.Policy.Glob.MatchAnyCase {
		return pattern.IgnoreCase
	}
	return 0
}

// A BadSubstitutionError is a ${...} that the personality cannot read.
type BadSubstitutionError struct{ Text string }

func (e *BadSubstitutionError) Error() string { return e.Text + ": bad substitution" }
