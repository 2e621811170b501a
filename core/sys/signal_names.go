package sys

import (
	"slices"
	"strconv"
	"strings"
)

var signalNames = [...]string{
	1: "HUP", "INT", "QUIT", "ILL", "TRAP", "ABRT", "BUS", "FPE", "KILL", "USR1", "SEGV", "USR2", "PIPE", "ALRM", "TERM",
	"STKFLT", "CHLD", "CONT", "STOP", "TSTP", "TTIN", "TTOU", "URG", "XCPU", "XFSZ", "VTALRM", "PROF", "WINCH", "IO", "PWR", "SYS",
}

// MinRealTime is the first real-time signal that programs may use.
const MinRealTime = 34

// SignalName returns a signal's name without SIG, or "" if it has none.
func SignalName(sig Signal) string {
	switch n := int(sig); {
	case n > 0 && n < len(signalNames):
		return signalNames[n]
	case n < MinRealTime || n > MaxSignal:
		return ""
	case n == MinRealTime:
		return "RTMIN"
	case n == MaxSignal:
		return "RTMAX"
	case n <= (MinRealTime+MaxSignal)/2:
		return "RTMIN+" + strconv.Itoa(n-MinRealTime)
	default:
		return "RTMAX-" + strconv.Itoa(MaxSignal-n)
	}
}

// StandardSignalNames returns the names of the signals that are not real-time, in order.
func StandardSignalNames() []string { return slices.Clone(signalNames[1:]) }

// SignalNamed returns the signal with an upper-case name that has no SIG.
func SignalNamed(name string) (Signal, bool) {
	switch name {
	case "":
		return 0, false
	case "IOT":
		name = "ABRT"
	case "CLD":
		name = "CHLD"
	case "POLL":
		name = "IO"
	case "RTMIN", "RTMAX":
		name += "+0"
	}
	if n := slices.Index(signalNames[:], name); n > 0 {
		return Signal(n), true
	} else if !strings.HasPrefix(name, "RT") {
		return 0, false
	}
	base := MinRealTime
	offset, ok := strings.CutPrefix(name, "RTMIN")
	if !ok {
		base = MaxSignal
		offset, ok = strings.CutPrefix(name, "RTMAX")
	}
	n, err := strconv.Atoi(offset)
	n += base
	return Signal(n), ok && err == nil && offset[0] < '0' && n >= MinRealTime && n <= MaxSignal
}

// SignalMessage returns the words that report a death by sig, such as "Terminated".
func SignalMessage(sig Signal) string {
	if sig >= MinRealTime {
		return "Real-time signal " + strconv.Itoa(int(sig-MinRealTime))
	}
	text := sig.String()
	return strings.ToUpper(text[:1]) + text[1:]
}
