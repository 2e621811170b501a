package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

var peers = []string{"bash", "dash", "ksh", "zsh"}

const (
	startUp       = "start-up"
	startUpRounds = 2000
	patience      = 10 * time.Second
	searchPath    = "/usr/bin:/bin"
)

type contestant struct {
	name        string
	command     []string
	environment []string
	times       []time.Duration
	output      []byte
}

func newContestant(name string, command ...string) *contestant {
	return &contestant{name: name, command: command, environment: []string{"PATH=" + searchPath, "LC_ALL=C.UTF-8", "CONFIG_SHELL=" + command[0]}}
}

// rivals returns those of the named shells that are installed and can run a script.
func rivals(names []string, script string) (field []*contestant) {
	for _, name := range names {
		if program, err := exec.LookPath(name); err == nil && (name == "bash" || path.Ext(script) != ".bash") {
			field = append(field, newContestant(name, program))
		}
	}
	return field
}

func (b bench) timeWorkload(script string) ([]string, error) {
	ours := newContestant("gosh", b.gosh, "--mode=posix")
	switch {
	case script == startUp:
		b.rounds = startUpRounds
		return b.compare(ours, peers, script, "-c", ":")
	case path.Ext(script) == ".bash":
		ours = newContestant("gosh", b.gosh, "--mode=bash")
	}
	return b.compare(ours, peers, script, script)
}

// timeProgram puts gosh first on PATH as bash, since these programs start further shells.
func (b bench) timeProgram(script string) ([]string, error) {
	dir := script + ".d"
	link := filepath.Join(dir, "bash")
	if err := os.Mkdir(dir, 0o755); err != nil {
		return nil, err
	} else if err := os.Symlink(b.gosh, link); err != nil {
		return nil, err
	}
	setUp := exec.Command(link, "-e", script)
	setUp.Dir = dir
	args, err := setUp.Output()
	if err != nil {
		return []string{"not installed", ""}, nil
	}
	ours := newContestant("gosh", link)
	ours.environment = append(ours.environment, "PATH="+dir+":"+searchPath)
	return b.compare(ours, peers[:2], script, strings.Split(strings.TrimSpace(string(args)), "\n")...)
}

// compare returns gosh's median time over that of each named shell.
func (b bench) compare(ours *contestant, names []string, script string, args ...string) (ratios []string, err error) {
	field := append([]*contestant{ours}, rivals(names, script)...)
	for range b.rounds {
		for _, c := range field {
			if err := c.run(b.scratch, args...); err != nil {
				return nil, err
			}
		}
	}
	if len(field) < 2 || !bytes.Equal(ours.output, field[1].output) {
		return nil, fmt.Errorf("gosh printed %q, which is not what bash prints", ours.output)
	}
	for _, name := range names {
		ratio := ""
		if i := slices.IndexFunc(field, func(c *contestant) bool { return c.name == name && bytes.Equal(c.output, ours.output) }); i >= 0 {
			ratio = fmt.Sprintf("%.2f", ours.median()/field[i].median())
		}
		ratios = append(ratios, ratio)
	}
	return ratios, nil
}

// run times the shell once, in an empty directory.
func (c *contestant) run(scratch string, args ...string) error {
	if len(c.times) > 0 && c.times[0] >= patience {
		return nil
	}
	dir, err := os.MkdirTemp(scratch, "")
	if err != nil {
		return err
	}
	limited, cancel := context.WithTimeout(context.Background(), patience+time.Second)
	defer cancel()
	cmd := exec.CommandContext(limited, c.command[0], slices.Concat(c.command[1:], args)...)
	cmd.Dir, cmd.Env = dir, c.environment
	start := time.Now()
	if slices.Equal(args, []string{"-c", ":"}) { // a pipe would take a good part of the time
		err = cmd.Run()
	} else {
		c.output, _ = cmd.Output() // a failure shows as different output
	}
	if c.times = append(c.times, time.Since(start)); err != nil {
		return err
	}
	return os.RemoveAll(dir)
}

func (c *contestant) median() float64 {
	return slices.Sorted(slices.Values(c.times))[len(c.times)/2].Seconds()
}
