// Package seal starts Go's runtime in surroundings of its own. GOGC, GODEBUG and the like, set for
// some other program, do nothing to the shell, and the runtime leaves nearly all signals alone.
// The os package sees the runtime's environment, so the program must use Open, and do so first.
package seal

import (
	"os"
	"unsafe"

	_ "gosh/core/sys/entry" // runs the assembly code before the runtime starts
)

// The assembly code shares these.
var (
	// settings suit a program with one busy thread. A second processor costs a tenth of start-up.
	settings = [...]string{"GOMAXPROCS=1\x00", "GODEBUG=asyncpreemptoff=1,memprofilerate=0,gcstoptheworld=1\x00"} //nolint:unused
	// vector is the kernel's argument vector, with the environment after it. It stays nil if the
	// runtime's stack was not laid out as expected.
	vector **byte
)

// Open returns the process's real arguments and environment, and sets os.Args.
func Open() (args, environment []string) {
	if release(); vector == nil {
		return os.Args, os.Environ()
	}
	args, rest := list(vector)
	environment, _ = list(rest)
	os.Args = args
	return args, environment
}

// list reads C strings up to a null pointer, and returns what follows that.
func list(first **byte) (texts []string, rest **byte) {
	step := func(p **byte) **byte { return (**byte)(unsafe.Add(unsafe.Pointer(p), unsafe.Sizeof(p))) }
	count := 0
	for rest = first; *rest != nil; rest = step(rest) {
		count++
	}
	texts = make([]string, count)
	for i, text := range unsafe.Slice(first, count) {
		n := 0
		for *(*byte)(unsafe.Add(unsafe.Pointer(text), n)) != 0 {
			n++
		}
		texts[i] = unsafe.String(text, n)
	}
	return texts, step(rest)
}
