package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// FileError says that a file of a store is damaged, or was written by a later Sprawl. The file is left as it is. Once
// it is moved away, a chunk is planned afresh and edits start afresh.
type FileError struct {
	Path string // in a game's own Storage, the file's name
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
	coordName            = "%d_%d.json.gz"
)

var (
	cityFile     = file{"city", "city.json.gz"}
	originFile   = file{"origin", "origin.json.gz"}
	reservedFile = file{"reserved", "reserved.json.gz"}
)

func chunkFile(at city.Coord) file { return fileAt(chunkKind, at) }
func editsFile(at city.Coord) file { return fileAt(editsKind, at) }

func fileAt(kind string, at city.Coord) file {
	return file{kind, kind + "/" + fmt.Sprintf(coordName, at.X, at.Y)}
}

func coordOf(name string) (at city.Coord, ours bool) {
	_, err := fmt.Sscanf(name, coordName, &at.X, &at.Y)
	return at, err == nil && name == fmt.Sprintf(coordName, at.X, at.Y)
}

// list returns the chunks that have a file of a kind, in the order of the files' names.
func (s *Store) list(kind string) (coords []city.Coord, err error) {
	names, err := s.storage.List(kind + "/")
	for _, name := range slices.Sorted(slices.Values(names)) {
		at, ours := coordOf(strings.TrimPrefix(name, kind+"/"))
		if ours {
			coords = append(coords, at)
		}
	}
	return coords, err
}

// path is what messages call a file.
func (s *Store) path(f file) string {
	if s.dir == "" {
		return f.name
	}
	return filepath.Join(s.dir, f.name)
}

// name is what messages call the store.
func (s *Store) name() string { return cmp.Or(s.dir, "the storage") }

func (s *Store) has(f file) bool {
	_, err := s.storage.Read(f.name)
	return err == nil
}

func (s *Store) read(f file, content any) (found bool, err error) {
	data, err := s.storage.Read(f.name)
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

// errStands ends an update that has nothing to write.
var errStands = errors.New("the file is there already")

// keepFirst saves a document unless another writer has got there first, and returns the one that stands.
func keepFirst[T any](s *Store, f file, ours T) (standing T, err error) {
	data, err := encode(f.kind, &ours)
	if err != nil {
		return standing, err
	}
	err = rewrite(s, f, func(old T, found bool) ([]byte, error) {
		if found {
			standing = old
			return nil, errStands
		}
		standing = ours
		return data, nil
	})
	if errors.Is(err, errStands) {
		return standing, nil
	}
	return standing, err
}

// update changes a document so that no other writer's change is lost.
func update[T any](s *Store, f file, change func(*T)) error {
	return rewrite(s, f, func(content T, _ bool) ([]byte, error) {
		change(&content)
		return encode(f.kind, &content)
	})
}

// rewrite never replaces a file that it cannot read.
func rewrite[T any](s *Store, f file, change func(old T, found bool) ([]byte, error)) error {
	var refusal error // kept here, as a game's storage may not wrap it
	err := s.storage.Update(f.name, func(old []byte) (data []byte, _ error) {
		var content T
		if old != nil {
			err := decode(old, f.kind, &content)
			if err != nil {
				refusal = &FileError{s.path(f), err}
				return nil, refusal
			}
		}
		data, refusal = change(content, old != nil)
		return data, refusal
	})
	if refusal != nil || err == nil || errors.As(err, new(*FileError)) {
		return cmp.Or(refusal, err)
	}
	return fmt.Errorf("cannot save %s: %w", s.path(f), err)
}
