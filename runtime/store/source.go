package store

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Source plans chunks. It is the same as streaming.Source, and a [city.Planner] is one.
type Source interface {
	Extent(ctx context.Context, at city.Coord) (city.Box, error)
	Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error)
	Spawn(ctx context.Context, near city.Vec2) (at, along city.Vec2, err error)
}

// Over returns a source that gives saved chunks with their edits, and saves those that it has to ask of another. It
// fails if the store holds another city. A World does this itself; a server or a tool does it to work without one.
//
// If a new chunk cannot be saved, as on a full disk, it is still given and unsaved hears why, on any goroutine. If
// unsaved is nil, that is Chunk's error instead. It also hears of [ErrOtherStreets], which is never a call's error, and
// without it goes to the standard logger.
func (s *Store) Over(source Source, c City, unsaved func(error)) (Source, error) {
	if source == nil {
		return nil, errors.New("a saved world needs a source for the chunks that it does not hold")
	}
	err := s.claim(c, source)
	if err != nil {
		return nil, err
	}
	saved := &savedSource{Source: source, store: s, unsaved: unsaved}
	saved.checkOrigin(c)
	return saved, nil
}

type savedSource struct {
	Source
	store   *Store
	unsaved func(error)
	// toldOfStreets is set once ErrOtherStreets has been raised.
	toldOfStreets atomic.Bool
}

func (s *savedSource) Extent(ctx context.Context, at city.Coord) (city.Box, error) {
	chunk, err := s.store.readPlan(at)
	if chunk != nil {
		chunk, err = s.store.applyEdits(chunk)
	}
	if chunk == nil || err != nil {
		return s.Source.Extent(ctx, at) // damage is reported once, when the chunk itself is needed
	}
	return chunk.Bounds, nil
}

func (s *savedSource) Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	chunk, err := s.store.readPlan(at)
	if err != nil {
		return nil, err
	}
	if chunk == nil {
		return s.firstVisit(ctx, at)
	}
	s.checkStreets(ctx, chunk)
	return s.store.applyEdits(chunk)
}

func (s *savedSource) firstVisit(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	fresh, err := s.plan(ctx, at)
	if err != nil {
		return nil, err
	}
	standing, err := s.store.savePlan(fresh)
	switch {
	case err == nil:
		return s.store.applyEdits(standing)
	case s.unsaved == nil || errors.As(err, new(*FileError)):
		return nil, err
	}
	s.unsaved(err)
	shown, err := s.store.applyEdits(fresh)
	if err == nil {
		s.store.unsaved.hold(fresh, shown)
	}
	return shown, err
}

// plan prefers the plan that was shown before, if that could not be saved.
func (s *savedSource) plan(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	held := s.store.unsaved.get(at)
	if held != nil {
		return held, nil
	}
	fresh, err := s.Source.Chunk(ctx, at)
	if err != nil {
		return nil, err
	}
	return fresh, checkChunkAt(fresh, at)
}

// savePlan returns the plan that stands, which is another if a second writer got there first.
func (s *Store) savePlan(fresh *city.Chunk) (*city.Chunk, error) {
	standing, err := keepFirst(s, chunkFile(fresh.Coord), fresh)
	if err != nil {
		return nil, err
	}
	s.unsaved.forget(fresh.Coord)
	return standing, checkChunkAt(standing, fresh.Coord)
}

// readPlan returns a chunk as it was first planned, or nil if it is not saved.
func (s *Store) readPlan(at city.Coord) (*city.Chunk, error) {
	var chunk *city.Chunk
	if found, err := s.read(chunkFile(at), &chunk); !found {
		return nil, err
	}
	if err := checkChunkAt(chunk, at); err != nil {
		return nil, &FileError{s.path(chunkFile(at)), err}
	}
	return chunk, nil
}

func checkChunkAt(c *city.Chunk, at city.Coord) error {
	if c != nil && c.Coord != at {
		return fmt.Errorf("it is chunk %d,%d and not %d,%d", c.Coord.X, c.Coord.Y, at.X, at.Y)
	}
	return checkChunk(c)
}
