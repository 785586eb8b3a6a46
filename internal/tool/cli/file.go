package cli

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// WriteFile writes a file whole or not at all: on any failure an older file of that name stays as it was.
// It opens the file before it calls write, so do the slow work inside write and a bad path fails at once.
func WriteFile(path string, write func(io.Writer) error) error {
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	old, err := os.Stat(target)
	replaces := err == nil
	if replaces && !old.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a file", path)
	}
	// Unlike os.CreateTemp, this leaves a new file's permissions to the umask.
	partial, err := os.OpenFile(filepath.Join(filepath.Dir(target), ".sprawl-"+rand.Text()+".partial"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	defer os.Remove(partial.Name())
	defer partial.Close()
	if replaces {
		_ = partial.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	buffered := bufio.NewWriterSize(partial, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	err = errors.Join(buffered.Flush(), partial.Sync(), partial.Close())
	if err == nil {
		err = os.Rename(partial.Name(), target)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
