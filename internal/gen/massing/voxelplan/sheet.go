// Package voxelplan draws a voxel layout as a building plan, with walls, doors and windows.
package voxelplan

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Outside stands for the face beyond the lot's edge.
const Outside = -1

// Sheet is a lot, cut into faces by the lines of a grid. Walls can run only along the faces' sides.
type Sheet struct {
	Points []geom.Vec2
	Sides  []Side
	Faces  []Face
}

// Side is a stretch of a grid line or of the lot's outline. The outline has the lot on its left.
type Side struct {
	A, B        int // points
	Left, Right int // faces
	Edge        int // of the lot, ring after ring; -1 on a grid line
}

// Beyond returns the face on the other side from one.
func (s Side) Beyond(face int) int { return s.Left + s.Right - face }

// Face is a cell, or what the lot's edge leaves of one.
type Face struct {
	Ring  geom.Ring
	Sides []int
	Cell  int // that it lies in
	Host  int // the cell whose room it is part of
	Top   int // the most storeys that stand on it
	box   geom.Box
}

// Line returns where a side runs.
func (s *Sheet) Line(side int) geom.Segment {
	return geom.Segment{A: s.Points[s.Sides[side].A], B: s.Points[s.Sides[side].B]}
}

// faceAt returns the face that holds a point, or Outside.
func (s *Sheet) faceAt(p geom.Vec2) int {
	for i := range s.Faces {
		if f := &s.Faces[i]; f.box.Contains(p) && f.Ring.Contains(p) {
			return i
		}
	}
	return Outside
}

// Lines returns where cells of these sizes meet, measured from the start of the first.
func Lines(sizes []float64) (lines []float64) {
	at := 0.0
	for _, size := range sizes[:len(sizes)-1] {
		at += size
		lines = append(lines, at)
	}
	return lines
}

// Whole returns the sheet of a lot that is just the grid's rectangle.
func Whole(space *voxel.Space) *Sheet {
	sheet, _ := Cut(geom.Polygon{geom.Box{Max: geom.V(voxel.Sum(space.X), voxel.Sum(space.Y))}.Ring()}, space.X, space.Y)
	return sheet
}

// Cut divides a lot by a grid of cells that starts at the origin. It is false if a line passes so near a corner that a
// wall would be too short, if no line meets a courtyard, or if the outline touches itself.
func Cut(lot geom.Polygon, x, y []float64) (*Sheet, bool) {
	if touchesItself(lot) {
		return nil, false
	}
	c := cutter{lines: [2][]float64{Lines(x), Lines(y)}, nodes: map[[2]int]int{}}
	for axis, lines := range c.lines {
		c.crossings[axis] = make([][]int, len(lines))
	}
	edge := 0
	for _, ring := range lot {
		first := len(c.Points)
		c.Points = append(c.Points, ring...)
		for i := range ring {
			c.cutEdge(first+i, first+(i+1)%len(ring), edge)
			edge++
		}
	}
	for axis, lines := range c.lines {
		for line := range lines {
			c.cutLine(axis, line)
		}
	}
	for side := range c.Sides {
		if c.Line(side).Len() < shortest {
			return nil, false
		}
	}
	return &c.Sheet, c.traceFaces()
}

const shortest = 0.02 // metres, of a side

func touchesItself(lot geom.Polygon) bool {
	for i, ring := range lot {
		for k, other := range lot {
			if i == k && !ring.Simple(shortest) || i != k && slices.ContainsFunc(ring, func(p geom.Vec2) bool { return other.Dist(p) < shortest }) {
				return true
			}
		}
	}
	return false
}

type cutter struct {
	Sheet
	lines     [2][]float64 // at these x, and at these y
	crossings [2][][]int   // the points where each meets the outline
	nodes     map[[2]int]int
}

func coordinate(p geom.Vec2, axis int) float64 { return [2]float64{p.X, p.Y}[axis] }

func (c *cutter) addPoint(p geom.Vec2) int {
	c.Points = append(c.Points, p)
	return len(c.Points) - 1
}

func (c *cutter) join(points []int, edge int) {
	for i, b := range points[1:] {
		c.Sides = append(c.Sides, Side{points[i], b, Outside, Outside, edge})
	}
}

func (c *cutter) cutEdge(a, b, edge int) {
	from, to, points := c.Points[a], c.Points[b], []int{a}
	for axis, lines := range c.lines {
		start, end := coordinate(from, axis), coordinate(to, axis)
		for line, at := range lines {
			if (start < at) != (end < at) {
				point := c.addPoint(from.Lerp(to, (at-start)/(end-start)))
				points, c.crossings[axis][line] = append(points, point), append(c.crossings[axis][line], point)
			}
		}
	}
	slices.SortStableFunc(points, func(p, q int) int { return cmp.Compare(from.Dist(c.Points[p]), from.Dist(c.Points[q])) })
	c.join(append(points, b), edge)
}

// cutLine adds the stretches of a grid line that are inside the lot.
func (c *cutter) cutLine(axis, line int) {
	along := func(point int) float64 { return coordinate(c.Points[point], 1-axis) }
	ends := c.crossings[axis][line]
	slices.SortStableFunc(ends, func(p, q int) int { return cmp.Compare(along(p), along(q)) })
	for pair := range slices.Chunk(ends, 2) {
		points := []int{pair[0]}
		for other, at := range c.lines[1-axis] {
			if at > along(pair[0]) && at < along(pair[1]) {
				var node [2]int
				node[axis], node[1-axis] = line, other
				points = append(points, c.node(node))
			}
		}
		c.join(append(points, pair[1]), -1)
	}
}

func (c *cutter) node(at [2]int) int {
	point, made := c.nodes[at]
	if !made {
		point = c.addPoint(geom.V(c.lines[0][at[0]], c.lines[1][at[1]]))
		c.nodes[at] = point
	}
	return point
}

// traceFaces walks round each face. Half 2s is side s from A to B, and half 2s+1 is the way back.
func (c *cutter) traceFaces() bool {
	start := func(half int) int { return [2]int{c.Sides[half/2].A, c.Sides[half/2].B}[half%2] }
	way := func(half int) geom.Vec2 { return c.Points[start(half^1)].Sub(c.Points[start(half)]) }
	face := func(half int) *int { return [2]*int{&c.Sides[half/2].Left, &c.Sides[half/2].Right}[half%2] }
	inside := func(half int) bool { return half%2 == 0 || c.Sides[half/2].Edge < 0 }
	leaving := make([][]int, len(c.Points))
	for half := range 2 * len(c.Sides) {
		if inside(half) {
			leaving[start(half)] = append(leaving[start(half)], half)
		}
	}
	for first := range 2 * len(c.Sides) {
		if !inside(first) || *face(first) != Outside {
			continue
		}
		f := Face{Top: math.MaxInt}
		for half := first; *face(half) == Outside; {
			*face(half), f.Ring, f.Sides = len(c.Faces), append(f.Ring, c.Points[start(half)]), append(f.Sides, half/2)
			next, leftmost := half, math.Inf(-1)
			for _, other := range leaving[start(half^1)] {
				if turn := geom.Turn(way(half), way(other)); other != half^1 && turn > leftmost {
					next, leftmost = other, turn
				}
			}
			half = next
		}
		if f.Ring.Area() <= 0 {
			return false
		}
		f.box = f.Ring.Bounds()
		middle := f.box.Center()
		i, _ := slices.BinarySearch(c.lines[0], middle.X)
		j, _ := slices.BinarySearch(c.lines[1], middle.Y)
		f.Cell = j*(len(c.lines[0])+1) + i
		f.Host = f.Cell
		c.Faces = append(c.Faces, f)
	}
	return true
}

// pieces numbers the connected runs of faces with equal labels. Negative labels get -1.
func (s *Sheet) pieces(labels []int) (piece []int, count int) {
	piece = slices.Repeat([]int{-1}, len(labels))
	var stack []int
	for first, label := range labels {
		if label < 0 || piece[first] >= 0 {
			continue
		}
		for piece[first], stack = count, append(stack, first); len(stack) > 0; {
			face := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, side := range s.Faces[face].Sides {
				if other := s.Sides[side].Beyond(face); other != Outside && piece[other] < 0 && labels[other] == label {
					piece[other], stack = count, append(stack, other)
				}
			}
		}
		count++
	}
	return piece, count
}

// of returns a face's entry in a list, or -1 for Outside.
func of(list []int, face int) int {
	if face == Outside {
		return -1
	}
	return list[face]
}
