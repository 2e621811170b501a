// Package compspec holds completion specifications, which say how a command's arguments are
// completed. Package completion carries them out.
package compspec

import "gosh/core/symbol"

// A Spec is what the complete builtin records for one command.
type Spec struct {
	Name     string
	Actions  Actions
	Options  Options
	Glob     Text
	Words    Text
	Prefix   Text
	Suffix   Text
	Filter   Text
	Command  Text
	Function Text
}

// A Text is a part of a Spec that may be missing, which is not the same as empty.
type Text struct {
	Value string
	Given bool
}

// The names under which the specifications that belong to no one command are kept.
const (
	Default     = "_DefaultCmD_"
	EmptyLine   = "_EmptycmD_"
	InitialWord = "_InitialWorD_"
)

// Options is a set of adjustments to a completion.
type Options uint8

// The options.
const (
	ShellDefault Options = 1 << iota // without a match, the shell's own completions apply
	FileDefault                      // without a match, file names are offered
	DirDefault                       // without a match, directories are offered
	FileNames                        // the matches are file names
	NoQuote
	NoSort
	NoSpace
	PlusDirs
)

// OptionNames returns the names of the options, in the order of their bits.
func OptionNames() []string {
	return []string{"bashdefault", "default", "dirnames", "filenames", "noquote", "nosort", "nospace", "plusdirs"}
}

// Actions is a set of kinds of name to offer.
type Actions uint32

// The actions, in the order in which they produce matches.
const (
	Aliases Actions = 1 << iota
	Arrays
	Bindings
	Builtins
	Disabled
	Enabled
	Exported
	Functions
	HelpTopics
	Hosts
	Jobs
	Keywords
	RunningJobs
	SetOptions
	ShoptOptions
	Signals
	StoppedJobs
	Variables
	Commands
	Files
	Users
	Groups
	Services
	Directories
)

// An ActionName is how an action is asked for: by -A and its name, or by any letter that it has.
type ActionName struct {
	Action Actions
	Name   string
	Letter byte
}

// ActionNames lists the actions in order of name.
var ActionNames = [...]ActionName{
	{Aliases, "alias", 'a'},
	{Arrays, "arrayvar", 0},
	{Bindings, "binding", 0},
	{Builtins, "builtin", 'b'},
	{Commands, "command", 'c'},
	{Directories, "directory", 'd'},
	{Disabled, "disabled", 0},
	{Enabled, "enabled", 0},
	{Exported, "export", 'e'},
	{Files, "file", 'f'},
	{Functions, "function", 0},
	{Groups, "group", 'g'},
	{HelpTopics, "helptopic", 0},
	{Hosts, "hostname", 0},
	{Jobs, "job", 'j'},
	{Keywords, "keyword", 'k'},
	{RunningJobs, "running", 0},
	{Services, "service", 's'},
	{SetOptions, "setopt", 0},
	{ShoptOptions, "shopt", 0},
	{Signals, "signal", 0},
	{StoppedJobs, "stopped", 0},
	{Users, "user", 'u'},
	{Variables, "variable", 'v'},
}

// A Table holds a shell's specifications. A copy of it is independent of the original.
type Table struct {
	specs *symbol.Table[Spec] // never changed in place
	// Active is set while a line is being completed. Word is then the word as it was typed, and
	// Options are those in force.
	Active  bool
	Word    string
	Options Options
}

// Find returns the specification with a name.
func (t *Table) Find(name string) (Spec, bool) {
	if t.specs != nil {
		if spec := t.specs.Lookup(name); spec != nil {
			return *spec, true
		}
	}
	return Spec{}, false
}

// Put adds a specification, or replaces the one of the same name.
func (t *Table) Put(spec Spec) { t.set(spec.Name, &spec) }

// Remove drops a specification, and reports whether there was one.
func (t *Table) Remove(name string) bool {
	_, ok := t.Find(name)
	if ok {
		t.set(name, nil)
	}
	return ok
}

func (t *Table) set(name string, spec *Spec) {
	var changed symbol.Table[Spec]
	if t.specs != nil {
		changed = *t.specs
	}
	changed.Detach()
	changed.Set(symbol.Intern(name), spec)
	t.specs = &changed
}

// Names lists the names that have a specification, in order.
func (t *Table) Names() (names []string) {
	if t.specs != nil {
		for _, name := range t.specs.Sorted() {
			names = append(names, name.Name)
		}
	}
	return names
}
