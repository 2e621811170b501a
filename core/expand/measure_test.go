package expand

import (
	"math/rand/v2"
	"strings"
	"testing"

	"gosh/core/policy"
	"gosh/core/vars"
)

func TestMarksDoNotChangeMeasurements(t *testing.T) {
	p := &policy.Policy{}
	x := &Expander{}
	x.Init(p, &vars.Table{Policy: p}, nil)
	if err := x.Vars.Set("LC_ALL", "C.UTF-8"); err != nil || !x.IsUTF8() {
		t.Fatal("no UTF-8 locale", err)
	}
	r := rand.New(rand.NewPCG(5, 6))
	for round := range 40 {
		pieces := []string{"a", "é", "€", "😀", "\xe2\x82", "\x80"}[:1+round%6]
		var whole strings.Builder
		for range 4 * worthMarking {
			whole.WriteString(pieces[r.IntN(len(pieces))])
		}
		text := whole.String()
		for range 200 {
			if r.IntN(4) == 0 {
				text = whole.String()[:r.IntN(whole.Len())]
				text = text[r.IntN(2)*r.IntN(len(text)+1):]
			}
			characters, count := strings.Split(text, ""), r.IntN(len(text)+2)
			offset := len(strings.Join(characters[:min(count, len(characters))], ""))
			if x.Length(text) != len(characters) || x.Offset(text, count) != offset {
				t.Fatalf("%q: length %d, want %d; offset of %d is %d, want %d", text, x.Length(text), len(characters), count, x.Offset(text, count), offset)
			}
		}
	}
}
