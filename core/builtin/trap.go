package builtin

import (
	"fmt"
	"slices"
	"strings"

	"gosh/core/interp"
	"gosh/core/policy"
	"gosh/core/sys"
	"gosh/core/trap"
)

var trapBuiltins = []entry{{"trap", interp.Builtin{Run: trapBuiltin, Borrows: true}}}

func trapBuiltin(sh *interp.Shell, args []string) int {
	rules := &sh.Policy.Trap
	var o options
	operands, ok := operandsOf(args), true
	if rules.Operands.Options != "" {
		operands, ok = o.parse(sh, args, rules.Operands.Options, "p:print")
	}
	switch {
	case !ok:
		return sh.Policy.Status.Usage
	case o.has('l'):
		printSignalTable(sh)
		return 0
	case o.has('p') || o.has('P') || len(operands) == 0:
		return listTraps(sh, operands, &o)
	}
	action := trap.Action{Kind: trap.Commands, Text: operands[0]}
	_, isCondition := trap.Parse(action.Text, rules)
	switch lone := len(operands) == 1; {
	case trap.IsNumber(action.Text) && (isCondition || !rules.Operands.LoneName),
		isCondition && (rules.Operands.LeadingName || lone && rules.Operands.LoneName):
		return setTraps(sh, trap.Action{}, operands)
	case lone:
		return loneAction(sh, action.Text)
	case action.Text == "-":
		action = trap.Action{}
	case action.Text == "":
		action.Kind = trap.Ignore
	case rules.Operands.ParsedWhenSet:
		var err error
		if action.Resolved, err = sh.ResolveAliases(action.Text); err != nil {
			return sh.Failf(1, "couldn't parse trap command: %v", err)
		}
	}
	return setTraps(sh, action, operands[1:])
}

func loneAction(sh *interp.Shell, text string) int {
	switch sh.Policy.Trap.Operands.LoneAction {
	case policy.MisuseIgnored:
		return 0
	case policy.MisuseIsError:
		return sh.Misusef("%s: a condition must follow the action", text)
	}
	return sh.Failf(sh.Policy.Status.Usage, "usage: trap [action] condition ...")
}

// parseConditions reports the names that are not conditions, and returns those to act on.
func parseConditions(sh *interp.Shell, names []string) (conditions []trap.Condition, status int) {
	rules := &sh.Policy.Trap
	for _, name := range names {
		if c, ok := trap.Parse(name, rules); ok {
			conditions = append(conditions, c)
			continue
		}
		status = sh.Failf(1, "%s: invalid signal specification%s", name, sh.Hint(func(p *policy.Policy) bool {
			_, ok := trap.Parse(name, &p.Trap)
			return ok
		}))
		if rules.Operands.AfterInvalid == policy.EarlierOperands {
			break
		}
	}
	if status != 0 && rules.Operands.AfterInvalid == policy.NoOperands {
		return nil, status
	}
	return conditions, status
}

func setTraps(sh *interp.Shell, action trap.Action, names []string) int {
	rules := &sh.Policy.Trap
	if !sh.OwnsProcess() && changesProcess(sh, &action, names) && sh.NeedsProcess() {
		return sh.Status
	}
	conditions, status := parseConditions(sh, names)
	for _, c := range conditions {
		if sig, ok := c.Signal(); ok && sys.Uncatchable.Has(sig) && rules.Operands.RejectsUncatchable {
			status = sh.Fatalf(sh.Policy.Errors.SpecialBuiltin, 1, "%s: cannot be trapped", c.Name(rules))
			continue
		}
		own := action
		if own.Condition = c; c == trap.Err && slices.Contains(names, "ZERR") {
			own.Name = "ZERR"
		}
		sh.SetTrap(&own)
	}
	return status
}

// changesProcess reports whether setting the traps changes what a signal does to the subshell.
func changesProcess(sh *interp.Shell, action *trap.Action, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool {
		c, _ := trap.Parse(name, &sh.Policy.Trap)
		sig, isSignal := c.Signal()
		return isSignal && (action.Kind != trap.Default || sh.Traps.Ignored().Has(sig))
	})
}

func listTraps(sh *interp.Shell, names []string, o *options) int {
	rules := &sh.Policy.Trap
	conditions, status := parseConditions(sh, names)
	for c := trap.Exit; len(names) == 0 && c <= trap.Return; c++ {
		sig, isSignal := c.Signal()
		if sh.Traps.Shown(c, rules) != nil || c == trap.Exit || isSignal && sys.SignalName(sig) != "" && !sys.Uncatchable.Has(sig) {
			conditions = append(conditions, c)
		}
	}
	for _, c := range conditions {
		switch action := sh.Traps.Shown(c, rules); {
		case sh.Hides(action):
		case action != nil && o.has('P'):
			sh.Print(action.Text, "\n")
		case action != nil && action.Kind == trap.Function:
			sh.Print(sh.FunctionText(sh.Functions.Lookup(action.Text)), "\n")
		case action.Runs() && action.Resolved != "":
			shown := *action
			shown.Text = sh.ActionText(action.Resolved)
			sh.Print(trap.Line(c, &shown, rules))
		case action != nil || o.has('p') && rules.Listing.Defaults:
			sh.Print(trap.Line(c, action, rules))
		}
	}
	return status
}

func printSignalTable(sh *interp.Shell) {
	const columns = 5
	var cells []string
	for sig := sys.Signal(1); sig <= sys.MaxSignal; sig++ {
		if name := sys.SignalName(sig); name != "" {
			cells = append(cells, fmt.Sprintf("%2d) SIG%s", sig, name))
		}
	}
	for row := range slices.Chunk(cells, columns) {
		if sh.Print(strings.Join(row, "\t")); len(row) < columns {
			sh.Print("\t")
		}
		sh.Print("\n")
	}
}
