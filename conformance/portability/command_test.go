package portability_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCommandLine(t *testing.T) {
	files := map[string]string{
		"plain.sh":       "#!/bin/sh\necho hello\n",
		"array.sh":       "#!/bin/bash\n\té=1; list=(a b)\n",
		"broken.sh":      "#!/bin/sh\nif true; then\n",
		"perl":           "#!/usr/bin/perl\nprint 1;\n",
		"tree/tool":      "#!/usr/bin/env bash\nsource x\n",
		"tree/notes.txt": "source x\n",
		"tree/.git/hook": "#!/bin/bash\nsource x\n",
		"mine.yaml":      "version: 1\nextends: bash\nwords: {arrays: false}\n",
		"wrong.yaml":     "version: 1\nwords: {array: false}\n",
		"input.sh":       "#!/bin/bash\nread -r line\necho \"$1\"\necho \"$line\"\n",
		"endless.sh":     "#!/bin/sh\nwhile :; do sleep 1; done\n",
		"cleanup.sh":     "#!/bin/bash\ntouch lock\ntrap 'rm lock' EXIT\nsleep 30\necho done\n",
		"project/go.sh":  "#!/bin/bash\ncd \"$(dirname \"$0\")\" && . ./lib.sh\nrm data\nshow\n",
		"project/lib.sh": "show() {\n  x='a b'\n  printf '[%s]' $x\n}\n",
		"project/data":   "",
		"shuffled.sh":    "#!/bin/bash\nif mkdir ~/ran 2>/dev/null; then echo /a/b; echo c; else echo c; echo /a/b; fi\necho 'x\\ty'\n",
		"twice.sh":       "#!/bin/bash\nread -r x\necho \"$x\"\necho same\necho \"$x\"\n",
	}
	for _, test := range []struct {
		args   string
		status int
		want   string // a regular expression for standard output and then standard error
	}{
		{"plain.sh", 0, `^$`},
		{"--format gcc --target dash array.sh", 1, `^array.sh:2:7: error: an array assignment is a syntax error in dash \[words.arrays\]\n$`},
		{"--target dash array.sh", 1, "\n  2 \\| \té=1; list=\\(a b\\)\n    \\| \t     \\^\n  bash: is understood\n  dash: is a syntax error\n  portable: "},
		{"--target zsh,bash-3.2 array.sh", 0, `^$`},
		{"--target mine.yaml array.sh", 1, `syntax error in mine`},
		{"--target wrong.yaml array.sh", 2, `wrong.yaml: line 2: unknown key "words.array"; the nearest is "words.arrays"`},
		{"--target absent.yaml array.sh", 2, `absent.yaml: No such file`},
		{"--format gcc --target dash tree", 1, `^tree/tool:2:1: [^\n]*\n$`},
		{"--format gcc absent array.sh", 2, `(?s)^array.sh:.*absent: No such file`},
		{"--format json plain.sh", 0, `"findings": \[\]`},
		{"broken.sh", 2, `broken.sh:\d+:\d+: syntax error`},
		{"perl", 2, `names no personality`},
		{"--from ksh plain.sh", 2, `no such personality`},
		{"--format xml plain.sh", 2, `unknown format`},
		{"--colour plain.sh", 2, `see --help`},
		{"plain.sh --from bash", 2, `options go before`},
		{"", 2, `name a script`},
		{"explain exit.trap_on_signals", 0, `(?s)bash +true.*dash +false.*Portable: `},
		{"explain trap_on_signals", 2, `the nearest is "exit.trap_on_signals"`},
		{"diff bash zsh", 0, `commands.last_stage_in_shell\n.*\n  bash: false\n  zsh:  true`},
		{"diff bash bash-3.2 builtins", 0, `alone has compopt mapfile readarray`},
		{"diff bash", 2, `two personalities`},
		{"run --help", 0, `EXECUTES the script.*no sandbox`},
		{"run plain.sh", 0, `bash +exits with status 0, and leaves no files`},
		{"--format gcc run --target dash input.sh word", 1, `^input.sh:4:1: error: .*"a\\tb\\n" in dash \[builtins.echo.escapes\]\n$`},
		{"run --format gcc --target dash twice.sh", 1, `^twice.sh:3:.*\ntwice.sh:5:.*\n$`},
		{"run --target dash shuffled.sh", 1, `(?s)^shuffled.sh:3:6: .*\[builtins.echo.escapes\].*: the order of lines on standard output\.`},
		{"run --timeout 200ms endless.sh", 2, `did not finish within 200ms`},
		{"run --target dash --signal TERM --at-line 4 cleanup.sh", 1, `(?s)cleanup.sh:3:1: .*leaves .lock. in dash \[exit.trap_on_signals\]`},
		{"run --signal TERM --at-line 9 plain.sh", 2, `ended before the signal`},
		{"run --signal EXIT plain.sh", 2, `not a signal`},
		{"run --format gcc --target zsh --dir project project/go.sh", 1, `^project/lib.sh:3:17: .*\[expand.split_parameters\]\n$`},
	} {
		t.Run(test.args, func(t *testing.T) {
			t.Parallel()
			w := newWorkspace(t, files)
			w.input = `a\tb` + "\n"
			r := w.run(program, strings.Fields(test.args)...)
			if r.status != test.status || !regexp.MustCompile(test.want).MatchString(r.stdout+r.stderr) {
				t.Errorf("status %d, with\n%s%s", r.status, r.stdout, r.stderr)
			}
			if _, err := os.Stat(filepath.Join(w.dir, "project/data")); err != nil {
				t.Errorf("a run changed the original directory: %v", err)
			}
		})
	}
}

func TestSARIF(t *testing.T) {
	r := newWorkspace(t, map[string]string{"my script.sh": "#!/bin/bash\n  source x\n"}).run(program, "--format=sarif", "--target=dash", "my script.sh")
	var log struct {
		Version string
		Runs    []struct {
			Results []struct {
				RuleID, Level string
				Locations     []struct {
					PhysicalLocation struct {
						ArtifactLocation struct{ URI string }
						Region           struct{ StartLine, StartColumn int }
					}
				}
			}
		}
	}
	if err := json.Unmarshal([]byte(r.stdout), &log); err != nil {
		t.Fatal(err)
	}
	finding := log.Runs[0].Results[0]
	place := finding.Locations[0].PhysicalLocation
	if log.Version != "2.1.0" || finding.RuleID != "builtins.special" || finding.Level != "error" ||
		place.ArtifactLocation.URI != "my%20script.sh" || place.Region.StartLine != 2 || place.Region.StartColumn != 3 {
		t.Error(r.stdout)
	}
}
