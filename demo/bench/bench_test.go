//go:build linux

package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func TestMain(m *testing.M) {
	if os.Getenv("SPRAWL_TEST_AS_BENCH") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

func TestATeleportAndBackLeavesNothingOnTheGraphicsCard(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	bench := exec.Command("xvfb-run", "-a", self, "--seconds=3", "--streets=0", "--radius=60", "--district=industrial")
	bench.Env = append(os.Environ(), "SPRAWL_TEST_AS_BENCH=1")
	output, err := bench.CombinedOutput()
	counts := regexp.MustCompile(`\d+ buffers.*`).FindAllString(string(output), -1)
	if err != nil || len(counts) != 3 || counts[0] != counts[1] || counts[0] == counts[2] || !strings.HasPrefix(counts[2], "0 buffers, 0 vertex arrays, 0 textures") {
		t.Errorf("%v\n%s", err, output)
	}
}
