package interp

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"golang.org/x/sys/unix"

	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/sys"
	"gosh/core/vars"
)

// A special is a variable that the shell computes or acts on. Personalities bind names to these.
type special struct {
	name  string
	kind  vars.Kind
	attrs vars.Attrs
	// first gives the starting value of a variable that is ordinary from then on.
	first func(sh *Shell) *vars.Var
	// read computes the value; without it the stored value is used. It returns nil for unset.
	read func(sh *Shell) *vars.Var
	// shaped is read for a value that depends on the attributes of the variable.
	shaped func(sh *Shell, v *vars.Var) *vars.Var
	wrote  func(sh *Shell, v *vars.Var) error
	// inherit takes the variable's value in the environment, and the variable stays exported.
	inherit func(sh *Shell, value string)
	// unset acts on unset, after which the variable is still special.
	unset func(sh *Shell)
	// yields lets a value in the environment stand instead of first.
	yields bool
	// changes is set if reading the variable has an effect, or leaves it different.
	changes bool
	// survivesLocal keeps a local variable of the same name special.
	survivesLocal bool
}

// specialState is what the special variables remember.
type specialState struct {
	depthLimit    *symbol.Symbol  // the variable that Functions.DepthName names
	launched      int64           // when the shell started
	generator     *additiveRandom // nil until a seed is assigned
	userName      string
	launchedNanos int64
	started       int64 // when SECONDS was 0
	seed          uint32
	seedDepth     int // the subshell that the seed belongs to
	lastRandom    int64
	optionLevel   int32          // the scope of the OPTIND that was last assigned
	posixLevel    int32          // the scope of the local variable that turned posix mode on
	beforePosix   *policy.Policy // what was in force until then
	depthOffset   int            // from an assignment to the subshell depth
}

func number(n int) *vars.Var { return vars.NewNumber(int64(n)) }

// specials is indexed by vars.Special. Setting it at run time breaks an initialisation cycle.
var specials []special

func allSpecials() []special {
	return slices.Concat(specialTable[:], stateSpecials, systemSpecials, processSpecials[:], placeSpecials[:], viewSpecials[:], sessionViews[:])
}

var specialTable = [...]special{
	{},
	{name: "line", read: func(sh *Shell) *vars.Var {
		if call := sh.Calls; call != nil && call.Name != "" && sh.Policy.Functions.RelativeLines {
			return number(int(sh.Line - call.Start))
		}
		return number(int(sh.Line))
	}},
	{name: "option_index", survivesLocal: true, wrote: (*Shell).restartOptions},
	{name: "integer_option_index", attrs: vars.Integer, survivesLocal: true, wrote: (*Shell).restartOptions},
	{name: "search_path", survivesLocal: true, wrote: func(sh *Shell, _ *vars.Var) error {
		sh.ForgetLocations()
		return nil
	}},
	{name: "history_number", attrs: vars.Integer, read: func(sh *Shell) *vars.Var {
		if !sh.Policy.KeepsHistory() {
			return number(0)
		}
		return number(sh.History().Current())
	}},
	{name: "history_file_size", wrote: (*Shell).limitHistoryFile},
	{name: "parent_pid", first: func(*Shell) *vars.Var { return number(unix.Getppid()) }},
	{name: "fixed_parent_pid", attrs: vars.ReadOnly | vars.Integer, first: func(*Shell) *vars.Var { return number(unix.Getppid()) }},
	{name: "uid", attrs: vars.ReadOnly | vars.Integer, first: func(*Shell) *vars.Var { return number(unix.Getuid()) }},
	{name: "euid", attrs: vars.ReadOnly | vars.Integer, first: func(*Shell) *vars.Var { return number(unix.Geteuid()) }},
	{name: "pid", changes: true, attrs: vars.Integer, read: func(sh *Shell) *vars.Var { return number(sh.Pid()) }},
	{name: "status", attrs: vars.ReadOnly | vars.Integer, read: func(sh *Shell) *vars.Var { return number(sh.Status) }},
	{name: "subshell_depth", read: func(sh *Shell) *vars.Var { return number(sh.SubshellDepth + sh.specials.depthOffset) },
		wrote: func(sh *Shell, v *vars.Var) error {
			depth, _ := v.Number()
			sh.specials.depthOffset = int(depth) - sh.SubshellDepth
			return nil
		}},
	{name: "last_argument", unset: func(*Shell) {}, read: func(sh *Shell) *vars.Var { return vars.NewText(sh.lastArgument) }},
	{name: "pipe_status", kind: vars.Indexed, read: (*Shell).pipeStatus},
	{name: "random", changes: true, attrs: vars.Integer, read: (*Shell).random, wrote: func(sh *Shell, v *vars.Var) error {
		seed, _ := v.Number()
		sh.specials.seed, sh.specials.seedDepth, sh.specials.lastRandom = uint32(seed), sh.SubshellDepth+1, 0
		return nil
	}},
	{name: "strong_random", attrs: vars.Integer, read: func(*Shell) *vars.Var { return vars.NewNumber(int64(sys.Random().Uint32())) }},
	{name: "seconds", attrs: vars.Integer, read: func(sh *Shell) *vars.Var {
		return vars.NewNumber(time.Now().Unix() - sh.specials.started)
	}, wrote: func(sh *Shell, v *vars.Var) error {
		seconds, _ := v.Number()
		sh.specials.started = time.Now().Unix() - seconds
		return nil
	}, inherit: func(sh *Shell, value string) {
		seconds, _ := vars.ParseDecimal(value)
		sh.specials.started -= seconds
	}},
	{name: "epoch_seconds", read: func(*Shell) *vars.Var { return vars.NewNumber(time.Now().Unix()) }},
	{name: "epoch_real_time", read: func(*Shell) *vars.Var {
		now := time.Now().UnixMicro()
		return vars.NewText(fmt.Sprintf("%d.%06d", now/1e6, now%1e6))
	}},
	{name: "command", read: func(sh *Shell) *vars.Var { return vars.NewText(sh.commandText()) }},
	{name: "command_string", read: func(sh *Shell) *vars.Var {
		if !sh.Policy.Invocation.CommandString {
			return nil
		}
		return vars.NewText(sh.CommandString)
	}},
	{name: "call_names", kind: vars.Indexed, read: (*Shell).callNames},
	{name: "call_sources", kind: vars.Indexed, read: func(sh *Shell) *vars.Var {
		return sh.eachCall(func(c *Call) []string { return []string{c.Source} })
	}},
	{name: "call_lines", kind: vars.Indexed, read: func(sh *Shell) *vars.Var {
		return sh.eachCall(func(c *Call) []string { return []string{strconv.Itoa(int(c.Line))} })
	}},
	{name: "call_argument_counts", kind: vars.Indexed, read: func(sh *Shell) *vars.Var {
		return sh.eachCallWithArguments(func(args []string) []string { return []string{strconv.Itoa(len(args))} })
	}},
	{name: "call_arguments", kind: vars.Indexed, read: func(sh *Shell) *vars.Var {
		return sh.eachCallWithArguments(func(args []string) []string {
			reversed := slices.Clone(args)
			slices.Reverse(reversed)
			return reversed
		})
	}},
}

// SpecialNames lists what a personality may bind a variable to.
func SpecialNames() (names []string) {
	for _, s := range allSpecials()[1:] {
		names = append(names, s.name)
	}
	return names
}

func (sh *Shell) bindSpecial(name *symbol.Symbol, implementation string) {
	for id := range specials {
		s := &specials[id]
		if s.name != implementation {
			continue
		}
		v := sh.Vars.Writable(name)
		inherited, isInherited := v.Text()
		if isInherited && s.yields {
			return
		}
		if s.read != nil || s.shaped != nil {
			v.Clear(s.kind)
			v.Attrs = 0
		}
		if isInherited && s.inherit != nil {
			v.StoreText(inherited)
			v.Attrs = vars.Exported
			s.inherit(sh, inherited)
		}
		if v.Attrs |= s.attrs; s.first != nil {
			text, _ := s.first(sh).Text()
			v.StoreText(text)
		} else {
			v.Special = vars.Special(id)
		}
		return
	}
}

func (sh *Shell) isComputed(name *symbol.Symbol) bool {
	v := sh.Vars.Stored(name)
	return v != nil && (v.Special != 0 && (specials[v.Special].read != nil || specials[v.Special].shaped != nil) || v.Has(vars.NameRef))
}

// ReadSpecial implements vars.Host.
func (h *host) ReadSpecial(v *vars.Var) *vars.Var {
	var computed *vars.Var
	switch s := &specials[v.Special]; {
	case s.read != nil:
		computed = s.read(h.shell())
	case s.shaped != nil:
		computed = s.shaped(h.shell(), v)
	default:
		return v
	}
	if computed != nil {
		computed.Attrs, computed.Level = v.Attrs, v.Level
	}
	return computed
}

// SpecialIsSet implements vars.Host.
func (h *host) SpecialIsSet(v *vars.Var) bool {
	if specials[v.Special].changes {
		return true
	}
	v = h.ReadSpecial(v)
	return v != nil && v.IsSet
}

// UnsetSpecial implements vars.Host.
func (h *host) UnsetSpecial(v *vars.Var) (stays bool) {
	unset := specials[v.Special].unset
	if unset != nil {
		unset(h.shell())
	}
	return unset != nil
}

// WroteSpecial implements vars.Host.
func (h *host) WroteSpecial(v *vars.Var) error {
	if wrote := specials[v.Special].wrote; wrote != nil {
		return wrote(h.shell(), v)
	}
	return nil
}

func (sh *Shell) restartOptions(index *vars.Var) error {
	sh.OptionOffset, sh.specials.optionLevel = 0, index.Level
	return nil
}

// resumeOptions gives getopts back its place in a cluster of options, if the function that has
// just returned used a local OPTIND.
func (sh *Shell) resumeOptions(offset int) {
	if sh.specials.optionLevel > sh.Vars.Level() {
		sh.OptionOffset, sh.specials.optionLevel = offset, 0
		if index := sh.Vars.Stored(symbol.Intern("OPTIND")); index != nil {
			sh.specials.optionLevel = index.Level
		}
	}
}

func (sh *Shell) pipeStatus() *vars.Var {
	stages := sh.stages
	if len(stages) == 0 && sh.stageStatus != noStatus {
		stages = []int{sh.stageStatus}
	}
	values := make([]string, len(stages))
	for i, status := range stages {
		values[i] = strconv.Itoa(status)
	}
	return vars.NewList(values)
}

// random is the minimal standard generator of Park and Miller, folded to 15 bits. Each subshell
// starts a sequence of its own.
func (sh *Shell) random() *vars.Var {
	const multiplier, modulus, zeroSeed = 16807, 1<<31 - 1, 123459876
	s := &sh.specials
	if s.seedDepth != sh.SubshellDepth+1 {
		s.seed, s.seedDepth = sys.Random().Uint32(), sh.SubshellDepth+1
	}
	for previous := s.lastRandom; s.lastRandom == previous; {
		if s.seed%modulus == 0 {
			s.seed = zeroSeed
		}
		s.seed = uint32(uint64(s.seed) * multiplier % modulus)
		s.lastRandom = int64((s.seed>>16 ^ s.seed) & 0x7fff)
	}
	return vars.NewNumber(s.lastRandom)
}
