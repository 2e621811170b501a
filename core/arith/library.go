package arith

import (
	"math"
	"slices"
	"strconv"

	"gosh/core/symbol"
	"gosh/core/sys"
)

type namedFunction[F any] struct {
	name  string
	apply F
}

var unaryFunctions = [...]namedFunction[func(float64) float64]{
	{"acos", math.Acos}, {"acosh", math.Acosh}, {"asin", math.Asin}, {"asinh", math.Asinh}, {"atan", math.Atan},
	{"atanh", math.Atanh}, {"cbrt", math.Cbrt}, {"ceil", math.Ceil}, {"cos", math.Cos}, {"cosh", math.Cosh},
	{"erf", math.Erf}, {"erfc", math.Erfc}, {"exp", math.Exp}, {"expm1", math.Expm1}, {"fabs", math.Abs},
	{"float", identity}, {"floor", math.Floor}, {"gamma", math.Gamma}, {"j0", math.J0}, {"j1", math.J1},
	{"lgamma", logGamma}, {"log", math.Log}, {"log10", log10}, {"log1p", math.Log1p}, {"log2", math.Log2},
	{"logb", math.Logb}, {"rint", math.RoundToEven}, {"sin", math.Sin}, {"sinh", math.Sinh}, {"sqrt", math.Sqrt},
	{"tan", math.Tan}, {"tanh", math.Tanh}, {"y0", math.Y0}, {"y1", math.Y1},
}

var binaryFunctions = [...]namedFunction[func(x, y float64) float64]{
	{"atan", math.Atan2}, {"copysign", math.Copysign}, {"fmod", math.Mod}, {"hypot", math.Hypot},
	{"jn", besselJ}, {"ldexp", scale}, {"nextafter", math.Nextafter}, {"scalb", scale}, {"yn", besselY},
}

// LibraryNames lists the functions of the library, in order.
func LibraryNames() []string {
	names := []string{"abs", "ilogb", "int", "rand48"}
	for _, f := range unaryFunctions {
		names = append(names, f.name)
	}
	for _, f := range binaryFunctions {
		names = append(names, f.name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func identity(x float64) float64   { return x }
func besselJ(n, x float64) float64 { return math.Jn(int(max(min(n, maxOrder), -maxOrder)), x) }
func besselY(n, x float64) float64 { return math.Yn(int(max(min(n, maxOrder), -maxOrder)), x) }
func scale(x, n float64) float64   { return math.Ldexp(x, int(n)) }

// maxOrder bounds the order of a Bessel function, whose cost grows with it.
const maxOrder = 1 << 20

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

// log10 is exact at the powers of ten, as the C library's is.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); math.Abs(whole) < 400 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

// pow is exact for the powers of ten, which repeated multiplication is not.
func pow(x, y float64) float64 {
	if x == 10 && y == math.Trunc(y) && math.Abs(y) < 400 {
		result, _ := strconv.ParseFloat("1e"+strconv.Itoa(int(y)), 64) // out of range is infinity
		return result
	}
	return math.Pow(x, y)
}

func find[F any](table []namedFunction[F], name string) (apply F, ok bool) {
	for _, f := range table {
		if f.name == name {
			return f.apply, true
		}
	}
	return apply, false
}

func (m *Machine) callLibrary(name string, args []Number) Number {
	unary, isUnary := find(unaryFunctions[:], name)
	binary, isBinary := find(binaryFunctions[:], name)
	switch {
	case !m.Vars.Policy.Math.Library:
		return m.reject("unknown function: " + name)
	case isBinary && len(args) == 2:
		return Float(binary(args[0].Float(), args[1].Float()))
	case !isUnary && !isBinary && name != "abs" && name != "int" && name != "ilogb":
		return m.reject("unknown function: " + name)
	case len(args) != 1 || isBinary && !isUnary:
		return m.reject("wrong number of arguments: " + name)
	case isUnary:
		return Float(unary(args[0].Float()))
	case name == "int":
		return Int(args[0].Int())
	case name == "ilogb":
		return Int(int64(math.Ilogb(args[0].Float())))
	case args[0].IsFloat:
		return Float(math.Abs(args[0].Float()))
	}
	return Int(max(args[0].bits, -args[0].bits))
}

// random48 is rand48(seed). The variable that seed names holds the generator's state, as three
// 16-bit words in hexadecimal, least significant first.
func (m *Machine) random48(seed string) Number {
	const multiplier, increment, bits = 0x5DEECE66D, 0xB, 48
	if !symbol.IsName(seed) {
		return Float(sys.Random().Float64())
	}
	swapWords := func(n uint64) uint64 { return n>>32&0xFFFF | n&0xFFFF0000 | n&0xFFFF<<32 }
	state, err := strconv.ParseUint(m.Vars.Value(seed), 16, bits)
	if err != nil {
		state = sys.Random().Uint64()
	}
	state = (swapWords(state)*multiplier + increment) % (1 << bits)
	m.check(m.Vars.Set(seed, strconv.FormatUint(swapWords(state)|1<<bits, 16)[1:]))
	return Float(float64(state) / (1 << bits))
}
