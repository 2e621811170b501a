package conformance

import "testing"

// Forking rests on details of the runtime and of /proc. If they changed, jobs would only get slower.
func TestJobsAreForked(t *testing.T) {
	// A new gosh has an environment of its own. Any one job may get one, if the runtime is just then
	// starting a thread, so a single fork at each level is enough.
	const script = `f() { grep -c MARK=kept /proc/$BASHPID/environ; :; }
		several() { for i in {1..8}; do "$@" & wait; done; }
		several f >outer; several several f >inner
		grep -hm1 1 outer inner`
	run := installed.Case("bash", script)
	run.Env = append(run.Env, "MARK=kept")
	expect(t, run, Result{"0", "1\n1\n"})
}
