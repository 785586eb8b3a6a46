// Package grounds places what stands between a block's kerb and its buildings: street lamps, and the fences and paths
// of gardens. It is plain data, so that meshes and walking routes agree on it.
package grounds

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Grounds is what stands on one block.
type Grounds struct {
	Lamps  []Lamp
	Fences []Fence
	Paths  []geom.Ring // anticlockwise and convex; they may overlap
}

// Lamp is a street lamp.
type Lamp struct {
	At, Out geom.Vec2 // Out is the unit direction to the road
	Height  float64
}

// Sizes in metres.
const (
	PostRadius  = 0.07
	FenceWidth  = 0.5 // of the thickest kind
	lampSpacing = 34.0
)

// TrunkRadius returns how thick a tree is.
func TrunkRadius(t city.Tree) float64 { return 0.07 + 0.045*t.Radius }

// site is a block with its buildings.
type site struct {
	*city.Block
	buildings []*city.Building
	boxes     []geom.Box
}

// Of returns the grounds of one of a chunk's blocks.
func Of(c *city.Chunk, block int) Grounds {
	s := site{Block: &c.Blocks[block]}
	for i := range c.Buildings {
		if b := &c.Buildings[i]; b.Block == block {
			s.buildings, s.boxes = append(s.buildings, b), append(s.boxes, b.Footprint.Bounds())
		}
	}
	g := Grounds{Lamps: s.lamps()}
	for _, land := range s.Land {
		s.gardens(&g, land[0])
	}
	return g
}

func (s *site) lamps() (lamps []Lamp) {
	for _, kerb := range s.Kerb {
		for _, ring := range kerb {
			next := lampSpacing * rng.Unit(s.ID, "lamps")
			for i := range ring {
				edge := ring.Edge(i)
				for out := edge.Dir().Left().Scale(-1); next < edge.Len(); {
					at := edge.A.Add(edge.Dir().Scale(next)).Sub(out.Scale(0.3))
					if road := s.Outline[0].Dist(at); road > 1 && s.clear(geom.Segment{A: at, B: at}, 1.1, 3) {
						lamps, next = append(lamps, Lamp{at, out, min(3+0.9*road, 7.5)}), next+lampSpacing
					} else {
						next += 2
					}
				}
				next -= edge.Len()
			}
		}
	}
	return lamps
}

// clear reports whether a line keeps some metres from the buildings, and from the trees.
func (s *site) clear(line geom.Segment, ofBuildings, ofTrees float64) bool {
	reach := geom.BoxOf(line.A, line.B).Grow(max(ofBuildings, ofTrees))
	for i, box := range s.boxes {
		if !box.Meets(reach) {
			continue
		}
		ring := s.buildings[i].Footprint[0]
		for j := range ring {
			if ring.Edge(j).Gap(line) < ofBuildings {
				return false
			}
		}
		if ring.Contains(line.A) {
			return false
		}
	}
	return !slices.ContainsFunc(s.Trees, func(t city.Tree) bool { return reach.Contains(t.At) && line.Dist(t.At) < ofTrees })
}
