// Dist packs the command and the demos with their licences: for this system with ONNX Runtime, and for others whatever
// can be built here. `make dist` runs it.
package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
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
	"slices"
	"strings"
	"text/template"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

//go:embed README.txt
var readme string

func main() {
	out := flag.String("o", "dist", "the `folder` for the archives")
	gpu := flag.Bool("gpu", false, "pack only this system's, with the CUDA build of ONNX Runtime on Linux, or the DirectML build on Windows")
	var targets []target
	flag.Func("for", fmt.Sprint("pack only for this `target`, which is here or such as ", usual, "; repeat for several"), func(text string) error {
		t, err := parseTarget(text)
		targets = append(targets, t)
		return err
	})
	flag.Parse()
	if targets == nil {
		if !*gpu {
			targets = slices.DeleteFunc(usual, func(t target) bool { return t == here })
		}
		targets = append(targets, here)
	}
	for _, t := range targets {
		archive, err := pack(context.Background(), *out, t, *gpu, os.Stderr)
		if err != nil {
			fmt.Fprintln(os.Stderr, "dist:", err)
			os.Exit(1)
		}
		fmt.Println(archive)
	}
}

// pack runs at the top of the checkout, and returns the archive's path.
func pack(ctx context.Context, out string, t target, gpu bool, log io.Writer) (archive string, err error) {
	set, err := goTool(ctx, nil, "env", "GOOS", "GOARCH")
	if err != nil || set != here.system+"\n"+here.processor {
		return "", errors.Join(errors.New("unset GOOS and GOARCH, and name the system with --for"), err)
	}
	if gpu && t != here {
		return "", fmt.Errorf("a GPU archive for %v is made on that system", t)
	}
	scratch, err := os.MkdirTemp("", "sprawl-dist-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)
	staged := filepath.Join(scratch, "staged")
	if t == here {
		err = stageRuntime(ctx, staged, gpu, log)
		if err != nil {
			return "", err
		}
	}
	version, err := stage(ctx, staged, t, log)
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("sprawl-%s-%s-%s", version, t.system, t.processor)
	if gpu {
		name += "-gpu"
	}
	if err := errors.Join(os.Rename(staged, filepath.Join(scratch, name)), os.MkdirAll(out, 0o755)); err != nil {
		return "", err
	}
	archive, write := filepath.Join(out, name+".tar.gz"), writeTarball
	if t.system == "windows" {
		archive, write = filepath.Join(out, name+".zip"), writeZip
	}
	fmt.Fprintln(log, "Packing...")
	return archive, cli.WriteFile(archive, func(w io.Writer) error { return write(w, scratch) })
}

func stageRuntime(ctx context.Context, dir string, gpu bool, log io.Writer) error {
	library, err := ortlib.Install(ctx, ortlib.Usual(gpu), log)
	if err == nil {
		library, err = ortlib.Bundle(library, dir)
	}
	if err != nil {
		return err
	}
	_, err = os.Stat(filepath.Join(filepath.Dir(library.Path), "LICENSE"))
	if err != nil {
		return errors.New("the installed ONNX Runtime has no licence: install pip, remove the library from the cache and run this again")
	}
	return nil
}

func stage(ctx context.Context, dir string, t target, log io.Writer) (version string, err error) {
	programs, ending := t.programs(), map[string]string{"windows": ".exe"}[t.system]
	hasG3N := slices.ContainsFunc(programs, func(p program) bool { return p.name == g3nDemo })
	if t == windows && !hasG3N {
		fmt.Fprintf(log, "Leaving out %s for %v, which needs %s.\n", g3nDemo, t, windowsCompiler)
	}
	for _, p := range programs {
		fmt.Fprintf(log, "Building %s for %v...\n", p.name, t)
		_, err := goTool(ctx, p.env, "build", "-trimpath", "-ldflags=-s -w", "-o", filepath.Join(dir, p.name+ending), p.source)
		if err != nil {
			return "", err
		}
	}
	info, err := buildinfo.ReadFile(filepath.Join(dir, "sprawl"+ending))
	if err != nil {
		return "", err
	}
	var text bytes.Buffer
	return strings.Trim(info.Main.Version, "()"), errors.Join(
		template.Must(template.New("").Parse(readme)).Execute(&text, map[string]bool{"G3N": hasG3N, "Runtime": t == here}),
		os.WriteFile(filepath.Join(dir, "README.txt"), text.Bytes(), 0o644),
		copyFile("LICENSE", filepath.Join(dir, "LICENSE")),
		copyFile("ATTRIBUTION.txt", filepath.Join(dir, "ATTRIBUTION.txt")),
		os.CopyFS(filepath.Join(dir, "docs"), os.DirFS("docs")),
		copyLicences(ctx, programs, filepath.Join(dir, "licenses")))
}

func goTool(ctx context.Context, env []string, args ...string) (string, error) {
	var problems strings.Builder
	command := exec.CommandContext(ctx, "go", args...)
	command.Env, command.Stderr = append(os.Environ(), env...), &problems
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
