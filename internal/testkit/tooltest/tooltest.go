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

// Run returns all that a program prints, and fails the test if the program fails. An empty dir and a nil env are the test's.
func Run(tb testing.TB, dir string, env []string, program string, args ...string) string {
	tb.Helper()
	Need(tb, program)
	command := exec.CommandContext(tb.Context(), program, args...)
	command.Dir, command.Env = dir, env
	output, err := command.CombinedOutput()
	if err != nil {
		tb.Fatalf("%s %v: %v\n%s", program, args, err, output)
	}
	return string(output)
}
