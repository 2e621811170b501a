package syntax_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"gosh/core/policy"
	"gosh/core/syntax"
	"gosh/personalities"
)

// generator writes random POSIX scripts.
type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) word(depth int) string {
	if depth > 0 && g.IntN(8) == 0 {
		return `"$( ` + g.list(depth-1) + `)"`
	}
	return g.pick("a", "b.c", `'x y'`, `"$v z"`, `\;`, "${v:-d}", "${v##*/}", "$((v + 1))", "*.[ch]", "`w`", "$1")
}

func (g generator) command(depth int) string {
	if depth == 0 || g.IntN(2) == 0 {
		return g.pick("", "v=1 ") + "run " + g.word(depth) + g.pick("", "", " >f", " 2>&1", " <f", " 3>>f")
	}
	text := g.pick("{ L}", "( L)", "if Lthen Lfi", "if Lthen Lelif Lthen Lelse Lfi", "while Ldo Ldone", "until Ldo Ldone",
		"for v in W W; do Ldone", "case W in a | b) L;; *) ;; esac", "{ L} >f", "{ f() { L}; }")
	var b strings.Builder
	for _, c := range text {
		switch c {
		case 'L':
			b.WriteString(g.list(depth - 1))
		case 'W':
			b.WriteString(g.word(depth - 1))
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

func (g generator) list(depth int) string {
	text := g.pick("", "", "! ") + g.command(depth)
	for g.IntN(3) == 0 {
		text += g.pick(" | ", " && ", " || ", "; ", " & ", "\n") + g.command(depth)
	}
	return text + g.pick("; ", "\n", " & ", " <<END\nbody $v\nEND\n")
}

// outline lists the words of a tree in order. A substitution is printed in standard form, so it
// counts as the words within it.
func outline(list *syntax.List) (words []string) {
	syntax.Walk(list, func(node syntax.Node) bool {
		if w, ok := node.(*syntax.Word); ok && !strings.HasPrefix(w.Raw, `"$(`) {
			words = append(words, w.Raw)
		}
		return true
	})
	return words
}

func TestPrintedTreeReadsBack(t *testing.T) {
	g, p := generator{rand.New(rand.NewPCG(1, 2))}, personalities.Find("bash")
	for range 500 {
		script := g.list(3)
		first, err := syntax.Parse(script, p)
		if err != nil {
			t.Fatalf("%s\n%v", script, err)
		}
		printed := syntax.Print(first)
		second, err := syntax.Parse(printed, p)
		if err != nil {
			t.Fatalf("%s\nprints as\n%s\n%v", script, printed, err)
		}
		if again := syntax.Print(second); again != printed || strings.Join(outline(first), "\x00") != strings.Join(outline(second), "\x00") {
			t.Fatalf("%s\nprints as\n%s\nand then as\n%s", script, printed, again)
		}
	}
}

func TestErrorsHavePositions(t *testing.T) {
	for script, want := range map[string]syntax.Error{
		"echo a\n  fi":           {Pos: syntax.Pos{Line: 2, Col: 3}},
		"true\necho 'open\nmore": {Pos: syntax.Pos{Line: 2, Col: 6}, Incomplete: true},
		"a \\\n b ;; c":          {Pos: syntax.Pos{Line: 2, Col: 4}},
		"cat <<E\n1\n2\nE\n)":    {Pos: syntax.Pos{Line: 5, Col: 1}},
	} {
		_, err := syntax.Parse(script, personalities.Find("posix"))
		if got, ok := errors.AsType[*syntax.Error](err); !ok || got.Pos != want.Pos || got.Incomplete != want.Incomplete {
			t.Errorf("%q: got %#v, want %#v", script, err, want)
		}
	}
}

func TestParserTakesOneCommandAtATime(t *testing.T) {
	source := syntax.Text("if a\nthen cat <<E\nbody\nE\nfi; b\npayload )\n")
	p := syntax.Parser{Policy: personalities.Find("posix"), Source: &source}
	if list, err := p.Next(); err != nil || len(list.Items) != 2 || source != "payload )\n" {
		t.Errorf("got %v, and left %q", err, source)
	}
}

type aliases map[string]string

func (a aliases) Lookup(name string) *syntax.Alias {
	if text, ok := a[name]; ok {
		return &syntax.Alias{Text: text, Global: name == "G"}
	}
	return nil
}

func FuzzParse(f *testing.F) {
	g := generator{rand.New(rand.NewPCG(3, 4))}
	for range 20 {
		f.Add(g.list(2))
	}
	for _, seed := range []string{
		`a=([1]=x y) b[i+1]+=${c[@]:1:2}; [[ $a =~ ^(b|c)$ && ! -f d ]]; for ((;;)) { (( i++ )); }`,
		`function f { coproc n { :; }; time -p ! cat <(a) >(b) {fd}<<<$'\x41' |& G; } # c`,
		`() { print ${(j:,:)${(@)a[(r)b*,-1]:t}} *(.om[1]) <1-9> =(x) } a; repeat 2 { l } always { s }; foreach a (b) c; end`,
		"echo $((a) ) $[1] ${a/b/c} ${!a@} `b \\`c\\`` @(a|b) <<-'E'\n\tx\n\tE\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, script string) {
		for _, p := range personalities.Peers() {
			parseAndPrint(t, script, p)
		}
	})
}

func parseAndPrint(t *testing.T, script string, p *policy.Policy) {
	parser := syntax.NewParser(script, p)
	parser.Aliases = aliases{"l": "l -a ", "s": "{ l;\n", "G": "| G"}
	list, err := parser.All()
	if syntaxErr, ok := errors.AsType[*syntax.Error](err); err != nil && (!ok || syntaxErr.Line < 1) {
		t.Errorf("%s: %#v is not a syntax error with a line", p.Name, err)
	} else if err == nil {
		syntax.Print(list)
		syntax.PrintLine(list)
	}
}

func TestRecyclingSparesOtherTrees(t *testing.T) {
	g, p := generator{rand.New(rand.NewPCG(5, 6))}, personalities.Find("bash")
	parser, kept := syntax.Parser{Policy: p}, map[string]*syntax.List{}
	check := func(script string, got *syntax.List) {
		if want, err := syntax.Parse(script, p); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%s\nbecomes\n%s\n%v", script, syntax.Print(got), err)
		}
	}
	for range 500 {
		script := g.list(2)
		source := syntax.Text(script)
		parser.Source, parser.Line = &source, 0
		list, err := parser.All()
		if check(script, list); err != nil {
			t.Fatalf("%s\n%v", script, err)
		}
		if g.IntN(4) == 0 {
			kept[script] = list
		} else {
			parser.Recycle()
		}
	}
	for script, list := range kept {
		check(script, list)
	}
}
