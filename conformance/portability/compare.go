package portability

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gosh/conformance/portability/trial"
)

// A comparer tells outcomes apart, overlooking what changes from one run to the next under the same
// personality: process ids, times, random names and the order in which jobs write.
type comparer struct {
	diagnostic *regexp.Regexp
	output     streamNoise
	errors     streamNoise
	fileNames  bool
	contents   map[string]bool
}

type streamNoise struct {
	lines  map[int]bool
	order  bool // the lines are sorted, and then numbered
	length bool // even the number of lines varies, so nothing of the stream can be compared
}

// A view is the part of an outcome that is compared.
type view struct {
	output, errors []string
	files          []trial.File
	ending         trial.Ending
}

const diagnosticMark = "(a message from the shell)\n"

func newComparer(source string) *comparer {
	// A shell's message starts with the name of a file or function, and a line number.
	diagnostic := regexp.MustCompile(`^(` + regexp.QuoteMeta(source) + `|[^\s:]+)(?::[^\s:]+)?:(?: eval:)?(?: line )?(\d+): `)
	return &comparer{diagnostic: diagnostic, contents: map[string]bool{}}
}

// newDiagnostic returns the place of the first message from the shell that has one of the phrases,
// and that only the later run has.
func (c *comparer) newDiagnostic(earlier, later *trial.Outcome, phrases ...string) (trial.Place, bool) {
	for line := range strings.Lines(later.Errors) {
		match := c.diagnostic.FindStringSubmatch(line)
		if match == nil || !slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(line, phrase) }) {
			continue
		}
		if n, err := strconv.Atoi(match[2]); err == nil && n > 0 && !strings.Contains(earlier.Errors, line) {
			return trial.Place{Source: match[1], Line: n}, true
		}
	}
	return trial.Place{}, false
}

var alphanumeric = regexp.MustCompile(`[[:alnum:]]+`)

func shapeOf(text string) string { return alphanumeric.ReplaceAllString(text, "*") }

func (n *streamNoise) mask(lines []string) []string {
	if n.length {
		return nil
	}
	if n.order {
		slices.Sort(lines)
	}
	for i := range n.lines {
		if i < len(lines) {
			lines[i] = shapeOf(lines[i])
		}
	}
	return lines
}

func (n *streamNoise) learn(a, b []string) {
	if !n.order && !slices.Equal(a, b) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) {
		*n = streamNoise{order: true}
		return
	}
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			n.length = n.length || n.lines[i] // not even its shape holds
			memo(&n.lines, i, func() bool { return true })
		}
	}
	n.length = n.length || len(a) != len(b)
}

// linesOf keeps that the shell complained, but not in what words.
func (c *comparer) linesOf(stream string, keep func(line string) bool) (lines []string) {
	for line := range strings.Lines(stream) {
		if c.diagnostic.MatchString(line) {
			if n := len(lines); n == 0 || lines[n-1] != diagnosticMark {
				lines = append(lines, diagnosticMark)
			}
		} else if keep(line) {
			lines = append(lines, line)
		}
	}
	return lines
}

func (c *comparer) view(o *trial.Outcome) view {
	v := view{ending: o.Ending}
	if o.Ending.TimedOut { // how far it got is chance
		return v
	}
	v.output = c.output.mask(c.linesOf(o.Output, func(string) bool { return true }))
	v.errors = c.errors.mask(c.linesOf(o.Errors, func(line string) bool { return line[0] != '+' })) // not the lines of set -x
	for _, file := range o.Files {
		if name, temporary := strings.CutPrefix(file.Name, trial.TempPrefix); temporary {
			file.Name = trial.TempPrefix + shapeOf(name)
		} else if c.fileNames {
			file.Name = shapeOf(name)
		}
		if c.contents[file.Name] {
			file.State = ""
		}
		v.files = append(v.files, file)
	}
	slices.SortFunc(v.files, func(a, b trial.File) int { return strings.Compare(a.Name+a.State, b.Name+b.State) })
	return v
}

func (c *comparer) same(a, b *trial.Outcome) bool {
	x, y := c.view(a), c.view(b)
	return x.sameEffects(y) && slices.Equal(x.errors, y.errors)
}

func (v view) sameEffects(other view) bool {
	return v.ending == other.ending && slices.Equal(v.output, other.output) && slices.Equal(v.files, other.files)
}

// learn is given two runs under one personality, and overlooks from then on what sets them apart.
func (c *comparer) learn(a, b *trial.Outcome) {
	x, y := c.view(a), c.view(b)
	c.output.learn(x.output, y.output)
	c.errors.learn(x.errors, y.errors)
	if !slices.EqualFunc(x.files, y.files, func(f, g trial.File) bool { return f.Name == g.Name }) {
		c.fileNames = true
		x, y = c.view(a), c.view(b)
	}
	for i := range min(len(x.files), len(y.files)) {
		if x.files[i] != y.files[i] {
			c.contents[x.files[i].Name] = true
		}
	}
}

// overlooked names what the comparer leaves out.
func (c *comparer) overlooked() (parts []string) {
	for i, noise := range [...]streamNoise{c.output, c.errors} {
		name := [...]string{"standard output", "standard error"}[i]
		if noise.length {
			parts = append(parts, "all of "+name)
			continue
		}
		if noise.order {
			parts = append(parts, "the order of lines on "+name)
		}
		if n := len(noise.lines); n > 0 {
			parts = append(parts, "the words on "+strconv.Itoa(n)+either(n == 1, " line of ", " lines of ")+name)
		}
	}
	if c.fileNames {
		parts = append(parts, "the names of files")
	}
	if len(c.contents) > 0 {
		parts = append(parts, "the contents of some files")
	}
	return parts
}

// contrast says what a run does that another does not.
func (c *comparer) contrast(this, other *trial.Outcome) string {
	x, y := c.view(this), c.view(other)
	var clauses []string
	if x.ending.TimedOut || y.ending.TimedOut {
		return x.ending.String()
	}
	if !slices.Equal(x.output, y.output) {
		clauses = append(clauses, "prints "+firstOtherLine(x.output, y.output))
	}
	if !slices.Equal(x.files, y.files) {
		clauses = append(clauses, firstOtherFile(x.files, y.files))
	}
	if x.ending != y.ending {
		clauses = append(clauses, x.ending.String())
	}
	if clauses == nil {
		return "writes " + firstOtherLine(x.errors, y.errors) + " to standard error"
	}
	return listOf(clauses)
}

func firstOtherLine(lines, others []string) string {
	i := 0
	for i < min(len(lines), len(others)) && lines[i] == others[i] {
		i++
	}
	switch {
	case i == len(lines):
		return either(i == 0, "nothing", "nothing more")
	case lines[i] == diagnosticMark:
		return "an error message"
	case i == len(others):
		return excerpt(lines[i], "")
	}
	return excerpt(lines[i], others[i])
}

func firstOtherFile(files, others []trial.File) string {
	sameName := func(file trial.File) func(trial.File) bool {
		return func(other trial.File) bool { return other.Name == file.Name }
	}
	for _, file := range files {
		switch {
		case slices.Contains(others, file):
		case file.State == trial.Removed:
			return "removes " + code(file.Name)
		case slices.ContainsFunc(others, sameName(file)):
			return "leaves its own version of " + code(file.Name)
		default:
			return "leaves " + code(file.Name)
		}
	}
	for _, other := range others {
		if !slices.ContainsFunc(files, sameName(other)) {
			return either(other.State == trial.Removed, "does not remove ", "does not leave ") + code(other.Name)
		}
	}
	return "leaves " + strconv.Itoa(len(files)) + " files"
}
