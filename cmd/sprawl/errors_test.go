package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/infer"
)

// TestMain lets a test run the command in a new process, since a process loads ONNX Runtime only once.
func TestMain(m *testing.M) {
	if os.Getenv("SPRAWL_TEST_AS_COMMAND") != "" {
		main()
	}
	os.Exit(m.Run())
}

func TestBadInputExitsWithOneAndAWrongCallWithTwo(t *testing.T) {
	mod := t.TempDir()
	models := filepath.Join(mod, "models", "citygpt")
	err := os.CopyFS(models, os.DirFS("../../assets/models/citygpt"))
	networks, _ := filepath.Glob(filepath.Join(models, "*.onnx"))
	if err := errors.Join(err, os.Truncate(networks[0], 1000)); err != nil {
		t.Fatal(err)
	}
	out := t.TempDir()
	for _, c := range []struct {
		call string
		code int
		says string
	}{
		{"exprot", 2, "export"},
		{"export", 2, "area"},
		{"export --area 0,0,9,9 --lod finest", 2, "finest"},
		{"export --area 0,0,9,9 -o city.obj", 2, ".glb"},
		{"export --area 0,0,9,9 --provider abacus", 2, "abacus"},
		{"export --area 0,0,9,9 --workers -1", 2, "--workers"},
		{"export --area 0,0,NaN,9 -o OUT/a.glb", 1, "NaN"},
		{"export --area 0,0,9 -o OUT/a.glb", 1, "4 numbers"},
		{"export --area 5,0,5,9 -o OUT/a.glb", 1, "empty"},
		{"export --area 0,0,1e6,1e6 -o OUT/a.glb", 1, "at most"},
		{"export --area 1e300,0,1e301,9 -o OUT/a.glb", 1, "from the origin"},
		{"export --area 0,0,9,9 -o OUT/absent/a.glb", 1, "cannot write"},
		{"export --area 0,0,9,9 --mods MOD -o OUT/a.glb", 1, filepath.Base(networks[0]) + " is damaged"},
		{"doctor --mods MOD", 1, filepath.Base(networks[0]) + " is damaged"},
		{"bench --speed NaN", 1, "--speed"},
		{"bench --radius 1e9", 1, "radius"},
	} {
		args := strings.Fields(c.call)
		for i := range args {
			args[i] = strings.NewReplacer("OUT", out, "MOD", mod).Replace(args[i])
		}
		if code, _, stderr := sprawl(t, args...); code != c.code || !strings.Contains(stderr, c.says) {
			t.Errorf("sprawl %s: exit %d, %q; want %d, %q", c.call, code, stderr, c.code, c.says)
		}
	}
	if left, _ := os.ReadDir(out); len(left) > 0 {
		t.Errorf("failures left %v", left)
	}
}

func TestVersionGoesToStandardOutput(t *testing.T) {
	if code, stdout, stderr := sprawl(t, "--version"); code != 0 || !strings.HasPrefix(stdout, "sprawl version ") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestDoctorNamesWhatIsInUse(t *testing.T) {
	code, stdout, stderr := sprawl(t, "doctor", "--provider", "cpu")
	library := "ONNX Runtime 1."
	if !infer.HasRuntime {
		library = "built without cgo"
	}
	for _, want := range []string{library, "provider  cpu", ".onnx", "geneva"} {
		if code != 0 || !strings.Contains(stdout, want) {
			t.Errorf("exit %d without %q: %s%s", code, want, stdout, stderr)
		}
	}
}

func TestAMissingOrWrongLibrarySaysHowToGetOne(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	empty := t.TempDir()
	for _, library := range []string{"", filepath.Join(empty, "absent.so"), "main.go", self} {
		doctor := exec.CommandContext(t.Context(), self, "doctor", "--provider", "onnxruntime")
		doctor.Env = append(os.Environ(), "SPRAWL_TEST_AS_COMMAND=1", "SPRAWL_ORT_LIB="+library,
			"XDG_CACHE_HOME="+empty, "HOME="+empty, "LocalAppData="+empty)
		output, _ := doctor.CombinedOutput()
		text := string(output)
		advised := strings.Contains(text, "sprawl setup") && strings.Contains(text, library)
		if !infer.HasRuntime {
			advised = strings.Contains(text, "built with cgo")
		}
		if doctor.ProcessState.ExitCode() != 1 || !advised {
			t.Errorf("with %q: %v: %s", library, doctor.ProcessState, text)
		}
	}
}
