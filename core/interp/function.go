package interp

import (
	"slices"
	"strings"

	"gosh/core/expand"
	"gosh/core/policy"
	"gosh/core/snapshot"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/trap"
	"gosh/core/vars"
)

// MaxCallDepth is how deep functions may call one another.
const MaxCallDepth = 10_000

// A Function is a shell function. It is never changed; define a changed copy instead.
type Function struct {
	Name   string
	Body   *Body
	Source string
	Line   int32
	Attrs  vars.Attrs // Exported, ReadOnly and Traced
	Marks  Marks
	Sticky *Sticky
	// Autoload is set until the function has been read from its file.
	Autoload *Autoload
	// Defines is set while Body is a file that defines the function when it is first called.
	Defines bool
}

// A Body is a function's commands. It is compiled when first called, and one that is held as text
// or as a snapshot gets its tree only then.
type Body struct {
	tree    syntax.Command
	source  passage
	encoded []byte
	code    *code
	listing string // what bodyText last returned for it
}

// NewBody wraps a function's command.
func NewBody(tree syntax.Command) *Body { return &Body{tree: tree} }

// Tree returns the function's command.
func (b *Body) Tree() syntax.Command {
	if b.tree == nil && b.source.text != "" {
		b.tree = b.source.functionBody()
	} else if b.tree == nil {
		snapshot.Decode(treeCodec(), b.encoded, &b.tree)
	}
	return b.tree
}

func (b *Body) compiled() *code {
	if b.code == nil {
		b.code = newCode(syntax.ListOf(b.Tree()))
	}
	return b.code
}

// Export implements snapshot.Porter.
func (b *Body) Export() any {
	if b.encoded == nil {
		tree := b.Tree()
		b.encoded = snapshot.Encode(treeCodec(), &tree)
	}
	return &b.encoded
}

// Import implements snapshot.Porter.
func (b *Body) Import(read func(into any)) { read(&b.encoded) }

// A Call is one function or sourced file that is running.
type Call struct {
	Name   string // of the function, or "" for a sourced file
	Source string // where its commands are
	Start  int32  // the line on which they begin
	Line   int32  // the line that called it
	Args   []string
	Caller *Call
	// Evaluated is set for the text of eval, where that counts as a call.
	Evaluated bool
	zero      string // $0 within it, unless that is the shell's own
}

// Zero returns the name that the call goes by.
func (c *Call) Zero() string {
	if c.Name == "" {
		return c.Source
	}
	return c.Name
}

// An activation is a Call together with what it displaced.
type activation struct {
	Call
	source          string
	args            []string
	ownArgs         bool
	loopDepth       int
	localLevel      int32
	hidden          [3]*trap.Action // the DEBUG, ERR and RETURN traps that it did not inherit
	optionScan      [2]int          // OptionIndex and OptionOffset
	hadErrTrap      bool
	policy          *policy.Policy
	restoresOptions bool
	sticky          *Sticky
	marks           Marks
	setOptions      *policy.Policy // has the options of set to go back to, after local -
}

func (sh *Shell) define(in *instr) {
	n := in.node.(*syntax.FuncDef)
	sh.Line = n.Line
	if sh.Policy.Functions.ExpandsNames {
		names, err := sh.Expand.Fields(n.Names()...)
		if sh.Status = 0; err != nil {
			sh.Reject(err)
			return
		}
		for _, name := range names {
			sh.defineAs(name, n, in.body)
		}
		return
	}
	name, ok := n.Name.Literal()
	if !ok {
		sh.Warn("`%s': not a valid identifier", n.Name.Raw)
		sh.Abort(sh.Policy.Errors.SpecialBuiltin, 1)
		return
	}
	if sh.Policy.Functions.StrictNames && !sh.acceptsFunctionName(name) {
		return
	}
	sh.defineAs(name, n, in.body)
}

func (sh *Shell) defineAs(name string, n *syntax.FuncDef, body *Body) {
	f := &Function{Name: name, Body: body, Source: sh.Source, Line: n.Line, Sticky: sh.Sticky}
	if n.Traced {
		f.Marks = TraceBody
	} else if call := sh.RunningFunction(); call != nil && call.Name == name {
		f.Marks = sh.marks // a function that replaces itself stays traced
	}
	if old := sh.Functions.Lookup(name); old != nil {
		if f.Attrs = old.Attrs; old.Attrs&vars.ReadOnly != 0 {
			sh.Warn("%s: readonly function", name)
			sh.Status = sh.Policy.Status.Failure
			return
		}
	}
	if sh.Policy.Variables.ExportAll && sh.Policy.Functions.ExportPrefix != "" {
		f.Attrs |= vars.Exported
	}
	sh.SetFunction(name, f)
	if sh.Status = 0; sh.Policy.Commands.RememberEarly {
		sh.locateAll(n.Body)
	}
}

func (sh *Shell) locateAll(body syntax.Command) {
	syntax.Walk(body, func(node syntax.Node) bool {
		if c, ok := node.(*syntax.Simple); ok && len(c.Words) > 0 {
			if name, ok := expand.Constant(c.Words[0]); ok && sh.Resolve(name, Anywhere) == (Target{}) {
				sh.Locate(name, 0)
			}
		}
		return true
	})
}

// SetFunction defines a function or, given nil, removes it.
func (sh *Shell) SetFunction(name string, f *Function) {
	sh.Functions.Set(symbol.Intern(name), f)
	sh.exportedFunctions = sh.exportedFunctions || f != nil && f.Attrs&vars.Exported != 0
	if condition, ok := sh.trappedBy(name); ok {
		sh.setFunctionTrap(condition, f)
	}
}

func (sh *Shell) call(function *Function, args []string, p place) {
	if sh.FunctionDepth >= MaxCallDepth {
		sh.exceeded(function.Name, MaxCallDepth)
		return
	} else if limit := sh.depthLimit(); (limit > 0 || limit == 0 && sh.Policy.Functions.ZeroIsLimit) && int64(sh.FunctionDepth) >= limit {
		sh.Warn("%s: maximum function nesting level exceeded (%d)", function.Name, limit)
		sh.Abort(sh.Policy.Errors.Expansion, 1)
		return
	}
	if function.Autoload != nil {
		if function = sh.Load(function); function == nil {
			sh.Status = 1
			return
		}
	}
	body := function.Body
	f := sh.push(callFrame)
	f.scoped = true
	sh.activate(&f.call, Call{Name: function.Name, Source: function.Source, Start: function.Line, Args: args[1:]}, true)
	sh.Vars.PushScope()
	sh.FunctionDepth, sh.LocalLevel = sh.FunctionDepth+1, sh.Vars.Level()
	if f.call.optionScan = [2]int{sh.OptionIndex, sh.OptionOffset}; sh.Policy.Builtins.Getopts.PerFunction {
		sh.OptionIndex, sh.OptionOffset = 0, 0
	}
	if function.Sticky != nil || function.Marks|sh.marks != 0 {
		sh.enterOptions(function, &f.call)
	}
	if function.Defines {
		if body = sh.runDefinition(function); body == nil {
			sh.enter(nothing, place{})
			return
		}
	}
	// Only a subshell may end by replacing itself from within a function.
	sh.enter(body.compiled(), place{p.tested, p.last && sh.SubshellDepth > 0})
	if !sh.Traps.Idle() {
		sh.hideTraps(&f.call, function.Attrs&vars.Traced != 0)
		sh.begin(sh.Command, body.tree.Position().Line)
	}
}

// depthLimit returns the limit on nested calls that the script has set, or -1.
func (sh *Shell) depthLimit() int64 {
	if name := sh.specials.depthLimit; name != nil {
		if v := sh.Vars.Stored(name); v != nil && v.IsSet {
			if limit, ok := v.Number(); ok {
				return limit
			}
		}
	}
	return -1
}

func (sh *Shell) activate(a *activation, call Call, ownArgs bool) {
	if call.Line, call.Caller = sh.Line, sh.Calls; sh.Policy.Functions.SetsZero && !call.Evaluated {
		call.zero = call.Zero()
	} else if sh.Calls != nil {
		call.zero = sh.Calls.zero
	}
	*a = activation{Call: call, source: sh.Source, args: sh.Vars.Args, ownArgs: ownArgs, loopDepth: sh.LoopDepth, localLevel: sh.LocalLevel, policy: sh.Policy, sticky: sh.Sticky, marks: sh.marks}
	if sh.Calls, sh.Source = &a.Call, call.Source; ownArgs {
		sh.Vars.Args = call.Args
	}
	if call.isFunction() && !sh.Policy.Functions.BreakEscapes {
		sh.LoopDepth = 0
	}
}

// hideTraps sets aside the traps that a function or sourced file does not inherit.
func (sh *Shell) hideTraps(a *activation, traced bool) {
	rules := &sh.Policy.Trap.Pseudo
	a.hadErrTrap = sh.Traps.Armed(trap.Err)
	for c := trap.Debug; c <= trap.Return; c++ {
		inherited := rules.DebugInherited || traced
		if c == trap.Err {
			inherited = rules.ErrInherited
		}
		if sh.Traps.Armed(c) && !inherited && (a.Name != "" || c == trap.Debug) {
			a.hidden[c-trap.Debug] = sh.Traps.Get(c)
			sh.Traps.Put(c, nil)
		}
	}
}

// leaveCall ends the function or sourced file on top of the stack, as return does. The RETURN
// trap sees the given status and, in a function, line.
func (sh *Shell) leaveCall(status int, line int32) {
	if sh.Traps.Armed(trap.Return) {
		result, call := sh.Status, &sh.top().call
		if sh.Status, sh.Line = status, line; call.Name == "" { // the file has already ended
			sh.Calls, sh.Source, sh.Line = call.Caller, call.source, call.Line
		}
		if sh.runEvent(trap.Return); sh.transfer.kind == returning {
			sh.transfer = transfer{}
		} else if !sh.Unwinding() {
			sh.Status = result
		}
	}
	sh.pop()
}

func (sh *Shell) endActivation(a *activation) {
	sh.Calls, sh.Source, sh.Line, sh.LoopDepth, sh.LocalLevel = a.Caller, a.source, a.Line, a.loopDepth, a.localLevel
	if a.ownArgs && (a.Name != "" || !sh.ArgsReplaced || !sh.Policy.Builtins.Dot.KeepsArguments) {
		sh.Vars.Args = a.args
	}
	if a.hidden != [3]*trap.Action{} {
		for _, action := range a.hidden {
			if action != nil && sh.Traps.Get(action.Condition) == nil {
				sh.Traps.Put(action.Condition, action)
			}
		}
	}
	if !a.isFunction() {
		return
	}
	if sh.Policy.Builtins.Getopts.PerFunction {
		sh.OptionIndex, sh.OptionOffset = a.optionScan[0], a.optionScan[1]
	} else {
		sh.resumeOptions(a.optionScan[1])
	}
	if a.setOptions != nil {
		sh.restoreSetOptions(a.setOptions)
	}
	if len(a.Args) > 0 {
		sh.lastArgument = a.Args[len(a.Args)-1]
	} else {
		sh.lastArgument = a.Name
	}
	// A trap that the function set does not apply to the call that was already under way.
	sh.errHandled = sh.errHandled || !a.hadErrTrap && !sh.Policy.Trap.Pseudo.ErrOnce
	if sh.FunctionDepth--; sh.Policy != a.policy {
		sh.leaveOptions(a)
	}
	sh.popLocalHistories()
	sh.Sticky, sh.marks = a.sticky, a.marks
	if undone := sh.Traps.LeaveFunction(sh.FunctionDepth + 1); undone != nil {
		sh.afterLocalTraps(undone)
	}
}

// Declare returns a variable of the scope at level, ready to be changed, and whether it is new.
func (sh *Shell) Declare(name *symbol.Symbol, level int32) (*vars.Var, bool) {
	v, created := sh.Vars.Declare(name, level)
	if outer := v.Outer(); created && outer != nil && outer.Special != 0 && specials[outer.Special].survivesLocal {
		v.Special = outer.Special
	}
	if outer := v.Outer(); created && outer.Has(vars.Intrinsic) && !outer.Has(vars.Hiding) {
		sh.Vars.InheritNature(v)
	}
	return v, created
}

// RunHook calls a hook function and then those that its array names, until one has an error. It
// leaves $? alone, and returns the first status that is not zero.
func (sh *Shell) RunHook(name string, args ...string) (result int) {
	if name == "" {
		return 0
	}
	names := slices.Concat([]string{name}, sh.Vars.Values(sh.Vars.Get(symbol.Intern(name+"_functions"))))
	status, where := sh.Status, place{tested: sh.IsInteractive() || sh.substitutionTested()}
	for _, function := range names {
		if sh.Functions.Lookup(function) == nil {
			continue
		}
		if sh.runArgsIn(where, append([]string{function}, args...)); result == 0 {
			result = sh.Status
		}
		if sh.Unwinding() {
			return result
		}
		sh.Status = status
	}
	return result
}

// importFunction defines a function from an entry of the environment, if the entry is exactly one
// definition. Nothing in it runs.
func (sh *Shell) importFunction(entry string) bool {
	rules := &sh.Policy.Functions
	key, body, _ := strings.Cut(entry, "=")
	name, hasPrefix := strings.CutPrefix(key, rules.ExportPrefix)
	name, hasSuffix := strings.CutSuffix(name, rules.ExportSuffix)
	if rules.ExportPrefix == "" || !hasPrefix || !hasSuffix || !strings.HasPrefix(body, "() {") || sh.Policy.Invocation.Privileged || sh.Policy.Commands.Restricted {
		return false
	}
	if list, err := syntax.Parse(name+" "+body, withPatternGroups(sh.Policy)); err == nil && !strings.Contains(name, "/") {
		if n, ok := list.Only().(*syntax.FuncDef); ok && n.Name.Raw == name {
			sh.SetFunction(name, &Function{Name: name, Body: NewBody(n.Body), Source: "environment", Attrs: vars.Exported})
			return true
		}
	}
	sh.Warn("error importing function definition for `%s'", name)
	return true
}

func withPatternGroups(p *policy.Policy) *policy.Policy {
	lenient := *p
	lenient.Glob.Groups = true
	return &lenient
}

func (sh *Shell) appendExportedFunctions(environ []string) []string {
	rules := &sh.Policy.Functions
	for name, f := range sh.Functions.All() {
		if f.Attrs&vars.Exported != 0 {
			body := syntax.PrintExported(f.Body.Tree())
			environ = append(environ, rules.ExportPrefix+name.Name+rules.ExportSuffix+"="+body+"\x00")
		}
	}
	return environ
}
