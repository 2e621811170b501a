// Package trap holds conditions and their actions. It decides what is set and how that is listed;
// the interpreter decides when an action runs.
package trap

import (
	"slices"
	"strconv"
	"strings"

	"gosh/core/policy"
	"gosh/core/symbol"
	"gosh/core/sys"
)

// A Condition is a signal's number, or one of the events below.
type Condition int

// The conditions that are not signals.
const (
	Exit  Condition = 0
	Debug Condition = sys.MaxSignal + iota
	Err
	Return
)

// Signal returns the signal that the condition stands for, if it is one.
func (c Condition) Signal() (sys.Signal, bool) { return sys.Signal(c), c > Exit && c < Debug }

func pseudoNamed(name string) Condition {
	switch name {
	case "DEBUG":
		return Debug
	case "ERR", "ZERR":
		return Err
	case "RETURN":
		return Return
	}
	return Exit
}

func highestSignal(rules *policy.Trap) int {
	if rules.Names.RealTime {
		return sys.MaxSignal
	}
	return sys.MinRealTime - 3
}

// Number returns the argument of a trap function. ERR and DEBUG follow the highest signal.
func (c Condition) Number(rules *policy.Trap) int {
	switch c {
	case Err:
		return highestSignal(rules) + 1
	case Debug:
		return highestSignal(rules) + 2
	}
	return int(c)
}

// Parse reads a condition's name or number.
func Parse(text string, rules *policy.Trap) (Condition, bool) {
	highest := highestSignal(rules)
	if IsNumber(text) {
		n, err := strconv.Atoi(text)
		return Condition(n), err == nil && n <= highest
	}
	// Most of what is asked about is an action. Only an offset, as in RTMIN+1, may follow a name.
	if n := symbol.NameLength(text); n < len(text) && text[n] != '+' && text[n] != '-' {
		return 0, false
	}
	if rules.Names.IgnoreCase {
		text = strings.ToUpper(text)
	}
	if text == "EXIT" || slices.Contains(rules.Pseudo.Conditions, text) {
		return pseudoNamed(text), true
	}
	if rules.Names.SigPrefix {
		text = strings.TrimPrefix(text, "SIG")
	}
	sig, ok := sys.SignalNamed(text)
	return Condition(sig), ok && int(sig) <= highest
}

// IsNumber reports whether text is an unsigned decimal integer.
func IsNumber(text string) bool {
	return text != "" && text[0] <= '9' && strings.Trim(text, "0123456789") == ""
}

// Name returns the condition as a listing shows it.
func (c Condition) Name(rules *policy.Trap) string {
	sig, isSignal := c.Signal()
	switch name := sys.SignalName(sig); {
	case c == Exit:
		return "EXIT"
	case !isSignal:
		return [...]string{"DEBUG", "ERR", "RETURN"}[c-Debug]
	case name == "":
		return strconv.Itoa(int(c))
	case rules.Listing.SigPrefix:
		return "SIG" + name
	default:
		return name
	}
}
