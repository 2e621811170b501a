package expand

import (
	"errors"
	"strconv"
	"strings"

	"gosh/core/syntax"
	"gosh/core/vars"
)

// A value is a parameter's contents on their way through its operator.
type value struct {
	text   string
	list   []string // never changed in place
	isList bool
	joined bool // a list that came from * rather than @
	set    bool
	ref    vars.Ref // its Name is nil unless the value came from a variable
}

func listValue(list []string, joined bool) value {
	return value{list: list, isList: true, joined: joined, set: len(list) > 0}
}

// each replaces the text, or every element, by the result of change.
func (v *value) each(change func(string) string) {
	if !v.isList {
		v.text = change(v.text)
		return
	}
	changed := make([]string, len(v.list))
	for i, element := range v.list {
		changed[i] = change(element)
	}
	v.list = changed
}

func (b *builder) addParam(p *syntax.Param, c context) {
	x := b.x
	if p.IsPlain() {
		if text, ok := x.quickParam(p); ok {
			b.addValue(text, c.quoted)
			return
		}
	}
	if p.Length {
		b.addValue(strconv.Itoa(x.paramLength(p)), c.quoted)
		return
	}
	v := x.fetch(p)
	switch p.Op {
	case syntax.UseDefault, syntax.AssignDefault, syntax.ErrorIfUnset, syntax.UseAlternative:
		missing := !v.set || p.Colon && x.isEmpty(&v, c.quoted)
		if p.Op == syntax.UseDefault && missing || p.Op == syntax.UseAlternative && !missing {
			if c.result, c.tildes = true, max(leadingTilde, min(c.tildes, pathTildes)); c.quoted {
				b.sawList = b.sawList && len(p.Arg.Parts) > 0
			}
			if b.addParts(p.Arg.Parts, c); c.quoted && x.Policy.Expand.EmptyListDropsQuotes {
				b.sawList = false
			}
			return
		}
		if missing && p.Op != syntax.UseAlternative {
			v = x.whenMissing(p, &v, c)
		}
	default:
		x.requireSet(p, &v)
		if x.err == nil && p.Op != syntax.NoOp {
			x.operate(p, &v)
		}
	}
	if v.isList {
		b.addList(v.list, v.joined, c.quoted)
	} else {
		b.addValue(v.text, c.quoted)
	}
}

func (x *Expander) isEmpty(v *value, quoted bool) bool {
	if !v.isList {
		return v.text == ""
	}
	if len(v.list) > 1 && (!v.joined || !quoted || x.Separators().First() != "") {
		return false
	}
	return strings.Join(v.list, "") == ""
}

func (x *Expander) whenMissing(p *syntax.Param, v *value, c context) value {
	text := x.text(p.Arg, context{quoted: c.quoted, tildes: leadingTilde})
	switch {
	case x.err != nil:
	case p.Op == syntax.ErrorIfUnset:
		if len(p.Arg.Parts) == 0 && p.Colon {
			text = "parameter null or not set"
		} else if len(p.Arg.Parts) == 0 {
			text = "parameter not set"
		}
		x.check(&UnsetError{paramName(p), text, true})
	case v.ref.Name == nil:
		x.failf("$%s: cannot assign in this way", paramName(p))
	default:
		x.check(x.Vars.Assign(v.ref, text, false))
		text, _ = x.Vars.Element(v.ref)
	}
	return value{text: text, set: true}
}

func (x *Expander) requireSet(p *syntax.Param, v *value) {
	if v.set || !x.Policy.Expand.NoUnset || v.isList && (p.Name == nil || !x.Policy.Omits.EmptyArrays) {
		return
	}
	name := paramName(p)
	if p.Indirect {
		name = "!" + name
	} else if p.Name == nil && !p.Braced {
		name = "$" + name
	}
	x.check(&UnsetError{Name: name, Message: "unbound variable"})
}

func paramName(p *syntax.Param) string {
	switch {
	case p.Subscript != nil:
		return p.Name.Name + "[" + p.Subscript.Raw + "]"
	case p.Name != nil:
		return p.Name.Name
	case p.Special != 0:
		return string(rune(p.Special))
	}
	return strconv.Itoa(p.Number)
}

func (x *Expander) paramLength(p *syntax.Param) int {
	if p.Subscript != nil && (p.Subscript.Raw == "@" || p.Subscript.Raw == "*") {
		ref, err := x.Vars.Resolve(vars.Ref{Name: p.Name})
		x.check(err)
		v := x.Vars.Get(ref.Name)
		x.requireSet(&syntax.Param{Name: p.Name}, &value{set: v != nil && v.IsSet})
		return v.Len()
	}
	v := x.fetch(p)
	if p.Subscript != nil && x.Vars.KindOf(p.Name) != vars.Scalar && x.Policy.Variables.ScalarKeeps {
		v.set = true // a gap in an array has a length
	}
	if x.requireSet(p, &v); v.isList {
		return len(v.list)
	}
	return x.Length(v.text)
}

func (x *Expander) fetch(p *syntax.Param) (v value) {
	if p.Indirect {
		return x.fetchIndirect(p)
	}
	if p.Name != nil && p.Subscript == nil {
		if stored := x.Vars.Stored(p.Name); stored == nil || isOrdinaryScalar(stored) { // there is nothing to resolve
			v.ref.Name = p.Name
			v.text, v.set = stored.Text()
			return v
		}
	}
	return x.fetchDirect(p)
}

func (x *Expander) fetchDirect(p *syntax.Param) value {
	var v value
	switch args := x.Vars.Args; {
	case p.Name != nil:
		return x.fetchRef(x.ref(p.Name, p.Subscript))
	case p.Special == '@' || p.Special == '*':
		v = listValue(args, p.Special == '*')
		v.set = v.set || !x.Policy.Expand.EmptyListIsUnset
	case p.Special == '#':
		v.text, v.set = strconv.Itoa(len(args)), true
	case p.Special != 0:
		v.text, v.set = x.Host.SpecialParam(p.Special)
	case p.Number == 0:
		v.text, v.set = x.Host.SpecialParam('0')
	case p.Number <= len(args):
		v.text, v.set = args[p.Number-1], true
	}
	return v
}

func (x *Expander) fetchRef(ref vars.Ref) value {
	ref, err := x.Vars.Resolve(ref)
	if err != nil {
		if errors.Is(err, vars.ErrCircular) {
			x.Host.Warn("warning: %v", err)
		} else if !errors.Is(err, vars.ErrElementOfElement) {
			x.check(err)
		}
		return value{ref: ref, isList: ref.Part == vars.EachElement}
	}
	v := value{ref: ref}
	switch {
	case ref.Part == vars.EachElement || ref.Part == vars.JoinedElements:
		v = listValue(x.Vars.Values(x.Vars.Get(ref.Name)), ref.Part == vars.JoinedElements)
		v.ref = ref
	case ref.Part == vars.Whole && x.Policy.Expand.BareArrayIsAll && x.Vars.KindOf(ref.Name) != vars.Scalar:
		v.list, v.isList, v.set = x.Vars.Values(x.Vars.Get(ref.Name)), true, true
	case ref.Part == vars.AtIndex && ref.Index < 0 && x.Vars.Position(x.Vars.Get(ref.Name), ref.Index) < 0,
		ref.Part == vars.AtKey && ref.Key == "":
		x.Host.Warn("%s: bad array subscript", ref.Name.Name)
	default:
		v.text, v.set = x.Vars.Element(ref)
	}
	return v
}

func (x *Expander) fetchIndirect(p *syntax.Param) value {
	switch {
	case p.Op == syntax.NamesJoined || p.Op == syntax.NamesSeparate:
		return listValue(x.namesWithPrefix(p.Name.Name), p.Op == syntax.NamesJoined)
	case p.Subscript != nil && (p.Subscript.Raw == "@" || p.Subscript.Raw == "*") && p.Op == syntax.NoOp:
		ref, err := x.Vars.Resolve(vars.Ref{Name: p.Name})
		x.check(err)
		return listValue(x.Vars.Keys(x.Vars.Get(ref.Name)), p.Subscript.Raw == "*")
	case p.Name != nil && p.Subscript == nil && x.Vars.Stored(p.Name).Has(vars.NameRef):
		ref, err := x.Vars.Resolve(vars.Ref{Name: p.Name})
		x.check(err)
		return value{text: ref.String(), set: true}
	}
	pointer := x.fetchDirect(p)
	if pointer.isList {
		pointer.text = strings.Join(pointer.list, " ")
	}
	if x.err != nil || !pointer.set {
		if p.Name != nil && x.Vars.Stored(p.Name) == nil {
			x.failf("%s: invalid indirect expansion", paramName(p))
		}
		return value{}
	}
	return x.fetchNamed(pointer.text)
}

// fetchNamed fetches the parameter that text names.
func (x *Expander) fetchNamed(text string) value {
	if n, err := strconv.Atoi(text); err == nil && text[0] >= '0' {
		return x.fetchDirect(&syntax.Param{Number: n})
	}
	if len(text) == 1 && strings.Contains("@*#?-$!", text) {
		return x.fetchDirect(&syntax.Param{Special: text[0]})
	}
	if name, _, rest := x.SplitRef(text); name == "" || rest != "" {
		x.failf("%s: invalid variable name", text)
		return value{}
	}
	ref, err := x.ParseRef(text)
	if x.check(err); err != nil {
		return value{}
	}
	return x.fetchRef(ref)
}

func (x *Expander) namesWithPrefix(prefix string) (names []string) {
	for _, name := range x.Vars.Names() {
		if strings.HasPrefix(name.Name, prefix) && x.Vars.HasValue(name) {
			names = append(names, name.Name)
		}
	}
	return names
}
