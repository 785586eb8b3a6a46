package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile writes a file whole or not at all: on any failure an older file of that name stays as it was.
// It opens the file before it calls write, so do the slow work inside write and a bad path fails at once.
func WriteFile(path string, write func(io.Writer) error) error {
	target, mode := path, fs.FileMode(0o644)
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	if info, err := os.Stat(target); err == nil {
		if !info.Mode().IsRegular() {
			return fmt.Errorf("cannot write %s: it is not a file", path)
		}
		mode = info.Mode().Perm()
	}
	partial, err := os.CreateTemp(filepath.Dir(target), ".sprawl-*.partial")
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(partial.Name())
	defer partial.Close()
	buffered := bufio.NewWriterSize(partial, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	err = errors.Join(buffered.Flush(), partial.Chmod(mode), partial.Sync(), partial.Close())
	if err == nil {
		err = os.Rename(partial.Name(), target)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
