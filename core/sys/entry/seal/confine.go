package seal

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// The runtime starts faster in a confined process. Before it runs, the assembly code
//
//   - keeps the process on its processor, since the runtime's threads hand work to one another four
//     times, and waking an idle processor of a virtual machine takes longer than that work;
//   - lets timers be late, so that the runtime's monitor does not wake every 20 microseconds;
//   - allows no more open files, so that the runtime does not read the cgroups and the mount table
//     for a processor count that it will not use.
//
// It records here what it changed. A field stays zero if nothing did.
var before struct {
	timerSlack uintptr
	openFiles  unix.Rlimit
	processors unix.CPUSet
}

// release ends the confinement, for the main thread and so for all that the shell starts.
func release() {
	if before.timerSlack != 0 {
		_ = unix.Prctl(unix.PR_SET_TIMERSLACK, before.timerSlack, 0, 0, 0)
	}
	if most := before.openFiles.Max; most != 0 {
		_ = unix.Setrlimit(unix.RLIMIT_NOFILE, &unix.Rlimit{Cur: most, Max: most}) // a soft limit may always rise to the hard one
	}
	if before.processors != (unix.CPUSet{}) {
		// Asking for every processor lets the process follow a cpuset that grows later.
		var every, allowed unix.CPUSet
		every.Fill()
		if unix.SchedSetaffinity(0, &every) != nil || unix.SchedGetaffinity(0, &allowed) != nil || allowed != before.processors {
			_ = unix.SchedSetaffinity(0, &before.processors)
		}
	}
}

// The assembly code knows the layout.
var _ [152]byte = [unsafe.Sizeof(before)]byte{}
