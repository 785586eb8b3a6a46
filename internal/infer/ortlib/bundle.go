package ortlib

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sprawlgen/sprawl/internal/files/shell"
)

// bundleName is the folder, beside a program, that holds the library which was shipped with it.
const bundleName = "onnxruntime"

// buildFile names the build of the library beside it. Without one, the providers' own files tell.
const buildFile = "build.txt"

func bundled() (Library, error) {
	program, err := os.Executable()
	if err == nil {
		program, err = filepath.EvalSymlinks(program)
	}
	if err != nil {
		return Library{}, ErrNotInstalled
	}
	return bundledIn(filepath.Dir(program))
}

// bundledIn does not hold the library to its checksum, since signing a game changes it.
func bundledIn(dir string) (Library, error) {
	library := Library{Path: filepath.Join(dir, bundleName, libraryName()), Build: CPU, Bundled: true}
	if info, err := os.Stat(library.Path); err != nil || info.IsDir() {
		return Library{}, ErrNotInstalled
	}
	for _, name := range []string{"libonnxruntime_providers_cuda.so", "onnxruntime_providers_cuda.dll", "DirectML.dll"} {
		if _, err := os.Stat(filepath.Join(dir, bundleName, name)); err == nil {
			library.Build = GPU
		}
	}
	if build, err := os.ReadFile(filepath.Join(dir, bundleName, buildFile)); err == nil {
		library.Build = string(build)
	}
	if err := checkWhole(library.Path); err != nil {
		return library, fmt.Errorf("%w: install the program again, or run `sprawl setup --into %s`", err, shell.Quote(dir))
	}
	return library, nil
}

// Bundle copies an installed library and its licences to where a program in dir finds them before any other.
func Bundle(library Library, dir string) (Library, error) {
	to := filepath.Join(dir, bundleName)
	if _, err := os.Stat(to); !errors.Is(err, fs.ErrNotExist) {
		if _, err := os.Stat(filepath.Join(to, checksumFile)); err != nil {
			return Library{}, fmt.Errorf("%s is there already and is not Sprawl's: move it away", to)
		}
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return Library{}, err
	}
	scratch, err := os.MkdirTemp(dir, ".sprawl-")
	if err != nil {
		return Library{}, err
	}
	defer os.RemoveAll(scratch)
	staged := filepath.Join(scratch, bundleName)
	if err := os.CopyFS(staged, os.DirFS(filepath.Dir(library.Path))); err != nil {
		return Library{}, err
	}
	if err := os.Rename(to, filepath.Join(scratch, "old")); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return Library{}, fmt.Errorf("cannot replace %s, which a running program may hold: %w", to, err)
	}
	return Library{Path: filepath.Join(to, libraryName()), Build: library.Build, Bundled: true}, os.Rename(staged, to)
}
