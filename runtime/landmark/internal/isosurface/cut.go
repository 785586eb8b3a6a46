package isosurface

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Section returns the outlines of the solid at a height above 0: anticlockwise, and clockwise round holes.
func (m *Mesh) Section(z float64) (rings []geom.Ring) {
	var starts [][2]int32
	next := map[[2]int32][2]int32{} // edges, each from its point above to its point below
	for _, t := range m.Triangles {
		var down, up [2]int32
		for k, from := range t {
			switch to := t[(k+1)%3]; {
			case m.Points[from][2] > z && m.Points[to][2] <= z:
				down = [2]int32{from, to}
			case m.Points[from][2] <= z && m.Points[to][2] > z:
				up = [2]int32{to, from}
			}
		}
		if down != up {
			starts, next[down] = append(starts, down), up
		}
	}
	for _, edge := range starts {
		var ring geom.Ring
		for onward, open := next[edge]; open; onward, open = next[edge] {
			p, q := m.Points[edge[0]], m.Points[edge[1]]
			delete(next, edge)
			ring, edge = append(ring, p.lerp(q, (p[2]-z)/(p[2]-q[2])).Ground()), onward
		}
		if len(ring) >= 3 {
			rings = append(rings, ring)
		}
	}
	return rings
}

// Pierce removes the surface within a convex, anticlockwise ring up to a height, less an inset all round. No edge of
// the mesh may be longer than reach.
func (m *Mesh) Pierce(ring geom.Ring, height, inset, reach float64) {
	planes := []func(Point) float64{func(p Point) float64 { return height - inset - p[2] }}
	for i := range ring {
		dir := ring.Edge(i).Dir()
		planes = append(planes, func(p Point) float64 { return dir.Cross(p.Ground().Sub(ring[i])) - inset })
	}
	depth := func(p Point) float64 {
		least := math.Inf(1)
		for _, plane := range planes {
			least = min(least, plane(p))
		}
		return least
	}
	for _, plane := range planes {
		m.split(plane, func(p Point) bool { return depth(p) > -reach })
	}
	m.remove(func(t [3]int32) bool {
		return depth(m.Points[t[0]].lerp(m.Points[t[1]], 0.5).lerp(m.Points[t[2]], 1.0/3)) > 0
	})
}

// split divides the edges that cross a plane at a wanted place, and the triangles on both sides of them.
func (m *Mesh) split(plane func(Point) float64, wanted func(Point) bool) {
	const onPlane = 1e-3
	sides := make([]float64, len(m.Points))
	for i, p := range m.Points {
		if sides[i] = plane(p); math.Abs(sides[i]) < onPlane {
			sides[i] = 0
		}
	}
	cuts := map[[2]int32]int32{}
	for i := 0; i < len(m.Triangles); i++ {
		t := m.Triangles[i]
		for k := range t {
			a, b := min(t[k], t[(k+1)%3]), max(t[k], t[(k+1)%3])
			if sides[a]*sides[b] >= 0 {
				continue
			}
			at := m.Points[a].lerp(m.Points[b], sides[a]/(sides[a]-sides[b]))
			if !wanted(at) {
				continue
			}
			cut, known := cuts[[2]int32{a, b}]
			if !known {
				cut = int32(len(m.Points))
				cuts[[2]int32{a, b}], m.Points, sides = cut, append(m.Points, at), append(sides, 0)
			}
			other := t
			other[k], m.Triangles[i][(k+1)%3] = cut, cut
			m.Triangles = append(m.Triangles, other)
			i-- // what is left of it may have another edge to split
			break
		}
	}
}

// Height returns the height of the highest point.
func (m *Mesh) Height() float64 {
	return slices.MaxFunc(m.Points, func(a, b Point) int { return cmp.Compare(a[2], b[2]) })[2]
}
