package builtin

import (
	"errors"
	"strconv"
	"strings"

	"gosh/core/interp"
	"gosh/core/job"
	"gosh/core/sys"
	"gosh/core/trap"

	"golang.org/x/sys/unix"
)

var killBuiltins = []entry{{"kill", interp.Builtin{Run: kill, Borrows: true}}}

func parseSignal(text string) (sys.Signal, bool) {
	if text != "" && text[0] <= '9' {
		n, err := strconv.Atoi(text)
		return sys.Signal(n), err == nil && n >= 0 && n <= sys.MaxSignal
	}
	if text = strings.ToUpper(text); text == "EXIT" {
		return 0, true
	}
	return sys.SignalNamed(strings.TrimPrefix(text, "SIG"))
}

func kill(sh *interp.Shell, args []string) int {
	if showsHelp(sh, args) {
		return sh.Policy.Status.Usage
	}
	name, operands := "TERM", args[1:]
	if len(operands) > 0 && len(operands[0]) > 1 && operands[0][0] == '-' && operands[0] != "--" {
		name, operands = operands[0][1:], operands[1:]
		switch {
		case name == "l" || name == "L" || name == "v" && sh.Policy.Builtins.LongOptions:
			return listSignals(sh, operandsOf(args[1:]))
		case (name == "s" || name == "n") && len(operands) == 0:
			return sh.Failf(sh.Policy.Status.Failure, "-%s: option requires an argument", name)
		case name == "s" || name == "n":
			name, operands = operands[0], operands[1:]
		case name[0] == 's' || name[0] == 'n':
			if _, isSignal := parseSignal(name); !isSignal {
				name = name[1:]
			}
		}
	}
	sig, ok := parseSignal(name)
	if len(operands) > 0 && operands[0] == "--" {
		operands = operands[1:]
	}
	if !ok {
		return sh.Failf(sh.Policy.Status.Failure, "%s: invalid signal specification", name)
	} else if len(operands) == 0 {
		return missingOperand(sh, args[0], "a process or job")
	}
	for _, operand := range operands {
		// A signal for this process or for a group must find the subshell apart from its parent.
		if pid, err := strconv.Atoi(operand); err == nil && sig != 0 && (pid <= 0 || pid == sys.Pid()) && sh.NeedsProcess() {
			return sh.Status
		}
	}
	status := 0
	for _, operand := range operands {
		if err := sendSignal(sh, operand, sig); err != nil {
			if !sh.Policy.Builtins.Kill.CountsFailures {
				status = 0
			}
			status = sh.Failf(status+1, "%v", err)
		}
	}
	return status
}

func sendSignal(sh *interp.Shell, target string, sig sys.Signal) error {
	job.Reap()
	pid, err := strconv.ParseInt(target, 10, 32)
	switch {
	case strings.HasPrefix(target, "%"):
		j, findErr := sh.Jobs.Find(target)
		if findErr != nil {
			return findErr
		}
		if err = j.Signal(sig); err == nil && j.State() == job.Stopped && (sig == unix.SIGTERM || sig == unix.SIGHUP || sig == unix.SIGCONT) {
			err = j.Continue()
		}
	case err != nil:
		return errors.New(target + ": arguments must be process or job IDs")
	default:
		err = sys.Kill(int(pid), sig)
	}
	if err != nil {
		return errors.New("(" + target + ") - " + sys.Describe(err))
	}
	return nil
}

func listSignals(sh *interp.Shell, operands []string) (status int) {
	if len(operands) == 0 && sh.Policy.Builtins.Kill.Table {
		printSignalTable(sh)
		return 0
	}
	if len(operands) == 0 && sh.Policy.Builtins.Kill.OneLine {
		sh.Print(strings.Join(sys.StandardSignalNames(), " "), "\n")
		return 0
	}
	for sig := sys.Signal(1); len(operands) == 0 && sig <= sys.MaxSignal; sig++ {
		if name := sys.SignalName(sig); name != "" {
			sh.Print(name, "\n")
		}
	}
	for _, operand := range operands {
		n, _ := strconv.Atoi(operand)
		if base := sh.Policy.Status.SignalBase; n > base {
			n -= base
		} else if n > 128 {
			n -= 128
		}
		switch sig, ok := parseSignal(operand); {
		case operand == "0":
			sh.Print("EXIT\n")
		case sys.SignalName(sys.Signal(n)) != "":
			sh.Print(sys.SignalName(sys.Signal(n)), "\n")
		case trap.IsNumber(operand) && sh.Policy.Builtins.Kill.OneLine:
			sh.Printf("%d\n", n)
		case ok && !trap.IsNumber(operand) && sh.Policy.Builtins.Kill.NamesOnly:
			sh.Print(sys.SignalName(sig), "\n")
		case ok && !trap.IsNumber(operand):
			sh.Printf("%d\n", sig)
		default:
			status = sh.Failf(1, "%s: invalid signal specification", operand)
		}
	}
	return status
}
