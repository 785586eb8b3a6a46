package isosurface

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

func joinCorners(g geom.Groups[int32], t [3]int32) {
	g.Join(t[1], t[0])
	g.Join(t[2], t[0])
}

// DropFloaters removes the parts that do not reach the ground.
func (m *Mesh) DropFloaters() {
	parts, grounded := geom.NewGroups[int32](len(m.Points)), make([]bool, len(m.Points))
	for _, t := range m.Triangles {
		joinCorners(parts, t)
	}
	for i, p := range m.Points {
		if p[2] == 0 {
			grounded[parts.Of(int32(i))] = true
		}
	}
	m.remove(func(t [3]int32) bool { return !grounded[parts.Of(t[0])] })
}

// remove deletes some triangles, and the points that only they use.
func (m *Mesh) remove(unwanted func([3]int32) bool) {
	m.Triangles = slices.DeleteFunc(m.Triangles, unwanted)
	var kept []Point
	numbers := make([]int32, len(m.Points)) // from 1
	for i, t := range m.Triangles {
		for k, old := range t {
			if numbers[old] == 0 {
				kept = append(kept, m.Points[old])
				numbers[old] = int32(len(kept))
			}
			m.Triangles[i][k] = numbers[old] - 1
		}
	}
	m.Points = kept
}

// Smooth is Taubin's filter, which does not shrink the shape. Points on the ground stay on it.
func (m *Mesh) Smooth(passes int) {
	pull, count := make([]Point, len(m.Points)), make([]float64, len(m.Points))
	draw := func(from, to int32) {
		if p, q := &m.Points[from], &m.Points[to]; p[2] != 0 || q[2] == 0 {
			pull[from] = Point{pull[from][0] + q[0] - p[0], pull[from][1] + q[1] - p[1], pull[from][2] + q[2] - p[2]}
			count[from]++
		}
	}
	for pass := range 2 * passes {
		clear(pull)
		clear(count)
		for _, t := range m.Triangles {
			for k, from := range t {
				draw(from, t[(k+1)%3])
				draw(t[(k+1)%3], from)
			}
		}
		for i := range m.Points {
			for axis := range 3 {
				m.Points[i][axis] += [2]float64{0.6, -0.62}[pass%2] * pull[i][axis] / max(count[i], 1)
			}
		}
	}
}

// FlattenRoofs levels each stretch that is nearly level already, if it is as large as a room and no point has to move
// further than a limit.
func (m *Mesh) FlattenRoofs(limit float64) {
	const level, leastArea = 0.985, 20 // the cosine of 10 degrees; square metres
	type roof struct{ area, moment, low, high float64 }
	stretches, areas := geom.NewGroups[int32](len(m.Points)), make([]float64, len(m.Points))
	for _, t := range m.Triangles {
		a, b, c := m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]
		u, v := b.Ground().Sub(a.Ground()), c.Ground().Sub(a.Ground())
		up, aside := u.Cross(v), u.Scale(c[2]-a[2]).Sub(v.Scale(b[2]-a[2])).Len()
		if up > level*portable.Hypot(up, aside) && min(a[2], b[2], c[2]) > 0 {
			joinCorners(stretches, t)
			for _, i := range t {
				areas[i] += up / 6
			}
		}
	}
	roofs := slices.Repeat([]roof{{low: math.Inf(1)}}, len(m.Points))
	for i, p := range m.Points {
		r := &roofs[stretches.Of(int32(i))]
		*r = roof{r.area + areas[i], r.moment + float64(areas[i]*p[2]), min(r.low, p[2]), max(r.high, p[2])}
	}
	for i := range m.Points {
		if r := roofs[stretches.Of(int32(i))]; r.area >= leastArea && max(r.high-r.moment/r.area, r.moment/r.area-r.low) <= limit {
			m.Points[i][2] = r.moment / r.area
		}
	}
}
