package vars

import "unsafe"

// worthGrowing is the length from which text that is appended to gets room for more.
const worthGrowing = 256

// growing is the storage of the latest long results of join. Bytes are only ever added to it.
var (
	growing       [8][]byte
	oldestGrowing int
)

// join is old + more, but repeated appending to one element of an array takes linear time.
func join(old, more string) string {
	if len(old) < worthGrowing {
		return old + more
	}
	place := 0
	for place < len(growing) && (len(growing[place]) != len(old) || &growing[place][0] != unsafe.StringData(old)) {
		place++
	}
	if place == len(growing) {
		place, oldestGrowing = oldestGrowing, (oldestGrowing+1)%len(growing)
		growing[place] = append(make([]byte, 0, len(old)+len(more)), old...)
	}
	growing[place] = append(growing[place], more...)
	return unsafe.String(&growing[place][0], len(growing[place]))
}
