// Package syntax reads shell commands into a tree, and prints trees back as text. What it
// accepts is set by the policy's grammar keys. Aliases are expanded while reading.
package syntax

import "gosh/core/symbol"

// Pos is a place in the source. Lines and columns count from 1; columns count bytes.
type Pos struct{ Line, Col int32 }

// Position returns the place where a node starts.
func (p Pos) Position() Pos { return p }

// A Node is any part of the tree that has a position.
type Node interface{ Position() Pos }

// A Command is a simple or compound command, or a function definition.
type Command interface {
	Node
	command()
}

// A List is a sequence of and-or lists.
type List struct {
	Pos
	Items []*AndOr
	// Unterminated is set if no separator stands between the last item and what closes the list.
	Unterminated bool
}

// An AndOr is one or more pipelines joined by && and ||.
type AndOr struct {
	Pos
	End        Pos `snapshot:"-"` // where its separator, or whatever else follows it, starts
	Pipelines  []*Pipeline
	Background bool
	Disowned   bool // in the background, and not kept as a job
	EndsLine   bool // a newline follows, not a semicolon
}

// A Pipeline is commands joined by |.
type Pipeline struct {
	Pos
	AfterOr  bool // joined to the previous pipeline by ||, not &&
	Negated  bool
	Timing   Timing
	Commands []Command
}

// Timing says whether and how a pipeline is timed.
type Timing uint8

// The timings.
const (
	Untimed Timing = iota
	Timed
	TimedPortably // time -p
)

// Simple is assignments, words and redirections.
type Simple struct {
	Pos
	Assigns   []*Assign
	Words     []*Word
	Redirects []*Redirect
	// MentionsParent is set when the text has PPID in it, a sign that a program will look for
	// the process of the subshell that started it.
	MentionsParent bool
	MentionsPid    bool // the text has PID in it
	NoGlob         bool // noglob precedes the command's name
	Lateness
}

// An Assign is name=value, name[subscript]=value or name=(elements).
type Assign struct {
	Pos
	Name      *symbol.Symbol
	Subscript *Word
	Append    bool
	Value     *Word // nil for an array
	Elements  []*Element
}

// An Element is one item between the parentheses of an array assignment.
type Element struct {
	Key    *Word // nil without [key]=
	Append bool
	Value  *Word
}

// Redirected is a compound command with redirections.
type Redirected struct {
	Pos
	Command   Command
	Redirects []*Redirect
}

// Group is { list; }.
type Group struct {
	Pos
	Body *List
}

// Subshell is ( list ).
type Subshell struct {
	Pos
	Lateness
	Body *List
}

// If is an if command; each elif is one more branch.
type If struct {
	Pos
	Branches []Branch
	Else     *List
}

// A Branch is a condition and what runs when it holds.
type Branch struct{ Condition, Body *List }

// While is a while or until loop.
type While struct {
	Pos
	Until           bool
	Condition, Body *List
}

// For is a for or select loop over words.
type For struct {
	Pos
	Select    bool
	Name      *symbol.Symbol
	MoreNames []*symbol.Symbol // each round takes a word for every name
	HasIn     bool
	Words     []*Word
	Body      *List
}

// ArithFor is for (( init; condition; step )).
type ArithFor struct {
	Pos
	Init, Condition, Step *Word
	Body                  *List
}

// Case is a case command.
type Case struct {
	Pos
	Subject *Word
	Items   []*CaseItem
}

// A CaseItem is patterns and the commands that they select.
type CaseItem struct {
	Pos
	Patterns []*Word
	Grouped  bool // the patterns were written as one group, in parentheses
	Body     *List
	End      CaseEnd
}

// CaseEnd is the operator after a case item.
type CaseEnd uint8

// The case terminators.
const (
	CaseBreak       CaseEnd = iota // ;;
	CaseFallThrough                // ;&
	CaseRetest                     // ;;& or ;|
)

// FuncDef defines a function.
type FuncDef struct {
	Pos
	Name      *Word
	MoreNames []*Word
	Traced    bool // written with function -T
	Keyword   bool // written with the word function
	Body      Command
}

// ArithCommand is (( expression )).
type ArithCommand struct {
	Pos
	Lateness
	Expr *Word
}

// Conditional is [[ test ]].
type Conditional struct {
	Pos
	Lateness
	Test *Test
}

// A Test is one node of a conditional expression.
type Test struct {
	Kind        TestKind
	Operator    string
	Left, Right *Word // operands; a unary test has only Left
	X, Y        *Test // subexpressions
}

// TestKind is the shape of a Test.
type TestKind uint8

// The shapes.
const (
	TestUnary TestKind = iota
	TestBinary
	TestUnknown // an operator that the parser does not know; Left is the whole test
	TestNot
	TestAnd
	TestOr
	TestGroup
)

// Coproc starts a command with pipes to and from the shell.
type Coproc struct {
	Pos
	Name    string
	Command Command
}

// A Redirect changes one descriptor.
type Redirect struct {
	Pos
	Op       RedirectOp
	FD       int            // -1 when the operator's default applies
	Forced   bool           // a | or ! follows the operator, and overrides noclobber
	Piped    bool           // it is the first for a descriptor that the pipeline has connected
	Variable *symbol.Symbol // for {name}>file
	Element  *Word          // the subscript of that name, if any
	Target   *Word          // for a here-document, the delimiter
	Body     *Word          // the text of a here-document
}

// RedirectOp is a redirection operator.
type RedirectOp uint8

// The redirection operators.
const (
	ReadFile RedirectOp = iota
	WriteFile
	AppendFile
	ClobberFile
	ReadWriteFile
	DupInput
	DupOutput
	HereDoc
	HereDocTabs
	HereString
	WriteBoth
	AppendBoth
)

func (op RedirectOp) String() string {
	return [...]string{"<", ">", ">>", ">|", "<>", "<&", ">&", "<<", "<<-", "<<<", "&>", "&>>"}[op]
}

// Descriptor returns the descriptor that the redirection changes.
func (r *Redirect) Descriptor() int {
	if r.FD >= 0 {
		return r.FD
	}
	switch r.Op {
	case ReadFile, ReadWriteFile, DupInput, HereDoc, HereDocTabs, HereString:
		return 0
	}
	return 1
}

func (*Simple) command()       {}
func (*Redirected) command()   {}
func (*Group) command()        {}
func (*Subshell) command()     {}
func (*If) command()           {}
func (*While) command()        {}
func (*For) command()          {}
func (*ArithFor) command()     {}
func (*Case) command()         {}
func (*FuncDef) command()      {}
func (*ArithCommand) command() {}
func (*Conditional) command()  {}
func (*Coproc) command()       {}

// ListOf wraps one command as a list.
func ListOf(c Command) *List {
	pos := c.Position()
	pipeline := &Pipeline{Pos: pos, Commands: []Command{c}}
	return &List{Pos: pos, Items: []*AndOr{{Pos: pos, Pipelines: []*Pipeline{pipeline}}}}
}

// Only returns the list's command if it has just one, with no operator around it.
func (l *List) Only() Command {
	if len(l.Items) != 1 || l.Items[0].Background || len(l.Items[0].Pipelines) != 1 {
		return nil
	}
	if p := l.Items[0].Pipelines[0]; len(p.Commands) == 1 && !p.Negated && p.Timing == Untimed {
		return p.Commands[0]
	}
	return nil
}
