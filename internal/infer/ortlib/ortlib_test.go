//go:build linux

package ortlib

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fakePip gives the test an empty cache and a pip that hands out a small wheel, and returns that wheel's source.
func fakePip(t *testing.T) source {
	dir := t.TempDir()
	archive := filepath.Join(dir, "ort.whl")
	file, err := os.Create(archive)
	if err != nil {
		t.Fatal(err)
	}
	zipped := zip.NewWriter(file)
	entry, err := zipped.Create("onnxruntime/capi/libonnxruntime.so.1")
	if err != nil {
		t.Fatal(err)
	}
	_, err = io.WriteString(entry, "machine code")
	script := "#!/bin/sh\ncase $* in *--version) exit ;; esac\n/bin/cp '" + archive + "' .\n"
	err = errors.Join(err, zipped.Close(), file.Close(), os.WriteFile(filepath.Join(dir, "pip3"), []byte(script), 0o755))
	sum, hashErr := hashFile(archive)
	if err := errors.Join(err, hashErr); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("SPRAWL_ORT_LIB", "")
	return wheel("ort==1", "any", sum)
}

func TestInstallMendsADamagedLibrary(t *testing.T) {
	sources := []source{{tool: "npm"}, fakePip(t)}
	if _, err := Find(CPU); !errors.Is(err, ErrNotInstalled) {
		t.Fatalf("before installing: %v", err)
	}
	for _, build := range []string{"cpu", "gpu"} {
		library, err := install(t.Context(), build, sources, io.Discard)
		if found, _ := Find(build); err != nil || found != library || found.Build != build {
			t.Fatalf("installed %v, %v and found %v", library, err, found)
		}
		if err := os.Truncate(library.Path, 3); err != nil {
			t.Fatal(err)
		}
		if _, err := Find(build); err == nil || !strings.Contains(err.Error(), "damaged: run `sprawl setup") {
			t.Fatalf("after damage: %v", err)
		}
		if _, err := install(t.Context(), "cpu", sources, io.Discard); err != nil {
			t.Fatal(err)
		}
		if _, err := Find(CPU); err != nil {
			t.Fatalf("after mending: %v", err)
		}
	}
}

func TestABundleIsWholeAndReplacesOnlyABundle(t *testing.T) {
	library, err := install(t.Context(), "cpu", []source{fakePip(t)}, io.Discard)
	game := filepath.Join(t.TempDir(), "game")
	for range 3 { // from the cache, and then over itself
		if err == nil {
			library, err = Bundle(library, game)
		}
	}
	content, _ := os.ReadFile(filepath.Join(game, "onnxruntime", "libonnxruntime.so"))
	if left, _ := os.ReadDir(game); err != nil || string(content) != "machine code" || len(left) != 1 {
		t.Fatalf("bundled %q and left %v: %v", content, left, err)
	}
	if found, err := bundledIn(game); !found.Bundled || err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a bundle that is no library gave %v, %v", found, err)
	}

	other := t.TempDir()
	notes := filepath.Join(other, "onnxruntime", "notes")
	if err := os.MkdirAll(notes, 0o755); err != nil {
		t.Fatal(err)
	}
	_, err = Bundle(library, other)
	if _, kept := os.Stat(notes); err == nil || kept != nil {
		t.Errorf("bundling over the user's own folder: %v, %v", err, kept)
	}
}

func TestAnArchiveWithAnotherHashLeavesNothing(t *testing.T) {
	s := fakePip(t)
	s.sha256 = "0000"
	if _, err := install(t.Context(), "cpu", []source{s}, io.Discard); err == nil || !strings.Contains(err.Error(), "pinned") {
		t.Errorf("got %v", err)
	}
	if left, _ := filepath.Glob(os.Getenv("XDG_CACHE_HOME") + "/sprawl/*"); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestANamedLibraryThatIsUnusableIsRefusedBeforeLoading(t *testing.T) {
	program, err := os.ReadFile("/bin/sh")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	cut := filepath.Join(dir, "cut.so")
	if err := os.WriteFile(cut, program[:len(program)/2], 0o644); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{cut, dir, filepath.Join(dir, "absent.so")} {
		t.Setenv("SPRAWL_ORT_LIB", path)
		if _, err := Find(CPU); err == nil || !strings.Contains(err.Error(), path) {
			t.Errorf("%s: got %v", path, err)
		}
	}
}

func TestALauncherThatDoesNotWorkIsPassedOver(t *testing.T) {
	s := fakePip(t)
	dir := os.Getenv("PATH")
	err := errors.Join(os.Rename(filepath.Join(dir, "pip3"), filepath.Join(dir, "py")),
		os.WriteFile(filepath.Join(dir, "python3"), []byte("#!/bin/sh\necho Python was not found\nexit 49\n"), 0o755))
	if err == nil {
		_, err = install(t.Context(), CPU, []source{s}, io.Discard)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestOnlyAGPUBuildIsFoundAsOne(t *testing.T) {
	sources := []source{fakePip(t)}
	for _, build := range []string{CPU, WebGPU, GPU} {
		library, err := install(t.Context(), build, sources, io.Discard)
		found, findErr := FindGPU()
		if err != nil || (found == library) == (build == CPU) || (findErr == nil) == (build == CPU) {
			t.Errorf("installed %v, %v and found %v, %v", library, err, found, findErr)
		}
		game := t.TempDir()
		_, err = Bundle(library, game)
		if bundle, _ := bundledIn(game); err != nil || bundle.Build != build {
			t.Errorf("a bundle of %s is %v, %v", build, bundle, err)
		}
	}
}

func TestAMissingPartOfVisualCIsNamed(t *testing.T) {
	symbols := []string{"HeapAlloc:KERNEL32.dll", "memcpy:VCRUNTIME140.dll", "_Xtime:MSVCP140.dll"}
	beside, system := t.TempDir(), t.TempDir()
	for _, missing := range []string{"vcruntime140.dll", "msvcp140.dll", ""} {
		if got := firstMissing(symbols, beside, system); got != missing {
			t.Errorf("got %q, want %q", got, missing)
		}
		beside, system = system, beside
		_ = os.WriteFile(filepath.Join(beside, missing), nil, 0o600)
	}
}
