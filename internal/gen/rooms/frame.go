package rooms

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// frame is a local system of coordinates: x runs along axis, and y to its left.
type frame struct{ origin, axis geom.Vec2 }

func (f frame) point(x, y float64) geom.Vec2 {
	return f.origin.Add(f.axis.Scale(x)).Add(f.axis.Left().Scale(y))
}

func (f frame) local(p geom.Vec2) geom.Vec2 {
	p = p.Sub(f.origin)
	return geom.V(p.Dot(f.axis), f.axis.Cross(p))
}

func (f frame) localLine(s geom.Segment) geom.Segment {
	return geom.Segment{A: f.local(s.A), B: f.local(s.B)}
}

// rectangle is a box in a frame.
type rectangle struct {
	frame
	geom.Box
}

func span(x0, x1, y0, y1 float64) geom.Box { return geom.Box{Min: geom.V(x0, y0), Max: geom.V(x1, y1)} }

func (r rectangle) sides() (sides [4]geom.Segment) {
	corners := [4]geom.Vec2{
		r.point(r.Min.X, r.Min.Y), r.point(r.Max.X, r.Min.Y), r.point(r.Max.X, r.Max.Y), r.point(r.Min.X, r.Max.Y),
	}
	for i := range sides {
		sides[i] = geom.Segment{A: corners[i], B: corners[(i+1)%4]}
	}
	return sides
}

// rayHit returns how far a ray in a unit direction goes before it meets the left face of a line, or infinity.
func rayHit(from, dir geom.Vec2, line geom.Segment) float64 {
	const graze = 1e-7
	a, b := line.A.Sub(from), line.B.Sub(from)
	right, left := dir.Cross(a), dir.Cross(b)
	if right > graze || left < -graze || left-right < graze {
		return math.Inf(1)
	}
	if distance := a.Cross(b) / (left - right); distance > graze {
		return distance
	}
	return math.Inf(1)
}
