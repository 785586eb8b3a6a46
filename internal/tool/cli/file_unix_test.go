//go:build unix

package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestANewFileHeedsTheUmaskAndAnOldOneKeepsItsMode(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	path := filepath.Join(t.TempDir(), "city.glb")
	for _, want := range []fs.FileMode{0o600, 0o664} {
		err := WriteFile(path, func(io.Writer) error { return nil })
		info, statErr := os.Stat(path)
		if err := errors.Join(err, statErr, os.Chmod(path, 0o664)); err != nil {
			t.Fatal(err)
		}
		if info.Mode().Perm() != want {
			t.Errorf("the mode is %v, want %v", info.Mode(), want)
		}
	}
}
