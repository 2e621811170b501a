package vars

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"gosh/core/symbol"
)

// Recased is the attributes that change the letter case of what is assigned.
const Recased = Lower | Upper | Capitalized

// A ReadOnlyError is an attempt to change a read-only variable.
type ReadOnlyError struct{ Name string }

func (e *ReadOnlyError) Error() string { return e.Name + ": readonly variable" }

// plain returns a variable ready to be changed if no attribute or rule bears on assigning to it.
func (t *Table) plain(name *symbol.Symbol, tolerated Attrs) *Var {
	v := t.slots.Get(name)
	if t.Policy.Variables.ExportAll || v != nil && (v.Attrs&^(tolerated|Temporary|Intrinsic) != 0 || v.Special != 0 || v.Kind != Scalar) {
		return nil
	}
	if v == nil || v.born < t.slots.Generation() {
		return t.own(name)
	}
	return v
}

// SetText assigns to a variable.
func (t *Table) SetText(name *symbol.Symbol, text string) error {
	if v := t.plain(name, 0); v != nil {
		v.StoreText(text)
		return nil
	}
	return t.Assign(Ref{Name: name}, text, false)
}

// Set is SetText for a name that may not be interned.
func (t *Table) Set(name, text string) error { return t.SetText(symbol.Intern(name), text) }

// SetNumber assigns an integer, which stays unformatted until something needs its text.
func (t *Table) SetNumber(name *symbol.Symbol, n int64) error {
	if v := t.plain(name, Integer); v != nil {
		v.number, v.forms, v.capacity, v.IsSet = n, hasNumber, 0, true
		return nil
	}
	return t.Assign(Ref{Name: name}, strconv.FormatInt(n, 10), false)
}

// IsPlainText reports whether name is a set scalar on which name=$name... is the same as appending.
func (t *Table) IsPlainText(name *symbol.Symbol) bool {
	v := t.slots.Get(name)
	return v != nil && v.IsSet && v.Kind == Scalar && v.Special == 0 && v.Attrs&^Exported == 0
}

// prepare resolves a reference and returns its variable, ready to be changed.
func (t *Table) prepare(ref Ref) (Ref, *Var, error) {
	ref, err := t.Resolve(ref)
	if err != nil {
		return ref, nil, err
	}
	if t.slots.Get(ref.Name).Has(ReadOnly) {
		return ref, nil, &ReadOnlyError{ref.Name.Name}
	}
	v := t.own(ref.Name)
	t.load(v)
	if t.Policy.Variables.ExportAll || v.Has(Exported) || v.outer != nil && !v.IsSet && v.outer.Has(Exported) {
		t.environ = nil
	}
	if t.Policy.Variables.ExportAll {
		v.Attrs |= Exported
	}
	return ref, v, nil
}

// Assign sets or appends to a variable or one element, obeying the variable's attributes.
func (t *Table) Assign(ref Ref, text string, appends bool) error {
	ref, v, err := t.prepare(ref)
	if err != nil {
		return err
	}
	return t.AssignTo(v, ref, text, appends)
}

// AssignTo is Assign for a variable that is ready to be changed, and that need not be innermost.
func (t *Table) AssignTo(v *Var, ref Ref, text string, appends bool) error {
	if v.Has(NameRef) && !appends {
		if name, _, _ := strings.Cut(text, "["); !symbol.IsName(name) {
			return fmt.Errorf("`%s': not a valid identifier", text)
		}
	}
	if err := t.store(v, ref, text, appends); err != nil {
		return err
	}
	return t.wrote(v)
}

func (t *Table) wrote(v *Var) error {
	if v.Special == 0 && !v.Has(Unique|Tied|Mirrored) {
		return nil
	}
	return t.Settle(v)
}

func (t *Table) store(v *Var, ref Ref, text string, appends bool) (err error) {
	old := ""
	switch {
	case ref.Part == Whole && v.Kind == Scalar && (v.Has(Formatted) || t.adoptsBase(v, text)):
		return t.storeFormatted(v, text, appends)
	case ref.Part == Whole && v.Has(Tied|Intrinsic) && v.Kind == Indexed && !appends:
		v.StoreList([]string{text})
		return nil
	case ref.Part == Whole && (v.Kind == Scalar || !t.Policy.Variables.ScalarKeeps):
		if appends && v.Kind == Scalar && !v.Has(Integer|Recased) {
			v.appendText(text)
			return nil
		} else if appends {
			old, _ = v.Text()
		}
		if text, err = t.convert(v, old, text); err == nil {
			v.StoreText(text)
		}
		return err
	case v.Kind == Associative:
		ref = t.AsElement(ref)
		key := ref.Key
		if ref.Part != AtKey {
			key = strconv.FormatInt(ref.Index, 10)
		} else if key == "" && !t.Policy.Variables.Dense {
			return fmt.Errorf("%s: bad array subscript", ref)
		}
		if appends {
			old, _ = v.Map.Get(key)
		}
		if text, err = t.convert(v, old, text); err == nil && v.Kind == Associative {
			v.Map.Set(key, text)
			v.IsSet = true
		}
		return err
	}
	index := int64(0)
	if ref.Part != Whole {
		if index = t.Position(v, ref.Index); index < 0 || ref.Part != AtIndex {
			return fmt.Errorf("%s: bad array subscript", ref)
		}
	}
	if v.Kind == Scalar {
		v.Convert(Indexed)
	}
	if t.Policy.Variables.Dense {
		if err = v.Array.fillTo(index); err != nil {
			return err
		}
	}
	if appends {
		old, _ = v.Array.Get(index)
	}
	if text, err = t.convert(v, old, text); err == nil && v.Kind == Indexed {
		v.Array.Set(index, text)
		v.IsSet = true
	}
	return err
}

// convert applies v's attributes to old with text appended.
func (t *Table) convert(v *Var, old, text string) (string, error) {
	switch {
	case v.Has(Integer):
		var sum int64
		for _, term := range []string{old, text} {
			if term == "" {
				continue
			}
			n, err := t.Host.Evaluate(term)
			if err != nil {
				return "", err
			}
			sum += n
		}
		return strconv.FormatInt(sum, 10), nil
	case v.Has(Lower):
		return strings.ToLower(old + text), nil
	case v.Has(Capitalized):
		_, size := utf8.DecodeRuneInString(old + text)
		return strings.ToUpper((old + text)[:size]) + strings.ToLower((old + text)[size:]), nil
	case v.Has(Upper):
		return strings.ToUpper(old + text), nil
	}
	return join(old, text), nil
}

// An Item is one expanded element of an array assignment.
type Item struct {
	Key     string
	Keyed   bool
	Appends bool
	Value   string
}

// SetList makes a variable an indexed array of values, which it takes over.
func (t *Table) SetList(name *symbol.Symbol, values []string) error {
	ref, v, err := t.prepare(Ref{Name: name})
	if err != nil {
		return err
	}
	if v.Kind != Associative && !v.Has(Integer|Recased) {
		v.StoreList(values)
		return t.wrote(v)
	}
	items := make([]Item, len(values))
	for i, value := range values {
		items[i].Value = value
	}
	return t.AssignItemsTo(v, ref.Name, items, false)
}

// AssignItems performs name=(items) or name+=(items).
func (t *Table) AssignItems(name *symbol.Symbol, items []Item, appends bool) error {
	ref, v, err := t.prepare(Ref{Name: name})
	if err != nil {
		return err
	}
	if ref.Part != Whole {
		return fmt.Errorf("%s: cannot assign list to array member", ref)
	}
	return t.AssignItemsTo(v, ref.Name, items, appends)
}

// AssignItemsTo is AssignItems for a variable that is ready to be changed.
func (t *Table) AssignItemsTo(v *Var, name *symbol.Symbol, items []Item, appends bool) (err error) {
	if v.Kind == Associative && t.Policy.Variables.Dense {
		if err = checkPairs(items); err != nil {
			return err
		}
	}
	if v.Attrs &^= NameRef; !appends {
		v.Clear(max(v.Kind, Indexed))
	} else if v.Kind == Scalar {
		v.Convert(Indexed)
	}
	if v.IsSet = true; v.Kind == Associative {
		err = t.storeKeyed(v, name, items)
	} else {
		err = t.storeIndexed(v, name, items)
	}
	if err != nil {
		return err
	}
	return t.wrote(v)
}

func (t *Table) storeIndexed(v *Var, name *symbol.Symbol, items []Item) (err error) {
	ref := Ref{Name: name, Part: AtIndex, Index: v.Array.End() + int64(t.Policy.Variables.ArrayBase)}
	v.Array.values = WithRoom(v.Array.values, len(items))
	for _, item := range items {
		if item.Keyed {
			if ref.Index, err = t.Host.Evaluate(item.Key); err != nil {
				return err
			}
		}
		if err = t.store(v, ref, item.Value, item.Appends); err != nil {
			return err
		}
		ref.Index++
	}
	return nil
}

// storeKeyed takes either [key]=value items, or keys and values in turn.
func (t *Table) storeKeyed(v *Var, name *symbol.Symbol, items []Item) error {
	for i := 0; i < len(items); i++ {
		item := items[i]
		if !item.Keyed && items[0].Keyed {
			t.Host.Warn("%s: %s: must use subscript when assigning associative array", name.Name, item.Value)
			continue
		}
		if item.Keyed && item.Key == "" && t.Policy.Variables.PairsStayWhole {
			t.Host.Warn("['']=%s: bad array subscript", item.Value)
			continue
		}
		if !item.Keyed {
			if item, i = (Item{Key: item.Value}), i+1; i < len(items) {
				item.Value = items[i].Value
			}
		}
		if err := t.store(v, Ref{Name: name, Part: AtKey, Key: item.Key}, item.Value, item.Appends); err != nil {
			return err
		}
	}
	return nil
}

// Unset removes what a resolved reference names. A variable of the scope at localLevel stays
// declared there, and so goes on hiding any other.
func (t *Table) Unset(ref Ref, localLevel int32) error {
	v := t.slots.Get(ref.Name)
	switch {
	case v == nil:
		return nil
	case v.Has(ReadOnly):
		return &ReadOnlyError{ref.Name.Name}
	case ref.Part != Whole && v.Kind != Scalar:
		return t.unsetElement(t.Writable(ref.Name), t.AsElement(ref))
	case ref.Part == AtIndex && t.Position(v, ref.Index) != 0:
		return fmt.Errorf("%s: not an array variable", ref.Name.Name)
	case v.Special != 0 && t.Host.UnsetSpecial(v):
		v = t.Writable(ref.Name)
		v.Clear(v.Kind)
		v.Attrs &^= Exported
	case v.Has(Tied | Mirrored):
		t.unsetTied(ref.Name)
	case v.Level > 0 && (v.Level >= localLevel && !v.Has(Temporary) || !t.Policy.Variables.UnsetReveals):
		v = t.Writable(ref.Name)
		v.Clear(Scalar)
		v.Attrs, v.Special, v.details = 0, 0, nil
	default:
		t.Remove(ref.Name)
	}
	return nil
}

func (t *Table) unsetElement(v *Var, ref Ref) error {
	switch index := t.Position(v, ref.Index); {
	case ref.Part == EachElement || ref.Part == JoinedElements:
		v.Clear(v.Kind)
		v.IsSet = true
	case v.Kind == Associative:
		v.Map.Delete(ref.Key)
	case index < 0:
		return fmt.Errorf("%s: bad array subscript", ref)
	default:
		v.Array.Delete(index)
	}
	return t.wrote(v)
}
