// Package store saves a world: the plan of each chunk as it was first seen, and the game's edits to it. An explored
// city then stays as it was after a model update or on another GPU.
//
//	saved, err := store.Open("saves/first")
//	world, err := streaming.Open(streaming.Options{Seed: 42, Store: saved})
//	err = saved.Remove(building)
//
// Every file is written whole or not at all, and is on the disk when the call returns. A file that cannot be read is
// reported as a [FileError] and is never replaced.
package store

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/gofrs/flock"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Store is a folder that holds one saved world. It is safe from any goroutine, and several processes may have it open
// at once. It holds no file open between calls, so there is nothing to close.
type Store struct {
	dir string

	writing sync.Mutex   // among this Store's goroutines
	lock    *flock.Flock // among Stores and processes

	unsaved unsavedPlans

	mu        sync.Mutex
	listeners map[*func(city.Coord)]bool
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
	s := &Store{dir: dir, lock: flock.New(filepath.Join(dir, lockName)), listeners: map[*func(city.Coord)]bool{}}
	if _, _, err := s.City(); err != nil {
		return nil, err
	}
	return s, nil
}

// Check reads every file, and returns a [FileError] for each one that it cannot, joined.
func (s *Store) Check() error {
	_, cityErr := s.read(cityFile, new(City))
	_, originErr := s.read(originFile, new(origin))
	_, reservedErr := s.read(reservedFile, new(reservations))
	planned, plannedErr := s.list(chunkKind)
	edited, editedErr := s.list(editsKind)
	problems := []error{cityErr, originErr, reservedErr, plannedErr, editedErr}
	for _, at := range planned {
		_, err := s.readPlan(at)
		problems = append(problems, err)
	}
	for _, at := range edited {
		_, err := s.read(editsFile(at), new(edits))
		problems = append(problems, err)
	}
	return errors.Join(problems...)
}

// OnEdit calls a function with each chunk that an edit through this Store may have changed, on the goroutine that made
// the edit, until stop is called. A World does this itself; a server does it to send those chunks again.
func (s *Store) OnEdit(changed func(city.Coord)) (stop func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.listeners[&changed] = true
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.listeners, &changed)
	}
}

func (s *Store) announce(coords ...city.Coord) {
	s.mu.Lock()
	listeners := slices.Collect(maps.Keys(s.listeners))
	s.mu.Unlock()
	for _, changed := range listeners {
		for _, at := range coords {
			(*changed)(at)
		}
	}
}
