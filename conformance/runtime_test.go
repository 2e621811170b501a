package conformance

import "testing"

// Forking rests on details of the runtime and of /proc. If they changed, jobs would only get slower.
func TestJobsAreForked(t *testing.T) {
	// A new gosh would have an environment of its own.
	const script = `f() { grep -c MARK=kept /proc/$BASHPID/environ; :; }; f & wait; { f & wait; } & wait`
	run := installed.Case("bash", script)
	run.Env = append(run.Env, "MARK=kept")
	expect(t, run, Result{"0", "1\n1\n"})
}
