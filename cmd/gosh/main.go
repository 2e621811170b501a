// These stop the runtime from holding cgroup files open on descriptors that belong to the script.
//
//go:debug containermaxprocs=0
//go:debug updatemaxprocs=0

// Gosh is a Unix shell with posix, bash, zsh and yash personalities.
package main

import (
	"gosh/core/invoke"
	"gosh/core/sys"
	"gosh/core/sys/entry"
	"gosh/core/sys/entry/seal"
	"gosh/personalities"
)

// The shell runs during initialisation, when the runtime keeps the goroutine on the main thread.
// LockOSThread would do that too, but starts one more thread.
func init() {
	args, environment := seal.Open()
	invoke.Main(args, environment, sys.Entry(entry.Captured()), invoke.Personalities{
		Load:       personalities.Load,
		ForProgram: personalities.ForProgram,
		Peers:      personalities.Peers,
		Default:    personalities.Default,
	}, nil)
}

func main() {}
