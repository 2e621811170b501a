package main

import (
	"fmt"
	"strconv"
	"strings"
)

const nothing = "nothing"

var scaleColumns = []string{"Time", "MB at 100,000", "MB at a million", "bash's"}

// reportPeak follows the work. The figure from wait4 would include this program's own memory.
const reportPeak = `while read -r key size _; do [ "$key" != VmHWM: ] || echo "$size"; done </proc/$$/status`

// measureScale gives the time for a million steps over that for 100,000, and the peak memory.
func (b bench) measureScale(script string) ([]string, error) {
	const few, many = "100000", "1000000"
	command := `. "$0"; ` + reportPeak
	if script == nothing {
		command = reportPeak
	}
	small, large := newContestant("gosh", b.gosh, "--mode=bash"), newContestant("gosh", b.gosh, "--mode=bash")
	for range b.rounds {
		if err := small.run(b.scratch, "-c", command, script, few); err != nil {
			return nil, err
		} else if err := large.run(b.scratch, "-c", command, script, many); err != nil {
			return nil, err
		}
	}
	cells := []string{fmt.Sprintf("%.1f", large.median()/small.median()), small.megabytes(), large.megabytes(), ""}
	for _, bash := range rivals(peers[:1], script) {
		if err := bash.run(b.scratch, "-c", command, script, many); err != nil {
			return nil, err
		}
		cells[len(cells)-1] = bash.megabytes()
	}
	if script == nothing {
		cells[0] = ""
	}
	return cells, nil
}

func (c *contestant) megabytes() string {
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(c.output)), 64)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%.1f", kilobytes/1024)
}
