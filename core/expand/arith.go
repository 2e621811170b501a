package expand

import (
	"strings"

	"gosh/core/arith"
	"gosh/core/syntax"
	"gosh/core/vars"
)

// Number expands and evaluates an arithmetic expression.
func (x *Expander) Number(w *syntax.Word) (int64, error) {
	p := planOf(w)
	t := p.template
	if t == nil || t.policy != x.Policy && (t.policy.Math != x.Policy.Math || t.policy.Arith.Octal != x.Policy.Arith.Octal) {
		t = x.newTemplate(w)
		p.template = t
	}
	if t.expr != nil && len(t.holes) == 0 {
		return x.Arith.Run(t.expr, nil)
	}
	base := len(x.holes)
	for _, part := range t.holes {
		h := x.hole(part)
		x.holes = append(x.holes, h)
	}
	var n int64
	holes, err := x.holes[base:], x.takeError()
	if err == nil && t.expr != nil && t.expr.Accepts(holes) {
		n, err = x.Arith.Run(t.expr, holes)
	} else if err == nil {
		n, err = x.Arith.RunFilled(t.text, holes)
	}
	x.holes = x.holes[:base]
	return n, err
}

func (x *Expander) number(w *syntax.Word) int64 {
	if x.err != nil {
		return 0
	}
	n, err := x.Number(w)
	x.check(err)
	return n
}

func (x *Expander) arithmeticText(w *syntax.Word) string { return x.Arith.Format(x.number(w)) }

func (x *Expander) hole(part syntax.Part) arith.Hole {
	text, ok := "", false
	if p, isParam := part.(*syntax.Param); isParam && p.IsPlain() {
		if p.Name != nil {
			if v := x.Vars.Stored(p.Name); v != nil && v.Special == 0 && !v.Has(vars.Formatted) {
				if n, ok := v.Number(); ok {
					return arith.Hole{Number: n, IsNumber: true}
				}
			}
		}
		text, ok = x.quickParam(p)
	}
	if !ok && x.Policy.Substitution.Flags {
		text = x.draftText([]syntax.Part{part}, true, noTildes)
	} else if !ok {
		b := x.newBuilder(intoText, nil)
		b.addParts([]syntax.Part{part}, context{quoted: true})
		text = b.finishText("")
	}
	n, isNumber := vars.ParseDecimal(text)
	return arith.Hole{Text: text, Number: n, IsNumber: isNumber}
}

func (x *Expander) newTemplate(w *syntax.Word) *template {
	t := &template{policy: x.Policy}
	if text, ok := w.Literal(); ok && !strings.Contains(text, arith.HoleMark) {
		t.text = text
		t.expr, _ = arith.Recall(text, x.Policy) // an error shows when it is evaluated
		return t
	}
	var text strings.Builder
	quoteMark := ""
	if x.Policy.Substitution.Flags { // it is part of a key, and ignored elsewhere
		quoteMark = `"`
	}
	var add func(parts []syntax.Part)
	add = func(parts []syntax.Part) {
		for _, part := range parts {
			if l, ok := part.(*syntax.Literal); ok && !strings.Contains(l.Text, arith.HoleMark) {
				text.WriteString(l.Text)
			} else if q, ok := part.(*syntax.Quoted); ok && q.Text == "$" && x.Policy.Substitution.Flags {
				text.WriteString(q.Text) // a subscript expands it later
			} else if d, ok := part.(*syntax.DoubleQuoted); ok && x.Policy.Arith.Recursive {
				text.WriteString(quoteMark)
				add(d.Parts)
				text.WriteString(quoteMark)
			} else {
				text.WriteString(arith.HoleMark)
				t.holes = append(t.holes, part)
			}
		}
	}
	add(w.Parts)
	if t.text = text.String(); len(t.holes) <= arith.MaxHoles {
		t.expr, _ = arith.CompileTemplate(t.text, x.Policy) // an error shows when the filled text is parsed
	}
	return t
}
