package officelot

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxelplan"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	leastCell     = 3.4 // metres; a stair fits
	corridorWidth = 2.6 // of the one narrow row
	fewestCells   = 4   // along a side
	mostCells     = 12
	usableShare   = 0.55 // of a cell, that must be on the lot
	wholeShare    = 0.97
)

// edges returns the sides of a polygon, ring after ring.
func edges(p geom.Polygon) (list []geom.Segment) {
	for _, ring := range p {
		for i := range ring {
			list = append(list, ring.Edge(i))
		}
	}
	return list
}

// align turns the sheet to follow most of the lot's outline, with x the long way, and returns the lot's size on it.
func (s *survey) align() geom.Vec2 {
	const parallel = 0.02
	all, most := edges(s.Footprint), 0.0
	for _, edge := range all {
		dir, length := edge.Dir(), 0.01*edge.Len()
		for i, other := range all {
			if way := other.Dir(); min(math.Abs(way.Dot(dir)), math.Abs(way.Cross(dir))) < parallel {
				length += float64(other.Len() * (1 + voxel.One(s.Lot.Edges[i].Street)))
			}
		}
		if length > most {
			s.Axis, most = dir, length
		}
	}
	s.Origin = s.Footprint[0][0]
	box := s.project().Bounds()
	if size := box.Max.Sub(box.Min); size.Y > size.X {
		s.Axis = s.Axis.Left()
		box = s.project().Bounds()
	}
	s.Origin = s.Place(box.Min)
	s.outline = s.project()
	return box.Max.Sub(box.Min)
}

func (s *survey) project() (outline geom.Polygon) {
	for _, ring := range s.Footprint {
		turned := make(geom.Ring, len(ring))
		for i, p := range ring {
			p = p.Sub(s.Origin)
			turned[i] = geom.V(s.Axis.Dot(p), s.Axis.Cross(p))
		}
		outline = append(outline, turned)
	}
	return outline
}

// layGrid cuts the lot into cells, and finds those that the network may use.
func (s *survey) layGrid(size geom.Vec2) (ok bool) {
	if size.Y < (fewestCells-1)*leastCell+corridorWidth || size.X < fewestCells*leastCell {
		return false
	}
	s.space.X, s.space.Y = s.bestSizes(size.X, geom.V(1, 0)), s.bestSizes(size.Y, geom.V(0, 1))
	if s.Sheet, ok = voxelplan.Cut(s.outline, s.space.X, s.space.Y); ok {
		s.chooseCells()
	}
	return ok
}

// bestSizes draws several divisions of one side, and keeps that whose lines leave the fewest slivers along the outline.
func (s *survey) bestSizes(length float64, axis geom.Vec2) (best []float64) {
	const draws, sliver = 16, 1.2
	outline, least := edges(s.outline), math.Inf(1)
	for range draws {
		sizes, cost := s.drawSizes(length, axis.Y != 0), 0.0
		for _, line := range voxelplan.Lines(sizes) {
			for _, edge := range outline {
				a, b := math.Abs(edge.A.Dot(axis)-line), math.Abs(edge.B.Dot(axis)-line)
				cost += max(0, sliver-a) + float64(max(0, sliver-max(a, b))*edge.Len())
			}
		}
		if cost < least {
			best, least = sizes, cost
		}
	}
	return best
}

// drawSizes makes cells small in the middle, where the core will be, and large towards the façades.
func (s *survey) drawSizes(length float64, withCorridor bool) []float64 {
	usual := min(max(math.Sqrt(s.Footprint.Area())/6, 4), 8)
	count := min(max(int(length/usual+0.5), fewestCells), mostCells)
	sizes, weights := slices.Repeat([]float64{leastCell}, count), make([]float64, count)
	for i := range weights {
		weights[i] = (0.35 + math.Abs(float64(2*i+1-count))/float64(count)) * rng.Between(s.random, 0.3, 1)
	}
	if withCorridor {
		row := (count - s.random.IntN(2)) / 2
		sizes[row], weights[row] = corridorWidth, 0
	}
	spare := (length - voxel.Sum(sizes)) / voxel.Sum(weights)
	for i := range sizes {
		sizes[i] += float64(spare * weights[i])
	}
	return sizes
}

// chooseCells keeps the cells that are mostly on the lot, so that any two side by side have a way between them.
func (s *survey) chooseCells() {
	space, cells := s.space, len(s.space.X)*len(s.space.Y)
	s.main, space.Top, space.Cramped = slices.Repeat([]int{-1}, cells), make([]int, cells), make([]bool, cells)
	shares := make([]float64, cells)
	for face, f := range s.Faces {
		if share := f.Ring.Area() / space.Area(f.Cell); share >= usableShare {
			s.main[f.Cell], shares[f.Cell], space.Cramped[f.Cell] = face, share, share < wholeShare
		}
	}
	grid := space.Grid()
	for c := range grid {
		for _, n := range grid[c][:2] {
			if n < 0 || s.main[c] < 0 || s.main[n] < 0 || s.hasWay(s.main[c], s.main[n]) {
				continue
			}
			if shares[c] < shares[n] {
				n = c
			}
			s.main[n] = -1
		}
	}
	labels := make([]int, cells)
	for c, face := range s.main {
		labels[c] = min(face, 0)
	}
	piece, count := grid.Pieces(labels)
	sizes := make([]int, count+1)
	for _, p := range piece {
		sizes[p+1] += int(voxel.One(p >= 0))
	}
	largest := slices.Index(sizes, slices.Max(sizes)) - 1
	for c, p := range piece {
		if p < 0 || p != largest {
			s.main[c] = -1
		} else {
			space.Top[c] = len(space.Z)
		}
	}
}

// hasWay reports whether a door could join two faces.
func (s *survey) hasWay(a, b int) bool {
	onLot := func(face int) bool { return face != voxelplan.Outside }
	return slices.ContainsFunc(s.Faces[a].Sides, func(side int) bool {
		if s.Sides[side].Beyond(a) != b {
			return false
		}
		_, ok := s.Doorway(side, onLot, onLot)
		return ok
	})
}

// attachFringe gives each face that stands for no cell to the room beside it, so that the podium fills the lot and
// slanted façades stay straight. A face far from its host stops at the podium, or it would rise as a fin.
func (s *survey) attachFringe() {
	const reach = 0.6 // in cells
	attached, left := make([]bool, len(s.Faces)), len(s.Faces)
	for _, face := range s.main {
		if face >= 0 {
			attached[face], left = true, left-1
		}
	}
	for ; left > 0; left-- {
		widest, face, parent := 0.0, -1, -1
		for i, side := range s.Sides {
			if side.Right != voxelplan.Outside && attached[side.Left] != attached[side.Right] && s.Line(i).Len() > widest {
				if widest, face, parent = s.Line(i).Len(), side.Left, side.Right; attached[face] {
					face, parent = parent, face
				}
			}
		}
		f := &s.Faces[face]
		attached[face], f.Host, f.Top = true, s.Faces[parent].Host, s.Faces[parent].Top
		if host := &s.Faces[s.main[f.Host]]; host.Ring.Dist(f.Ring.Centroid()) > reach*math.Sqrt(s.space.Area(f.Host)) {
			f.Top = s.space.Podium
		}
	}
	s.space.Front = make([]bool, len(s.main))
	for i, side := range s.Sides {
		if side.Edge >= 0 && s.Lot.Edges[side.Edge].Street && s.Line(i).Len() >= corridorWidth-0.1 && s.Faces[side.Left].Top > s.space.Podium {
			s.space.Front[s.Faces[side.Left].Host] = true
		}
	}
}
