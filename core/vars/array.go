package vars

import (
	"maps"
	"slices"
)

// An Array is an indexed array, which may have gaps. Its indexes start at 0.
type Array struct {
	values  []string
	indexes []int64 // nil while the indexes are 0, 1, 2...
	// postponed holds the changes that would move many elements, until something needs them in
	// order. Filling an array backwards or in strides would otherwise take quadratic time.
	postponed *changes
}

// changes never concern the highest index.
type changes struct {
	byIndex map[int64]change
	growth  int
}

type change struct {
	value   string
	removed bool
}

// mostMoved is how many elements are worth moving for one change.
const mostMoved = 128

// NewArray returns an array without gaps that owns values.
func NewArray(values []string) *Array { return &Array{values: values} }

// WithRoom is slices.Grow for what may become a large array. It at least doubles the storage, where
// append's smaller steps would leave four times as much garbage, and does not touch the new part.
func WithRoom[T any](list []T, more int) []T {
	if cap(list)-len(list) >= more {
		return list
	}
	return append(make([]T, 0, len(list)+max(more, len(list))), list...)
}

// list returns the elements in order.
func (a *Array) list() []string {
	a.catchUp()
	return a.values
}

func (a *Array) len() int {
	if a.postponed != nil {
		return len(a.values) + a.postponed.growth
	}
	return len(a.values)
}

// IndexAt returns the index of the nth element that is set.
func (a *Array) IndexAt(n int) int64 {
	if a.catchUp(); a.indexes == nil {
		return int64(n)
	}
	return a.indexes[n]
}

// End returns one more than the highest index.
func (a *Array) End() int64 {
	if len(a.indexes) == 0 {
		return int64(len(a.values))
	}
	return a.indexes[len(a.indexes)-1] + 1
}

// Rank returns how many elements come before index, and whether index is set.
func (a *Array) Rank(index int64) (int, bool) {
	a.catchUp()
	return a.search(index)
}

// search is Rank without regard to postponed changes.
func (a *Array) search(index int64) (int, bool) {
	if a.indexes != nil {
		return slices.BinarySearch(a.indexes, index)
	}
	count := int64(len(a.values))
	return int(min(max(index, 0), count)), index >= 0 && index < count
}

// Get returns an element and whether it is set.
func (a *Array) Get(index int64) (string, bool) {
	if c, ok := a.changeAt(index); ok {
		return c.value, !c.removed
	} else if n, ok := a.search(index); ok {
		return a.values[n], true
	}
	return "", false
}

// Set stores an element at an index that is not negative.
func (a *Array) Set(index int64, value string) {
	_, changed := a.changeAt(index)
	switch n, ok := a.search(index); {
	case changed, !ok && len(a.values)-n > mostMoved:
		a.postpone(index, change{value: value})
	case ok:
		a.values[n] = value
	case a.indexes == nil && index == int64(n):
		a.values = append(WithRoom(a.values, 1), value)
	default:
		a.allowGaps()
		a.values, a.indexes = slices.Insert(WithRoom(a.values, 1), n, value), slices.Insert(WithRoom(a.indexes, 1), n, index)
	}
}

// Delete removes an element, leaving a gap.
func (a *Array) Delete(index int64) {
	if index == a.End()-1 {
		a.catchUp()
	}
	_, changed := a.changeAt(index)
	switch n, ok := a.search(index); {
	case changed, ok && n > 0 && len(a.values)-n > mostMoved:
		a.postpone(index, change{removed: true})
	case !ok:
	case a.indexes == nil && n == len(a.values)-1:
		a.values = a.values[:n]
	case n == 0:
		a.allowGaps()
		a.values, a.indexes = a.values[1:], a.indexes[1:]
	default:
		a.allowGaps()
		a.values, a.indexes = slices.Delete(a.values, n, n+1), slices.Delete(a.indexes, n, n+1)
	}
}

func (a *Array) changeAt(index int64) (c change, ok bool) {
	if a.postponed != nil {
		c, ok = a.postponed.byIndex[index]
	}
	return c, ok
}

func (a *Array) postpone(index int64, c change) {
	if a.postponed == nil {
		a.allowGaps()
		a.postponed = &changes{byIndex: map[int64]change{}}
	}
	if _, set := a.Get(index); set && c.removed {
		a.postponed.growth--
	} else if !set && !c.removed {
		a.postponed.growth++
	}
	a.postponed.byIndex[index] = c
}

func (a *Array) catchUp() {
	if a.postponed != nil {
		a.merge()
	}
}

func (a *Array) merge() {
	values, indexes := make([]string, 0, a.len()), make([]int64, 0, a.len())
	copied := 0
	for _, index := range slices.Sorted(maps.Keys(a.postponed.byIndex)) {
		n, replaces := a.search(index)
		values, indexes = append(values, a.values[copied:n]...), append(indexes, a.indexes[copied:n]...)
		if c := a.postponed.byIndex[index]; !c.removed {
			values, indexes = append(values, c.value), append(indexes, index)
		}
		if copied = n; replaces {
			copied++
		}
	}
	*a = Array{values: append(values, a.values[copied:]...), indexes: append(indexes, a.indexes[copied:]...)}
}

func (a *Array) allowGaps() {
	if a.indexes == nil {
		a.indexes = make([]int64, len(a.values))
		for i := range a.indexes {
			a.indexes[i] = int64(i)
		}
	}
}

func (a *Array) clone() *Array {
	a.catchUp()
	return &Array{values: slices.Clone(a.values), indexes: slices.Clone(a.indexes)}
}
