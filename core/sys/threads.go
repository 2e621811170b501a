package sys

import (
	"runtime"
	"strconv"

	"golang.org/x/sys/unix"
)

// runtimeUnblocks is the signals that Go's threads accept although they start with all blocked.
const runtimeUnblocks Signals = 1<<(unix.SIGHUP-1) | 1<<(unix.SIGINT-1) | 1<<(unix.SIGQUIT-1) | 1<<(unix.SIGILL-1) |
	1<<(unix.SIGTRAP-1) | 1<<(unix.SIGABRT-1) | 1<<(unix.SIGTERM-1) | 1<<(unix.SIGSTKFLT-1) | 1<<(unix.SIGPROF-1) |
	1<<(unix.SIGSYS-1) | 1<<(MinRealTime-1)

// mainThreadOnly is what the handler blocks in any other thread that it runs on.
var mainThreadOnly = ^(faults | urgent | reserved) //nolint:unused // read by the handler

// helpers is the ids of the runtime's threads, which is all but the main one.
var helpers []int

// findHelpers brings helpers up to date. It reports false if the process has threads that the
// runtime does not know of, as under an emulator, or if /proc is missing.
func findHelpers() bool {
	count, _ := runtime.ThreadCreateProfile(nil)
	if count != len(helpers)+1 {
		helpers, helpersConfined = helpers[:0], false
		for _, entry := range (View{Dir: processDir}).ReadDir(taskDir + "/") {
			if thread, err := strconv.Atoi(entry.Name); err == nil && thread != pid {
				helpers = append(helpers, thread)
			}
		}
	}
	return count == len(helpers)+1
}

const taskDir = "/proc/self/task"

var helpersConfined bool

// confineSignals has the runtime's threads block the shell's signals. Otherwise one of them could
// take a child's signal and be descheduled before recording it, and the trap would run late.
func confineSignals() {
	if watched&runtimeUnblocks == 0 {
		return
	}
	if findHelpers(); helpersConfined {
		return
	}
	helpersConfined = true
	for _, thread := range helpers {
		helpersConfined = unix.Tgkill(pid, thread, wakeSignal) == nil && helpersConfined
	}
}

var helpersSpread bool

// SpreadHelpers lets the runtime's threads use the same processors as the shell. They start
// confined to one (see package seal), which suits a short script but could hold up a long one.
func SpreadHelpers() {
	var allowed unix.CPUSet
	if helpersSpread || unix.SchedGetaffinity(0, &allowed) != nil {
		return
	}
	helpersSpread = true
	findHelpers()
	for _, thread := range helpers {
		_ = unix.SchedSetaffinity(thread, &allowed) // only speed is at stake
	}
}
