package syntax

import (
	"strconv"
	"strings"
)

// A Tabbed prints trees in the layout that gives every command and keyword a line of its own, and
// writes each alternate form as the standard one.
type Tabbed struct {
	Indent string // one level
	Depth  int

	out      strings.Builder
	hereDocs []*Redirect // whose bodies follow the line
}

// Print returns the text of a list, an and-or list or a command. Its first line is not indented.
func (t *Tabbed) Print(node Node) string {
	switch n := node.(type) {
	case *List:
		t.list(n)
	case *AndOr:
		t.andOr(n)
	case *Pipeline:
		t.pipeline(n)
	case Command:
		t.command(n)
	}
	return t.finish()
}

// Function returns a definition. Each note is a comment at the start of the body.
func (t *Tabbed) Function(name string, body Command, notes ...string) string {
	t.write(name, " () ")
	t.functionBody(body, notes...)
	return t.finish()
}

// Body returns a function's commands, in braces only if it has redirections.
func (t *Tabbed) Body(body Command) string {
	if list, redirects := FunctionParts(body); redirects != nil {
		t.functionBody(body)
	} else {
		t.Depth++
		t.write(strings.Repeat(t.Indent, t.Depth))
		t.list(list)
	}
	return t.finish()
}

// FunctionParts returns the commands of a function, without their braces, and its redirections.
func FunctionParts(body Command) (*List, []*Redirect) {
	var redirects []*Redirect
	if redirected, ok := body.(*Redirected); ok {
		body, redirects = redirected.Command, redirected.Redirects
	}
	if group, ok := body.(*Group); ok {
		return group.Body, redirects
	}
	return ListOf(body), redirects
}

func (t *Tabbed) finish() string {
	t.flushHereDocs()
	return t.out.String()
}

func (t *Tabbed) write(texts ...string) {
	for _, text := range texts {
		t.out.WriteString(text)
	}
}

func (t *Tabbed) flushHereDocs() {
	for _, r := range t.hereDocs {
		if t.write("\n"); r.Body != nil {
			t.write(r.Body.Raw)
		}
		delimiter, _ := r.Delimiter()
		t.write(delimiter)
	}
	t.hereDocs = nil
}

// line starts a new line with texts.
func (t *Tabbed) line(texts ...string) {
	t.flushHereDocs()
	t.write("\n", strings.Repeat(t.Indent, t.Depth))
	t.write(texts...)
}

// deeper prints a list whose later lines are indented one level more.
func (t *Tabbed) deeper(list *List) {
	t.Depth++
	t.list(list)
	t.Depth--
}

// block prints a list on lines of its own, and then the word that closes it.
func (t *Tabbed) block(list *List, closer string) {
	t.line(t.Indent)
	t.deeper(list)
	t.line(closer)
}

func (t *Tabbed) list(list *List) {
	for i, item := range list.Items {
		if i > 0 {
			t.line()
		}
		t.andOr(item)
	}
}

func (t *Tabbed) andOr(item *AndOr) {
	for i, pipeline := range item.Pipelines {
		if pipeline.AfterOr {
			t.write(" || ")
		} else if i > 0 {
			t.write(" && ")
		}
		t.pipeline(pipeline)
	}
	if item.Disowned {
		t.write(" &|")
	} else if item.Background {
		t.write(" &")
	}
}

func (t *Tabbed) pipeline(pipeline *Pipeline) {
	separator := ""
	if pipeline.Negated {
		t.write("!")
		separator = " "
	}
	if pipeline.Timing != Untimed {
		t.write(separator, "time")
		separator = " "
		t.Depth++
		defer func() { t.Depth-- }()
	}
	for _, command := range pipeline.Commands {
		t.write(separator)
		t.command(command)
		separator = " | "
	}
}

func (t *Tabbed) command(command Command) {
	switch n := command.(type) {
	case *Simple:
		t.simple(n)
	case *Redirected:
		t.command(n.Command)
		t.redirects(n.Redirects)
	case *Group:
		t.write("{")
		t.block(n.Body, "}")
	case *Subshell:
		t.write("(")
		t.block(n.Body, ")")
	case *Try:
		t.write("{")
		t.block(n.Body, "} always {")
		t.block(n.Always, "}")
	case *If:
		t.ifCommand(n)
	case *Case:
		t.caseCommand(n)
	case *FuncDef:
		t.write(strings.TrimPrefix(spaced(n.Names()), " "), " () ")
		t.functionBody(n.Body)
	case *Anonymous:
		t.write("() ")
		t.functionBody(n.Body)
		t.write(spaced(n.Args))
	case *ArithCommand:
		t.write("((", n.Expr.Raw, "))")
	case *Conditional:
		t.write("[[ ")
		t.test(n.Test)
		t.write(" ]]")
	case *Coproc:
		t.write("coproc ")
		t.command(n.Command)
	default:
		t.loop(command)
	}
}

// spaced puts a space before each word.
func spaced(words []*Word) (text string) {
	for _, w := range words {
		text += " " + w.Raw
	}
	return text
}

func (t *Tabbed) functionBody(body Command, notes ...string) {
	list, redirects := FunctionParts(body)
	t.write("{")
	for _, note := range notes {
		t.line(t.Indent, "# ", note)
	}
	t.block(list, "}")
	t.redirects(redirects)
}

func (t *Tabbed) loop(command Command) {
	var body *List
	switch n := command.(type) {
	case *ArithFor:
		t.write("for ((", n.Init.Raw, "; ", n.Condition.Raw, "; ", n.Step.Raw, ")) do")
		t.block(n.Body, "done")
		return
	case *Repeat:
		t.write("repeat ", n.Count.Raw)
		body = n.Body
	case *While:
		if body = n.Body; n.Until {
			t.write("until ")
		} else {
			t.write("while ")
		}
		t.deeper(n.Condition)
	case *For:
		t.forHead(n)
		body = n.Body
	}
	t.line("do")
	t.block(body, "done")
}

func (t *Tabbed) forHead(n *For) {
	if n.Select {
		t.write("select ", n.Name.Name)
	} else {
		t.write("for ", n.Name.Name)
	}
	for _, name := range n.MoreNames {
		t.write(" ", name.Name)
	}
	if n.HasIn {
		t.write(" in ", strings.TrimPrefix(spaced(n.Words), " "))
	}
}

func (t *Tabbed) ifCommand(n *If) {
	t.write("if ")
	for i, branch := range n.Branches {
		t.deeper(branch.Condition)
		switch t.line("then"); {
		case i < len(n.Branches)-1:
			t.block(branch.Body, "elif ")
		case n.Else != nil:
			t.block(branch.Body, "else")
			t.block(n.Else, "fi")
		default:
			t.block(branch.Body, "fi")
		}
	}
}

func (t *Tabbed) caseCommand(n *Case) {
	t.write("case ", n.Subject.Raw, " in")
	t.Depth++
	for _, item := range n.Items {
		t.line("(", item.Patterns[0].Raw)
		for _, pattern := range item.Patterns[1:] {
			if item.Grouped {
				t.write("|", pattern.Raw)
			} else {
				t.write(" | ", pattern.Raw)
			}
		}
		t.write(") ")
		t.deeper(item.Body)
		t.write([...]string{" ;;", " ;&", " ;|"}[item.End])
	}
	t.Depth--
	t.line("esac")
}

// simple follows every assignment with a space, as it does each operand after a declared value.
func (t *Tabbed) simple(n *Simple) {
	for _, a := range n.Assigns {
		printAssign(t, a)
		t.write(" ")
	}
	declared := false
	for i, w := range n.Words {
		if i > 0 {
			t.write(" ")
		}
		if w.Assign != nil {
			declared = true
			printAssign(t, w.Assign)
		} else {
			t.write(w.Raw)
		}
	}
	if declared {
		t.write(" ")
	}
	t.redirects(n.Redirects)
}

func (t *Tabbed) word(w *Word) { t.write(w.Raw) }

func (t *Tabbed) redirects(redirects []*Redirect) {
	for _, r := range redirects {
		plain := Redirect{Op: r.Op, FD: -1}
		if t.write(" "); r.Variable != nil {
			t.write("{", r.Variable.Name, "}")
		} else if r.Descriptor() != plain.Descriptor() {
			t.write(strconv.Itoa(r.FD))
		}
		switch {
		case r.Op == HereDoc || r.Op == HereDocTabs:
			t.write("<<")
			t.hereDocs = append(t.hereDocs, r)
		case r.Op == DupInput || r.Op == DupOutput:
			t.write(r.Op.String())
		case r.Forced:
			t.write(r.Op.String(), "| ")
		default:
			t.write(r.Op.String(), " ")
		}
		t.write(r.Target.Raw)
	}
}

func (t *Tabbed) test(test *Test) {
	switch test = ungrouped(test); test.Kind {
	case TestUnary:
		t.write(test.Operator, " ", test.Left.Raw)
	case TestBinary:
		t.write(test.Left.Raw, " ", test.Operator, " ", test.Right.Raw)
	case TestUnknown:
		t.write(test.Left.Raw)
	case TestNot:
		t.write("! ")
		t.operand(test.X, TestNot)
	case TestAnd:
		t.operand(test.X, TestAnd)
		t.write(" && ")
		t.operand(test.Y, TestAnd)
	default:
		t.operand(test.X, TestOr)
		t.write(" || ")
		t.operand(test.Y, TestOr)
	}
}

func ungrouped(test *Test) *Test {
	for test.Kind == TestGroup {
		test = test.X
	}
	return test
}

// operand puts parentheses around && or || under any other operator.
func (t *Tabbed) operand(test *Test, under TestKind) {
	if kind := ungrouped(test).Kind; kind == under || kind != TestAnd && kind != TestOr {
		t.test(test)
		return
	}
	t.write("( ")
	t.test(test)
	t.write(" )")
}
