package builtin

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gosh/core/interp"
	"gosh/core/quote"
	"gosh/core/symbol"
	"gosh/core/sys"
	"gosh/core/vars"
)

var mapfileBuiltins = []entry{{"mapfile", interp.Builtin{Run: mapfile}}}

// An arrayLoader fills an array with the lines of a file.
type arrayLoader struct {
	lineReader
	array    *symbol.Symbol
	origin   int
	limit    int // 0 means every line
	skip     int
	trims    bool
	callback string
	quantum  int // the lines between callbacks

	// block is input that was read ahead, which is safe when nothing else will want the rest.
	block []byte
}

func mapfile(sh *interp.Shell, args []string) int {
	const defaultQuantum = 5000
	var o options
	names, ok := o.parse(sh, args, "C:c:d:n:O:s:tu:")
	if !ok {
		return sh.Policy.Status.Usage
	}
	name := append(names, "MAPFILE")[0]
	if name == "" {
		return sh.Misusef("empty array variable name")
	}
	l := arrayLoader{lineReader: lineReader{sh: sh, file: sh.File(0), delimiter: '\n'}, trims: o.has('t'), quantum: defaultQuantum}
	err := l.configure(&o)
	if err == nil {
		l.array, err = indexedArrayName(sh, name)
	}
	if err == nil {
		err = sh.Vars.AssignItems(l.array, nil, o.has('O'))
	}
	if err == nil && (o.has('O') || o.has('C')) {
		err = l.eachLine(l.storeElement)
	} else if err == nil {
		err = l.storeWhole()
	}
	switch {
	case sh.Unwinding():
		return sh.Status
	case err == sys.ErrStopped:
		return interruptedStatus(sh)
	case err != nil:
		return cannotAssign(sh, 1, err)
	}
	return 0
}

func (l *arrayLoader) configure(o *options) (err error) {
	for _, given := range o.values {
		switch given.letter {
		case 'C':
			l.callback = given.text
		case 'c':
			if l.quantum, err = parseCount(given.text, "callback quantum"); l.quantum == 0 {
				err = errors.New(given.text + ": invalid callback quantum")
			}
		case 'd':
			l.delimiter = delimiterFrom(given.text)
		case 'n':
			l.limit, err = parseCount(given.text, "line count")
		case 'O':
			l.origin, err = parseCount(given.text, "array origin")
		case 's':
			l.skip, err = parseCount(given.text, "line count")
		case 'u':
			var fd int
			fd, err = parseDescriptor(l.sh, given.text)
			l.file = l.sh.File(fd)
		}
		if err != nil {
			break
		}
	}
	return err
}

// storeWhole assigns the array at once, which is faster than an element at a time.
func (l *arrayLoader) storeWhole() error {
	var lines []string
	err := l.eachLine(func(_ int, line string) error {
		lines = append(vars.WithRoom(lines, 1), line)
		return nil
	})
	return cmp.Or(err, l.sh.Vars.SetList(l.array, lines))
}

func (l *arrayLoader) storeElement(count int, line string) error {
	index := l.origin + count
	if l.callback != "" && (count+1)%l.quantum == 0 {
		if l.sh.RunText(fmt.Sprintf("%s %d %s", l.callback, index, quote.Single(line))); l.sh.Unwinding() {
			return sys.ErrStopped
		}
	}
	return l.sh.Vars.Assign(vars.Ref{Name: l.array, Part: vars.AtIndex, Index: int64(index)}, line, false)
}

// eachLine passes on the lines that are wanted, each with the number of those before it.
func (l *arrayLoader) eachLine(store func(count int, line string) error) error {
	defer l.file.Retain().Release() // a callback or a trap may close it
	for count := -l.skip; l.limit == 0 || count < l.limit; count++ {
		record, err := l.nextRecord()
		if err == sys.ErrStopped {
			return err
		} else if len(record) == 0 {
			break
		} else if count < 0 {
			continue
		}
		if l.trims && record[len(record)-1] == l.delimiter {
			record = record[:len(record)-1]
		}
		record, _, _ = bytes.Cut(record, []byte{0})
		if err := store(count, string(record)); err != nil {
			return err
		}
	}
	return nil
}

// nextRecord returns a line with its delimiter, or nothing at the end of the input.
func (l *arrayLoader) nextRecord() (record []byte, err error) {
	if l.limit > 0 || l.callback != "" {
		return l.appendRecord(nil)
	}
	end := bytes.IndexByte(l.block, l.delimiter) + 1
	for end == 0 && (err == nil || l.resumes(err)) {
		const readSize = 32 << 10
		searched := len(l.block)
		if cap(l.block)-searched < readSize/2 {
			l.block = slices.Grow(l.block, readSize)
		}
		l.block, err = l.file.AppendBlock(l.block, l.patience())
		if i := bytes.IndexByte(l.block[searched:], l.delimiter); i >= 0 {
			end = searched + i + 1
		}
	}
	if end == 0 {
		end = len(l.block)
	}
	record, l.block = l.block[:end], l.block[end:]
	return record, err
}
