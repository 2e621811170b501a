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

const mostHelpers = 16

// helpers is the runtime's threads, which is all but the main one. The assembly code writes the ids
// of those that it revives.
var helpers struct {
	ids   [mostHelpers]int
	count int
	known bool // the ids are those of every thread, and the runtime knows of each
	// runtimeCount is how many threads the runtime had when they were listed.
	runtimeCount     int
	confined, spread bool
}

// findHelpers brings helpers up to date.
func findHelpers() {
	count, _ := runtime.ThreadCreateProfile(nil)
	if count == helpers.runtimeCount && helpers.count+1 >= count {
		return
	}
	rouseHelpers()
	entries := (View{Dir: processDir}).ReadDir(taskDir + "/")
	helpers.count, helpers.runtimeCount, helpers.confined = 0, count, false
	for _, entry := range entries {
		if thread, err := strconv.Atoi(entry.Name); err == nil && thread != pid && helpers.count < mostHelpers {
			helpers.ids[helpers.count] = thread
			helpers.count++
		}
	}
	helpers.known = helpers.count+1 == count // not so without /proc, or with an emulator's threads
}

const taskDir = "/proc/self/task"

// confineSignals has the runtime's threads block the shell's signals. Otherwise one of them could
// take a child's signal and be descheduled before recording it, and the trap would run late.
func confineSignals() {
	if watched&runtimeUnblocks == 0 {
		return
	}
	if findHelpers(); helpers.confined {
		return
	}
	helpers.confined = true
	for _, thread := range helpers.ids[:helpers.count] {
		helpers.confined = unix.Tgkill(pid, thread, wakeSignal) == nil && helpers.confined
	}
}

// SpreadHelpers lets the runtime's threads use the same processors as the shell. They start
// on one (see package seal), which suits a short script but could hold up a long one.
func SpreadHelpers() {
	var allowed unix.CPUSet
	if helpers.spread || unix.SchedGetaffinity(0, &allowed) != nil {
		return
	}
	helpers.spread = true
	for range 2 { // one of them may be starting another
		findHelpers()
		for _, thread := range helpers.ids[:helpers.count] {
			_ = unix.SchedSetaffinity(thread, &allowed) // only speed is at stake
		}
	}
}
