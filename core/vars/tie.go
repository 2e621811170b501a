package vars

import (
	"slices"
	"strings"

	"gosh/core/symbol"
)

// Tie makes a scalar and an array, both ready to be changed, two views of one list.
func Tie(scalarName *symbol.Symbol, scalar *Var, arrayName *symbol.Symbol, array *Var, separator string) {
	d := scalar.Details()
	d.Partner, d.Separator = arrayName, separator
	scalar.SetDetails(d)
	array.SetDetails(Details{Partner: scalarName, Separator: separator})
	scalar.Attrs, array.Attrs = scalar.Attrs|Tied, array.Attrs|Tied
}

// Settle does what must follow a direct change to a variable's value: it drops duplicates, brings
// a partner into step and tells a special variable's owner.
func (t *Table) Settle(v *Var) error {
	if v.Has(Unique) && v.Kind == Indexed {
		v.StoreList(WithoutDuplicates(v.Array.list()))
	}
	if v.Has(Tied | Mirrored) {
		if err := t.updatePartner(v); err != nil {
			return err
		}
	}
	if v.Special == 0 {
		return nil
	}
	return t.Host.WroteSpecial(v)
}

func (t *Table) updatePartner(v *Var) error {
	partner := t.Partner(v)
	if partner == nil {
		return nil
	}
	if v.Has(Mirrored) {
		partner.StoreText(v.Held())
		return nil
	}
	scalar, array, separator := v, partner, v.details.Separator
	if v.Kind != Scalar {
		scalar, array = partner, v
	} else if text := v.Held(); !v.IsSet {
		array.StoreList(nil)
	} else {
		array.StoreList(strings.Split(text, separator))
	}
	if v.Has(Unique) {
		array.StoreList(WithoutDuplicates(array.Array.list()))
	}
	if text := strings.Join(t.Values(array), separator); scalar.Has(Formatted) {
		scalar.show(scalar.Details(), text)
	} else {
		scalar.StoreText(text)
	}
	if partner.Special == 0 {
		return nil
	}
	return t.Host.WroteSpecial(partner)
}

// Partner returns the variable that is kept in step with v, ready to be changed, or nil.
func (t *Table) Partner(v *Var) *Var {
	if !v.Has(Tied | Mirrored) {
		return nil
	}
	for p := t.slots.Get(v.details.Partner); p != nil; p = p.outer {
		if p.Has(Tied|Mirrored) && p.Level <= v.Level {
			partner, _ := t.Declare(v.details.Partner, p.Level)
			return partner
		}
	}
	return nil
}

// WithoutDuplicates keeps the first of equal values, in the same storage.
func WithoutDuplicates(values []string) []string {
	seen := make(map[string]bool, len(values))
	return slices.DeleteFunc(values, func(value string) bool {
		duplicate := seen[value]
		seen[value] = true
		return duplicate
	})
}

// InheritNature makes a new local variable the same sort of thing as the intrinsic one that it
// hides. A partner becomes local too, so that both get their values back together.
func (t *Table) InheritNature(v *Var) {
	outer := v.outer
	v.Clear(outer.Kind)
	v.Special, v.details = outer.Special, outer.details
	v.Attrs = outer.Attrs & (Intrinsic | Tied | Mirrored | Integer | ReadOnly)
	if !v.Has(Tied | Mirrored) {
		return
	}
	if partner, created := t.Declare(v.details.Partner, v.Level); created && partner.outer != nil {
		hidden := partner.outer
		*partner = *hidden.clone(partner.born)
		partner.Level, partner.outer = v.Level, hidden
	}
}

// unsetTied removes a variable together with its partner. The intrinsic ones stay tied, so that
// a later assignment revives both.
func (t *Table) unsetTied(name *symbol.Symbol) {
	v := t.Writable(name)
	for _, each := range [...]*Var{t.Partner(v), v} {
		if each.Has(Intrinsic) {
			each.Clear(each.Kind)
		} else if each != nil {
			each.Clear(Scalar)
			each.Attrs, each.details = 0, nil
		}
	}
}
