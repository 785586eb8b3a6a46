package assetfs

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/fsnotify/fsnotify"
)

// quiet is how long the files must be left alone before a change is announced. Editors save in several steps.
const quiet = 80 * time.Millisecond

var watchedEndings = []string{".xml", ".png", ".jpg", ".jpeg", ".onnx", ".json", ".zip"}

// Watch calls changed once after each burst of changes to the given mods or single files, until ctx ends. It returns
// as soon as it is watching. The calls come one at a time from another goroutine, and a change during a call leads to
// another call.
func Watch(ctx context.Context, paths []string, changed func()) error {
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	w := &watcher{Watcher: notifier}
	for _, path := range paths {
		if err := w.addRoot(path); err != nil {
			_ = w.Close() // the first error is the one to tell
			return fmt.Errorf("cannot watch %s: %w", path, cause(err))
		}
	}
	go w.run(ctx, changed)
	return nil
}

type watcher struct {
	*fsnotify.Watcher
	roots []string
}

// addRoot watches the folder above too, because editors save by replacing a file, and tools replace whole folders.
func (w *watcher) addRoot(path string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	if path, err = filepath.Abs(path); err != nil {
		return err
	}
	w.roots = append(w.roots, path)
	if err := w.Add(filepath.Dir(path)); err != nil && !isDir(path) {
		return err
	}
	return w.addTree(path)
}

func isDir(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

func (w *watcher) addTree(top string) error {
	seen := 0
	return filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch seen++; {
		case seen > MaxFiles:
			return errTooMany
		case err != nil || !entry.IsDir():
			return err
		case path != top && litter(entry.Name()):
			return fs.SkipDir
		}
		return w.Add(path)
	})
}

func (w *watcher) run(ctx context.Context, changed func()) {
	defer w.Close() //nolint:errcheck // nobody is left to tell
	var settled <-chan time.Time
	for {
		select {
		case <-ctx.Done():
			return
		case event := <-w.Events:
			if w.matters(event) {
				settled = time.After(quiet)
			}
		case <-w.Errors: //nolint:errcheck // events were lost, so anything may have changed
			settled = time.After(quiet)
		case <-settled:
			changed()
		}
	}
}

func (w *watcher) matters(event fsnotify.Event) bool {
	path := filepath.Clean(event.Name)
	isRoot := slices.Contains(w.roots, path)
	inside := slices.ContainsFunc(w.roots, func(root string) bool {
		return strings.HasPrefix(path, root+string(filepath.Separator))
	})
	if event.Op == fsnotify.Chmod || !isRoot && (!inside || litter(filepath.Base(path))) {
		return false
	}
	if event.Has(fsnotify.Create) && isDir(path) {
		_ = w.addTree(path) // it may be gone again, and the reload reports what is wrong with it
		return true
	}
	ending := strings.ToLower(filepath.Ext(path))
	folderGone := ending == "" && event.Has(fsnotify.Remove|fsnotify.Rename)
	return isRoot || folderGone || IsFolder(filepath.Base(path)) || slices.Contains(watchedEndings, ending)
}
