package glbtest_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
)

func TestAMissingToolFailsAndSaysWhatToRun(t *testing.T) {
	const asChild = "SPRAWL_TEST_WITHOUT_TOOLS"
	if os.Getenv(asChild) != "" {
		glbtest.Check(t, nil)
		return
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	empty := t.TempDir()
	for tool, env := range map[string][]string{
		"node":               {"PATH=" + empty},
		"the glTF validator": {"XDG_CACHE_HOME=" + empty, "HOME=" + empty, "LocalAppData=" + empty},
	} {
		child := exec.CommandContext(t.Context(), self, "-test.run", t.Name())
		child.Env = append(append(os.Environ(), asChild+"=1"), env...)
		output, err := child.CombinedOutput()
		said := string(output)
		if err == nil || !strings.Contains(said, tool+" is not installed: run `make test`") || strings.Contains(said, "node:internal") {
			t.Errorf("without %s: %v\n%s", tool, err, said)
		}
	}
}
