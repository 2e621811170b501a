package interp

import (
	"gosh/core/expand"
	"gosh/core/symbol"
	"gosh/core/syntax"
)

// code is a list of commands, compiled to instructions. Compiling depends on nothing but the
// tree, so only the tree travels to another process, and positions stay good there.
type code struct {
	tree   *syntax.List
	instrs []instr `snapshot:"-"`
	// whole is set if the tree is one command that has a subshell to itself. Its redirections are
	// never undone, so a job does not hold open what it redirected away.
	whole bool
}

type opcode uint8

const (
	opEnd     opcode = iota // go back to the frame that started this code
	opSimple                // always followed by opFinish
	opFinish                // after a command: undo its redirections, run traps, obey errexit
	opList                  // an and-or list begins
	opListEnd               // and ends
	opJump
	opJumpIfOK
	opJumpIfBad
	opNegate
	opSucceed
	opLoop      // push a loop; target is its opLoopEnd
	opNextWord  // step a for or select loop
	opNextRound // step a repeat loop
	opArithTest // test the condition of an arithmetic for
	opArithStep // evaluate its first or third expression
	opAgain     // the end of a loop's body
	opLoopEnd
	opCase     // jump to the first item that matches, trying from target on
	opRedirect // push redirections; on failure go to target
	opPop
	opTime
	opPipeline
	opSubshell
	opBackground
	opCoproc
	opDefine
	opAnonymous
	opTry    // target is its opAlways
	opAlways // target is its opAlwaysEnd
	opAlwaysEnd
	opArith
	opConditional
)

type instr struct {
	op      opcode
	tested  bool // a failure here does not trigger errexit or the ERR trap
	last    bool // nothing of this code runs afterwards
	negated bool // only a ! before it makes it tested
	target  int
	node    syntax.Node
	name    *symbol.Symbol // of a simple command, if it is constant
	*operands
}

// operands is what only a few kinds of instruction have.
type operands struct {
	bodies  []*code // that run in subshells
	targets []int   // where each case item's body starts, and then where to go without a match
	body    *Body   // of a function
}

// place is what the compiler knows of a command's surroundings.
type place struct{ tested, last bool }

func (p place) inside() place { return place{tested: p.tested} }

var condition = place{tested: true}

type compiler struct{ instrs []instr }

func newCode(tree *syntax.List) *code { return &code{tree: tree} }

func (c *code) compiled() *code {
	if len(c.instrs) == 0 {
		c.compile()
	}
	return c
}

func (c *code) compile() {
	compiler := compiler{c.instrs}
	if usual := 4*len(c.tree.Items) + 1; cap(c.instrs) < usual {
		compiler.instrs = make([]instr, 0, usual)
	}
	compiler.list(c.tree, place{last: true})
	c.instrs = append(compiler.instrs, instr{op: opEnd})
}

// nothing is code that at once goes back to the top frame.
var nothing = &code{tree: &syntax.List{}}

func (c *compiler) emit(op opcode, node syntax.Node, p place) *instr {
	c.instrs = append(c.instrs, instr{op: op, node: node, tested: p.tested, last: p.last})
	in := &c.instrs[len(c.instrs)-1]
	switch op {
	case opCase, opPipeline, opSubshell, opBackground, opCoproc, opDefine, opAnonymous:
		in.operands = &operands{}
	}
	return in
}

// forward emits an instruction whose target is set by a later call of land.
func (c *compiler) forward(op opcode, node syntax.Node) int {
	c.emit(op, node, place{})
	return len(c.instrs) - 1
}

func (c *compiler) land(jumps ...int) {
	for _, jump := range jumps {
		c.instrs[jump].target = len(c.instrs)
	}
}

func (c *compiler) list(list *syntax.List, p place) {
	for i, item := range list.Items {
		at := place{p.tested, p.last && i == len(list.Items)-1}
		start := c.forward(opList, item)
		if item.Background {
			c.background(item, at)
		} else {
			c.andOr(item, at)
		}
		c.land(start)
		c.emit(opListEnd, item, at)
	}
}

// body is list where having no commands means success.
func (c *compiler) body(list *syntax.List, p place) {
	if list == nil || len(list.Items) == 0 {
		c.emit(opSucceed, nil, p)
	} else {
		c.list(list, p)
	}
}

func stagesOf(pipeline *syntax.Pipeline) []*code {
	stages := make([]*code, len(pipeline.Commands))
	for i, command := range pipeline.Commands {
		stages[i] = subshellCode(command)
	}
	return stages
}

// subshellCode is the code for a command that is already in a subshell of its own.
func subshellCode(command syntax.Command) *code {
	if subshell, ok := command.(*syntax.Subshell); ok {
		return newCode(subshell.Body)
	}
	if redirected, ok := command.(*syntax.Redirected); ok {
		if subshell, ok := redirected.Command.(*syntax.Subshell); ok {
			group := &syntax.Group{Pos: subshell.Pos, Body: subshell.Body}
			command = &syntax.Redirected{Pos: redirected.Pos, Command: group, Redirects: redirected.Redirects}
		}
	}
	return &code{tree: syntax.ListOf(command), whole: true}
}

func (c *compiler) background(item *syntax.AndOr, p place) {
	in := c.emit(opBackground, item, p)
	if first := item.Pipelines[0]; len(item.Pipelines) == 1 && !first.Negated && first.Timing == syntax.Untimed {
		in.bodies = stagesOf(first)
		return
	}
	foreground := *item
	foreground.Background = false
	in.bodies = []*code{newCode(&syntax.List{Pos: item.Pos, Items: []*syntax.AndOr{&foreground}})}
}

func (c *compiler) andOr(item *syntax.AndOr, p place) {
	for i, pipeline := range item.Pipelines {
		at := p
		if i < len(item.Pipelines)-1 {
			at = condition
		}
		if i == 0 {
			c.pipeline(pipeline, at)
			continue
		}
		skip := opJumpIfBad
		if pipeline.AfterOr {
			skip = opJumpIfOK
		}
		jump := c.forward(skip, nil)
		c.pipeline(pipeline, at)
		c.land(jump)
	}
}

func (c *compiler) pipeline(pipeline *syntax.Pipeline, p place) {
	if pipeline.Negated {
		if !p.tested {
			defer c.markNegated(len(c.instrs))
		}
		p = condition
	}
	if pipeline.Timing != syntax.Untimed {
		p = p.inside()
		c.emit(opTime, pipeline, p)
		defer func() { c.emit(opPop, nil, p) }()
	}
	switch len(pipeline.Commands) {
	case 0:
		c.emit(opSucceed, nil, p)
	case 1:
		c.command(pipeline.Commands[0], p)
	default:
		c.emit(opPipeline, pipeline, p).bodies = stagesOf(pipeline)
		c.emit(opFinish, pipeline, p)
	}
	if pipeline.Negated {
		c.emit(opNegate, nil, p)
	}
}

// markNegated marks the instruction that runs the command whose code begins at start.
func (c *compiler) markNegated(start int) {
	for c.instrs[start].op == opTime || c.instrs[start].op == opRedirect {
		start++
	}
	c.instrs[start].negated = true
}

func (c *compiler) command(command syntax.Command, p place) {
	switch n := command.(type) {
	case *syntax.Simple:
		if in := c.emit(opSimple, n, p); len(n.Words) > 0 {
			if name, ok := expand.Constant(n.Words[0]); ok {
				in.name = symbol.Intern(name)
			}
		}
		c.emit(opFinish, n, p)
	case *syntax.Subshell:
		c.emit(opSubshell, n, p).bodies = []*code{newCode(n.Body)}
		c.emit(opFinish, n, p)
	case *syntax.ArithCommand:
		c.emit(opArith, n, p)
		c.emit(opFinish, n, p)
	case *syntax.Conditional:
		c.emit(opConditional, n, p)
		c.emit(opFinish, n, p)
	case *syntax.FuncDef:
		c.emit(opDefine, n, p).body = NewBody(n.Body)
		c.emit(opFinish, n, p)
	case *syntax.Anonymous:
		c.emit(opAnonymous, n, p).body = NewBody(n.Body)
		c.emit(opFinish, n, p)
	case *syntax.Repeat:
		loop := c.forward(opLoop, n)
		c.loopBody(n.Body, p.inside(), loop, c.forward(opNextRound, n))
	case *syntax.Try:
		c.try(n, p.inside())
	case *syntax.Coproc:
		c.emit(opCoproc, n, p).bodies = []*code{subshellCode(n.Command)}
	case *syntax.Group:
		c.body(n.Body, p)
	case *syntax.Redirected:
		c.redirected(n, p)
	case *syntax.If:
		c.ifCommand(n, p)
	case *syntax.Case:
		c.caseCommand(n, p)
	case *syntax.While:
		c.while(n, p.inside())
	case *syntax.For:
		loop := c.forward(opLoop, n)
		c.loopBody(n.Body, p.inside(), loop, c.forward(opNextWord, n))
	case *syntax.ArithFor:
		c.arithFor(n, p.inside())
	}
}

func (c *compiler) redirected(n *syntax.Redirected, p place) {
	failure := c.forward(opRedirect, n)
	c.command(n.Command, p)
	c.emit(opPop, nil, p)
	success := c.forward(opJump, nil)
	c.land(failure)
	c.emit(opFinish, n, p)
	c.land(success)
}

func (c *compiler) ifCommand(n *syntax.If, p place) {
	var exits []int
	for _, branch := range n.Branches {
		c.list(branch.Condition, condition)
		next := c.forward(opJumpIfBad, nil)
		c.body(branch.Body, p)
		exits = append(exits, c.forward(opJump, nil))
		c.land(next)
	}
	c.body(n.Else, p)
	c.land(exits...)
}

// retests reports whether a case command needs its subject again after running an item.
func retests(n *syntax.Case) bool {
	for _, item := range n.Items {
		if item.End == syntax.CaseRetest {
			return true
		}
	}
	return false
}

func (c *compiler) caseCommand(n *syntax.Case, p place) {
	targets := make([]int, len(n.Items)+1)
	c.emit(opCase, n, p).targets = targets
	var exits []int
	for i, item := range n.Items {
		targets[i] = len(c.instrs)
		if item.End == syntax.CaseBreak {
			c.body(item.Body, p)
			exits = append(exits, c.forward(opJump, nil))
			continue
		}
		if len(item.Body.Items) > 0 || i == len(n.Items)-1 {
			c.body(item.Body, p.inside())
		}
		if item.End == syntax.CaseRetest {
			in := c.emit(opCase, n, p)
			in.target, in.targets = i+1, targets
		}
	}
	c.land(exits...)
	if targets[len(n.Items)] = len(c.instrs); retests(n) {
		c.emit(opPop, nil, p)
	}
}

func (c *compiler) while(n *syntax.While, p place) {
	loop, leave := c.forward(opLoop, n), opJumpIfBad
	if c.list(n.Condition, condition); n.Until {
		leave = opJumpIfOK
	}
	c.loopBody(n.Body, p, loop, c.forward(leave, nil))
}

func (c *compiler) arithFor(n *syntax.ArithFor, p place) {
	clause := func(op opcode, expr *syntax.Word) int {
		return c.forward(op, &syntax.ArithCommand{Pos: expr.Pos, Expr: expr})
	}
	loop := c.forward(opLoop, n)
	step := clause(opArithStep, n.Step) // the first round jumps over this and the next
	skip := c.forward(opJump, nil)
	first := clause(opArithStep, n.Init)
	c.land(skip)
	c.loopBody(n.Body, p, loop, step, first, clause(opArithTest, n.Condition))
}

// loopBody ends a loop. Each round starts just after its opLoop.
func (c *compiler) loopBody(body *syntax.List, p place, loop int, exits ...int) {
	c.body(body, p)
	c.emit(opAgain, nil, p).target = loop + 1
	c.land(append(exits, loop)...)
	c.emit(opLoopEnd, nil, p)
}
