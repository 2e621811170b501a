package syntax

import (
	"reflect"

	"gosh/core/symbol"
)

// A Word is text to expand.
type Word struct {
	Pos
	Raw   string // as written
	Parts []Part
	// Assign is set on an argument of a declaration command that has the form of an assignment.
	Assign *Assign
	// NamesElement is set on name[subscript] where the command takes it as a variable.
	NamesElement bool
	// Plain is set if the word certainly expands to Raw, under any policy.
	Plain       bool
	respellings []respelling
	Memo        Memo `snapshot:"-"`
}

// Literal returns the word's text if it has no quoting and no expansion.
func (w *Word) Literal() (string, bool) {
	if len(w.Parts) == 1 {
		if l, ok := w.Parts[0].(*Literal); ok {
			return l.Text, true
		}
	}
	return "", false
}

// A Memo holds what a later stage compiled from a node, so that it compiles the node once.
type Memo struct{ compiled any }

// Recall returns what Remember stored in m, or nil.
func Recall[T any](m *Memo) *T {
	compiled, _ := m.compiled.(*T)
	return compiled
}

// Remember stores the compiled form of a node, and returns it.
func Remember[T any](m *Memo, compiled *T) *T {
	m.compiled = compiled
	return compiled
}

// A Part is a piece of a word.
type Part interface{ part() }

// Literal is text that is quoted only if its surroundings are.
type Literal struct{ Text string }

// Quoted is text from single quotes, $'...' or a backslash.
type Quoted struct{ Text string }

// DoubleQuoted is "...".
type DoubleQuoted struct{ Parts []Part }

// CommandSubst is $(...) or `...`.
type CommandSubst struct {
	Pos
	Body       *List
	Backquoted bool
	Text       string // the body as written, if its aliases are yet to be expanded
	Err        *Error // a syntax error to report when the substitution runs
	Memo       Memo   `snapshot:"-"`
}

// ProcessSubst is <(...), >(...) or =(...).
type ProcessSubst struct {
	Pos
	Output bool
	File   bool // =(...): a temporary file rather than a pipe
	Body   *List
}

// ArithSubst is $((...)).
type ArithSubst struct {
	Pos
	Expr *Word
}

// BadSubst is a malformed ${...} that fails when it is expanded.
type BadSubst struct {
	Pos
	Raw string
}

// Param is a parameter expansion.
type Param struct {
	Pos
	Name      *symbol.Symbol // nil for a positional or special parameter
	Special   byte           // one of @*#?-$!, or 0
	Number    int            // which positional parameter
	Subscript *Word
	Braced    bool
	Length    bool // ${#name}
	Indirect  bool // ${!name}
	Op        ParamOp
	Colon     bool  // the operator treats an empty value as unset
	Arg       *Word // the word, pattern, offset or transformation
	Arg2      *Word // the replacement or length
}

// ParamOp is an operator in ${...}.
type ParamOp uint8

// The parameter operators.
const (
	NoOp ParamOp = iota
	UseDefault
	AssignDefault
	ErrorIfUnset
	UseAlternative
	TrimShortPrefix
	TrimLongPrefix
	TrimShortSuffix
	TrimLongSuffix
	ReplaceFirst
	ReplaceAll
	ReplacePrefix
	ReplaceSuffix
	Slice
	UpperFirst
	UpperAll
	LowerFirst
	LowerAll
	ToggleFirst
	ToggleAll
	Transform
	NamesJoined   // ${!prefix*}
	NamesSeparate // ${!prefix@}
)

// IsPlain reports whether the expansion is just a parameter's value.
func (p *Param) IsPlain() bool {
	return p.Op == NoOp && p.Subscript == nil && !p.Length && !p.Indirect
}

func (*Literal) part()      {}
func (*Quoted) part()       {}
func (*DoubleQuoted) part() {}
func (*CommandSubst) part() {}
func (*ProcessSubst) part() {}
func (*ArithSubst) part()   {}
func (*BadSubst) part()     {}
func (*Param) part()        {}

// Variants lists every type that a Command or a Part can hold, for code that serialises trees.
func Variants() []reflect.Type {
	return []reflect.Type{
		reflect.TypeFor[*Simple](),
		reflect.TypeFor[*Redirected](),
		reflect.TypeFor[*Group](),
		reflect.TypeFor[*Subshell](),
		reflect.TypeFor[*If](),
		reflect.TypeFor[*While](),
		reflect.TypeFor[*For](),
		reflect.TypeFor[*ArithFor](),
		reflect.TypeFor[*Case](),
		reflect.TypeFor[*FuncDef](),
		reflect.TypeFor[*ArithCommand](),
		reflect.TypeFor[*Conditional](),
		reflect.TypeFor[*Coproc](),
		reflect.TypeFor[*Anonymous](),
		reflect.TypeFor[*Repeat](),
		reflect.TypeFor[*Try](),

		reflect.TypeFor[*Literal](),
		reflect.TypeFor[*Quoted](),
		reflect.TypeFor[*DoubleQuoted](),
		reflect.TypeFor[*CommandSubst](),
		reflect.TypeFor[*ProcessSubst](),
		reflect.TypeFor[*ArithSubst](),
		reflect.TypeFor[*BadSubst](),
		reflect.TypeFor[*Param](),
		reflect.TypeFor[*FlagParam](),
	}
}
