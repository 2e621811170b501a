package vars

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
)

func TestArrayAgreesWithAMap(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	a, model, postponed := &Array{}, map[int64]string{}, 0
	for step := range 20_000 {
		index := r.Int64N(8 * mostMoved)
		switch choice := r.IntN(300); {
		case choice < 180:
			model[index] = strconv.Itoa(step)
			a.Set(index, model[index])
		case choice < 299:
			if choice > 295 {
				index = a.End() - 1
			}
			delete(model, index)
			a.Delete(index)
		default:
			for n, index := range slices.Sorted(maps.Keys(model)) {
				if a.IndexAt(n) != index || a.list()[n] != model[index] {
					t.Fatalf("step %d: element %d is [%d]=%s, want [%d]=%s", step, n, a.IndexAt(n), a.list()[n], index, model[index])
				}
			}
		}
		want, set := model[index]
		if got, ok := a.Get(index); got != want || ok != set || a.len() != len(model) {
			t.Fatalf("step %d: [%d] is %q, %v of %d; want %q, %v of %d", step, index, got, ok, a.len(), want, set, len(model))
		}
		if _, last := model[a.End()-1]; !last && len(model) > 0 {
			t.Fatalf("step %d: the array ends at %d, which is not set", step, a.End())
		}
		if a.postponed != nil {
			postponed++
		}
	}
	if postponed == 0 {
		t.Error("no change was postponed")
	}
}

func TestJoiningLeavesEarlierTextAlone(t *testing.T) {
	base := join(string(make([]byte, worthGrowing)), "a")
	first, second := join(base, "b"), join(base, "c")
	if first[worthGrowing:] != "ab" || second[worthGrowing:] != "ac" || base[worthGrowing:] != "a" {
		t.Errorf("got %q, %q and %q", first[worthGrowing:], second[worthGrowing:], base[worthGrowing:])
	}
}
