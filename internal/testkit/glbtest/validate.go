package glbtest

import (
	"bytes"
	"crypto/sha256"
	_ "embed" // for the script
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/tooltest"
)

//go:embed validate.js
var script string

func validate(t *testing.T, glb []byte) {
	t.Helper()
	// A test under Wine cannot run node, so scripts/test-windows.sh names a folder and validates all in it afterwards.
	later := os.Getenv("SPRAWL_TEST_GLB_FOLDER")
	if later != "" {
		err := os.WriteFile(filepath.Join(later, fmt.Sprintf("%x.glb", sha256.Sum256(glb))), glb, 0o600)
		if err != nil {
			t.Fatal(err)
		}
		return
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		t.Fatal(err)
	}
	tooltest.Need(t, "node")
	validator := exec.CommandContext(t.Context(), "node", "-e", script)
	validator.Env = append(os.Environ(), "NODE_PATH="+filepath.Join(cache, "sprawl", "node_modules"))
	validator.Stdin = bytes.NewReader(glb)
	report, err := validator.CombinedOutput()
	if bytes.Contains(report, []byte("MODULE_NOT_FOUND")) {
		tooltest.Missing(t, "the glTF validator")
	}
	if err != nil {
		t.Fatalf("the glTF validator: %v\n%s", err, report)
	}
}
