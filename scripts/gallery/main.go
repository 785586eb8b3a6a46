// Gallery takes the README's pictures with the real demos. It finds each view from the city's plans, so the pictures
// can be taken again whenever the networks or the look change. `make gallery` runs it.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
)

const (
	width, height = 960, 540
	maxBytes      = 120_000
)

func main() {
	out := flag.String("o", "docs/images", "the `folder` for the pictures")
	seed := flag.Int64("seed", 42, "the `number` of the city")
	flag.Parse()
	if err := run(context.Background(), *out, *seed, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "gallery:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, out string, seed int64, names []string) (problems error) {
	var known []string
	for _, v := range views {
		known = append(known, v.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return fmt.Errorf("there is no view %q, only %v", name, known)
		}
	}
	scratch, err := os.MkdirTemp("", "sprawl-gallery-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if err := execute(ctx, "go", "build", "-o", scratch, "./demo", "./demo/ebiten"); err != nil {
		return err
	}
	for _, v := range views {
		if len(names) > 0 && !slices.Contains(names, v.name) {
			continue
		}
		if err := v.take(ctx, seed, scratch, filepath.Join(out, "gallery-"+v.name+".jpg")); err != nil {
			problems = errors.Join(problems, fmt.Errorf("%s: %w", v.name, err))
		}
	}
	return problems
}

func (v view) take(ctx context.Context, seed int64, scratch, path string) error {
	flags, err := v.scout(ctx, seed)
	if err != nil {
		return err
	}
	flags = append(flags, fmt.Sprint("--seed=", seed), "--district="+v.district, fmt.Sprint("--radius=", v.radius))
	fmt.Println(v.name, flags)
	shot := filepath.Join(scratch, "shot.png")
	command := append([]string{filepath.Join(scratch, v.demo), fmt.Sprintf("--size=%dx%d", width, height), "--hud=false", "--screenshot=" + shot}, flags...)
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		command = append([]string{"xvfb-run", "-a"}, command...)
	}
	if err := execute(ctx, command[0], command[1:]...); err != nil {
		return err
	}
	return cli.WriteFile(path, func(w io.Writer) error { return compress(w, shot) })
}

func execute(ctx context.Context, program string, args ...string) error {
	if output, err := exec.CommandContext(ctx, program, args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, output)
	}
	return nil
}

// compress takes the best quality that fits, as pictures stay in the repository's history.
func compress(w io.Writer, shot string) error {
	data, err := os.ReadFile(shot)
	if err != nil {
		return err
	}
	picture, err := png.Decode(bytes.NewReader(data))
	var packed bytes.Buffer
	for quality := 90; err == nil && quality > 0 && (packed.Len() == 0 || packed.Len() > maxBytes); quality -= 3 {
		packed.Reset()
		err = jpeg.Encode(&packed, picture, &jpeg.Options{Quality: quality})
	}
	if err == nil {
		_, err = packed.WriteTo(w)
	}
	return err
}
