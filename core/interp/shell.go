// Package interp compiles and runs commands.
//
// A shell is a State, a position in compiled code and a stack of frames. All three are plain data,
// so a subshell can start as a cheap copy inside this process and move to a process of its own
// between any two commands.
package interp

import (
	"math"
	"time"

	"gosh/core/compspec"
	"gosh/core/editor"
	"gosh/core/expand"
	"gosh/core/history"
	"gosh/core/job"
	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/sys"
	"gosh/core/trap"
	"gosh/core/vars"
)

// Config is what the program around the core supplies.
type Config struct {
	// FindBuiltin returns the builtin with the given implementation name.
	FindBuiltin func(implementation string) (Builtin, bool)
	// CheckPortable returns the status with which to refuse a builtin's arguments, or 0.
	CheckPortable func(sh *Shell, args []string) int
	// Peers returns the personalities that diagnostics may point to.
	Peers func() []*policy.Policy
	// ExpandPrompt interprets the personality's prompt escapes and expansions.
	ExpandPrompt func(sh *Shell, text string) string
	// EditLine reads a line from the terminal through the line editor.
	EditLine func(sh *Shell, prompt, initial string, deadline time.Time) (string, error)
	// Observe, unless it is nil, is called before each command.
	Observe Observer
}

// An Observer is told that the shell has reached a line of sh.Source. It may change the policy, or
// start to end the shell.
type Observer func(sh *Shell, line int32)

// State is all that a subshell inherits. A subshell gets a shallow copy, so a field must be a
// plain value, a copy-on-write table that fork detaches, or something that is replaced and never
// changed in place.
type State struct {
	Policy *policy.Policy // with the options applied; change it with SetPolicy
	Base   *policy.Policy // as the personality declares it

	Vars        vars.Table
	Functions   symbol.Table[Function]
	Aliases     symbol.Table[syntax.Alias]
	Locations   symbol.Table[Location]
	Traps       trap.Table
	Jobs        job.Table
	Completions compspec.Table
	View        sys.View
	Limits      sys.Limits
	Shelves

	Status   int // $?
	ShellPid int // $$
	LastJob  int // $!
	Zero     string
	// Mode is the --mode that starts another shell of this personality.
	Mode string
	// ScriptPath is the script file that the shell was started with.
	ScriptPath string
	// CommandString is the operand of -c.
	CommandString string
	// RealSubshells makes every subshell a process.
	RealSubshells bool

	Source        string      // the file whose commands are running
	Line          int32       // in Source
	Command       syntax.Node // the command that is running, outside trap actions
	Calls         *Call
	FunctionDepth int
	LocalLevel    int32 // the scope of the running function's variables
	LoopDepth     int
	SubshellDepth int
	Action        *RunningAction
	DirStack      []string // below the current directory, most recent first
	OptionIndex   int      // how many arguments getopts has finished with, where OPTIND shows this
	ArgsReplaced  bool     // set has replaced the positional parameters, outside functions, since a file was sourced
	OptionOffset  int      // how far getopts is into the argument at OPTIND
	Sticky        *Sticky  // the emulation that new functions are given
	MathFunctions []MathFunction
	CommandNumber int // how many commands the main shell has read
	Editing       editor.Settings

	history           history.List
	stackedHistory    *stackedHistory
	specials          specialState
	marks             Marks     // of the running function
	coprocessEnds     [2]int    // the descriptors that <&p and >&p stand for
	stages            []int     // the statuses of the last pipeline, if it had several stages
	stageStatus       int       // otherwise its one status
	stage             stageKind // of the simple command that this subshell is about to run
	lastArgument      string
	dir               string
	scriptArgs        []string
	locationsPath     string // the PATH that Locations was found with
	foreignEnviron    []string
	exportedFunctions bool
	isSubstitution    bool // this subshell is a command or process substitution
	hasAliases        bool
	traceDepth        int
	inputDepth        int
	nesting           int // subshells and nested runs, which use Go's stack
}

// A Shell is the main shell or one subshell.
type Shell struct {
	State
	Config *Config
	Expand expand.Expander
	// Out holds a builtin's output until it is flushed.
	Out []byte
	// Terminal is set while the shell has a terminal for job control.
	Terminal *Terminal
	// Session is set in an interactive shell, and not in its subshells.
	Session Session
	// Recorder is set in the main shell.
	Recorder Recorder

	position
	frames   []*frame
	transfer transfer
	ending   ending
	builtin  runningBuiltin
	builtins *builtinCache

	// parent is set while this subshell lives in the process of another shell.
	parent       *Shell
	successor    *sys.Successor // started because the subshell's process id was asked for
	wantsProcess bool
	pinned       int         // Go calls under way that a move would lose
	unstoppable  sys.Signals // ignored by what it starts, while a pipeline shares its group
	olderSignals sys.Signals // those already pending when the subshell began

	words        []string // a stack of the arguments being expanded
	arrays       []arrayArgument
	connections  []int // descriptors of process substitutions that no frame has claimed
	substituted  bool  // a command substitution ran in this command
	substStatus  int
	tracedTest   []string // the words of the condition being traced
	traceNegated bool     // a ! precedes the test that is about to be traced
	coprocess    *coprocess
	errHandled   bool // the ERR trap is not to run for the status at hand
	hadExitTrap  bool // and so catches the signals that would end it
	returned     bool // the last function to end did so by return
	spare        spares
	ticks        uint
}

// noStatus is the stageStatus of a shell that has run nothing.
const noStatus = math.MinInt32

// New returns the main shell of a process, with the given environment and files.
func New(config *Config, base *policy.Policy, view sys.View) *Shell {
	sh := &Shell{Config: config}
	sh.stageStatus = noStatus
	sh.Policy, sh.Base, sh.View = base, base, view
	sh.Limits, sh.Traps, sh.ShellPid = sys.InheritedLimits(), trap.NewTable(sys.IgnoredOnEntry()), sys.Pid()
	sh.connect()
	sh.ownProcess()
	return sh
}

// connect points the shell's parts at one another.
func (sh *Shell) connect() {
	sh.Vars.Policy, sh.Vars.Host = sh.Policy, (*host)(sh)
	sh.Expand.Init(sh.Policy, &sh.Vars, (*host)(sh))
}

func (sh *Shell) ownProcess() {
	sh.builtins, specials = &builtinCache{}, allSpecials()
	sys.OnSignal = sh.endIfFatalSignal
}

// SetPolicy replaces the policy in force.
func (sh *Shell) SetPolicy(p *policy.Policy) {
	old := sh.Policy
	sh.Policy, sh.Vars.Policy, sh.Expand.Policy = p, p, p
	if !sameBindings(old.Builtins.Special, p.Builtins.Special) || !sameBindings(old.Builtins.Regular, p.Builtins.Regular) {
		sh.builtins = &builtinCache{}
	}
	if p.Commands.Restricted && !old.Commands.Restricted && sh.code != nil {
		sh.lockVariables()
	}
	if old.Jobs.Control != p.Jobs.Control {
		sh.SyncJobControl()
	}
}

func sameBindings(a, b policy.Bindings) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
}

// ChangePolicy applies change to a copy of the policy, and puts that in force.
func (sh *Shell) ChangePolicy(change func(*policy.Policy)) {
	p := *sh.Policy
	change(&p)
	sh.SetPolicy(&p)
}

// File returns the file on one of the script's descriptors, or nil.
func (sh *Shell) File(n int) *sys.File { return sh.View.Descriptors.Get(n) }

// SetAlias defines an alias or, given nil, removes it.
func (sh *Shell) SetAlias(name string, alias *syntax.Alias) {
	sh.hasAliases = true
	sh.Aliases.Set(symbol.Intern(name), alias)
}

// OwnsProcess reports whether the shell has a process to itself.
func (sh *Shell) OwnsProcess() bool { return sh.parent == nil }

// IsInteractive reports whether this is the interactive shell itself, and not a subshell of it.
func (sh *Shell) IsInteractive() bool { return sh.Policy.Session.Interactive && sh.SubshellDepth == 0 }

func (sh *Shell) owner() *Shell {
	for sh.parent != nil {
		sh = sh.parent
	}
	return sh
}
