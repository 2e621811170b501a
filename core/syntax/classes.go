package syntax

// A class is a set of facts about a byte, so that runs of text can be passed over quickly.
type class uint8

const (
	metaByte    class = 1 << iota // ends an unquoted word
	specialByte                   // starts quoting or an expansion
	activeByte                    // may make unquoted text a pattern, or subject to some expansion
	endingByte                    // ends an unquoted word under every policy
	boundByte                     // is a bracket, or may end an operand within an expansion
)

var classes = [256]class{
	' ': metaByte | endingByte, '\t': metaByte | endingByte, '\n': metaByte | endingByte,
	';': metaByte | endingByte | boundByte, '&': metaByte | endingByte, '|': metaByte | endingByte,
	'<': metaByte, '>': metaByte, '(': metaByte | boundByte, ')': metaByte | endingByte | boundByte,
	'\\': specialByte, '\'': specialByte, '"': specialByte, '$': specialByte, '`': specialByte,
	'*': activeByte, '?': activeByte, '~': activeByte, '=': activeByte, '^': activeByte, '#': activeByte,
	'[': activeByte | boundByte, '{': activeByte | boundByte, '}': activeByte | boundByte,
	']': boundByte, '/': boundByte, ':': boundByte,
}

func isMeta(c int) bool { return c == eof || classes[byte(c)]&metaByte != 0 }

func isDigit(c int) bool { return c >= '0' && c <= '9' }

// run returns where the text that starts at the current position first has a byte of one of the
// classes, or the buffer ends. It also returns the classes of the bytes before that.
func (s *scanner) run(until class) (end int, seen class) {
	for i, c := range s.buf[s.pos:] {
		if classes[c]&until != 0 {
			return s.pos + i, seen
		}
		seen |= classes[c]
	}
	return len(s.buf), seen
}
