package raster

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// shadows is an irregular z-buffer: the tile's own samples are sorted into a grid as the sun sees them, and tested
// against each triangle exactly. Unlike a shadow map it has no resolution, so tiles match at any zoom.
type shadows struct {
	lit    [side * side]bool
	points []point
	sorted [side * side]point
	starts [cells*cells + 1]int32 // where each cell's points begin in sorted
	lowest [cells * cells]float32 // of the points in a cell that are still lit
}

// point is a sample that faces the sun: X and Y across the grid, and Z towards the sun.
type point struct {
	x, y, z float32
	sample  int32
}

const (
	cells = 64
	// shadowBias keeps a face that lies on another from shading it, in metres.
	shadowBias = 0.02
)

func (s *shadows) cast(p *Painter) {
	toSun := p.scene.Lens.sun.transform(p.zero, 1)
	low, high := s.gather(p)
	if len(s.points) == 0 {
		return
	}
	// From here on a unit across is a cell.
	across, down := (cells-0.01)/max(high.X-low.X, 0.01), (cells-0.01)/max(high.Y-low.Y, 0.01)
	toSun.right, toSun.down = toSun.right.Scale(across), toSun.down.Scale(down)
	toSun.shift.X, toSun.shift.Y = (toSun.shift.X-low.X)*across, (toSun.shift.Y-low.Y)*down
	for i := range s.points {
		q := &s.points[i]
		q.x, q.y = (q.x-float32(low.X))*float32(across), (q.y-float32(low.Y))*float32(down)
	}
	s.sort()
	// Every ray that enters a solid also leaves it, so the faces that are turned from the sun are enough.
	p.scene.faces(toSun, geom.Box{Max: geom.V(cells, cells)}, low.Z, true, func(f *face) {
		if !f.cluster.glass {
			depth := f.depth()
			depth.zero -= shadowBias
			f.standing(func(a, b, c mesh.Vec3) { s.darken(a, b, c, &depth) })
		}
	})
}

func (s *shadows) gather(p *Painter) (low, high mesh.Vec3) {
	lens := &p.scene.Lens
	perX, perY := lens.sun.project(lens.eye.right).Scale(1/p.scale), lens.sun.project(lens.eye.down).Scale(1/p.scale)
	perDepth := lens.sun.project(lens.eye.near)
	inf := math.Inf(1)
	low, high = mesh.Vec3{X: inf, Y: inf, Z: inf}, mesh.Vec3{X: -inf, Y: -inf}
	s.points = s.points[:0]
	for k, id := range &p.seen {
		surface := &p.surfaces[id]
		if !surface.prepared {
			surface.prepare(lens)
		}
		if s.lit[k] = surface.sunny; !surface.sunny {
			continue
		}
		at := perX.Scale(float64(k%side) + 0.5).Add(perY.Scale(float64(k/side) + 0.5)).Add(perDepth.Scale(float64(p.depth[k])))
		if at.X < low.X || at.Y < low.Y || at.Z < low.Z || at.X > high.X || at.Y > high.Y { // much cheaper than min and max
			low, high = lower(low, at), higher(high, at)
		}
		s.points = append(s.points, point{float32(at.X), float32(at.Y), float32(at.Z), int32(k)})
	}
	return low, high
}

func cellAt(at float64) int { return min(max(int(at), 0), cells-1) }

func (q *point) cell() int { return cellAt(float64(q.y))*cells + cellAt(float64(q.x)) }

func (s *shadows) sort() {
	clear(s.starts[:])
	for i := range s.points {
		s.starts[s.points[i].cell()]++
	}
	for i := range s.lowest {
		s.starts[i+1] += s.starts[i]
		s.lowest[i] = math.MaxFloat32
	}
	for _, q := range s.points {
		cell := q.cell()
		s.starts[cell]--
		s.sorted[s.starts[cell]] = q
		if q.z < s.lowest[cell] {
			s.lowest[cell] = q.z
		}
	}
}

func (s *shadows) darken(a, b, c mesh.Vec3, depth *plane) {
	edges, top := [3]plane{edge(a, b), edge(b, c), edge(c, a)}, float32(max(a.Z, b.Z, c.Z))
	a, b, c = downwards(a, b, c)
	for row := cellAt(a.Y); row <= cellAt(c.Y) && a.Y < c.Y; row++ {
		from, to := min(max(float64(row), a.Y), c.Y), max(min(float64(row+1), c.Y), a.Y)
		left, right := crossings(a, b, c, from)
		otherLeft, otherRight := crossings(a, b, c, to)
		left, right = min(left, otherLeft), max(right, otherRight)
		if from <= b.Y && b.Y <= to {
			left, right = min(left, b.X), max(right, b.X)
		}
		for cell, last := row*cells+cellAt(left), row*cells+cellAt(right); cell <= last; cell++ {
			if s.lowest[cell] < top {
				s.darkenCell(cell, &edges, depth)
			}
		}
	}
}

func (s *shadows) darkenCell(cell int, edges *[3]plane, depth *plane) {
	lowest := float32(math.MaxFloat32)
	points := s.sorted[s.starts[cell]:s.starts[cell+1]]
	for i := range points {
		q := &points[i]
		x, y := float64(q.x), float64(q.y)
		if float64(q.z) < depth.at(x, y) && edges[0].at(x, y) >= 0 && edges[1].at(x, y) >= 0 && edges[2].at(x, y) >= 0 {
			s.lit[q.sample], q.z = false, math.MaxFloat32
		} else if q.z < lowest {
			lowest = q.z
		}
	}
	s.lowest[cell] = lowest
}

// edge is positive inside a face that is seen from behind.
func edge(a, b mesh.Vec3) plane { return plane{a.Y - b.Y, b.X - a.X, a.X*b.Y - a.Y*b.X} }
