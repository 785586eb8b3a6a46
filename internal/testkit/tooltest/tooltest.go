// Package tooltest fails a test that lacks an outside tool, and says what to run. It never skips, as a run without the
// tool would then pass for a whole one.
package tooltest

import (
	"os/exec"
	"testing"
)

// Need fails the test unless all the programs are on the path.
func Need(tb testing.TB, programs ...string) {
	tb.Helper()
	for _, program := range programs {
		_, err := exec.LookPath(program)
		if err != nil {
			Missing(tb, program)
		}
	}
}

// Missing fails the test for want of a tool.
func Missing(tb testing.TB, tool string) {
	tb.Helper()
	tb.Fatalf("%s is not installed: run `make test`, or `sh scripts/need.sh go-tests` to install without testing", tool)
}
