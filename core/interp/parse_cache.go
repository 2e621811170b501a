package interp

import (
	"gosh/core/policy"
	"gosh/core/syntax"
)

// parsed remembers short texts that were one command, such as trap actions and eval in a loop.
var parsed parseCache

type parseCache struct {
	code map[parsedKey]*code
	// seen holds hashes of recent texts. Most text is evaluated once, and keeping its tree would
	// only give the collector work, so a text is kept when it comes again.
	seen [1 << 14]uint16
}

type parsedKey struct {
	text   syntax.Text
	line   int
	policy *policy.Policy
}

const (
	parsedLimit   = 4096
	longestParsed = 1024
)

// repeats notes a text, and reports whether it has probably come before.
func (c *parseCache) repeats(text syntax.Text) bool {
	hash := uint32(len(text))
	for i := range len(text) {
		hash = (hash ^ uint32(text[i])) * 16777619
	}
	slot, mark := &c.seen[hash%uint32(len(c.seen))], uint16(hash>>16)
	repeated := *slot == mark
	*slot = mark
	return repeated
}

func (c *parseCache) keep(key parsedKey, compiled *code) {
	if c.code == nil || len(c.code) >= parsedLimit {
		c.code = map[parsedKey]*code{}
	}
	c.code[key] = compiled
}
