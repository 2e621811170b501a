package sys

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"

	"golang.org/x/sys/unix"
)

// ErrCannotFork means that the process's threads cannot be copied as they are. A Successor still works.
var ErrCannotFork = errors.New("cannot copy the threads of this process")

// Fork copies the process, and returns the copy's id, or 0 in the copy. There the calling task is
// the main one, only the view's files and those held are open, and signals stay blocked until
// SetDispositions.
func Fork(view *View, held []*File, ignore Signals, group Group) (int, error) {
	Prepare()
	// A thread that waits to open a FIFO would do so in both processes. And to drop privileges, the
	// runtime signals its threads by their first ids.
	if findHelpers(); !helpers.known || opening.Load() != 0 || IsSetID() {
		return 0, ErrCannotFork
	}
	kept := slices.DeleteFunc(slices.Concat(view.Descriptors, held), func(f *File) bool { return f == nil })
	for _, f := range kept {
		if _, err := f.Descriptor(); err != nil {
			return 0, err
		}
	}
	Sync()
	r := newRecipe(0)
	r.addGroup(group)
	r.addDispositions((handled|(ignored^ignore))&^alwaysHandled, ignore)

	mask := setMask(^Signals(0))
	child, errno := forkWithHelpers(r.calls)
	runtime.KeepAlive(r)
	helpers.confined = helpers.confined || errno == 0 // the handler sees to that as it parks them
	if child == 0 && errno == 0 {
		startAfresh(ignore)
		keepOnly(view, kept)
		return 0, nil
	}
	if setMask(mask); errno != 0 {
		return 0, errno
	}
	if group.Separate { // the next process of the job may need the group before this one has run
		_ = unix.Setpgid(child, group.Leader)
	}
	return child, nil
}

// startAfresh drops what a forked process knows of its parent's signals and tasks.
func startAfresh(ignore Signals) {
	handled, ignored = alwaysHandled, ignore&^(alwaysHandled|Uncatchable)
	watched, pending, waking, childrenChanged, unblocked = 0, 0, 0, false, false
	atomic.StoreUint64(&arrived, 0)
	atomic.StoreUint64(&fromKernel, 0)
	tasks, current = nil, nil
	helpers.spread = true // they will be revived by this thread
}

// keepOnly enters the view's directory and closes all other files. kept has an entry for each reference.
func keepOnly(view *View, kept []*File) {
	if view.Dir != processDir {
		_ = unix.Fchdir(view.Dir.file.fd) // if it cannot be searched, the process stays where it was
	}
	processDir = &Dir{File{fd: unix.AT_FDCWD, refs: soleUser}}
	view.Dir = processDir
	for _, f := range byDescriptor {
		if f != nil {
			f.refs, f.transientPath, f.ahead, f.ready = 0, "", nil, 0
		}
	}
	for _, f := range kept {
		f.refs++
	}
	for fd, f := range byDescriptor {
		if f != nil && f.refs == 0 {
			byDescriptor[fd], f.fd = nil, -1
			closeDescriptor(fd)
		}
	}
	transientFiles, borrowed.file, peephole.reader = 0, nil, nil
}
