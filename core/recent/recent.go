// Package recent caches what is compiled from text.
package recent

import "hash/maphash"

// A Cache remembers what was made from recent texts. Each text has one place in it, so text that
// never recurs costs no more than a hash, and the cache never grows.
type Cache[T any] struct {
	seed    maphash.Seed
	entries *[512]cached[T]
}

type cached[T any] struct {
	text  string
	value *T
}

// Place returns where the value for text is kept. That is nil until the caller sets it.
func (c *Cache[T]) Place(text string) **T {
	if c.entries == nil {
		c.seed, c.entries = maphash.MakeSeed(), new([512]cached[T])
	}
	e := &c.entries[maphash.String(c.seed, text)%uint64(len(c.entries))]
	if e.text != text {
		*e = cached[T]{text: text}
	}
	return &e.value
}
