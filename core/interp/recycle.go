package interp

import "gosh/core/syntax"

// Two kinds of tree are done with as soon as they have run, and go back to the parser: most text
// that eval sees only once, and the definitions in a sourced file, few of which are ever called.

// spares is what inputs that have ended leave for the next eval. Each may be nil.
type spares struct {
	input  *Input
	parser *syntax.Parser
	code   *code
}

// functionBody parses again the definition that a passage starts with, which cannot fail.
func (p passage) functionBody() syntax.Command {
	list, _ := (&syntax.Parser{Policy: p.policy, Source: &p.text, Line: p.line}).Next()
	return list.Only().(*syntax.FuncDef).Body
}

// deferBody makes code that only defines a function keep that function's text instead of its tree,
// and reports whether it is such code.
func (c *code) deferBody(source passage) bool {
	if _, ok := c.tree.Only().(*syntax.FuncDef); !ok {
		return false
	}
	for _, in := range c.compiled().instrs {
		if in.op == opDefine {
			*in.body = Body{source: source}
		}
	}
	return true
}

// leavesNothing reports whether running the code leaves no reference to its tree, other than as the
// shell's latest command.
func (c *code) leavesNothing() bool {
	for i := range c.instrs {
		switch c.instrs[i].op {
		case opDefine, opAnonymous, opPipeline, opBackground, opCoproc:
			return false
		}
	}
	return true
}

// recycle gives the command that an input ran last back to its parser.
func (sh *Shell) recycle(input *Input) {
	input.parser.Recycle()
	clear(input.latest.instrs)
	sh.spare.code, input.latest = input.latest, nil
}

// codeFor is newCode in the storage of code that has been recycled.
func (sh *Shell) codeFor(tree *syntax.List) *code {
	c := sh.spare.code
	if c == nil {
		return newCode(tree)
	}
	sh.spare.code, c.tree, c.instrs = nil, tree, c.instrs[:0]
	return c
}
