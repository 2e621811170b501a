package interp

import (
	"strings"

	"golang.org/x/sys/unix"

	"gosh/core/expand"
	"gosh/core/job"
	"gosh/core/syntax"
	"gosh/core/sys"
)

func (sh *Shell) background(in *instr) {
	if sh.wantsProcess = sh.parent != nil; sh.moveBefore() {
		return
	}
	n := in.node.(*syntax.AndOr)
	sh.Line = n.Line
	for _, stage := range in.bodies {
		if c, ok := stage.tree.Only().(*syntax.Simple); ok && !sh.begin(c, c.Line) {
			return
		}
	}
	if sh.resumeInBackground(in.bodies) {
		return
	}
	j := &job.Job{PipeFail: sh.Policy.Commands.PipeFail}
	first := true
	sh.forkStages(in.bodies, sh.placeOf(in).tested, false, func(child *Shell) {
		if child.stage == pipelineStage {
			child.stage = backgroundStage
		}
		child.Traps.EnterSubshell(&sh.Policy.Trap, false)
		if !sh.controlsJobs() {
			child.Traps.Inherit(sys.SetOf(unix.SIGINT, unix.SIGQUIT))
			if first && !sh.keepsInputForJob() {
				null, _ := child.View.Open("/dev/null", unix.O_RDONLY, nil) // without one, the input is closed
				child.View.Descriptors.Set(0, null)
			}
		}
		first = false
		sh.launch(child, j, false)
	})
	if n.Disowned && len(j.Processes) > 0 {
		sh.Status, sh.LastJob = 0, j.Last().Pid
		return
	}
	nameJob(j, n)
	sh.addBackground(j)
}

// keepsInputForJob reports whether a background job inherits a redirected standard input.
func (sh *Shell) keepsInputForJob() bool {
	if !sh.Policy.Jobs.KeepsRedirectedInput {
		return false
	}
	for _, f := range sh.frames {
		for _, saved := range f.saved {
			if saved.fd == 0 && f.kind != commandFrame {
				return true
			}
		}
	}
	return false
}

func (sh *Shell) addBackground(j *job.Job) {
	if sh.Status = Truth(len(j.Processes) > 0); sh.Status != 0 {
		return
	}
	sh.Jobs.Add(j)
	if sh.LastJob = j.Last().Pid; sh.IsInteractive() {
		sh.tellOf(j, sh.Policy.Jobs.Report.Started)
	}
	sh.checkpoint()
}

// launch starts a subshell as one process of a job, and does not wait for it.
func (sh *Shell) launch(child *Shell, j *job.Job, foreground bool) {
	if pid, ok := sh.startAside(child, sh.groupFor(j, foreground)); ok {
		sh.addProcess(j, pid)
	}
}

// startAside gives a new subshell a process, which is just the program if that is all that it runs.
func (sh *Shell) startAside(child *Shell, group sys.Group) (pid int, ok bool) {
	defer child.dropFrames()
	if c, ok := child.code.tree.Only().(*syntax.Simple); ok {
		switch target := child.plainTarget(c); {
		case target.Function != nil && target.Function.Autoload == nil:
			target.Function.Body.compiled().compiled() // or every process that is forked for it would
		case target == Target{} && child.mayRunAtOnce(c):
			trial := child.fork(plainSubshell)
			trial.SubshellDepth--
			pid, ok := trial.trySpawn(c, group)
			if trial.dropFrames(); ok {
				return pid, true
			}
		}
	}
	child.View.DropPrivate()
	pid, err := child.handOver(group)
	return pid, err == nil
}

// plainTarget resolves a command's name if that needs no expansion.
func (sh *Shell) plainTarget(c *syntax.Simple) Target {
	if len(c.Words) > 0 {
		if name, ok := expand.Constant(c.Words[0]); ok {
			return sh.Resolve(name, Anywhere)
		}
	}
	return Target{}
}

// mayRunAtOnce reports whether a command can be expanded and redirected without waiting and
// without effects, so that a failed attempt can be made again in a real subshell.
func (sh *Shell) mayRunAtOnce(c *syntax.Simple) bool {
	p := sh.Policy
	if len(c.Words) == 0 || c.NoGlob || !sh.Traps.Idle() && sh.stage == noStage || sh.Unwinding() || p.Trace.Commands || p.Redirect.NoClobber || p.Commands.KeywordAssignments || p.Commands.Restricted {
		return false
	}
	quick := true
	syntax.Walk(c, func(node syntax.Node) bool {
		switch n := node.(type) {
		case *syntax.CommandSubst, *syntax.ProcessSubst:
			quick = false
		case *syntax.FlagParam:
			quick = quick && !n.Flags.HasAny("eP%")
		case *syntax.Word: // a glob qualifier may run commands
			quick = quick && (!p.Patterns.BareGroups || !strings.HasSuffix(n.Raw, ")"))
		case *syntax.Param:
			quick = quick && !n.Indirect && n.Op != syntax.Transform && (n.Name == nil || !sh.isComputed(n.Name))
		}
		return quick
	})
	return quick
}

// trySpawn starts a command if it is a program and nothing goes wrong. It reports no errors.
func (sh *Shell) trySpawn(c *syntax.Simple, group sys.Group) (pid int, ok bool) {
	if sh.expandArguments(c.Words) != nil || len(sh.words) == 0 || sh.Resolve(sh.words[0], Anywhere) != (Target{}) {
		return 0, false
	}
	f := sh.push(commandFrame)
	for _, r := range c.Redirects {
		if sh.redirectOne(f, r, false) != nil {
			return 0, false
		}
	}
	sh.Vars.PushScope()
	for _, a := range c.Assigns {
		if a.Subscript != nil || sh.assignTemporary(a, nil) != nil {
			return 0, false
		}
	}
	path := sh.Locate(sh.words[0], 1)
	if path == "" {
		return 0, false
	}
	p := sh.Program(path, sh.words)
	p.Group = group
	pid, err := sh.spawn(p)
	return pid, err == nil
}
