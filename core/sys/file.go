package sys

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// A File is an open file that descriptor tables share. It is either a real descriptor, whose
// number scripts never see, or one end of a pipe in memory that becomes real when it must.
type File struct {
	fd      int // -1 while in memory
	refs    int
	pipe    *memoryPipe
	kind    fileKind
	id      fileID
	size    int64 // when it was examined
	private bool

	transientPath string // removed when the file is closed

	buffer []byte
	ahead  []byte // read from the kernel and not yet consumed
	ready  int    // bytes that a stream is known to hold
}

type fileKind uint8

const (
	unexamined fileKind = iota
	regular
	device
	stream // a pipe or socket
)

type fileID struct{ device, inode uint64 }

// byDescriptor finds the owner of a real descriptor, so that it can be moved out of the way.
var byDescriptor []*File

// Adopt wraps a real descriptor that is closed on exec.
func Adopt(fd int) *File {
	f := &File{refs: 1}
	f.occupy(fd)
	return f
}

func (f *File) occupy(fd int) {
	for fd >= len(byDescriptor) {
		byDescriptor = append(byDescriptor, nil)
	}
	f.fd, byDescriptor[fd] = fd, f
}

// Retain adds a reference. f may be nil.
func (f *File) Retain() *File {
	if f != nil {
		f.refs++
	}
	return f
}

// Release drops a reference, and closes the file with the last one. f may be nil.
func (f *File) Release() {
	if f == nil {
		return
	}
	if f.refs--; f.refs > 0 {
		return
	}
	if f.pipe != nil {
		f.pipe.close(f)
	} else if f.fd >= 0 {
		f.giveBack()
		f.removeTransient()
		byDescriptor[f.fd] = nil
		closeDescriptor(f.fd)
		f.fd = -1
	}
}

func closeDescriptor(fd int) { _, _, _ = unix.RawSyscall(unix.SYS_CLOSE, uintptr(fd), 0, 0) }

func setCloseOnExec(fd int, on bool) {
	flag := uintptr(0)
	if on {
		flag = unix.FD_CLOEXEC
	}
	_, _, _ = unix.RawSyscall(unix.SYS_FCNTL, uintptr(fd), unix.F_SETFD, flag)
}

// Descriptor returns the real descriptor, making one if the file is in memory. The number is good
// until the shell next runs a command.
func (f *File) Descriptor() (int, error) {
	if f == nil {
		return -1, unix.EBADF
	}
	if f.pipe != nil {
		if err := f.pipe.makeReal(); err != nil {
			return -1, err
		}
	}
	return f.fd, nil
}

// KeepPrivate stops other processes from inheriting the file, unless it is duplicated onto one of
// the descriptors below 10. A coprocess sees the end of its input only if nothing else holds the pipe.
func (f *File) KeepPrivate() { f.private = true }

// Allows reports whether the file is open for writing or, if write is false, for reading.
func (f *File) Allows(write bool) bool {
	if f.pipe != nil {
		return write == (f == f.pipe.writer)
	}
	flags, _ := unix.FcntlInt(uintptr(f.fd), unix.F_GETFL, 0)
	mode := flags & unix.O_ACCMODE
	return mode == unix.O_RDWR || write == (mode == unix.O_WRONLY)
}

// IsTerminal reports whether the file is a terminal. f may be nil.
func (f *File) IsTerminal() bool {
	if f == nil || f.pipe != nil {
		return false
	}
	_, err := unix.IoctlGetTermios(f.fd, unix.TCGETS)
	return err == nil
}

// IsRegular reports whether the file is a regular file.
func (f *File) IsRegular() bool { return f.pipe == nil && f.examine() == regular }

func (f *File) examine() fileKind {
	if f.kind == unexamined {
		var st unix.Stat_t
		_ = unix.Fstat(f.fd, &st) // a failure shows in the read or write that follows
		switch f.id, f.size = (fileID{st.Dev, st.Ino}), st.Size; st.Mode & unix.S_IFMT {
		case unix.S_IFREG:
			f.kind = regular
		case unix.S_IFIFO, unix.S_IFSOCK:
			f.kind = stream
		default:
			f.kind = device
		}
	}
	return f.kind
}

// transfer reads or writes. A regular file does not block, so Go's scheduler need not be told.
func (f *File) transfer(number uintptr, data []byte, blocks bool) (int, error) {
	var n uintptr
	var errno unix.Errno
	if blocks {
		n, _, errno = unix.Syscall(number, uintptr(f.fd), uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)))
	} else {
		n, _, errno = unix.RawSyscall(number, uintptr(f.fd), uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)))
	}
	if errno != 0 {
		return 0, errno
	}
	return int(n), nil
}

// pipeAtom is how much a pipe that polls as writable takes without blocking.
const pipeAtom = 4096

// Write writes all of data. A closed pipe gives EPIPE and no signal; the caller decides who dies.
func (f *File) Write(data []byte) (written int, err error) {
	if f == nil {
		return 0, unix.EBADF
	}
	for written < len(data) && err == nil {
		var n int
		if f.pipe != nil {
			n, err = f.pipe.write(f, data[written:])
		} else {
			n, err = f.writeSome(data[written:])
		}
		written += n
	}
	return written, err
}

// WriteString is Write for a string.
func (f *File) WriteString(text string) (int, error) {
	return f.Write(unsafe.Slice(unsafe.StringData(text), len(text)))
}

func (f *File) writeSome(data []byte) (int, error) {
	kind := f.examine()
	if kind == regular {
		f.giveBackAliases(true)
	} else if kind == stream && len(tasks) > 0 {
		if data = data[:min(len(data), pipeAtom)]; !f.isReady(unix.POLLOUT) && f.Allows(true) {
			_ = awaitDescriptor(f.fd, unix.POLLOUT, Patience{})
		}
	}
	n, err := f.transfer(unix.SYS_WRITE, data, kind != regular)
	switch err {
	case unix.EINTR:
		noticeSignals()
	case unix.EAGAIN:
		_ = awaitDescriptor(f.fd, unix.POLLOUT, Patience{})
	case unix.EPIPE:
		Take(unix.SIGPIPE)
		return 0, err
	default:
		return n, err
	}
	return 0, nil
}

func (f *File) isReady(events int16) bool {
	set := [1]unix.PollFd{{Fd: int32(f.fd), Events: events}}
	n, _, _ := unix.RawSyscall6(unix.SYS_PPOLL, uintptr(unsafe.Pointer(&set)), 1, uintptr(unsafe.Pointer(&unix.Timespec{})), 0, 0, 0)
	return n == 1
}
