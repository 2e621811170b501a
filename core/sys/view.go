package sys

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"
)

// A View is the file system as one shell or subshell sees it. Subshells share a process, so none
// of this can be left to the kernel.
type View struct {
	Dir         *Dir `snapshot:"-"`
	Descriptors Descriptors
	Umask       int
}

// A Dir is a working directory: the process's own, or a descriptor.
type Dir struct{ file File }

var (
	processDir   = &Dir{file: File{fd: unix.AT_FDCWD, refs: soleUser}}
	currentUmask int
)

// Clone returns a view with references of its own.
func (v View) Clone() View {
	v.Descriptors = slices.Clone(v.Descriptors)
	for _, f := range v.Descriptors {
		f.Retain()
	}
	v.Dir.file.Retain()
	return v
}

// DropPrivate closes the files that another process must not inherit.
func (v *View) DropPrivate() {
	for n, f := range v.Descriptors {
		if f.isPrivateAt(n) {
			v.Descriptors.Set(n, nil)
		}
	}
}

func (f *File) isPrivateAt(n int) bool { return f != nil && f.private && n >= 10 }

// Close drops the view's references. It may be called again.
func (v *View) Close() {
	for _, f := range v.Descriptors {
		f.Release()
	}
	if v.Descriptors = nil; v.Dir != nil {
		v.Dir.file.Release()
	}
	v.Dir = nil
}

func (v View) applyUmask() {
	if v.Umask != currentUmask {
		currentUmask = v.Umask
		unix.Umask(v.Umask)
	}
}

// named returns the script's descriptor that a path such as /dev/fd/3 refers to.
func named(path string) (n int, rest string, ok bool) {
	if !strings.HasPrefix(path, "/dev/") && !strings.HasPrefix(path, "/proc/self/fd/") {
		return 0, "", false
	}
	if n := slices.Index([]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}, path); n >= 0 {
		return n, "", true
	}
	digits, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(path, "/dev/fd/"), "/proc/self/fd/"), "/")
	n, err := strconv.Atoi(digits)
	_, rest, _ = strings.Cut(path, "/fd/"+digits)
	return n, rest, err == nil
}

// real translates a path that names one of the script's descriptors.
func (v View) real(path string) string {
	n, rest, ok := named(path)
	if !ok {
		return path
	}
	fd, _ := v.Descriptors.Get(n).Descriptor() // a closed one is -1, which names nothing
	return "/proc/self/fd/" + strconv.Itoa(fd) + rest
}

// Open opens a file. Opening a FIFO blocks only the current task, and stop can end that wait.
func (v View) Open(path string, flags int, stop func() bool) (*File, error) {
	if n, rest, ok := named(path); ok && rest == "" {
		if f := v.Descriptors.Get(n); f != nil && (f.pipe != nil || f.examine() == stream) && f.Allows(flags&unix.O_ACCMODE != unix.O_RDONLY) {
			return f.Retain(), nil
		}
	}
	if Prepare(); flags&unix.O_TRUNC != 0 {
		Sync()
	}
	v.applyUmask()
	path, flags = v.real(path), flags|unix.O_CLOEXEC
	if len(tasks) > 0 && v.IsFIFO(path) {
		return v.openFIFO(path, flags, stop)
	}
	for {
		fd, err := unix.Openat(v.Dir.file.fd, path, flags, 0o666)
		if err == nil {
			return Adopt(fd), nil
		} else if err != unix.EINTR {
			return nil, err
		}
		if noticeSignals(); stop != nil && stop() {
			return nil, err
		}
	}
}

// IsFIFO reports whether opening path may have to wait for another process.
func (v View) IsFIFO(path string) bool {
	st, err := v.Stat(path)
	return err == nil && st.Mode&unix.S_IFMT == unix.S_IFIFO
}

// opening counts the threads that are in openFIFO.
var opening atomic.Int32

// openFIFO waits on another thread, because the other end may be a task of this process.
func (v View) openFIFO(path string, flags int, stop func() bool) (*File, error) {
	const waiting, opened, abandoned = 0, 1, 2
	var state atomic.Int32
	var fd int
	var err error
	dir := v.Dir.file.fd
	opening.Add(1)
	go func() {
		defer opening.Add(-1)
		for fd, err = unix.Openat(dir, path, flags, 0o666); err == unix.EINTR; {
			fd, err = unix.Openat(dir, path, flags, 0o666)
		}
		if state.CompareAndSwap(waiting, opened) {
			_ = unix.Tgkill(pid, pid, wakeSignal)
		} else if err == nil {
			closeDescriptor(fd)
		}
	}()
	if AwaitWith(func() bool { return state.Load() == opened }, Patience{Stop: stop}) != nil && state.CompareAndSwap(waiting, abandoned) {
		return nil, unix.EINTR
	}
	if err != nil {
		return nil, err
	}
	return Adopt(fd), nil
}

// mostExpected is how far a file's size is believed: those under /proc may claim anything.
const mostExpected = 16 << 20

// ReadFile returns the contents of a file.
func (v View) ReadFile(path string) (string, error) {
	f, err := v.Open(path, unix.O_RDONLY, nil)
	if err != nil {
		return "", err
	}
	defer f.Release()
	f.examine()
	room := min(f.size, mostExpected) + 1
	if f.size == 0 { // a file under /proc/sys claims that, and gives its text to the first read only
		room = pipeAtom
	}
	data, err := f.AppendAll(make([]byte, 0, room), Patience{})
	return unsafe.String(unsafe.SliceData(data), len(data)), err
}

// Stat describes a file, following symbolic links.
func (v View) Stat(path string) (st unix.Stat_t, err error) {
	err = retry(func() error { return unix.Fstatat(v.Dir.file.fd, v.real(path), &st, 0) })
	return st, err
}

// Remove deletes a name that is not a directory.
func (v View) Remove(path string) error { return unix.Unlinkat(v.Dir.file.fd, v.real(path), 0) }

// Lstat describes a file, or the symbolic link itself.
func (v View) Lstat(path string) (st unix.Stat_t, err error) {
	err = retry(func() error { return unix.Fstatat(v.Dir.file.fd, v.real(path), &st, unix.AT_SYMLINK_NOFOLLOW) })
	return st, err
}

// IsDir reports whether path leads to a directory.
func (v View) IsDir(path string) bool {
	st, err := v.Stat(path)
	return err == nil && st.Mode&unix.S_IFMT == unix.S_IFDIR
}

// Access reports whether the effective user may use the file in the given ways.
func (v View) Access(path string, mode uint32) bool {
	return unix.Faccessat(v.Dir.file.fd, v.real(path), mode, unix.AT_EACCESS) == nil
}

// ReadLink returns the target of a symbolic link.
func (v View) ReadLink(path string) (string, error) {
	var target [unix.PathMax]byte
	n, err := unix.Readlinkat(v.Dir.file.fd, v.real(path), target[:])
	return string(target[:max(n, 0)]), err
}

// A DirEntry is one name in a directory.
type DirEntry struct {
	Name          string
	IsDir, IsLink bool
}

// ReadDir lists a directory, whose path is empty or ends in a slash. One that cannot be read is empty.
func (v View) ReadDir(dir string) (entries []DirEntry) {
	Prepare()
	fd, err := unix.Openat(v.Dir.file.fd, cmp.Or(v.real(dir), "."), unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		return nil
	}
	defer closeDescriptor(fd)
	var block [8 << 10]byte
	for {
		n, err := unix.Getdents(fd, block[:])
		if err != nil && err != unix.EINTR || n == 0 {
			return entries
		}
		const usualSize = 32
		entries = slices.Grow(entries, max(n, 0)/usualSize)
		for records := string(block[:max(n, 0)]); len(records) > 0; {
			const sizeAt, typeAt, nameAt = 16, 18, 19
			size, kind := int(records[sizeAt])|int(records[sizeAt+1])<<8, records[typeAt]
			name, _, _ := strings.Cut(records[nameAt:size], "\x00")
			entry := DirEntry{name, kind == unix.DT_DIR, kind == unix.DT_LNK}
			if kind == unix.DT_UNKNOWN {
				st, _ := v.Lstat(dir + entry.Name)
				entry.IsDir, entry.IsLink = st.Mode&unix.S_IFMT == unix.S_IFDIR, st.Mode&unix.S_IFMT == unix.S_IFLNK
			}
			entries, records = append(entries, entry), records[size:]
		}
	}
}

// soleUser is the references to processDir while no subshell shares it: the shell's, and its own.
const soleUser = 2

const dirFlags = unix.O_PATH | unix.O_DIRECTORY | unix.O_CLOEXEC

// Chdir changes the view's directory and, for the shell that owns it, the process's.
func (v *View) Chdir(path string, ownsProcess bool) error {
	if path == "" {
		return unix.ENOENT
	}
	if ownsProcess && processDir.file.refs == soleUser {
		return unix.Chdir(v.real(path))
	}
	Prepare()
	// The final dot makes the kernel check that the directory can be searched.
	fd, err := unix.Openat(v.Dir.file.fd, v.real(path)+"/.", dirFlags, 0)
	if err != nil {
		return err
	}
	if ownsProcess {
		defer closeDescriptor(fd)
		return v.enter(fd)
	}
	v.Dir.file.Release()
	v.Dir = &Dir{File{refs: 1}}
	v.Dir.file.occupy(fd)
	return nil
}

// enter changes the process's directory. Running subshells stay behind, on a descriptor.
func (v *View) enter(fd int) error {
	behind, err := unix.Openat(unix.AT_FDCWD, ".", dirFlags, 0)
	if err != nil {
		return err
	}
	if err := unix.Fchdir(fd); err != nil {
		closeDescriptor(behind)
		return err
	}
	processDir.file.occupy(behind)
	processDir.file.refs -= soleUser
	processDir = &Dir{File{fd: unix.AT_FDCWD, refs: soleUser}}
	v.Dir = processDir
	return nil
}

// Getwd returns the physical path of the directory.
func (v View) Getwd() (string, error) {
	if v.Dir == processDir {
		return unix.Getwd()
	}
	var target [unix.PathMax]byte
	n, err := unix.Readlink("/proc/self/fd/"+strconv.Itoa(v.Dir.file.fd), target[:])
	if st, _ := v.Stat("."); err == nil && st.Nlink == 0 {
		return "", unix.ENOENT
	}
	return string(target[:max(n, 0)]), err
}

// SameFile reports whether two paths lead to one file.
func (v View) SameFile(a, b string) bool {
	first, firstErr := v.Stat(a)
	second, secondErr := v.Stat(b)
	return firstErr == nil && secondErr == nil && first.Dev == second.Dev && first.Ino == second.Ino
}
