package streaming

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// ErrNoPath is the error for places that no walk joins, such as the street and a yard that no door leads to.
var ErrNoPath = nav.ErrNoPath

// Path returns a way to walk between two points, in or out of doors: through doors, round furniture, by the stairs,
// along pavements and over crossings. A default [Body] that heads for each of its points in turn arrives.
//
// It starts and ends at the [World.SafeSpot] of each point. Heights are those of floors, stairs and pavements; a road
// lies 12 cm lower. It needs the ground along the way to be loaded, but in no detail. The error is [ErrNoPath] or
// [ErrNotLoaded].
func (w *World) Path(from, to Vec3) ([]Vec3, error) {
	s, err := w.loadedAt(from, to)
	if err != nil {
		return nil, err
	}
	world := nav.World{Loaded: s.holds, House: func(b *city.Building) nav.House { return w.house(s, b) }}
	return s.town.Route(w.endAt(s, from), w.endAt(s, to), world)
}

func (w *World) endAt(s *snapshot, at Vec3) nav.End {
	for _, b := range s.buildingsOver(at.Ground()) {
		house := w.house(s, b)
		if spot, inside := house.Find(at); inside {
			return nav.End{House: house, Spot: spot}
		}
	}
	return nav.End{Spot: nav.Spot{At: at}}
}

// SafeSpot returns the nearest place for the feet of a default [Body]: on the floor of the same room for a point
// indoors, and otherwise on the ground, clear of buildings, trees, fences and water.
func (w *World) SafeSpot(near Vec3) (Vec3, error) {
	s, err := w.loadedAt(near)
	if err != nil {
		return near, err
	}
	if end := w.endAt(s, near); end.House != nil {
		if spot, ok := end.House.Stand(end.Spot); ok {
			return spot.At, nil
		}
	}
	at, ok := s.town.Stand(near.Ground())
	if !ok {
		return near, ErrNoPath
	}
	if !s.holds(at) {
		return near, ErrNotLoaded
	}
	return mesh.At(at, 0), nil
}
