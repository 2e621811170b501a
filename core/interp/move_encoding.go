package interp

import (
	"slices"
	"strconv"

	"gosh/core/policy"
	"gosh/core/snapshot"
	"gosh/core/symbol"
	"gosh/core/syntax"
	"gosh/core/sys"
)

var sharedTreeCodec *snapshot.Codec

func treeCodec() *snapshot.Codec {
	if sharedTreeCodec == nil {
		names := snapshot.NewProxy(func(s *symbol.Symbol) string { return s.Name }, symbol.Intern)
		sharedTreeCodec = &snapshot.Codec{Variants: syntax.Variants(), Proxies: []snapshot.Proxy{names}}
	}
	return sharedTreeCodec
}

// policyProxy sends a policy as its differences from a built-in one, where it can.
func policyProxy(builtIn []*policy.Policy) snapshot.Proxy {
	const whole = 0xff
	return snapshot.NewProxy(func(p *policy.Policy) string {
		for i, template := range builtIn {
			if delta, ok := snapshot.Delta(template, p); ok {
				return string(append([]byte{byte(i)}, delta...))
			}
		}
		return string(append([]byte{whole}, snapshot.Encode(&snapshot.Codec{}, p)...))
	}, func(text string) *policy.Policy {
		data := []byte(text[1:])
		if text[0] != whole {
			return snapshot.Patched(builtIn[text[0]], data)
		}
		p := &policy.Policy{}
		snapshot.Decode(&snapshot.Codec{}, data, p)
		return p
	})
}

// stateCodec sends each file as its index in files.
func stateCodec(config *Config, files *[]*sys.File) *snapshot.Codec {
	byIndex := snapshot.NewProxy(func(f *sys.File) string {
		if !slices.Contains(*files, f) {
			*files = append(*files, f)
		}
		return strconv.Itoa(slices.Index(*files, f))
	}, func(text string) *sys.File {
		i, _ := strconv.Atoi(text)
		return (*files)[i].Retain()
	})
	trees := treeCodec()
	return &snapshot.Codec{Variants: trees.Variants, Proxies: append(slices.Clip(trees.Proxies), byIndex, policyProxy(config.Peers()))}
}

func (sh *Shell) encode() (state []byte, files []*sys.File) {
	c := sh.continuation()
	c.State.Command = currentCommand(sh.Command)
	state = snapshot.Encode(stateCodec(sh.Config, &files), c)
	return state, files
}

// currentCommand keeps only the nodes that a snapshot can carry as they are.
func currentCommand(node syntax.Node) syntax.Node {
	if command, ok := node.(syntax.Command); ok {
		return command
	}
	return nil
}

// Resume runs the subshell that another process hands over, and ends this process.
func Resume(config *Config, view sys.View) {
	files, state, err := sys.Receive(&view)
	if err != nil {
		sys.Exit(NotExecutable)
	}
	sh := restore(config, state, files)
	for _, f := range files {
		f.Release()
	}
	sh.View.Dir = view.Dir
	sh.ownProcess()
	sh.runAlone()
}

func restore(config *Config, state []byte, files []*sys.File) *Shell {
	var c continuation
	snapshot.Decode(stateCodec(config, &files), state, &c)
	sh := &Shell{Config: config}
	sh.adopt(&c)
	sh.code.compiled()
	for _, f := range sh.frames {
		f.resume.code.compiled()
	}
	return sh
}
