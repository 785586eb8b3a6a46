package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"github.com/gofrs/flock"
)

const (
	lockName = "lock"
	// partialName is the one file that a kill can leave half written. Nothing reads it, and the next write reuses it.
	partialName = "partial"
	// lockPatience only runs out if another process is frozen in mid-write: the lock of one that dies is freed at once.
	lockPatience = 30 * time.Second
)

// folder is the Storage of the operating system.
type folder struct {
	dir     string
	writing sync.Mutex   // among this Store's goroutines
	lock    *flock.Flock // among Stores and processes
}

// Open opens a saved world, and makes its folder if there is none.
func Open(dir string) (*Store, error) {
	if dir == "" {
		return nil, errors.New("a saved world needs a folder")
	}
	dir, err := filepath.Abs(dir)
	if err == nil {
		err = os.MkdirAll(dir, 0o755)
	}
	if err != nil {
		return nil, fmt.Errorf("opening a saved world: %w", err)
	}
	return openAt(&folder{dir: dir, lock: flock.New(filepath.Join(dir, lockName))}, dir)
}

// Read needs no lock, as files are only ever swapped whole.
func (f *folder) Read(name string) (data []byte, err error) {
	err = patiently(func() (err error) {
		data, err = os.ReadFile(filepath.Join(f.dir, name))
		return err
	})
	return data, err
}

// List is only asked for whole subfolders.
func (f *folder) List(prefix string) (names []string, err error) {
	entries, err := os.ReadDir(filepath.Join(f.dir, prefix))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		names = append(names, prefix+entry.Name())
	}
	return names, err
}

func (f *folder) Update(name string, change func(old []byte) ([]byte, error)) error {
	return f.locked(func() error {
		target := filepath.Join(f.dir, name)
		old, err := f.Read(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return &FileError{target, err}
		}
		data, err := change(old)
		if err != nil {
			return err
		}
		return f.write(target, data)
	})
}

func (f *folder) locked(work func() error) error {
	f.writing.Lock()
	defer f.writing.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	_, err := f.lock.TryLockContext(ctx, time.Millisecond)
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("another process has held %s for %v", f.lock.Path(), lockPatience)
	}
	if err != nil {
		return err
	}
	return errors.Join(work(), f.lock.Unlock())
}

// write is called under the lock.
func (f *folder) write(target string, data []byte) error {
	partial := filepath.Join(f.dir, partialName)
	err := writeThrough(partial, data)
	if err == nil && os.Mkdir(filepath.Dir(target), 0o755) == nil {
		syncFolder(f.dir)
	}
	if err == nil {
		err = patiently(func() error { return os.Rename(partial, target) })
	}
	if err != nil {
		_ = os.Remove(partial) // on a full disk, give the space back
		return err
	}
	syncFolder(filepath.Dir(target))
	return nil
}

func writeThrough(path string, data []byte) error {
	out, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = out.Write(data)
	return errors.Join(err, out.Sync(), out.Close())
}

// syncFolder makes a rename survive a power cut. Windows and some file systems neither offer nor need it.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// patiently tries again on Windows, where a file cannot be swapped while another process or a virus scanner reads it.
func patiently(try func() error) error {
	for wait := time.Millisecond; ; wait *= 2 {
		err := try()
		if err == nil || runtime.GOOS != "windows" || errors.Is(err, fs.ErrNotExist) || wait > time.Second {
			return err
		}
		time.Sleep(wait)
	}
}
