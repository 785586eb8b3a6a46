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
	"maps"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Store is one saved world, in a folder or in the game's own [Storage]. It is safe from any goroutine, and several
// processes may have it open at once. It holds no file open between calls, so there is nothing to close.
type Store struct {
	storage Storage
	dir     string // for messages; empty unless the storage is a folder

	unsaved unsavedPlans

	mu        sync.Mutex
	listeners map[*func(city.Coord)]bool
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
