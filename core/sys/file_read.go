package sys

import (
	"bytes"
	"io"
	"slices"

	"golang.org/x/sys/unix"
)

// The block read from a regular file starts small, and doubles while nothing is given back.
const (
	smallBlock = 512
	largeBlock = 64 << 10
)

// readAhead lists the regular files whose kernel offset is past what the shell has consumed.
var readAhead []*File

// Sync puts every file's offset right, before another process can look at it.
func Sync() {
	for len(readAhead) > 0 {
		readAhead[0].giveBack()
	}
}

func (f *File) giveBack() {
	if i := slices.Index(readAhead, f); i >= 0 {
		if len(f.ahead) > 0 {
			_, _ = unix.Seek(f.fd, -int64(len(f.ahead)), io.SeekCurrent) // a regular file can always seek
		}
		readAhead, f.ahead, f.buffer = slices.Delete(readAhead, i, i+1), nil, f.buffer[:0]
	}
}

// giveBackAliases syncs the other descriptors of the same file, and this one if self is set.
func (f *File) giveBackAliases(self bool) {
	for i := len(readAhead) - 1; i >= 0; i-- {
		if other := readAhead[i]; other.id == f.id && (self || other != f) {
			other.giveBack()
		}
	}
}

// Peek returns the next bytes, or io.EOF. The caller must Consume at least one. Nothing beyond
// what is consumed is taken from any other reader of the file.
func (f *File) Peek(patience Patience) ([]byte, error) {
	if f == nil {
		return nil, unix.EBADF
	}
	if f.pipe != nil {
		if data, err := f.pipe.peek(f, patience); f.pipe != nil {
			return data, err
		}
	}
	if len(f.ahead) > 0 {
		return f.ahead, nil
	}
	size := 1
	if f.examine() == regular {
		f.giveBackAliases(false)
		size = min(max(smallBlock, 2*len(f.buffer)), largeBlock)
		if !slices.Contains(readAhead, f) {
			readAhead = append(readAhead, f)
		}
	}
	f.buffer = slices.Grow(f.buffer[:0], size)[:size]
	n, err := f.readSome(f.buffer, patience)
	f.ahead = f.buffer[:n]
	return f.ahead, err
}

// Consume passes over bytes that Peek returned.
func (f *File) Consume(n int) {
	if f.pipe != nil {
		f.pipe.data = f.pipe.data[n:]
	} else {
		f.ahead = f.ahead[n:]
	}
}

// AppendUntil reads up to and including delimiter. At the end of the file the error is io.EOF.
func (f *File) AppendUntil(line []byte, delimiter byte, patience Patience) ([]byte, error) {
	for {
		if f != nil && f.pipe == nil && len(f.ahead) == 0 && f.examine() == stream {
			f.readUpTo(delimiter)
		}
		data, err := f.Peek(patience)
		if err != nil {
			return line, err
		}
		i := bytes.IndexByte(data, delimiter)
		if i >= 0 {
			data = data[:i+1]
		}
		line = append(line, data...)
		if f.Consume(len(data)); i >= 0 {
			return line, nil
		}
	}
}

// AppendBlock reads whatever comes next, for a caller that wants all of the file.
func (f *File) AppendBlock(data []byte, patience Patience) ([]byte, error) {
	if f == nil || f.pipe != nil || len(f.ahead) > 0 {
		more, err := f.Peek(patience)
		if err == nil {
			f.Consume(len(more))
		}
		return append(data, more...), err
	}
	if len(data) == cap(data) {
		data = slices.Grow(data, max(smallBlock, min(len(data), largeBlock)))
	}
	n, err := f.readSome(data[len(data):cap(data)], patience)
	return data[:len(data)+n], err
}

// AppendAll reads to the end of the file.
func (f *File) AppendAll(data []byte, patience Patience) (_ []byte, err error) {
	for err == nil {
		data, err = f.AppendBlock(data, patience)
	}
	if err == io.EOF {
		return data, nil
	}
	return data, err
}

// HasInput reports whether a read would return at once.
func (f *File) HasInput() bool {
	if f.pipe != nil {
		return len(f.pipe.data) > 0 || f.pipe.writer == nil
	}
	return len(f.ahead) > 0 || f.isReady(unix.POLLIN)
}

func (f *File) readSome(into []byte, patience Patience) (int, error) {
	for waits := f.examine() != regular; ; waits = true {
		if waits && f.ready <= 0 {
			if !f.isReady(unix.POLLIN) && f.Allows(false) {
				if err := awaitDescriptor(f.fd, unix.POLLIN, patience); err != nil {
					return 0, err
				}
			}
			if len(into) == 1 && f.kind == stream {
				f.ready, _ = unix.IoctlGetInt(f.fd, unix.TIOCINQ)
			}
		}
		n, err := f.transfer(unix.SYS_READ, into, waits)
		switch f.ready -= n; {
		case err == unix.EINTR || err == unix.EAGAIN:
			f.ready = 0
		case err == nil && n == 0:
			return 0, io.EOF
		default:
			return n, err
		}
	}
}
