package city

import (
	"context"
	"errors"

	"github.com/sprawlgen/sprawl/runtime/layout"
)

// Layout places footprints on blocks. A *layout.Model is one.
type Layout interface {
	Generate(ctx context.Context, request layout.Request) (layout.Result, error)
}

// Options choose a city.
type Options struct {
	Seed     int64
	Mods     []string // folders or zip files, laid over the defaults in order
	District string   // makes the whole world one kind of district
	Layout   Layout   // required; the caller closes it
}

// Planner plans chunks. Its methods are safe from any goroutine.
type Planner struct{}

// NewPlanner reads the districts.
func NewPlanner(options Options) (*Planner, error) { return &Planner{}, nil }

// Chunk plans one chunk.
func (p *Planner) Chunk(ctx context.Context, at Coord) (*Chunk, error) {
	return nil, errors.ErrUnsupported
}

// Extent returns the Bounds that Chunk will give, from the streets alone.
func (p *Planner) Extent(ctx context.Context, at Coord) (Box, error) {
	return Box{}, errors.ErrUnsupported
}

// Spawn returns a point on the street nearest to a place, and the unit direction of the street there.
func (p *Planner) Spawn(ctx context.Context, near Vec2) (at, along Vec2, err error) {
	return at, along, errors.ErrUnsupported
}
