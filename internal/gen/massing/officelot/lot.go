// Package officelot turns a city lot into a brief for an office building: a voxel graph over its design space, and a program.
package officelot

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxelplan"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Lot is a footprint and the rules for building on it. Lengths are metres.
type Lot struct {
	Footprint    geom.Polygon
	Edges        []rooms.Edge // one for each edge of the footprint, ring after ring
	Storeys      int          // the height limit; at least 2
	StoreyHeight float64
	Podium       int     // how many storeys fill the footprint
	StreetWall   int     // how many storeys may stand on the street
	Setback      float64 // how far higher storeys keep from streets and neighbours
	Daylight     float64 // how many metres the building may rise for each further metre from the street
	Plate        float64 // the most area that the tower may cover
	Fill         float64 // the share of the design space above the podium to build
}

// survey is a brief in the making.
type survey struct {
	*Lot
	*voxelplan.Building
	random  *rand.Rand
	outline geom.Polygon // on the sheet
	space   *voxel.Space
	main    []int // the face that stands for each cell, or -1 for a cell that is not in the space
	heart   window
}

// Brief returns a building that lacks only its layout. It is false if the lot is too narrow for a core with offices
// round it.
func (l *Lot) Brief(seed uint64) (*voxelplan.Building, bool) {
	const grids = 4
	s := &survey{Lot: l, Building: &voxelplan.Building{Edges: l.Edges}, random: rng.New(seed, "lot")}
	size := s.align()
	s.groupStoreys()
	for range grids {
		if s.layGrid(size) && s.findHeart() {
			s.limitHeights()
			s.attachFringe()
			s.Building.Brief = s.program()
			return s.Building, true
		}
	}
	return nil, false
}

// groupStoreys lets a few typical floors stand for all the storeys: the ground floor, the rest of the podium, and tiers
// of which the top ones are the shortest. A design costs the same however tall the tower.
func (s *survey) groupStoreys() {
	const mostTiers = 4
	podium := min(s.Podium, (s.Storeys+1)/2)
	if s.Repeats = []int{1}; podium > 1 {
		s.Repeats = append(s.Repeats, podium-1)
	}
	left := s.Storeys - max(podium, 1)
	weights := make([]float64, min(left, mostTiers))
	for tier := range weights {
		weights[tier] = [mostTiers]float64{1, 1, 0.6, 0.25}[tier] * rng.Between(s.random, 0.3, 1)
	}
	for tier, weight := range weights {
		spare := left - (len(weights) - tier)
		repeat := 1 + int(float64(spare)*weight/voxel.Sum(weights[tier:])+0.5)
		s.Repeats, left = append(s.Repeats, repeat), left-repeat
	}
	s.space = &voxel.Space{Podium: len(s.Repeats) - len(weights)}
	for range s.Repeats {
		s.space.Z = append(s.space.Z, s.StoreyHeight)
	}
}

// program asks for a core and a corridor on every floor, and for more offices on larger floors.
func (s *survey) program() *voxel.Brief {
	const cellsToAnOffice, mostOffices = 7, 6
	space := s.space
	b := &voxel.Brief{Space: space, Program: voxel.Program{Storeys: make([]voxel.Storey, len(space.Z))}}
	cell := s.heart.area(space) / float64(s.heart.cells())
	var areas [voxel.Types]float64
	total := 0.0
	for level := range b.Storeys {
		floor, cells := 0.0, float64(space.Count(level))
		for c := range space.Top {
			floor += float64(space.Area(c) * voxel.One(space.Holds(c, level)))
		}
		if level >= space.Podium {
			share := min(1, max(s.Fill, float64(s.heart.cells())/cells))
			floor, cells = floor*share, cells*share
		}
		b.Add(level, "", voxel.Corridor)
		kinds := []voxel.Type{voxel.Stairs, voxel.Elevator, voxel.Restroom, voxel.Mechanical}
		for _, kind := range kinds {
			areas[kind] += cell
		}
		for range min(max(int(cells)/cellsToAnOffice, 2), mostOffices) {
			kinds = append(kinds, voxel.Office)
		}
		for _, kind := range kinds {
			b.Storeys[level].Doors = append(b.Storeys[level].Doors, [2]int{0, b.Add(level, "", kind)})
		}
		areas[voxel.Corridor] += corridorArea(floor, cell)
		total += floor
	}
	areas[voxel.Office] = total - voxel.Sum(areas[:])
	for kind, area := range areas {
		b.Ratios[kind] = area / total
	}
	b.FAR = total / space.Ground()
	return b
}

// corridorArea is that of a spine across a square floor, a little narrower than a cell.
func corridorArea(floor, cell float64) float64 { return float64(0.8 * math.Sqrt(floor*cell)) }
