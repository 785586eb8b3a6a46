package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// FileError says that a file of a store is damaged, or was written by a later Sprawl. The file is left as it is. Once
// it is moved away, a chunk is planned afresh and edits start afresh.
type FileError struct {
	Path string
	Err  error
}

func (e *FileError) Error() string {
	return fmt.Sprintf("%s cannot be read, and is left as it is: %v", e.Path, e.Err)
}

func (e *FileError) Unwrap() error { return e.Err }

// file is a place in a store, and the kind of document that lies there.
type file struct{ kind, name string }

const (
	chunkKind, editsKind = "chunk", "edits" // each is also the name of a folder
	lockName             = "lock"
	// partialName is the one file that a kill can leave half written. Nothing reads it, and the next write reuses it.
	partialName = "partial"
	coordName   = "%d_%d.json.gz"
)

var (
	cityFile     = file{"city", "city.json.gz"}
	originFile   = file{"origin", "origin.json.gz"}
	reservedFile = file{"reserved", "reserved.json.gz"}
)

func chunkFile(at city.Coord) file { return fileAt(chunkKind, at) }
func editsFile(at city.Coord) file { return fileAt(editsKind, at) }

func fileAt(kind string, at city.Coord) file {
	return file{kind, filepath.Join(kind, fmt.Sprintf(coordName, at.X, at.Y))}
}

func coordOf(name string) (at city.Coord, ours bool) {
	_, err := fmt.Sscanf(name, coordName, &at.X, &at.Y)
	return at, err == nil && name == fmt.Sprintf(coordName, at.X, at.Y)
}

// list returns the chunks that have a file of a kind.
func (s *Store) list(kind string) (coords []city.Coord, err error) {
	entries, err := os.ReadDir(filepath.Join(s.dir, kind))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for _, entry := range entries {
		at, ours := coordOf(entry.Name())
		if ours {
			coords = append(coords, at)
		}
	}
	return coords, err
}

func (s *Store) path(f file) string { return filepath.Join(s.dir, f.name) }

func (s *Store) has(f file) bool {
	_, err := os.Stat(s.path(f))
	return err == nil
}

// read needs no lock, as files are only ever swapped whole.
func (s *Store) read(f file, content any) (found bool, err error) {
	var data []byte
	err = patiently(func() (err error) {
		data, err = os.ReadFile(s.path(f))
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if err == nil {
		err = decode(data, f.kind, content)
	}
	if err != nil {
		return false, &FileError{s.path(f), err}
	}
	return true, nil
}

// keepFirst saves a document unless another writer has got there first, and returns the one that stands.
func keepFirst[T any](s *Store, f file, ours T) (standing T, err error) {
	data, err := encode(f.kind, &ours)
	if err != nil {
		return standing, err
	}
	err = s.locked(func() error {
		if found, err := s.read(f, &standing); found || err != nil {
			return err
		}
		standing = ours
		return s.write(f, data)
	})
	return standing, err
}

// update changes a document under the lock, so that no other writer's change is lost.
func update[T any](s *Store, f file, change func(*T)) error {
	return s.locked(func() error {
		var content T
		if _, err := s.read(f, &content); err != nil {
			return err
		}
		change(&content)
		data, err := encode(f.kind, &content)
		if err != nil {
			return err
		}
		return s.write(f, data)
	})
}

// lockPatience only runs out if another process is frozen in mid-write: the lock of one that dies is freed at once.
const lockPatience = 30 * time.Second

func (s *Store) locked(work func() error) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	if _, err := s.lock.TryLockContext(ctx, time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("another process has held %s for %v", s.lock.Path(), lockPatience)
	} else if err != nil {
		return fmt.Errorf("cannot save in %s: %w", s.dir, err)
	}
	return errors.Join(work(), s.lock.Unlock())
}

// write is called under the lock.
func (s *Store) write(f file, data []byte) error {
	partial, target := filepath.Join(s.dir, partialName), s.path(f)
	err := writeThrough(partial, data)
	if err == nil && os.Mkdir(filepath.Dir(target), 0o755) == nil {
		syncFolder(s.dir)
	}
	if err == nil {
		err = patiently(func() error { return os.Rename(partial, target) })
	}
	if err != nil {
		_ = os.Remove(partial) // on a full disk, give the space back
		return fmt.Errorf("cannot save %s: %w", target, err)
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
