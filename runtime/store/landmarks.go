package store

import (
	"context"
	"slices"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// Landmarks is the planner's method of that name, with the edits. A source that lacks it has none.
func (s *savedSource) Landmarks(ctx context.Context, area city.Box) (standing []city.Building, err error) {
	source, listed := s.Source.(interface {
		Landmarks(context.Context, city.Box) ([]city.Building, error)
	})
	if !listed {
		return nil, nil
	}
	planned, err := source.Landmarks(ctx, area)
	if err != nil {
		return nil, err
	}
	reserved, _ := s.store.Reserved() // damage is reported once, when a chunk itself is needed
	for _, b := range planned {
		at, unsaved := s.store.owner(&b)
		if unsaved != nil {
			alone := city.Chunk{Bounds: b.Footprint.Bounds(), Buildings: []city.Building{b}}
			reservations(reserved).clear(&alone)
			standing = append(standing, alone.Buildings...)
			continue
		}
		chunk, err := s.Chunk(ctx, at)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(chunk.Buildings, func(c city.Building) bool { return c.ID == b.ID && c.Source == b.Source }); i >= 0 {
			standing = append(standing, chunk.Buildings[i])
		}
	}
	return standing, nil
}
