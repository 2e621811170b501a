package interp

import (
	"strings"

	"gosh/core/symbol"
	"gosh/core/trap"
	"gosh/core/vars"
)

// Scripts without arrays use eval mostly to reach a variable by a computed name, and the text is
// new each time. This file runs the forms of name=value that every personality reads alike, without
// building a tree. Whatever it is unsure of goes to the parser.

// EvalAssignment runs text if it is such an assignment, and reports whether it did.
func (sh *Shell) EvalAssignment(text string) bool {
	p, n := sh.Policy, symbol.NameLength(text)
	if n == 0 || !strings.HasPrefix(text[n:], "=") || p.Trace.Commands || p.Trace.Input || p.Substitution.GlobsValues ||
		sh.Traps.Armed(trap.Debug) || sh.hasAliases && sh.Aliases.Lookup(text) != nil {
		return false
	}
	name, value := symbol.Intern(text[:n]), text[n+1:]
	if sh.Vars.Stored(name) != nil && !sh.Vars.IsPlainText(name) {
		return false
	}
	if expression, ok := sh.plainArithmetic(value); ok && !p.Math.Floats {
		return sh.assignEvaluated(name, expression)
	}
	value, ok := sh.plainValue(value)
	if ok {
		sh.Status, ok = 0, sh.Vars.SetText(name, value) == nil
	}
	return ok
}

// plainArithmetic expands the inside of $((...)), if its only expansions are variables that hold numbers.
func (sh *Shell) plainArithmetic(text string) (expression string, ok bool) {
	rest, opens := strings.CutPrefix(text, "$((")
	rest, closes := strings.CutSuffix(rest, "))")
	for depth := 0; opens && closes && depth >= 0; {
		size := inertLength(rest, " *<>=!&|")
		piece := rest[:size]
		switch {
		case rest == "":
			return expression, depth == 0
		case size > 0:
		case rest[0] == '(':
			piece, size, depth = "(", 1, depth+1
		case rest[0] == ')':
			piece, size, depth = ")", 1, depth-1
		case rest[0] == '$':
			piece, size = sh.plainVariable(rest)
			if _, isNumber := vars.ParseDecimal(piece); !isNumber {
				return "", false
			}
		default:
			return "", false
		}
		expression, rest = expression+piece, rest[size:]
	}
	return "", false
}

func (sh *Shell) assignEvaluated(name *symbol.Symbol, expression string) bool {
	n, err := sh.Expand.Arith.Evaluate(expression)
	if err == nil {
		err = sh.Vars.SetNumber(name, n)
	}
	if sh.Status = 0; err != nil {
		sh.Eval("") // an error's effect depends on its being inside eval
		sh.Reject(err)
	}
	return true
}

// inertLength measures the text at the start that means nothing to the shell, or is in also.
func inertLength(text, also string) int {
	for i := range len(text) {
		if c := text[i]; !symbol.IsNameByte(int(c)) && (c < '+' || c > '/') && c != '%' && strings.IndexByte(also, c) < 0 {
			return i
		}
	}
	return len(text)
}

// plainValue expands a word made of inert text, quotes, and ordinary variables.
func (sh *Shell) plainValue(text string) (value string, ok bool) {
	bare, quoted := "", " "
	if !sh.Policy.Substitution.Flags { // where some of these begin a modifier or a subscript
		bare, quoted = ":=@", " :=@;&|<>()[]{}*?#~^'"
	}
	for inQuotes := false; ; {
		piece, size := "", 0
		switch {
		case text == "":
			return value, !inQuotes
		case text[0] == '"':
			inQuotes, size = !inQuotes, 1
		case text[0] == '$':
			piece, size = sh.plainVariable(text)
		case text[0] == '\'' && !inQuotes:
			if inside, rest, closed := strings.Cut(text[1:], "'"); closed && !strings.HasPrefix(rest, "'") && !strings.Contains(inside, "\x00") {
				piece, size = inside, len(inside)+2
			}
		case inQuotes:
			size = inertLength(text, quoted)
			piece = text[:size]
		default:
			size = inertLength(text, bare)
			piece = text[:size]
		}
		if size == 0 {
			return "", false
		}
		value, text = value+piece, text[size:]
	}
}

// plainVariable expands the $digit, $name, ${name} or ${name:-text} that text starts with. Its size
// is 0 otherwise.
func (sh *Shell) plainVariable(text string) (value string, size int) {
	rest, braced := strings.CutPrefix(text[1:], "{")
	n := symbol.NameLength(rest)
	if number, ok := vars.ParseDecimal(rest[:min(len(rest), 1)]); ok && !braced && number > 0 && int(number) <= len(sh.Vars.Args) && symbol.NameLength("_"+rest[1:]) == 1 {
		return sh.Vars.Args[number-1], 2
	}
	name, set := symbol.Find(rest[:n]), false
	if name != nil && sh.Vars.Stored(name) != nil {
		if !sh.Vars.IsPlainText(name) {
			return "", 0
		}
		value, set = sh.Vars.Text(name)
	}
	rest = rest[n:]
	if braced && (strings.HasPrefix(rest, "-") || strings.HasPrefix(rest, ":-")) {
		start := strings.IndexByte(rest, '-') + 1
		end := start + inertLength(rest[start:], "")
		if !set || value == "" && rest[0] == ':' {
			value, set = rest[start:end], true
		}
		rest = rest[end:]
	}
	closed := true
	if braced {
		rest, closed = strings.CutPrefix(rest, "}")
	}
	if n == 0 || !closed || !set && sh.Policy.Expand.NoUnset {
		return "", 0
	}
	return value, len(text) - len(rest)
}
