//go:build linux

package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/tooltest"
)

func TestMain(m *testing.M) {
	if os.Getenv("SPRAWL_TEST_AS_BENCH") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// leavesNothing runs the bench, which must end with the objects that it began with, and with none once closed.
func leavesNothing(t *testing.T, flags ...string) {
	tooltest.Need(t, "xvfb-run", "Xvfb", "xauth")
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	bench := exec.Command("xvfb-run", append([]string{"-a", self, "--streets=0"}, flags...)...)
	bench.Env = append(os.Environ(), "SPRAWL_TEST_AS_BENCH=1", "SPRAWL_CHECK_GL=1")
	output, err := bench.CombinedOutput()
	t.Logf("\n%s", output)
	counts := regexp.MustCompile(`\d+ buffers, .*`).FindAllString(string(output), -1)
	if err != nil || len(counts) != 3 || counts[0] != counts[1] || counts[0] == counts[2] || !strings.HasPrefix(counts[2], "0 buffers, 0 vertex arrays, 0 textures") {
		t.Errorf("objects on the graphics card: %q, %v", counts, err)
	}
}

func TestATeleportAndBackLeavesNothingOnTheGraphicsCard(t *testing.T) {
	leavesNothing(t, "--seconds=3", "--radius=60", "--district=industrial")
}

func TestSoakGLBuffersDoNotPileUpOnAJourney(t *testing.T) {
	if footprinttest.Long() {
		leavesNothing(t, "--seconds=0", "--kilometres=100")
	} else {
		leavesNothing(t, "--seconds=0", "--kilometres=1", "--radius=60", "--district=industrial")
	}
}
