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
		under := s.store.savedUnder(&b)
		if under == nil {
			alone := city.Chunk{Bounds: b.Footprint.Bounds(), Buildings: []city.Building{b}}
			reservations(reserved).clear(&alone, nil)
			standing = append(standing, alone.Buildings...)
			continue
		}
		chunk, err := s.store.applyEdits(under)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(chunk.Buildings, func(c city.Building) bool { return c.ID == b.ID && c.Source == b.Source }); i >= 0 {
			standing = append(standing, chunk.Buildings[i])
		}
	}
	return standing, nil
}

// savedUnder returns the saved chunk that holds a landmark, or else one that has other things on its ground, as after a
// change of mods. It returns nil if there is neither.
func (s *Store) savedUnder(landmark *city.Building) (under *city.Chunk) {
	if checkBuilding(landmark) != nil {
		return nil
	}
	middle := landmark.Footprint.Centroid()
	for _, at := range chunksRound(landmark) {
		chunk, _ := s.readPlan(at)
		if holds(chunk, landmark) {
			return chunk
		}
		if chunk != nil && slices.ContainsFunc(chunk.Blocks, func(b city.Block) bool { return b.Outline.Contains(middle) }) {
			under = chunk
		}
	}
	return under
}
