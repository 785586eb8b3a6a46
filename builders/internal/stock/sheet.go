package stock

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
)

// rect is an upright rectangle in the coordinates of a face.
type rect struct{ left, bottom, right, top float64 }

func (r rect) inset(by float64) rect {
	return rect{r.left + by, r.bottom + by, r.right - by, r.top - by}
}

// faces is a set of the sides of a box.
type faces uint8

const (
	front faces = 1 << iota
	back
	left
	right
	top
	bottom

	ends  = left | right
	edges = ends | top | bottom
	all   = front | back | edges
)

// sheet draws in the coordinates of a face.
type sheet struct {
	module.Face
	to *mesh.Writer
}

// box adds some sides of the box behind r, between two depths. Swapping the depths turns its edges inward.
func (s sheet) box(r rect, near, far float64, which faces, paint mesh.Paint) {
	if s.to == nil {
		return
	}
	corners := [4]mesh.Vec3{
		s.Point(r.left, r.bottom, near), s.Point(r.right, r.bottom, near), s.Point(r.right, r.top, near), s.Point(r.left, r.top, near),
	}
	through := mesh.At(s.Right.Left().Scale(far-near), 0)
	if which&front != 0 {
		s.to.Quad(corners[0], corners[1], corners[2], corners[3], paint)
	}
	if which&back != 0 {
		s.to.Quad(corners[3].Add(through), corners[2].Add(through), corners[1].Add(through), corners[0].Add(through), paint)
	}
	for i, side := range [4]faces{bottom, right, top, left} {
		if a, b := corners[i], corners[(i+1)%4]; which&side != 0 {
			s.to.Quad(b, a, a.Add(through), b.Add(through), paint)
		}
	}
}

// flat adds a rectangle facing the front, the back, or both.
func (s sheet) flat(r rect, depth float64, which faces, paint mesh.Paint) {
	s.box(r, depth, depth, which, paint)
}

var ringTriangles = [2][][3]int32{
	{{0, 1, 5}, {0, 5, 4}, {1, 2, 6}, {1, 6, 5}, {2, 3, 7}, {2, 7, 6}, {3, 0, 4}, {3, 4, 7}},
	{{1, 0, 5}, {5, 0, 4}, {2, 1, 6}, {6, 1, 5}, {3, 2, 7}, {7, 2, 6}, {0, 3, 4}, {4, 3, 7}},
}

// ring adds what lies between two rectangles, facing the front or the back. They may share their bottom.
func (s sheet) ring(outer, inner rect, depth float64, which faces, paint mesh.Paint) {
	var points [8]mesh.Vec3
	for i, r := range [2]rect{outer, inner} {
		points[4*i], points[4*i+1] = s.Point(r.left, r.bottom, depth), s.Point(r.right, r.bottom, depth)
		points[4*i+2], points[4*i+3] = s.Point(r.right, r.top, depth), s.Point(r.left, r.top, depth)
	}
	triangles, normal := ringTriangles[0], mesh.At(s.Right.Left().Scale(-1), 0)
	if which == back {
		triangles, normal = ringTriangles[1], normal.Scale(-1)
	}
	s.to.Triangles(points[:], triangles, normal, paint)
}

// beam adds a square bar from a to b, which must not be upright.
func beam(w *mesh.Writer, a, b mesh.Vec3, size float64, paint mesh.Paint) {
	across := mesh.At(b.Sub(a).Ground().Left().Unit().Scale(size/2), 0)
	up := mesh.Vec3{Z: size / 2}
	w.Box(a.Sub(across).Sub(up), b.Sub(a), across.Add(across), up.Add(up), paint)
}

// railing adds a handrail and bars over the line from a to b, which may slope, and the plane that stops a player.
func railing(p *module.Part, a, b mesh.Vec3, spacing float64, paint mesh.Paint) {
	const height, bar = 0.95, 0.022
	up, run := mesh.Vec3{Z: height}, b.Sub(a).Ground().Len()
	if run < bar*2 {
		return
	}
	beam(p.Out, a.Add(up), b.Add(up), 0.045, paint)
	bars := int(run/spacing) + 1
	along := b.Sub(a).Ground().Unit()
	for i := range bars {
		foot := a.Add(b.Sub(a).Scale((float64(i) + 0.5) / float64(bars)))
		sheet{module.Face{Corner: foot, Right: along}, p.Out}.box(rect{-bar / 2, 0, bar / 2, height}, -bar/2, bar/2, front|back|ends, paint)
	}
	guard(p, a, b, height, paint)
}

// guard adds a plane over the line from a to b that stops a player from either side.
func guard(p *module.Part, a, b mesh.Vec3, height float64, paint mesh.Paint) {
	up := mesh.Vec3{Z: height}
	p.Collider.Quad(a, b, b.Add(up), a.Add(up), paint)
	p.Collider.Quad(b, a, a.Add(up), b.Add(up), paint)
}
