package syntax

// Allocating is much of the cost of parsing. So a node comes together with the room for its first
// children, and the common nodes of a tree that its reader has finished with are used again.

type (
	listNode struct {
		List
		room [3]*AndOr
	}
	andOrNode struct {
		AndOr
		room     [1]*Pipeline
		first    Pipeline
		commands [1]Command
	}
	pipelineNode struct {
		Pipeline
		room [1]Command
	}
	callNode struct {
		Simple
		room [5]*Word
	}
	assigningNode struct {
		Simple
		room [1]*Assign
	}
	literalWordNode struct {
		Word
		room    [1]Part
		literal Literal
	}
	wordNode struct {
		Word
		room [1]Part
	}
	doubleQuotedNode struct {
		DoubleQuoted
		room [1]Part
	}
)

// nodes is where a parser gets its nodes.
type nodes struct {
	lists        stock[listNode]
	andOrs       stock[andOrNode]
	calls        stock[callNode]
	assignings   stock[assigningNode]
	assigns      stock[Assign]
	literalWords stock[literalWordNode]
	words        stock[wordNode]
	doubleQuotes stock[doubleQuotedNode]
	params       stock[Param]
	literals     stock[Literal]
	quotes       stock[Quoted]
	lent         bool // the stocks hold nodes of a tree that was returned
}

// Recycle lets the parser overwrite the tree that it returned last. Nothing may refer to any node
// of that tree afterwards, but its strings stay good.
func (p *Parser) Recycle() { p.settle(true) }

func (s *nodes) settle(reuse bool) {
	s.lists.settle(reuse)
	s.andOrs.settle(reuse)
	s.calls.settle(reuse)
	s.assignings.settle(reuse)
	s.assigns.settle(reuse)
	s.literalWords.settle(reuse)
	s.words.settle(reuse)
	s.doubleQuotes.settle(reuse)
	s.params.settle(reuse)
	s.literals.settle(reuse)
	s.quotes.settle(reuse)
	s.lent = false
}

// startTree leaves the last tree to its reader, unless that has recycled it.
func (s *nodes) startTree() {
	if s.lent {
		s.settle(false)
	}
	s.lent = true
}

// A stock hands out zeroed nodes of one type. It gets slots only when a tree is recycled, so a
// parser whose trees are all kept does not track them.
type stock[T any] struct {
	slots []*T
	taken int
}

// mostSlots bounds what one huge command leaves in a stock.
const mostSlots = 512

func (s *stock[T]) take() *T {
	i := s.taken
	if s.taken++; i >= len(s.slots) {
		return new(T)
	} else if s.slots[i] == nil {
		s.slots[i] = new(T)
	}
	return s.slots[i]
}

// settle takes back the nodes that were handed out, or else forgets them.
func (s *stock[T]) settle(reuse bool) {
	if s.taken == 0 {
		return
	}
	lent := s.slots[:min(s.taken, len(s.slots))]
	if !reuse {
		clear(lent)
	} else {
		for _, node := range lent {
			*node = *new(T)
		}
		for len(s.slots) < min(s.taken, mostSlots) {
			s.slots = append(s.slots, nil)
		}
	}
	s.taken = 0
}

func (s *nodes) newList(pos Pos) *List {
	n := s.lists.take()
	n.Pos, n.Items = pos, n.room[:0]
	return &n.List
}

// newAndOr also returns the item's first pipeline, which is not yet listed in it.
func (s *nodes) newAndOr(pos Pos) (*AndOr, *Pipeline) {
	n := s.andOrs.take()
	n.Pos, n.Pipelines = pos, n.room[:0]
	n.first.Pos, n.first.Commands = pos, n.commands[:0]
	return &n.AndOr, &n.first
}

func newPipeline(pos Pos) *Pipeline {
	n := &pipelineNode{}
	n.Pos, n.Commands = pos, n.room[:0]
	return &n.Pipeline
}

// newCall returns a simple command that is about to get its name.
func (s *nodes) newCall(pos Pos) *Simple {
	n := s.calls.take()
	n.Pos, n.Words = pos, n.room[:0]
	return &n.Simple
}

// newAssigning returns a simple command that starts with an assignment.
func (s *nodes) newAssigning(first *Assign) *Simple {
	n := s.assignings.take()
	n.Pos, n.room[0], n.Assigns = first.Pos, first, n.room[:]
	return &n.Simple
}

// LiteralWord makes a word of unquoted text.
func LiteralWord(pos Pos, text string) *Word { return new(literalWordNode).holding(pos, text) }

func (n *literalWordNode) holding(pos Pos, text string) *Word {
	n.Pos, n.Raw, n.literal.Text, n.room[0], n.Parts = pos, text, text, &n.literal, n.room[:]
	return &n.Word
}

// newWord copies parts.
func (s *nodes) newWord(pos Pos, parts []Part) *Word {
	n := s.words.take()
	if n.Pos = pos; len(parts) > 0 {
		n.Parts = append(n.room[:0], parts...)
	}
	return &n.Word
}

// newDoubleQuoted copies parts.
func (s *nodes) newDoubleQuoted(parts []Part) *DoubleQuoted {
	n := s.doubleQuotes.take()
	if len(parts) > 0 {
		n.Parts = append(n.room[:0], parts...)
	}
	return &n.DoubleQuoted
}

func (s *nodes) newParam(pos Pos, braced bool) *Param {
	param := s.params.take()
	param.Pos, param.Braced = pos, braced
	return param
}

func (s *nodes) newLiteral(text string) *Literal {
	literal := s.literals.take()
	literal.Text = text
	return literal
}

func (s *nodes) newQuoted(text string) *Quoted {
	quoted := s.quotes.take()
	quoted.Text = text
	return quoted
}
