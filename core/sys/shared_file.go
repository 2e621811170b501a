package sys

import (
	"cmp"
	"path"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// OpenLocked opens a file that other processes may be changing, and holds a lock until it is
// released. A file that it creates is private. It goes on without the lock if that stays taken.
func (v View) OpenLocked(name string, flags int) (*File, error) {
	const patience, pause = 5 * time.Second, 2 * time.Millisecond
	v.Umask = 0o077
	for deadline := time.Now().Add(patience); ; {
		f, err := v.Open(name, flags|unix.O_NONBLOCK|unix.O_NOCTTY, nil)
		if err != nil || !f.IsRegular() {
			return f, err
		}
		busy := unix.Flock(f.fd, unix.LOCK_EX|unix.LOCK_NB) == unix.EWOULDBLOCK
		st, err := v.Stat(name) // the last holder may have put another file in its place
		if !busy && err == nil && f.id == (fileID{st.Dev, st.Ino}) || time.Now().After(deadline) {
			return f, nil
		}
		f.Release()
		_ = AwaitWith(func() bool { return false }, Patience{Deadline: time.Now().Add(pause)}) // it can only time out
	}
}

// ReplaceContents gives the file that is open as old new contents, all at once. A symbolic link
// to it stays one, and a device is only written to.
func (v View) ReplaceContents(name string, old *File, data []byte) error {
	if !old.IsRegular() {
		_, err := old.Write(data)
		return err
	}
	name, v.Umask = v.followLinks(name), 0o077
	draft, dir := name+"."+strconv.FormatUint(Random().Uint64(), 36), v.Dir.file.fd
	f, err := v.Open(draft, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL, nil)
	if err != nil {
		return err
	}
	defer f.Release()
	var st unix.Stat_t
	if unix.Fstat(old.fd, &st) == nil {
		_ = unix.Fchown(f.fd, int(st.Uid), int(st.Gid)) // only root can, and only root needs to
		_ = unix.Fchmod(f.fd, st.Mode&0o777)
	}
	_, err = f.Write(data)
	if err = cmp.Or(err, unix.Fsync(f.fd)); err == nil {
		err = unix.Renameat(dir, draft, dir, name)
	}
	if err != nil {
		v.Discard(draft)
	}
	return err
}

func (v View) followLinks(name string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := v.ReadLink(name)
		if err != nil {
			break
		}
		if dir, _ := path.Split(name); !path.IsAbs(target) {
			target = dir + target
		}
		name = target
	}
	return name
}

// CreateScratch makes a private file with some contents in a directory, and returns its path.
func (v View) CreateScratch(dir, suffix, contents string) (string, error) {
	v.Umask = 0o077
	name := dir + "/gosh-" + strconv.FormatUint(Random().Uint64(), 36) + suffix
	f, err := v.Open(name, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL, nil)
	if err == nil {
		defer f.Release()
		_, err = f.WriteString(contents)
	}
	return name, err
}

// Discard removes a file that is no longer wanted, if it can.
func (v View) Discard(name string) { _ = unix.Unlinkat(v.Dir.file.fd, name, 0) }
