package sys

import (
	"math/rand/v2"
	"unsafe"

	"golang.org/x/sys/unix"
)

// Random returns a generator that has no state. Go's own would repeat itself in a forked process.
func Random() *rand.Rand { return rand.New(kernelSource{}) }

type kernelSource struct{}

func (kernelSource) Uint64() (n uint64) {
	if _, err := unix.Getrandom(unsafe.Slice((*byte)(unsafe.Pointer(&n)), unsafe.Sizeof(n)), unix.GRND_NONBLOCK); err != nil {
		const spread = 0x9e3779b97f4a7c15
		return rand.Uint64() + uint64(pid)*spread
	}
	return n
}
