// Bench times gosh beside other shells, and prints the tables of docs/performance.md. The shells
// take turns, so that the ratios come from one run.
//
//	bench [-rounds N] GOSH [NAME...]
//
// The scripts are in three directories, one for each table:
//
//   - A workload is timed as it is.
//   - A program's script sets it up, and prints the arguments that make a shell run it, one to a line.
//   - A script in scale does as many steps as its argument says.
//
// A .sh script is for every shell, and a .bash one for bash alone. A shell that does not print what
// bash prints, or that takes over ten seconds, is left out.
package main

import (
	"embed"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed workloads programs scale
var scripts embed.FS

// A bench is one run of the tool.
type bench struct {
	gosh    string
	rounds  int
	scratch string
}

func main() {
	rounds := flag.Int("rounds", 7, "how often to run each script")
	flag.Parse()
	if flag.NArg() == 0 || *rounds < 1 {
		log.Fatal("usage: bench [-rounds N] GOSH [NAME...]")
	}
	if err := run(flag.Arg(0), *rounds, flag.Args()[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(gosh string, rounds int, only []string) (err error) {
	b := bench{rounds: rounds}
	if b.gosh, err = filepath.Abs(gosh); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "gosh-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch) //nolint:errcheck // it is only scratch space
	if err := os.CopyFS(b.scratch, scripts); err != nil {
		return err
	}
	for _, t := range []table{
		{"Workload", peers, append([]string{startUp}, b.scriptsIn("workloads")...), b.timeWorkload},
		{"Program", peers[:2], b.scriptsIn("programs"), b.timeProgram},
		{"Work", scaleColumns, append([]string{nothing}, b.scriptsIn("scale")...), b.measureScale},
	} {
		if err := t.print(only); err != nil {
			return err
		}
	}
	return nil
}

func (b bench) scriptsIn(dir string) []string {
	files, _ := fs.Glob(scripts, dir+"/*") // the pattern is well formed
	for i, file := range files {
		files[i] = filepath.Join(b.scratch, file)
	}
	return files
}

// A table has a row for each script.
type table struct {
	title   string
	columns []string
	scripts []string
	measure func(script string) (cells []string, err error)
}

func (t table) print(only []string) error {
	head := fmt.Sprintf("\n| %s | %s |\n|---|%s\n", t.title, strings.Join(t.columns, " | "), strings.Repeat("---|", len(t.columns)))
	for _, script := range t.scripts {
		name := strings.TrimSuffix(path.Base(script), path.Ext(script))
		if len(only) > 0 && !slices.Contains(only, name) {
			continue
		}
		cells, err := t.measure(script)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Printf("%s| %s | %s |\n", head, name, strings.Join(cells, " | "))
		head = ""
	}
	return nil
}
