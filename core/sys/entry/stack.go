package entry

// Each time that a stack grows, the runtime looks up every frame on it in tables that are not yet
// paged in. This package imports nothing, so it can grow the stack while there are only a few.
func init() { growStack(0) }

//go:noinline
func growStack(index int) byte {
	var room [24 << 10]byte
	return room[index]
}
