package floor

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// A wall's end is on another wall if it is touching, as for plan.Validate, or within reach and joined to nothing.
const touching, reach = 0.0011, 0.02

// edge is a stretch of wall with no junction on it. An exterior edge has the inside on its left.
type edge struct {
	geom.Segment
	dir    geom.Vec2
	length float64
	wall   *plan.Wall
	// from and to are the stretch's distances along the whole wall, to which its openings belong.
	from, to float64
	start    geom.Vec2 // of the whole wall
	sides    [2]edgeSide
	// first and last delimit its fitted openings in Layout.Openings.
	first, last int
}

// edgeSide is the left (0) or right (1) of an edge. A half-edge is numbered 2*edge + side, and has its space on its left.
type edgeSide struct {
	space     int     // -1 for none
	offset    float64 // from the line to the wall's face
	low, high float64 // the stretch of the edge along which that face is free
}

func (l *Layout) half(h int) (geom.Segment, geom.Vec2) {
	e := &l.edges[h/2]
	if h%2 == 0 {
		return e.Segment, e.dir
	}
	return geom.Segment{A: e.B, B: e.A}, e.dir.Scale(-1)
}

// addEdges lists the exterior walls in the order of the façades and then the internal ones, split where another
// wall ends on them.
func (l *Layout) addEdges(p *plan.Plan, f *plan.Floor) {
	lines := make([]geom.Segment, 0, len(f.Walls))
	walls := make([]*plan.Wall, 0, len(f.Walls))
	for i, runs := range l.Runs {
		for j, run := range runs {
			for k, w := range run.Walls {
				end := l.Facades[i][j].To
				if k+1 < len(run.Walls) {
					end = run.Starts[k+1]
				}
				lines, walls = append(lines, geom.Segment{A: run.Starts[k], B: end}), append(walls, &f.Walls[w])
			}
		}
	}
	exterior := len(lines)
	for i := range f.Walls {
		w := &f.Walls[i]
		if line := (geom.Segment{A: p.Points[w.P1].At, B: p.Points[w.P2].At}); w.Internal && line.A != line.B {
			if l.Contains(line.A.Lerp(line.B, 0.5)) {
				lines, walls = append(lines, line), append(walls, w)
			} else {
				l.warnf("the internal wall from %s to %s is outdoors, and is left out", place(line.A), place(line.B))
			}
		}
	}
	tees := joinLooseEnds(lines, exterior)
	l.edges = slices.Grow(l.edges, len(lines)+len(tees))
	for i, line := range lines {
		at, from := line.A, 0.0
		for ; len(tees) > 0 && tees[0].line == i; tees = tees[1:] {
			l.addEdge(at, tees[0].at, line.A, walls[i], from, tees[0].along)
			at, from = tees[0].at, tees[0].along
		}
		l.addEdge(at, line.B, line.A, walls[i], from, math.Inf(1))
	}
}

func (l *Layout) addEdge(a, b, start geom.Vec2, wall *plan.Wall, from, to float64) {
	if line := (geom.Segment{A: a, B: b}); a != b {
		l.edges = append(l.edges, edge{
			Segment: line, dir: line.Dir(), length: line.Len(), wall: wall, from: from, to: to, start: start,
			sides: [2]edgeSide{{space: -1}, {space: -1}},
		})
	}
}

// tee is where a wall ends in the middle of another.
type tee struct {
	line  int
	along float64
	at    geom.Vec2
}

// joinLooseEnds moves the ends of internal walls onto the walls that they nearly touch, and returns the junctions
// in order along each line.
func joinLooseEnds(lines []geom.Segment, exterior int) (tees []tee) {
	for i, line := range lines {
		near := geom.Box{Min: line.A, Max: line.A}.Union(geom.Box{Min: line.B, Max: line.B}).Grow(reach)
		for j := exterior; j < len(lines); j++ {
			if a, b := lines[j].A.X, lines[j].B.X; a < near.Min.X && b < near.Min.X || a > near.Max.X && b > near.Max.X {
				continue
			}
			for _, end := range [2]*geom.Vec2{&lines[j].A, &lines[j].B} {
				onCorner := func(s geom.Segment) bool { return s.A == *end }
				if !near.Contains(*end) || *end == line.A || *end == line.B || slices.ContainsFunc(lines[:exterior], onCorner) {
					continue
				}
				if at := line.Nearest(*end); at.Dist(*end) < touching || at.Dist(*end) < reach && loose(lines, j, *end) {
					moveEnds(lines[exterior:], *end, at)
					tees = append(tees, tee{i, at.Dist(line.A), at})
				}
			}
		}
	}
	slices.SortFunc(tees, func(a, b tee) int { return cmp.Or(a.line-b.line, cmp.Compare(a.along, b.along)) })
	return tees
}

func loose(lines []geom.Segment, own int, end geom.Vec2) bool {
	for i, line := range lines {
		if i != own && (line.A == end || line.B == end) {
			return false
		}
	}
	return lines[own].Len() > 5*reach
}

func moveEnds(lines []geom.Segment, from, to geom.Vec2) {
	for i := range lines {
		if lines[i].A == from {
			lines[i].A = to
		}
		if lines[i].B == from {
			lines[i].B = to
		}
	}
}

// cycle is a closed walk along half-edges.
type cycle struct {
	halves []int
	ring   geom.Ring
	area   float64
}

// cycles walks round every space that the walls enclose, and round every island of walls within one.
func (l *Layout) cycles() []cycle {
	var cycles []cycle
	walked, fans := make([]bool, 2*len(l.edges)), l.fans()
	halves, corners := make([]int, 0, len(walked)), make(geom.Ring, 0, len(walked))
	for start := range walked {
		first := len(halves)
		for h := start; !walked[h] && (h%2 == 0 || l.edges[h/2].wall.Internal); h = l.next(h, fans) {
			line, _ := l.half(h)
			walked[h], halves, corners = true, append(halves, h), append(corners, line.A)
		}
		if len(halves) > first+1 {
			cycles = append(cycles, cycle{halves[first:], corners[first:], corners[first:].Area()})
		}
	}
	return cycles
}

// fans returns, for each half-edge, the next that starts at the same point, in a circle.
func (l *Layout) fans() []int {
	fans := make([]int, 2*len(l.edges))
	firsts := make(map[[2]uint64]int, len(l.edges)) // by the point's bits, which hash far quicker than floats
	for h := range fans {
		line, _ := l.half(h)
		at := [2]uint64{math.Float64bits(line.A.X + 0), math.Float64bits(line.A.Y + 0)} // -0 + 0 is 0
		if first, ok := firsts[at]; ok {
			fans[h], fans[first] = fans[first], h
		} else {
			fans[h], firsts[at] = h, h
		}
	}
	return fans
}

// next returns the half-edge that turns furthest left at the end of h, or back at a dead end.
func (l *Layout) next(h int, fans []int) int {
	_, dir := l.half(h)
	best, furthest := h^1, math.Inf(-1)
	for out := fans[h^1]; out != h^1; out = fans[out] {
		_, onward := l.half(out)
		// It rises with the angle from -π to π, as the angle itself would.
		if turn := math.Copysign(1-dir.Dot(onward), dir.Cross(onward)); turn > furthest || turn == furthest && out < best {
			best, furthest = out, turn
		}
	}
	return best
}
