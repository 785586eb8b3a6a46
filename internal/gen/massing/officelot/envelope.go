package officelot

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// window is a rectangle of cells, from (i0, j0) up to but not including (i1, j1).
type window struct{ i0, j0, i1, j1 int }

func (w window) cells() int { return (w.i1 - w.i0) * (w.j1 - w.j0) }

func (w window) holds(i, j int) bool { return i >= w.i0 && i < w.i1 && j >= w.j0 && j < w.j1 }

func (w window) area(s *voxel.Space) float64 {
	return voxel.Sum(s.X[w.i0:w.i1]) * voxel.Sum(s.Y[w.j0:w.j1])
}

func (s *survey) middle(cell int) geom.Vec2 { return s.Faces[s.main[cell]].Ring.Centroid() }

// findHeart chooses the cells that may reach the top whatever the rules say, as far from the outline as they can be.
func (s *survey) findHeart() bool {
	const mostMissing = 2
	depths, deepest := make([]float64, len(s.main)), 0.0
	for c, face := range s.main {
		if face >= 0 {
			depths[c] = s.outline[0].Dist(s.middle(c)) + float64(3*s.random.Float64())
		}
	}
	for c := range s.main {
		i, j := s.space.At(c)
		if s.space.Cell(i+fewestCells-1, j+fewestCells-1) < 0 {
			continue
		}
		depth, missing := 0.0, 0
		for k := range fewestCells * fewestCells {
			cell := s.space.Cell(i+k%fewestCells, j+k/fewestCells)
			depth, missing = depth+depths[cell], missing+int(voxel.One(s.main[cell] < 0))
		}
		if depth /= float64(1 + missing); missing <= mostMissing && depth > deepest {
			s.heart, deepest = window{i, j, i + fewestCells, j + fewestCells}, depth
		}
	}
	return deepest > 0
}

// tower grows the heart, a side at a time, while it stays within the largest plate.
func (s *survey) tower() window {
	tower := s.heart
	for range 4 * mostCells {
		grown := tower
		switch s.random.IntN(4) {
		case 0:
			grown.i0 = max(grown.i0-1, 0)
		case 1:
			grown.j0 = max(grown.j0-1, 0)
		case 2:
			grown.i1 = min(grown.i1+1, len(s.space.X))
		default:
			grown.j1 = min(grown.j1+1, len(s.space.Y))
		}
		if grown.area(s.space) <= s.Plate {
			tower = grown
		}
	}
	return tower
}

// limitHeights applies the tower's plate, the setbacks and the daylight plane.
func (s *survey) limitHeights() {
	outline, tower := edges(s.outline), s.tower()
	for c, face := range s.main {
		i, j := s.space.At(c)
		if face < 0 || s.heart.holds(i, j) {
			continue
		}
		storeys := 0.0
		if tower.holds(i, j) {
			storeys = s.storeysAt(s.middle(c), outline)
		}
		top := 0
		for below := 0; top < len(s.Repeats) && float64(below)+float64(float64(s.Repeats[top])/2) <= storeys; top++ {
			below += s.Repeats[top]
		}
		s.space.Top[c] = max(top, s.space.Podium)
	}
}

func (s *survey) storeysAt(p geom.Vec2, outline []geom.Segment) float64 {
	storeys := math.Inf(1)
	for i, edge := range s.Lot.Edges {
		beyond := outline[i].Dist(p) - s.Setback
		switch {
		case edge.Street:
			storeys = min(storeys, float64(s.StreetWall)+max(0, beyond)*s.Daylight/s.StoreyHeight)
		case edge.Neighbour > 0 && beyond < 0:
			storeys = min(storeys, float64(s.StreetWall))
		}
	}
	return storeys
}
