// Package vars holds shell variables: their values, attributes and scopes.
package vars

import (
	"strconv"
	"unsafe"

	"gosh/core/symbol"
)

// Kind is the shape of a variable's value.
type Kind uint8

// The kinds.
const (
	Scalar Kind = iota
	Indexed
	Associative
)

// Attrs is a set of variable attributes.
type Attrs uint32

// The attributes.
const (
	Exported Attrs = 1 << iota
	ReadOnly
	Integer
	Lower
	Upper
	NameRef
	Traced
	Temporary // from an assignment before a command
	Lasting   // a temporary variable whose value outlasts the command after all
	Proxy     // a local copy of a global variable, which gets its value in the end
	Capitalized

	FixedFloat
	ExponentFloat
	Based // an integer that is not shown in decimal
	LeftJustified
	RightJustified
	ZeroFilled
	ShownLower // unlike Lower, it leaves the value itself alone
	ShownUpper
	Unique      // an array keeps only the first of equal elements
	Tied        // a scalar and an array hold the same list
	Mirrored    // two scalars are names for one value
	Intrinsic   // the shell gives it a meaning, which a local variable of its name keeps
	Hiding      // a local variable of its name is ordinary, though this one is intrinsic
	HiddenValue // listings leave out its value
)

// A Special identifies a variable that the shell computes or acts on; 0 is an ordinary variable.
type Special uint8

// forms says which representations of a scalar are up to date.
type forms uint8

const (
	hasText forms = 1 << iota
	hasNumber
	withheld // the value is only what a declaration gave it, and programs do not see it
)

// A Var is one variable in one scope. Only one that Table.Writable returned may be changed.
type Var struct {
	Kind    Kind
	Special Special
	forms   forms
	IsSet   bool // false for a variable that is only declared
	Attrs   Attrs
	Level   int32 // the depth of its scope; 0 is global

	text   string
	number int64
	// capacity is the size of the storage behind text, when this variable alone may extend it.
	capacity int `snapshot:"-"`
	Array    *Array
	Map      *Map
	details  *Details

	outer *Var
	born  symbol.Generation `snapshot:"-"`
}

// NewText returns a scalar that belongs to no table.
func NewText(text string) *Var { return &Var{IsSet: true, forms: hasText, text: text} }

// NewNumber returns an integer scalar that belongs to no table.
func NewNumber(n int64) *Var { return &Var{IsSet: true, forms: hasNumber, number: n} }

// NewList returns an indexed array that belongs to no table.
func NewList(values []string) *Var {
	return &Var{IsSet: true, Kind: Indexed, Array: NewArray(values)}
}

// Has reports whether v exists and has any of the attributes.
func (v *Var) Has(attrs Attrs) bool { return v != nil && v.Attrs&attrs != 0 }

// Outer returns the variable that v hides, or nil.
func (v *Var) Outer() *Var { return v.outer }

// Text returns a scalar's value or an array's element 0, and whether that is set. v may be nil.
func (v *Var) Text() (string, bool) {
	switch {
	case v == nil || !v.IsSet:
		return "", false
	case v.Kind == Indexed:
		return v.Array.Get(0)
	case v.Kind == Associative:
		return v.Map.Get("0")
	case v.forms&hasText == 0:
		v.text, v.forms = strconv.FormatInt(v.number, 10), hasText|hasNumber
	}
	return v.text, true
}

// Number returns the value if it is a scalar that reads as a plain decimal integer.
func (v *Var) Number() (int64, bool) {
	if v.forms == hasText {
		if n, ok := ParseDecimal(v.text); ok {
			v.number, v.forms = n, hasText|hasNumber
		}
	}
	return v.number, v.forms&hasNumber != 0
}

// ParseDecimal parses an integer that is written the one way that the shell would print it.
func ParseDecimal(text string) (int64, bool) {
	const safeDigits = 18
	digits := text
	if len(text) > 1 && text[0] == '-' {
		digits = text[1:]
	}
	if digits == "" || len(digits) > safeDigits || digits[0] == '0' && len(text) > 1 {
		return 0, false
	}
	var n int64
	for i := range len(digits) {
		digit := digits[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	if len(digits) < len(text) {
		n = -n
	}
	return n, true
}

// Values returns every element of the variable, which the caller must not change. v may be nil.
func (t *Table) Values(v *Var) []string {
	switch {
	case v == nil || !v.IsSet:
		return nil
	case v.Kind == Indexed:
		return v.Array.list()
	case v.Kind == Associative:
		values := v.Map.Keys(t.Policy.Variables.KeyOrder)
		for i, key := range values {
			values[i], _ = v.Map.Get(key)
		}
		return values
	}
	text, _ := v.Text()
	return []string{text}
}

// Keys returns the subscripts of the variable's elements, in the order of Values. v may be nil.
func (t *Table) Keys(v *Var) []string {
	if v != nil && v.Kind == Associative {
		return v.Map.Keys(t.Policy.Variables.KeyOrder)
	}
	keys := make([]string, v.Len())
	for i := range keys {
		index := int64(i)
		if v.Kind == Indexed {
			index = v.Array.IndexAt(i)
		}
		keys[i] = strconv.FormatInt(index+int64(t.Policy.Variables.ArrayBase), 10)
	}
	return keys
}

// Len returns the number of elements. v may be nil.
func (v *Var) Len() int {
	switch {
	case v == nil || !v.IsSet:
		return 0
	case v.Kind == Indexed:
		return v.Array.len()
	case v.Kind == Associative:
		return v.Map.Len()
	}
	return 1
}

// StoreText makes v a scalar, without regard to its attributes.
func (v *Var) StoreText(text string) {
	if v.Kind != Scalar {
		v.Clear(Scalar)
	}
	v.text, v.forms, v.capacity, v.IsSet = text, hasText, 0, true
}

// Withhold keeps a scalar out of the environment until it is assigned or exported again.
func (v *Var) Withhold() {
	v.Text()
	v.forms |= withheld
}

// StoreList makes v an indexed array that owns values, without regard to its attributes.
func (v *Var) StoreList(values []string) {
	v.Clear(Indexed)
	v.Array.values, v.IsSet = values, true
}

// Clear drops the value and leaves v declared with the given kind.
func (v *Var) Clear(kind Kind) {
	if kind == Associative && v.Map != nil && v.Map.source != nil {
		v.Map.source.Reset()
		return
	}
	v.Kind, v.IsSet, v.forms, v.text, v.capacity, v.Array, v.Map = kind, false, 0, "", 0, nil, nil
	switch kind {
	case Indexed:
		v.Array = &Array{}
	case Associative:
		v.Map = &Map{}
	}
}

// Convert makes a scalar into an array whose element 0 is the old value.
func (v *Var) Convert(kind Kind) {
	text, set := v.Text()
	v.Clear(kind)
	if v.IsSet = set; set && kind == Indexed {
		v.Array.Set(0, text)
	} else if set {
		v.Map.Set("0", text)
	}
}

// appendText extends a scalar in place. Strings that were read earlier stay valid, because the
// bytes that they cover never change.
func (v *Var) appendText(more string) {
	text, _ := v.Text()
	storage := unsafe.Slice(unsafe.StringData(text), max(v.capacity, len(text)))[:len(text)]
	storage = append(storage, more...)
	v.StoreText(unsafe.String(unsafe.SliceData(storage), len(storage)))
	v.capacity = cap(storage)
}

func (v *Var) clone(now symbol.Generation) *Var {
	c := *v
	c.born, c.capacity = now, 0
	if v.Array != nil {
		c.Array = v.Array.clone()
	}
	if v.Map != nil {
		c.Map = v.Map.clone()
	}
	return &c
}

// CopyFrom gives v the value and the ordinary attributes of another variable.
func (v *Var) CopyFrom(other *Var) {
	c := other.clone(v.born)
	c.Special, c.Level, c.outer = v.Special, v.Level, v.outer
	c.Attrs &^= NameRef | Temporary | Lasting | Proxy
	*v = *c
}
