// Dist packs the command, the demos and ONNX Runtime, with their licences, for this system. `make dist` runs it.
package main

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"context"
	"debug/buildinfo"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

//go:embed README.txt
var readme []byte

var programs = map[string]string{"sprawl": "./cmd/sprawl", "sprawl-demo": "./demo", "sprawl-demo-ebiten": "./demo/ebiten"}

func main() {
	out := flag.String("o", "dist", "the `folder` for the archive")
	gpu := flag.Bool("gpu", false, "pack the CUDA build of ONNX Runtime on Linux, or the DirectML build on Windows")
	flag.Parse()
	archive, err := pack(context.Background(), *out, *gpu, os.Stderr)
	if err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
	fmt.Println(archive)
}

// pack runs at the top of the checkout, and returns the archive's path.
func pack(ctx context.Context, out string, gpu bool, log io.Writer) (archive string, err error) {
	if target, err := goTool(ctx, "env", "GOOS", "GOARCH"); err != nil || target != runtime.GOOS+"\n"+runtime.GOARCH {
		return "", errors.Join(errors.New("an archive is made on the system that it is for: unset GOOS and GOARCH"), err)
	}
	scratch, err := os.MkdirTemp("", "sprawl-dist-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	staged := filepath.Join(scratch, "staged")
	version, err := stage(ctx, staged, gpu, log)
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("sprawl-%s-%s-%s", version, runtime.GOOS, runtime.GOARCH)
	if gpu {
		name += "-gpu"
	}
	if err := errors.Join(os.Rename(staged, filepath.Join(scratch, name)), os.MkdirAll(out, 0o755)); err != nil {
		return "", err
	}
	archive, write := filepath.Join(out, name+".tar.gz"), writeTarball
	if runtime.GOOS == "windows" {
		archive, write = filepath.Join(out, name+".zip"), writeZip
	}
	fmt.Fprintln(log, "Packing...")
	return archive, cli.WriteFile(archive, func(w io.Writer) error { return write(w, scratch) })
}

func stage(ctx context.Context, dir string, gpu bool, log io.Writer) (version string, err error) {
	library, err := ortlib.Install(ctx, ortlib.Usual(gpu), log)
	if err == nil {
		library, err = ortlib.Bundle(library, dir)
	}
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(filepath.Join(filepath.Dir(library.Path), "LICENSE")); err != nil {
		return "", errors.New("the installed ONNX Runtime has no licence: install pip, remove the library from the cache and run this again")
	}
	ending := map[string]string{"windows": ".exe"}[runtime.GOOS]
	for name, source := range programs {
		fmt.Fprintf(log, "Building %s...\n", name)
		if _, err := goTool(ctx, "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(dir, name+ending), source); err != nil {
			return "", err
		}
	}
	info, err := buildinfo.ReadFile(filepath.Join(dir, "sprawl"+ending))
	if err != nil {
		return "", err
	}
	return strings.Trim(info.Main.Version, "()"), errors.Join(
		os.WriteFile(filepath.Join(dir, "README.txt"), readme, 0o644),
		copyFile("LICENSE", filepath.Join(dir, "LICENSE")),
		copyFile("ATTRIBUTION.txt", filepath.Join(dir, "ATTRIBUTION.txt")),
		os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")),
		copyLicences(ctx, filepath.Join(dir, "licenses")))
}

func goTool(ctx context.Context, args ...string) (string, error) {
	var problems strings.Builder
	command := exec.CommandContext(ctx, "go", args...)
	command.Stderr = &problems
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &problems)
	}
	return strings.TrimSpace(string(output)), nil
}

func writeTarball(w io.Writer, dir string) error {
	packer, _ := gzip.NewWriterLevel(w, 3) // most of it is weights, which higher levels only take longer over
	files := tar.NewWriter(packer)
	return errors.Join(files.AddFS(os.DirFS(dir)), files.Close(), packer.Close())
}

func writeZip(w io.Writer, dir string) error {
	files := zip.NewWriter(w)
	return errors.Join(files.AddFS(os.DirFS(dir)), files.Close())
}
