package streaming

import (
	"iter"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Place is what holds a point. Its pointers lead into the loaded plans: keep them if you like, but do not change them.
type Place struct {
	District string
	Block    *city.Block    // which reaches to the middle of its streets
	Ground   string         // the name of the ground's material there, such as "asphalt"
	Street   *city.Street   // if the point is over its carriageway or its pavement
	Building *city.Building // if the point is in it, on it or over it
	Room     *Room          // if the point is indoors
}

// Locate says what holds a point. It needs no detail to be loaded: the first question about a building's inside works
// out its rooms, which may take some milliseconds.
func (w *World) Locate(at Vec3) (place Place, err error) {
	s, err := w.loadedAt(at)
	if err != nil {
		return place, err
	}
	p := at.Ground()
	holds := func(polygon city.Polygon) bool { return polygon.Contains(p) }
	if place.Block = s.blockAt(p); place.Block == nil { // on a street's very centre line, both blocks may disown it
		p = p.Add(geom.V(7e-4, 3e-4))
		place.Block = s.blockAt(p)
	}
	if place.Block != nil {
		place.District = place.Block.District
		for _, patches := range [...][]city.Patch{place.Block.Roadway, place.Block.Surfaces} {
			if i := slices.IndexFunc(patches, func(patch city.Patch) bool { return holds(patch.Polygon) }); i >= 0 {
				place.Ground = patches[i].Material
			}
		}
		if !slices.ContainsFunc(place.Block.Land, holds) {
			place.Street = s.town.NearestStreet(p)
		}
	}
	for _, b := range s.buildingsOver(p) {
		house := w.house(s, b)
		if spot, inside := house.Find(at); inside {
			room := roomAt(b, house, spot.Level, spot.Space)
			place.Building, place.Room = b, &room
			break
		}
		if holds(b.Footprint) {
			place.Building = b
		}
	}
	return place, nil
}

func (s *snapshot) blockAt(p geom.Vec2) *city.Block {
	for _, c := range s.chunks {
		for i := 0; i < len(c.Blocks) && c.Bounds.Dist(p) == 0; i++ {
			if c.Blocks[i].Outline.Contains(p) {
				return &c.Blocks[i]
			}
		}
	}
	return nil
}

// buildingsOver lists the buildings that may have a floor over a point.
func (s *snapshot) buildingsOver(p geom.Vec2) iter.Seq2[*chunkState, *city.Building] {
	return func(yield func(*chunkState, *city.Building) bool) {
		for _, c := range s.chunks {
			if !c.Bounds.Contains(p) {
				continue
			}
			for i, box := range c.Boxes {
				if b := &c.Buildings[i]; box.Contains(p) && (b.Design != nil || b.Footprint.Contains(p)) && !yield(c, b) {
					return
				}
			}
		}
	}
}

// Chunks lists the loaded plans that reach into an area. They hold the blocks, buildings, streets and junctions.
func (w *World) Chunks(area city.Box) iter.Seq[*city.Chunk] {
	return func(yield func(*city.Chunk) bool) {
		for _, g := range w.snapshot.Load().town.Grounds {
			if g.Bounds.Meets(area) && !yield(g.Chunk) {
				return
			}
		}
	}
}

// Buildings lists the buildings of the loaded plans whose bounds reach into an area.
func (w *World) Buildings(area city.Box) iter.Seq[*city.Building] {
	return func(yield func(*city.Building) bool) {
		for _, g := range w.snapshot.Load().town.Grounds {
			for i := 0; i < len(g.Boxes) && g.Bounds.Meets(area); i++ {
				if g.Boxes[i].Meets(area) && !yield(&g.Buildings[i]) {
					return
				}
			}
		}
	}
}

// Building returns the building with an id, or nil if no loaded plan has it.
func (w *World) Building(id uint64) *city.Building {
	for _, c := range w.snapshot.Load().chunks {
		for i := range c.Buildings {
			if c.Buildings[i].ID == id {
				return &c.Buildings[i]
			}
		}
	}
	return nil
}

// StreetsAt returns the streets that meet at the first or the last point of a street's Line, anticlockwise and
// whichever chunks own them. With the streets of [World.Chunks], that is the street graph. The error is [ErrNotLoaded]
// if there may be more.
func (w *World) StreetsAt(junction city.Vec2) ([]*city.Street, error) {
	s, err := w.loadedAt(Vec3{X: junction.X, Y: junction.Y})
	return s.town.StreetsAt(junction), err
}
