package sys

import (
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

var transientFiles int

// CreateTransient creates a file with a new name, which is removed when the file is closed.
func (v View) CreateTransient(prefix, suffix string) (f *File, path string, err error) {
	if !strings.HasPrefix(prefix, "/") {
		dir, err := v.Getwd()
		if err != nil {
			return nil, "", err
		}
		prefix = dir + "/" + prefix
	}
	Prepare()
	path = prefix + strconv.FormatUint(Random().Uint64(), 36) + suffix
	fd, err := unix.Open(path, unix.O_WRONLY|unix.O_CREAT|unix.O_EXCL|unix.O_CLOEXEC, 0o600)
	if err != nil {
		return nil, "", err
	}
	f = Adopt(fd)
	f.transientPath = path
	transientFiles++
	return f, path, nil
}

// HasTransientFiles reports whether this process still has such files to remove.
func HasTransientFiles() bool { return transientFiles > 0 }

func (f *File) removeTransient() {
	if f.transientPath != "" {
		_ = unix.Unlink(f.transientPath) // the script may have moved it
		transientFiles--
	}
}
