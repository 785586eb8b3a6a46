package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var licenceName = regexp.MustCompile(`(?i)(^|/)(licen[cs]es/.*|(licen[cs]e|copying|notice|patents)[^/]*)$`)

// copyLicences takes those of Go and of every module that the programs link, the C libraries within them included.
func copyLicences(ctx context.Context, programs []program, to string) error {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}`
	var modules []string
	for _, p := range programs {
		lines, err := goTool(ctx, p.env, "list", "-deps", "-f", format, p.source)
		if err != nil {
			return err
		}
		modules = append(modules, strings.Split(lines, "\n")...)
	}
	root, err := goTool(ctx, nil, "env", "GOROOT")
	if err != nil {
		return err
	}
	slices.Sort(modules)
	for _, line := range slices.Compact(modules) {
		if module, dir, ok := strings.Cut(line, " "); ok {
			if err := copyModuleLicences(dir, filepath.Join(to, filepath.FromSlash(module))); err != nil {
				return fmt.Errorf("the licence of %s: %w", module, err)
			}
		}
	}
	err = copyFile(filepath.Join(root, "LICENSE"), filepath.Join(to, "go", "LICENSE"))
	if errors.Is(err, fs.ErrNotExist) { // some systems' packages move it, and the Go project's modules have the same one
		return copyFile(filepath.Join(to, "golang.org", "x", "sys", "LICENSE"), filepath.Join(to, "go", "LICENSE"))
	}
	return err
}

func copyModuleLicences(dir, to string) error {
	found := false
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{"testdata", "examples"}, entry.Name()):
			return fs.SkipDir
		case entry.IsDir() || !licenceName.MatchString(path) || strings.HasSuffix(path, ".go"):
			return nil
		}
		found = true
		return copyFile(filepath.Join(dir, path), filepath.Join(to, path))
	})
	if err == nil && !found {
		return errors.New("it has no licence file")
	}
	return err
}

func copyFile(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return errors.Join(os.MkdirAll(filepath.Dir(to), 0o755), os.WriteFile(to, data, 0o644))
}
