package ortlib

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// Install puts a build of the library in the user's cache, unless it is there and sound.
// It fetches through the user's own pip or npm, so their mirrors and proxies apply.
func Install(ctx context.Context, build string, log io.Writer) (Library, error) {
	return install(ctx, build, sourcesFor(runtime.GOOS, runtime.GOARCH, build), log)
}

func install(ctx context.Context, build string, sources []source, log io.Writer) (Library, error) {
	if err := dropDamagedGPUBuilds(); err != nil {
		return Library{}, err
	}
	if library, err := installed(build); err == nil {
		return library, nil
	}
	if len(sources) == 0 {
		return Library{}, fmt.Errorf("no %s build of ONNX Runtime is known for %s/%s: set SPRAWL_ORT_LIB to one of your own",
			build, runtime.GOOS, runtime.GOARCH)
	}
	var failures []error
	for _, s := range sources {
		fmt.Fprintf(log, "Fetching %s with %s...\n", s.spec, s.tool)
		err := installFrom(ctx, s, build)
		if err == nil {
			return installed(build)
		}
		if ctx.Err() != nil {
			return Library{}, ctx.Err()
		}
		failures = append(failures, fmt.Errorf("  %s: %w", s.tool, err))
	}
	return Library{}, fmt.Errorf("cannot install ONNX Runtime:\n%w\nInstall pip or npm, or set SPRAWL_ORT_LIB to the path of a library",
		errors.Join(failures...))
}

// dropDamagedGPUBuilds lets a plain setup mend things: the provider "auto" would go on complaining of them.
func dropDamagedGPUBuilds() error {
	for _, build := range GPUBuilds {
		dir, err := buildDir(build)
		if _, damage := installed(build); err == nil && damage != nil {
			err = os.RemoveAll(dir)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// installFrom works in a scratch folder and renames the result, so an interrupted install leaves no half library.
func installFrom(ctx context.Context, s source, build string) error {
	dir, err := buildDir(build)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(dir), "download-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	archive, err := fetch(ctx, s, scratch)
	if err != nil {
		return err
	}
	staged := filepath.Join(scratch, "staged")
	if err := unpack(archive, s.folder, staged); err != nil {
		return err
	}
	sum, err := hashFile(filepath.Join(staged, libraryName()))
	if err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(staged, checksumFile), []byte(sum), 0o644); err != nil {
		return err
	}
	if err := os.WriteFile(filepath.Join(staged, buildFile), []byte(build), 0o644); err != nil {
		return err
	}
	if _, err := installed(build); err == nil {
		return nil // another process got there first
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	return os.Rename(staged, dir)
}

// fetch downloads the source's archive into the empty folder dir and checks it against the pinned hash.
func fetch(ctx context.Context, s source, dir string) (string, error) {
	command, err := s.command(ctx)
	if err != nil {
		return "", err
	}
	command.Dir = dir
	if output, err := command.CombinedOutput(); err != nil {
		output = bytes.TrimSpace(output)
		return "", fmt.Errorf("%w: %s", err, output[bytes.LastIndexByte(output, '\n')+1:])
	}
	files, err := os.ReadDir(dir)
	if err != nil || len(files) != 1 {
		return "", fmt.Errorf("expected one archive and got %d", len(files))
	}
	archive := filepath.Join(dir, files[0].Name())
	sum, err := hashFile(archive)
	if err != nil {
		return "", err
	}
	if sum != s.sha256 {
		return "", fmt.Errorf("%s has SHA-256 %s and not the pinned %s", files[0].Name(), sum, s.sha256)
	}
	return archive, nil
}

func (s source) command(ctx context.Context) (*exec.Cmd, error) {
	launchers, args := []string{"npm"}, []string{"pack", s.spec}
	if s.tool == "pip" {
		// The library is the same for every Python, so one wheel is pinned whichever Python runs pip.
		launchers = []string{"pip3", "pip", "python3 -m pip", "py -m pip", "python -m pip"}
		args = []string{"download", "--disable-pip-version-check", "--no-deps", "--only-binary=:all:",
			"--python-version=3.12", "--platform=" + s.platform, s.spec}
	}
	for _, launcher := range launchers {
		// Being on PATH is not enough: a Python may lack pip, and Windows has a python3 that only opens its shop.
		words := strings.Fields(launcher)
		if exec.CommandContext(ctx, words[0], append(words[1:], "--version")...).Run() == nil {
			return exec.CommandContext(ctx, words[0], append(words[1:], args...)...), nil
		}
	}
	return nil, errors.New("none that works is on PATH")
}
