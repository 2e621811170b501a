package interp

import (
	"hash/maphash"

	"gosh/core/policy"
	"gosh/core/syntax"
)

// parsed remembers the first command of short texts, such as trap actions and eval in a loop.
var parsed parseCache

type parseCache struct {
	commands map[parsedKey]parsedCommand
	// seen holds hashes of recent texts. Most text is evaluated once, and keeping its tree would
	// only give the collector work, so a text is kept when it comes again.
	seen [1 << 14]uint16
	seed maphash.Seed
}

// A passage is unread text, with all that decides how it parses where there are no aliases.
type passage struct {
	text   syntax.Text
	line   int // the one before its first
	policy *policy.Policy
}

type parsedKey struct {
	passage
	whole bool // all of the text is read at once
}

// A parsedCommand is the start of a passage, and the state in which reading it leaves the input.
type parsedCommand struct {
	code *code
	rest syntax.Text
	line int
}

const (
	parsedLimit   = 4096
	longestParsed = 1024
)

// repeats notes a text, and reports whether it has probably come before.
func (c *parseCache) repeats(text syntax.Text) bool {
	if c.seed == (maphash.Seed{}) {
		c.seed = maphash.MakeSeed()
	}
	hash := maphash.String(c.seed, string(text))
	slot, mark := &c.seen[hash%uint64(len(c.seen))], uint16(hash>>16)
	repeated := *slot == mark
	*slot = mark
	return repeated
}

func (c *parseCache) keep(key parsedKey, command parsedCommand) {
	if c.commands == nil || len(c.commands) >= parsedLimit {
		c.commands = map[parsedKey]parsedCommand{}
	}
	c.commands[key] = command
}
