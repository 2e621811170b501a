package interp

import (
	"gosh/core/sys"
	"gosh/core/vars"
)

// An additiveRandom is the lagged additive generator behind the C library's rand, so that a seed
// gives the numbers that scripts expect. It is replaced, not changed, so a subshell leaves
// its parent's sequence alone.
type additiveRandom struct {
	ring [31]uint32
	rear int
}

func seededRandom(seed uint32) *additiveRandom {
	const multiplier, modulus, warmUp = 16807, 1<<31 - 1, 310
	r := &additiveRandom{}
	if r.ring[0] = seed; seed == 0 {
		r.ring[0] = 1
	}
	for i := 1; i < len(r.ring); i++ {
		r.ring[i] = uint32((int64(int32(r.ring[i-1]))*multiplier%modulus + modulus) % modulus)
	}
	for range warmUp {
		r.next()
	}
	return r
}

func (r *additiveRandom) next() uint32 {
	const lag = 3
	front := (r.rear + lag) % len(r.ring)
	r.ring[front] += r.ring[r.rear]
	r.rear = (r.rear + 1) % len(r.ring)
	return r.ring[front] >> 1
}

func (sh *Shell) libraryRandom() *vars.Var {
	if sh.specials.generator == nil {
		return vars.NewNumber(sys.Random().Int64N(1 << 15))
	}
	r := *sh.specials.generator
	sh.specials.generator = &r
	return vars.NewNumber(int64(r.next() & 0x7fff))
}

func (sh *Shell) seedLibraryRandom(v *vars.Var) error {
	seed, _ := v.Number()
	sh.specials.generator = seededRandom(uint32(seed))
	return nil
}
