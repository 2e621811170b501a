// Package symbol interns names, so that the shell finds a variable or a function by index
// instead of hashing its name on each use.
//
// Like the rest of the core it is not safe for concurrent use: one thread runs all shell code.
package symbol

import "unsafe"

// A Symbol is the one shared value for a name.
type Symbol struct {
	Name string
	id   int
}

var (
	byName map[string]*Symbol
	byID   []*Symbol
	// lately is checked before byName, since builtins look up the same few names again and again.
	lately [128]*Symbol
)

// Intern returns the symbol for name, creating it on first use.
func Intern(name string) *Symbol {
	if s := Find(name); s != nil {
		return s
	}
	if byName == nil {
		byName = make(map[string]*Symbol, 128)
		byID = make([]*Symbol, 0, 128)
	}
	s := &Symbol{Name: name, id: len(byID)}
	byName[name] = s
	byID = append(byID, s)
	return s
}

// InternBytes is Intern for a name that is part of something larger, which it does not keep alive.
func InternBytes(name []byte) *Symbol {
	if s := Find(unsafe.String(unsafe.SliceData(name), len(name))); s != nil {
		return s
	}
	return Intern(string(name))
}

// Find returns the symbol for name, or nil if nothing has used that name.
func Find(name string) *Symbol {
	if name == "" {
		return byName[name]
	}
	place := &lately[(uint(len(name))*29+uint(name[0])*7+uint(name[len(name)-1]))%uint(len(lately))]
	if s := *place; s != nil && s.Name == name {
		return s
	}
	s := byName[name]
	if s != nil {
		*place = s
	}
	return s
}

// IsName reports whether text is a valid variable name.
func IsName(text string) bool { return text != "" && NameLength(text) == len(text) }

// NameLength returns the length of the variable name that text starts with.
func NameLength(text string) int {
	if text == "" || !IsNameStart(int(text[0])) {
		return 0
	}
	n := 1
	for n < len(text) && IsNameByte(int(text[n])) {
		n++
	}
	return n
}

// IsNameStart reports whether a variable name may start with c.
func IsNameStart(c int) bool { return c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z' }

// IsNameByte reports whether a variable name may contain c.
func IsNameByte(c int) bool { return IsNameStart(c) || c >= '0' && c <= '9' }
