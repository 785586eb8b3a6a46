package assetfs

import (
	"context"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

// quiet is how long the files must be left alone before a change is announced. Editors save in several steps.
const quiet = 80 * time.Millisecond

// Watch calls changed once after each burst of changes to the given mods or single files, until ctx ends. It returns
// as soon as it is watching. The calls come one at a time from another goroutine, and a change during a call leads to
// another call.
func Watch(ctx context.Context, paths []string, changed func()) error {
	roots := make([]string, len(paths))
	for i, path := range paths {
		root, err := filepath.EvalSymlinks(path)
		if err == nil {
			roots[i], err = filepath.Abs(root)
		}
		if err != nil {
			return cannotWatch(path, err)
		}
	}
	// Only Linux watches a folder without holding anything open. Windows will not rename a folder while one within it
	// is watched, and macOS opens every file of a watched folder.
	if runtime.GOOS == "linux" {
		return notify(ctx, roots, changed)
	}
	return poll(ctx, roots, changed)
}

func cannotWatch(path string, err error) error {
	return fmt.Errorf("cannot watch %s: %w", path, cause(err))
}

func hasWatchedEnding(path string) bool {
	return slices.Contains([]string{".xml", ".png", ".jpg", ".jpeg", ".onnx", ".json", ".zip"}, strings.ToLower(filepath.Ext(path)))
}

// walk visits a file, or a folder and all in it but litter.
func walk(top string, visit func(path string, entry fs.DirEntry) error) error {
	seen := 0
	return filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		seen++
		switch {
		case seen > MaxFiles:
			return errTooMany
		case err != nil:
			return err
		case path == top || !litter(entry.Name()):
			return visit(path, entry)
		case entry.IsDir():
			return fs.SkipDir
		}
		return nil
	})
}
