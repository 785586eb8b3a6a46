package assetfs

import (
	"context"
	"io/fs"
	"slices"
	"time"
)

const (
	pollInterval = 200 * time.Millisecond
	// pollRest is how many times longer than a look the pause after it is at least, so that a huge mod costs little.
	pollRest = 50
	// longestPause keeps one slow look, as when the machine slept, from stopping the watch.
	longestPause = 3 * time.Second
)

// stamp is what a folder's listing tells of a file.
type stamp struct {
	path           string
	size, modified int64
}

// poll finds changes by listing the files again and again. It holds nothing open in between.
func poll(ctx context.Context, roots []string, changed func()) error {
	last, err := look(roots)
	if err != nil {
		return err
	}
	go func() {
		pause, unsettled := pollInterval, false
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pause):
			}
			start := time.Now()
			now, _ := look(roots) // the reload reports what is wrong
			pause = min(max(pollInterval, pollRest*time.Since(start)), longestPause)
			switch {
			case !slices.Equal(now, last):
				last, pause, unsettled = now, quiet, true
			case unsettled && ctx.Err() == nil:
				unsettled = false
				changed()
			}
		}
	}()
	return nil
}

// look lists all that it can, and returns the last error.
func look(roots []string) (stamps []stamp, problem error) {
	for _, root := range roots {
		err := walk(root, func(path string, entry fs.DirEntry) error {
			if entry.IsDir() || path != root && !hasWatchedEnding(path) {
				return nil
			}
			info, err := entry.Info()
			if err == nil { // or else it has just gone
				stamps = append(stamps, stamp{path, info.Size(), info.ModTime().UnixNano()})
			}
			return nil
		})
		if err != nil {
			stamps, problem = append(stamps, stamp{path: root}), cannotWatch(root, err)
		}
	}
	return stamps, problem
}
