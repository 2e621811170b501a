// Package sys is the shell's seam with the Linux kernel: signals, descriptors, spawning and waiting.
//
// All shell code runs on the process's main thread. Concurrent pipeline stages are tasks that take
// turns on it, so nothing here or above needs a lock, and a signal's flag is set before the system
// call that it interrupted returns.
package sys

import (
	"time"

	"golang.org/x/sys/unix"
)

// Entry is what the process inherited.
type Entry struct {
	Ignored   uint64
	Blocked   uint64
	Closed    uint64
	OpenFiles [2]uint64
}

var (
	pid     int
	atEntry Entry
)

// Pid returns the id of this process.
func Pid() int { return pid }

// Start takes the process over from Go's runtime, and returns the files as the shell inherited
// them. The caller must be locked to the main thread. Signals stay blocked until SetDispositions.
func Start(entry Entry) View {
	pid, atEntry = unix.Getpid(), entry
	resetSignals()
	currentUmask = unix.Umask(0)
	unix.Umask(currentUmask)
	return View{Dir: processDir, Descriptors: inheritedDescriptors(), Umask: currentUmask}
}

// IgnoredOnEntry returns the signals that the process inherited as ignored, apart from the C
// library's own, which its posix_spawn leaves so.
func IgnoredOnEntry() Signals { return Signals(atEntry.Ignored) &^ reserved }

// pollerFloor is the lowest descriptor that the runtime's poller should get.
const pollerFloor = 32

var prepared bool

// Prepare readies the process for opening files and starting programs. It is put off until needed
// because the shortest scripts do neither.
func Prepare() {
	if prepared {
		return
	}
	prepared = true
	for fd, f := range byDescriptor {
		if f != nil {
			setCloseOnExec(fd, true)
		}
	}
	// The runtime opens its poller whenever it first needs a timer, and dies if it cannot. Have it
	// do so now, above the numbers that scripts use.
	var held []int
	for last := min(pollerFloor, int(atEntry.OpenFiles[1])-3) - 1; len(held) == 0 || held[len(held)-1] < last; {
		fd, err := unix.FcntlInt(0, unix.F_DUPFD_CLOEXEC, 3)
		if err != nil {
			break
		}
		held = append(held, fd)
	}
	if !hasSpareDescriptors(2) {
		_, _ = unix.Write(2, []byte("gosh: too few file descriptors are allowed\n"))
		unix.Exit(126)
	}
	time.AfterFunc(time.Hour, func() {}).Stop()
	for _, fd := range held {
		closeDescriptor(fd)
	}
}

func hasSpareDescriptors(count int) bool {
	fd, err := unix.FcntlInt(0, unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return err != unix.EMFILE
	}
	defer closeDescriptor(fd)
	return count == 1 || hasSpareDescriptors(count-1)
}

// Exit ends the process.
func Exit(status int) {
	Sync()
	unix.Exit(status)
}

// retry repeats a system call that a signal interrupted.
func retry(call func() error) error {
	for {
		if err := call(); err != unix.EINTR {
			return err
		}
		noticeSignals()
	}
}

// Describe words an error as the C library would.
func Describe(err error) string {
	text := err.Error()
	if _, ok := err.(unix.Errno); ok && text[0] >= 'a' {
		return string(text[0]-'a'+'A') + text[1:]
	}
	return text
}
