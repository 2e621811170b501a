package vars

import (
	"cmp"
	"iter"
	"strings"

	"gosh/core/policy"
	"gosh/core/symbol"
)

// Host is what variables need from the shell around them.
type Host interface {
	// Evaluate computes the value assigned to an integer variable.
	Evaluate(expression string) (int64, error)
	// EvaluateFloat computes the value assigned to a floating-point variable.
	EvaluateFloat(expression string) (float64, error)
	// Warn reports a problem that does not stop an assignment.
	Warn(format string, args ...any)
	// IsUTF8 reports whether characters beyond ASCII can be shown.
	IsUTF8() bool
	// ParseRef resolves the text of a name reference, which may have a subscript.
	ParseRef(text string) (Ref, error)
	// ReadSpecial returns the current value of a special variable, which may be v itself or nil.
	ReadSpecial(v *Var) *Var
	// WroteSpecial acts on an assignment to a special variable.
	WroteSpecial(v *Var) error
	// SpecialIsSet reports whether a special variable has a value, without the effects of reading it.
	SpecialIsSet(v *Var) bool
	// UnsetSpecial acts on the unsetting of a special variable, and reports whether it stays.
	UnsetSpecial(v *Var) (stays bool)
}

// A Table holds a shell's variables and positional parameters. Each name leads straight to its
// innermost variable, which links to those that it hides.
type Table struct {
	Policy *policy.Policy `snapshot:"-"`
	Host   Host           `snapshot:"-"`
	Args   []string       // the positional parameters; never changed in place

	slots    slots
	level    int32
	declared []declaration
	environ  []string `snapshot:"-"` // nil when it must be rebuilt
}

type declaration struct {
	name  *symbol.Symbol
	level int32
}

// Detach makes a copy of a table independent of the original; see symbol.Table.Detach.
func (t *Table) Detach() symbol.Generation { return t.slots.Detach() }

// Reattach undoes Detach.
func (t *Table) Reattach(previous symbol.Generation) { t.slots.Reattach(previous) }

// ForgetScopes prepares a copy for a subshell, which never leaves the scopes that it starts in.
func (t *Table) ForgetScopes() { t.declared = nil }

// Stored returns the innermost variable as it is stored, or nil. It neither follows a name
// reference nor computes a special variable.
func (t *Table) Stored(name *symbol.Symbol) *Var { return t.slots.Get(name) }

// Get returns the innermost variable, or nil. It does not follow a name reference.
func (t *Table) Get(name *symbol.Symbol) *Var {
	v := t.slots.Get(name)
	if v != nil && v.Special != 0 {
		return t.Host.ReadSpecial(v)
	}
	return v
}

// StoredAt is Stored for the variable of the scope at level.
func (t *Table) StoredAt(name *symbol.Symbol, level int32) *Var {
	for v := t.slots.Get(name); v != nil && v.Level >= level; v = v.outer {
		if v.Level == level {
			return v
		}
	}
	return nil
}

// Current is Get, except that a special variable without a value shows as declared.
func (t *Table) Current(name *symbol.Symbol) *Var { return cmp.Or(t.Get(name), t.Stored(name)) }

// HasValue reports whether the innermost variable is set. Unlike Get, it has no effects.
func (t *Table) HasValue(name *symbol.Symbol) bool {
	v := t.slots.Get(name)
	if v != nil && v.Special != 0 {
		return t.Host.SpecialIsSet(v)
	}
	return v != nil && v.IsSet
}

// Text returns the value of a variable and whether it is set, following name references.
func (t *Table) Text(name *symbol.Symbol) (string, bool) {
	v := t.Get(name)
	if v.Has(NameRef) {
		ref, err := t.Resolve(Ref{Name: name})
		if err != nil {
			return "", false
		}
		return t.Element(ref)
	}
	return v.Text()
}

// Lookup is Text for a name that may not be interned.
func (t *Table) Lookup(name string) (string, bool) {
	if s := symbol.Find(name); s != nil {
		return t.Text(s)
	}
	return "", false
}

// Value is Lookup where unset is as good as empty.
func (t *Table) Value(name string) string {
	text, _ := t.Lookup(name)
	return text
}

// Names returns the names of all variables, in order.
func (t *Table) Names() []*symbol.Symbol { return t.slots.Sorted() }

// All yields the innermost variables as they are stored.
func (t *Table) All() iter.Seq2[*symbol.Symbol, *Var] { return t.slots.All() }

// Writable returns the innermost variable, ready to be changed. It creates a global one if needed.
func (t *Table) Writable(name *symbol.Symbol) *Var {
	t.environ = nil
	v := t.own(name)
	t.load(v)
	return v
}

func (t *Table) own(name *symbol.Symbol) *Var {
	v, now := t.slots.Get(name), t.slots.Generation()
	switch {
	case v == nil:
		v = &Var{born: now}
	case v.born < now:
		v = v.clone(now)
	default:
		return v
	}
	t.slots.Set(name, v)
	return v
}

// Level returns the depth of the innermost scope.
func (t *Table) Level() int32 { return t.level }

// PushScope opens a scope.
func (t *Table) PushScope() { t.level++ }

// PopScope closes the innermost scope and removes its variables.
func (t *Table) PopScope() { t.closeScope(Lasting) }

// DiscardScope is PopScope, except that not even a Lasting variable keeps its value.
func (t *Table) DiscardScope() { t.closeScope(0) }

func (t *Table) closeScope(kept Attrs) {
	n := len(t.declared)
	for ; n > 0 && t.declared[n-1].level == t.level; n-- {
		if name := t.declared[n-1].name; t.slots.Get(name) != nil && t.slots.Get(name).Level == t.level {
			v := t.slots.Get(name)
			if t.Remove(name); v.Attrs&kept != 0 {
				t.Writable(name).CopyFrom(v)
			} else if v.Has(Proxy) {
				t.writeBack(name, v)
			}
		}
	}
	t.declared = t.declared[:n]
	t.level--
}

// Reveal makes v, a local variable, stand for the global one of its name, past any that lie between.
func (t *Table) Reveal(name *symbol.Symbol, v *Var) {
	if global := t.StoredAt(name, 0); global != nil {
		v.CopyFrom(global)
	}
	v.Attrs |= Proxy
	t.environ = nil
}

func (t *Table) writeBack(name *symbol.Symbol, proxy *Var) {
	if proxy.IsSet {
		global, _ := t.Declare(name, 0)
		global.CopyFrom(proxy)
	}
}

// Declare returns the variable of the scope at level, ready to be changed, and whether it is new.
func (t *Table) Declare(name *symbol.Symbol, level int32) (v *Var, created bool) {
	var inner *Var
	now := t.slots.Generation()
	link := func(v *Var) *Var {
		if inner == nil {
			t.slots.Set(name, v)
		} else {
			inner.outer = v
		}
		return v
	}
	for v = t.slots.Get(name); v != nil && v.Level >= level; inner, v = v, v.outer {
		if v.born < now {
			v = link(v.clone(now))
		}
		if v.Level == level {
			t.environ = nil
			return v, false
		}
	}
	if v.Has(Exported) {
		t.environ = nil
	}
	if level > 0 { // declared stays in order of level
		t.declared = append(t.declared, declaration{name, level})
		for i := len(t.declared) - 1; i > 0 && t.declared[i-1].level > level; i-- {
			t.declared[i-1], t.declared[i] = t.declared[i], t.declared[i-1]
		}
	}
	return link(&Var{Level: level, outer: v, born: now}), true
}

// AddAttrs gives attributes to a variable that is ready to be changed.
func (t *Table) AddAttrs(v *Var, attrs Attrs) {
	if v.Attrs |= attrs; attrs&Exported != 0 {
		t.environ, v.forms = nil, v.forms&^withheld
	}
}

// Remove drops the innermost variable, revealing the one that it hid.
func (t *Table) Remove(name *symbol.Symbol) {
	if v := t.slots.Get(name); v != nil {
		if v.Has(Exported) || v.outer.Has(Exported) {
			t.environ = nil
		}
		t.slots.Set(name, v.outer)
	}
}

// Import makes an exported variable of each NAME=value. It returns the entries whose names no
// variable can have.
func (t *Table) Import(environment []string) (foreign []string) {
	block := make([]Var, len(environment))
	for i, entry := range environment {
		if name, value, ok := strings.Cut(entry, "="); ok && symbol.IsName(name) {
			block[i] = Var{IsSet: true, Attrs: Exported, forms: hasText, text: value, born: t.slots.Generation()}
			t.slots.Set(symbol.Intern(name), &block[i])
		} else if ok {
			foreign = append(foreign, entry)
		}
	}
	return foreign
}

// Environ returns the exported variables as NAME=value, each with a null byte after it for the
// kernel. The caller must not change the slice.
func (t *Table) Environ() []string {
	if t.environ != nil {
		return t.environ
	}
	environ, lasts := make([]string, 0, 32), true
	for name, v := range t.slots.All() {
		if v.Special != 0 && v.Has(Exported) {
			computed := t.Host.ReadSpecial(v)
			v, lasts = computed, lasts && computed == v
		}
		for v != nil && (!v.IsSet || t.Policy.Variables.ExportsHidden && !v.Has(Exported)) { // a local without a value lets an exported variable through
			v = v.outer
		}
		switch {
		case !v.Has(Exported), v.forms&withheld != 0:
		case v.Kind == Scalar:
			environ = append(environ, name.Name+"="+changeCase(v.Held(), v.Attrs)+"\x00")
		case v.Kind == Indexed && t.Policy.Variables.ExportsArrays:
			environ = append(environ, name.Name+"="+strings.Join(v.Array.list(), ":")+"\x00")
		}
	}
	if environ = environ[:len(environ):len(environ)]; lasts {
		t.environ = environ
	}
	return environ
}
