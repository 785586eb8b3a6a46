// Package ortlib finds and installs the ONNX Runtime shared library.
package ortlib

import (
	"crypto/sha256"
	"debug/elf"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
)

// Remedy ends every error about a build that is missing or unusable. Without a version, go run fails in a game's module,
// whose go.sum lacks the command's dependencies.
func Remedy(build string) string {
	flags := map[string]string{GPU: " --gpu", CUDA: " --provider cuda", WebGPU: " --provider webgpu"}[build]
	return fmt.Sprintf("run `sprawl setup%s` (or `go run github.com/sprawlgen/sprawl/cmd/sprawl@latest setup%[1]s`), "+
		"or set SPRAWL_ORT_LIB to the path of an ONNX Runtime library", flags)
}

// ErrNotInstalled says that no library is installed and none is named.
var ErrNotInstalled = errors.New("ONNX Runtime is not installed")

// checksumFile holds the hash of the library beside it, so that damage is found before the loader crashes on it.
const checksumFile = "library.sha256"

// Library is a shared library on disk.
type Library struct {
	Path    string
	Build   string // empty for one that SPRAWL_ORT_LIB names
	Bundled bool   // it lies beside the program
}

// Find returns the library that SPRAWL_ORT_LIB names, or else the one bundled with the program, or else an installed
// one: the wanted build, or for the CPU any, as all have it.
func Find(wanted string) (Library, error) {
	if path := os.Getenv("SPRAWL_ORT_LIB"); path != "" {
		path, err := filepath.Abs(path)
		if err == nil {
			err = checkWhole(path)
		}
		if err != nil {
			return Library{}, fmt.Errorf("SPRAWL_ORT_LIB: %w; correct it, or unset it and run `sprawl setup`", err)
		}
		return Library{Path: path}, nil
	}
	library, err := bundled()
	builds := []string{wanted}
	if wanted == CPU {
		builds = append(builds, GPUBuilds...)
	}
	for _, build := range builds {
		if errors.Is(err, ErrNotInstalled) {
			library, err = installed(build)
		}
	}
	if errors.Is(err, ErrNotInstalled) {
		err = fmt.Errorf("%w: %s", err, Remedy(wanted))
	}
	return library, err
}

// FindGPU is Find for any GPU build. It reads no library unless someone has named or installed one for that purpose.
func FindGPU() (library Library, err error) {
	for _, build := range GPUBuilds {
		if library, err = Find(build); !errors.Is(err, ErrNotInstalled) {
			break
		}
	}
	if library.Build == CPU {
		return Library{}, ErrNotInstalled
	}
	return library, err
}

func installed(build string) (Library, error) {
	dir, err := buildDir(build)
	if err == nil {
		_, err = os.Stat(dir)
	}
	if err != nil { // a game may run with no home folder, or none that it may read
		return Library{}, ErrNotInstalled
	}
	path := filepath.Join(dir, libraryName())
	want, wantErr := os.ReadFile(filepath.Join(dir, checksumFile))
	got, gotErr := hashFile(path)
	if wantErr != nil || gotErr != nil || got != string(want) {
		return Library{}, fmt.Errorf("ONNX Runtime at %s is damaged: %s", path, Remedy(build))
	}
	return Library{Path: path, Build: build}, nil
}

func buildDir(build string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("no folder for ONNX Runtime: %w; set SPRAWL_ORT_LIB to the path of a library", err)
	}
	return filepath.Join(cache, "sprawl", "onnxruntime-"+version+"-"+build), nil
}

func libraryName() string {
	switch runtime.GOOS {
	case "windows":
		return "onnxruntime.dll"
	case "darwin":
		return "libonnxruntime.dylib"
	}
	return "libonnxruntime.so"
}

// checkWhole refuses an ELF file that was cut short: the loader would map it and die of a bus error.
func checkWhole(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file", path)
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" { // their loaders check the length
		return nil
	}
	file, err := elf.Open(path) // reads the section table, which comes last
	if err != nil {
		return fmt.Errorf("%s is damaged or is not a shared library (%w)", path, err)
	}
	return file.Close()
}

func hashFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}
