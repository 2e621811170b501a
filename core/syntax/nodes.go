package syntax

// Most lists in a tree have one item. These constructors allocate a node together with the room
// for that, since allocating is much of the cost of parsing.

func newList(pos Pos) *List {
	n := &struct {
		List
		room [3]*AndOr
	}{}
	n.Pos, n.Items = pos, n.room[:0]
	return &n.List
}

// newAndOr also returns the item's first pipeline, which is not yet listed in it.
func newAndOr(pos Pos) (*AndOr, *Pipeline) {
	n := &struct {
		AndOr
		room     [1]*Pipeline
		first    Pipeline
		commands [1]Command
	}{}
	n.Pos, n.Pipelines = pos, n.room[:0]
	n.first.Pos, n.first.Commands = pos, n.commands[:0]
	return &n.AndOr, &n.first
}

func newPipeline(pos Pos) *Pipeline {
	n := &struct {
		Pipeline
		room [1]Command
	}{}
	n.Pos, n.Commands = pos, n.room[:0]
	return &n.Pipeline
}

// newCall returns a simple command that is about to get its name.
func newCall(pos Pos) *Simple {
	n := &struct {
		Simple
		room [5]*Word
	}{}
	n.Pos, n.Words = pos, n.room[:0]
	return &n.Simple
}

// newAssigning returns a simple command that starts with an assignment.
func newAssigning(first *Assign) *Simple {
	n := &struct {
		Simple
		room [1]*Assign
	}{room: [1]*Assign{first}}
	n.Pos, n.Assigns = first.Pos, n.room[:]
	return &n.Simple
}

// LiteralWord makes a word of unquoted text.
func LiteralWord(pos Pos, text string) *Word {
	n := &struct {
		Word
		room    [1]Part
		literal Literal
	}{}
	n.Pos, n.Raw, n.literal.Text, n.room[0], n.Parts = pos, text, text, &n.literal, n.room[:]
	return &n.Word
}

// newWord copies parts.
func newWord(pos Pos, parts []Part) *Word {
	n := &struct {
		Word
		room [1]Part
	}{}
	if n.Pos = pos; len(parts) > 0 {
		n.Parts = append(n.room[:0], parts...)
	}
	return &n.Word
}

// newDoubleQuoted copies parts.
func newDoubleQuoted(parts []Part) *DoubleQuoted {
	n := &struct {
		DoubleQuoted
		room [1]Part
	}{}
	if len(parts) > 0 {
		n.Parts = append(n.room[:0], parts...)
	}
	return &n.DoubleQuoted
}
