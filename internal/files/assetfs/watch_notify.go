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

// notify hears of changes from the system, which watches one folder at a time.
func notify(ctx context.Context, roots []string, changed func()) error {
	notifier, err := fsnotify.NewWatcher()
	if err != nil {
		return fmt.Errorf("cannot watch for changes: %w", err)
	}
	w := &watcher{Watcher: notifier, roots: roots}
	for _, root := range roots {
		err := w.addRoot(root)
		if err != nil {
			_ = w.Close() // the first error is the one to tell
			return cannotWatch(root, err)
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
	err := w.Add(filepath.Dir(path))
	if err != nil && !isDir(path) {
		return err
	}
	return w.addTree(path)
}

func isDir(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.IsDir()
}

func (w *watcher) addTree(top string) error {
	return walk(top, func(path string, entry fs.DirEntry) error {
		if !entry.IsDir() {
			return nil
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
	folderGone := filepath.Ext(path) == "" && event.Has(fsnotify.Remove|fsnotify.Rename)
	return isRoot || folderGone || IsFolder(filepath.Base(path)) || hasWatchedEnding(path)
}
