package vars

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"

	"gosh/core/policy"
)

// A Map is an associative array.
type Map struct {
	entries map[string]mapEntry
	added   int
	peak    int // the most entries that it has held
	// source, if set, holds the entries instead. It is renewed before each use.
	source Source `snapshot:"-"`
}

type mapEntry struct {
	value  string
	serial uint32
	peak   uint32 // of the map, when the entry was added
}

// Len returns the number of entries.
func (m *Map) Len() int {
	if m.source != nil {
		return len(m.source.Keys())
	}
	return len(m.entries)
}

// Get returns the value for key and whether it is set.
func (m *Map) Get(key string) (string, bool) {
	if m.source != nil {
		return m.source.Get(key)
	}
	entry, ok := m.entries[key]
	return entry.value, ok
}

// Set stores the value for key.
func (m *Map) Set(key, value string) {
	if m.source != nil {
		m.source.Set(key, value)
		return
	}
	entry, ok := m.entries[key]
	if !ok {
		if m.entries == nil {
			m.entries = map[string]mapEntry{}
		}
		entry.serial, m.added, m.peak = uint32(m.added), m.added+1, max(m.peak, len(m.entries)+1)
		entry.peak = uint32(m.peak)
	}
	entry.value = value
	m.entries[key] = entry
}

// Delete removes key.
func (m *Map) Delete(key string) {
	if m.source != nil {
		m.source.Delete(key)
	}
	delete(m.entries, key)
}

// Keys returns the keys in a new slice.
func (m *Map) Keys(order policy.KeyOrder) []string {
	if m.source != nil {
		return m.source.Keys()
	}
	type ranked struct {
		key            string
		bucket, serial int
	}
	all := make([]ranked, 0, len(m.entries))
	for key, entry := range m.entries {
		if order == policy.InsertionOrder {
			all = append(all, ranked{key, 0, int(entry.serial)})
		} else { // a chained hash table lists its buckets in turn, each newest first
			rank := -int(entry.serial)
			if growth := bucketCount(m.peak, order) / bucketCount(int(entry.peak), order); order == policy.FNVOrder && bits.Len(uint(growth))%4 == 3 {
				rank = -rank // each time that the table grows fourfold, its chains are reversed
			}
			all = append(all, ranked{key, m.bucket(key, order), rank})
		}
	}
	slices.SortFunc(all, func(a, b ranked) int { return cmp.Or(a.bucket-b.bucket, a.serial-b.serial) })
	keys := make([]string, len(all))
	for i := range all {
		keys[i] = all[i].key
	}
	return keys
}

func (m *Map) bucket(key string, order policy.KeyOrder) int {
	hash := uint32(0)
	if order == policy.FNVOrder {
		hash = fnvHash(key)
	} else {
		for i := range len(key) {
			hash = hash*33 + uint32(key[i])
		}
	}
	return int(hash % uint32(bucketCount(m.peak, order)))
}

// bucketCount returns the size of a hash table that has held so many entries.
func bucketCount(peak int, order policy.KeyOrder) int {
	buckets := 17
	if order == policy.FNVOrder {
		buckets, peak = 1024, peak-1
	}
	for peak >= 2*buckets {
		buckets *= 4
	}
	return buckets
}

func fnvHash(key string) uint32 {
	hash := uint32(2166136261)
	for i := range len(key) {
		hash = hash*16777619 ^ uint32(int8(key[i]))
	}
	return hash
}

// SortByBucket puts keys in the order of an FNV hash table with the given number of buckets.
func SortByBucket(keys []string, buckets uint32) {
	slices.SortFunc(keys, func(a, b string) int {
		return cmp.Or(cmp.Compare(fnvHash(a)%buckets, fnvHash(b)%buckets), cmp.Compare(b, a))
	})
}

func (m *Map) clone() *Map { return &Map{entries: maps.Clone(m.entries), added: m.added, peak: m.peak} }
