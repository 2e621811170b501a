package interp

import (
	"slices"
	"strings"

	"gosh/core/quote"
	"gosh/core/syntax"
	"gosh/core/vars"
)

// An arrayArgument is name=(...) given to a declaration command.
type arrayArgument struct {
	fromEnd int // its place among the arguments, which survives a prefix such as builtin
	items   []vars.Item
	// pending is set instead of items when the builtin is to expand them, as it knows the kind.
	pending *syntax.Assign
}

// ArrayArgument returns the elements of args[i], if that was written as name=(...). The argument
// itself then ends at the equals sign.
func (sh *Shell) ArrayArgument(args []string, i int) ([]vars.Item, bool) {
	for _, a := range sh.arrays {
		if a.fromEnd == len(args)-i {
			return a.items, true
		}
	}
	return nil, false
}

// ExpandArrayArgument returns the items that ArrayArgument gave or, where the policy leaves their
// expansion to the builtin, expands them for an array of the given kind.
func (sh *Shell) ExpandArrayArgument(items []vars.Item, kind vars.Kind) ([]vars.Item, error) {
	if len(sh.arrays) == 0 || sh.arrays[0].pending == nil {
		return items, nil
	}
	a := sh.arrays[0].pending
	items, err := sh.Expand.ItemsFor(kind, nil, a.Elements)
	if err != nil {
		sh.Reject(err)
		return nil, errAbandoned
	}
	if sh.Policy.Trace.Commands {
		sh.trace(assignmentHead(a) + quotedItems(items))
	}
	return items, nil
}

func quotedItems(items []vars.Item) string {
	words := make([]string, len(items))
	for i, item := range items {
		if words[i] = quote.Single(item.Value); item.Keyed {
			words[i] = "[" + quote.Single(item.Key) + "]=" + words[i]
		}
	}
	return "(" + strings.Join(words, " ") + ")"
}

// assignArrayFirst has a declaration command, whose words so far are given, assign one array.
func (sh *Shell) assignArrayFirst(words []string, a *syntax.Assign) error {
	for words[0] == "command" || words[0] == "builtin" {
		words = words[1:]
	}
	builtin := sh.Resolve(words[0], NoFunctions).Builtin
	if builtin == nil {
		return nil
	}
	n := 1
	for n < len(words) && strings.IndexAny(words[n], "-+") == 0 && len(words[n]) > 1 {
		n++
	}
	status := sh.Status
	sh.arrays = []arrayArgument{{fromEnd: 1, pending: a}}
	sh.runBuiltin(builtin, append(slices.Clip(words[:n]), assignmentHead(a)), How{Plain: true})
	if sh.arrays = nil; sh.Status != 0 || sh.Unwinding() {
		return errAbandoned
	}
	sh.Status = status
	return nil
}

// declaresLate reports whether a command, whose words so far are given, takes assignments.
func (sh *Shell) declaresLate(words []string) bool {
	if len(words) > 1 && words[0] == "builtin" {
		words = words[1:]
	}
	return len(words) > 0 && (sh.Policy.Expand.TildeInArguments || slices.Contains(sh.Policy.Declarations.LateCommands, words[0]))
}

// expandArguments pushes the fields of words onto sh.words.
func (sh *Shell) expandArguments(words []*syntax.Word) (err error) {
	var arrays []arrayArgument
	base := len(sh.words)
	for _, w := range words {
		switch a := w.Assign; {
		case w.Plain:
			sh.words = append(sh.words, w.Raw)
		case w.NamesElement:
			sh.words, err = sh.Expand.AppendReference(sh.words, w)
		case a == nil && sh.Policy.Declarations.Late && sh.declaresLate(sh.words[base:]):
			sh.words, err = sh.Expand.AppendLateAssignment(sh.words, w)
		case a == nil:
			sh.words, err = sh.Expand.AppendFields(sh.words, w)
		case a.Value != nil:
			sh.words, err = sh.Expand.AppendAssignment(sh.words, w)
		case sh.Policy.Declarations.ArraysFirst:
			err = sh.assignArrayFirst(sh.words[base:], a)
			sh.words = append(sh.words, a.Name.Name)
		default:
			var items []vars.Item
			items, err = sh.Expand.Items(nil, a.Elements)
			arrays = append(arrays, arrayArgument{fromEnd: len(sh.words), items: items})
			sh.words = append(sh.words, assignmentHead(a))
		}
		if err != nil {
			return err
		}
	}
	for i := range arrays {
		arrays[i].fromEnd = len(sh.words) - arrays[i].fromEnd
	}
	sh.arrays = arrays
	return nil
}

// TraceAssigned prints the trace of an assignment that a builtin makes.
func (sh *Shell) TraceAssigned(name, value string) {
	if value != "" {
		value = sh.traceQuoted(value)
	}
	sh.trace(name + "=" + value)
}
