package builtin

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"gosh/core/interp"
	"gosh/core/symbol"
	"gosh/core/syntax"
)

var commandBuiltins = []entry{
	{"command", interp.Builtin{Run: inSentences.command}},
	{"builtin", interp.Builtin{Run: builtin}},
	{"type", interp.Builtin{Run: inSentences.typeBuiltin}},
	{"hash", interp.Builtin{Run: hash}},
}

// A wording is a way to put the answers of type and command -v.
type wording struct {
	separator string // between a name and its description
	// describe returns what command -v and command -V say of a name. For one that is no command
	// the first is empty and the second says why.
	describe func(sh *interp.Shell, name, directories string) (short, description string)
}

var inSentences = wording{" is ", identifyOne}

func (w wording) command(sh *interp.Shell, args []string) int {
	return commandWith(sh, args, w.identify)
}

// An identifier carries out command -v or, if verbose is set, command -V.
type identifier func(sh *interp.Shell, names []string, directories string, verbose bool) int

func commandWith(sh *interp.Shell, args []string, identify identifier) int {
	var o options
	operands, ok := o.parse(sh, args, "pvV", "p:path", "v:identify", "V:verbose-identify")
	if !ok {
		return sh.Policy.Status.Usage
	}
	how := sh.Onward(interp.NoFunctions)
	if how.Plain = true; o.has('p') {
		how.Path = interp.DefaultPath
	}
	switch {
	case o.has('p') && sh.Policy.Commands.Restricted:
		return sh.Failf(1, "-p: restricted")
	case (o.has('v') || o.has('V')) && sh.Policy.Builtins.AsWhence:
		return identifyAsWhence(sh, operands, how.Path, o.has('V'))
	case o.has('v') || o.has('V'):
		return identify(sh, operands, how.Path, o.overrides('V', 'v'))
	case len(operands) == 0:
		return 0
	}
	search := interp.NoFunctions
	if sh.Policy.Commands.CommandIsProgram {
		search = interp.OnlyPrograms
	}
	sh.Invoke(sh.Resolve(operands[0], search), operands, how)
	return sh.Status
}

func builtin(sh *interp.Shell, args []string) int {
	operands, ok := plainOperands(sh, args)
	if !ok {
		return sh.Policy.Status.Usage
	} else if len(operands) == 0 {
		return 0
	}
	target := sh.Resolve(operands[0], interp.NoFunctions)
	if target.Builtin == nil {
		return sh.Failf(1, "%s: not a shell builtin", operands[0])
	}
	sh.Invoke(target, operands, sh.Onward(interp.NoFunctions))
	return sh.Status
}

func (w wording) typeBuiltin(sh *interp.Shell, args []string) int {
	names, ok := new(options).parse(sh, args, "")
	if !ok {
		return sh.Policy.Status.Usage
	}
	return w.identify(sh, names, "", true)
}

func (w wording) identify(sh *interp.Shell, names []string, directories string, verbose bool) (status int) {
	for _, name := range names {
		short, description := w.describe(sh, name, directories)
		switch {
		case short == "" && verbose:
			status = sh.Failf(sh.Policy.Status.Unidentified, "%s%s", name, description)
		case short == "":
			status = sh.Policy.Status.Unidentified
		case verbose:
			sh.Print(name, w.separator, description, "\n")
		case sh.Aliases.Lookup(name) != nil && short != name:
			printAlias(sh, name, true)
		default:
			sh.Print(short, "\n")
		}
	}
	return status
}

func identifyOne(sh *interp.Shell, name, directories string) (short, description string) {
	target := sh.Resolve(name, interp.Anywhere)
	switch a := sh.Aliases.Lookup(name); {
	case syntax.IsReserved(name, sh.Policy):
		return name, "a shell keyword"
	case a != nil && sh.Policy.Grammar.Aliases:
		return "alias", "an alias for " + a.Text
	case target.Function != nil:
		return name, "a shell function"
	case target.Builtin != nil && target.Builtin.Special:
		return name, "a special shell builtin"
	case target.Builtin != nil && slices.Contains(sh.Policy.Builtins.Substitutes, name):
		return cmp.Or(programPath(sh, name, directories), name), "a shell builtin"
	case target.Builtin != nil:
		return name, "a shell builtin"
	}
	found := programPath(sh, name, directories)
	return found, cmp.Or(found, ": not found")
}

// programPath returns the absolute path of the program with a name, or "".
func programPath(sh *interp.Shell, name, directories string) string {
	found := name
	if directories == "" {
		found = sh.Locate(name, 0)
	} else if !strings.Contains(name, "/") {
		found, _ = sh.FindProgram(name, directories)
	}
	if found == "" || !sh.IsProgram(found) {
		return ""
	}
	if path.IsAbs(found) || !sh.Policy.Builtins.AbsolutePaths {
		return found
	}
	if dir, err := sh.LogicalDir(); err == nil {
		return strings.TrimSuffix(dir, "/") + "/" + strings.TrimPrefix(found, "./")
	}
	return found
}

func hash(sh *interp.Shell, args []string) (status int) {
	var o options
	names, ok := o.parse(sh, args, "r")
	if !ok {
		return sh.Policy.Status.Usage
	}
	if sh.SearchPath(); o.has('r') {
		sh.ForgetLocations()
	} else if len(names) == 0 {
		for _, name := range sh.Locations.Sorted() {
			sh.Print(sh.Locations.Get(name).Path, "\n")
		}
	}
	for _, name := range names {
		sh.Locations.Set(symbol.Intern(name), nil)
		if sh.Resolve(name, interp.Anywhere) == (interp.Target{}) && programPath(sh, name, "") == "" {
			status = sh.Failf(1, "%s: not found", name)
		}
	}
	return status
}
