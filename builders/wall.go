package builders

import (
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// wallBuffer meshes upright faces with holes. Its triangles meet only at corners, so no crack can sparkle.
type wallBuffer struct {
	flat      []geom.Vec2 // along the wall and up
	points    []mesh.Vec3
	triangles [][3]int32
	chain     []int32
}

// upright is a rectangle that faces to the right of the way from its A to its B.
type upright struct {
	geom.Segment
	bottom, top float64
}

// add meshes a face with its openings cut out, or only the doors. They are in order along it, one way or the other.
func (b *wallBuffer) add(w *mesh.Writer, face upright, openings []module.Opening, doorsOnly bool, paint mesh.Paint) {
	if w == nil || len(openings) == 0 {
		w.Wall(face.A, face.B, face.bottom, face.top, paint)
		return
	}
	// The points come in pairs, low and high: the face's start, each hole's two sides, and the face's end.
	dir := face.Dir()
	b.flat = append(b.flat[:0], geom.V(0, face.bottom), geom.V(0, face.top))
	backwards := openings[len(openings)-1].Corner.Sub(openings[0].Corner).Ground().Dot(dir) < 0
	for i := range openings {
		if backwards {
			i = len(openings) - 1 - i
		}
		if o := &openings[i]; o.Door || !doorsOnly {
			one := o.Corner.Ground().Sub(face.A).Dot(dir)
			other, low, high := one+float64(o.Width*o.Right.Dot(dir)), o.Corner.Z, o.Corner.Z+o.Height
			left, right := min(one, other), max(one, other)
			b.flat = append(b.flat, geom.V(left, low), geom.V(left, high), geom.V(right, low), geom.V(right, high))
		}
	}
	b.flat = append(b.flat, geom.V(face.Len(), face.bottom), geom.V(face.Len(), face.top))

	b.triangles, b.points = b.triangles[:0], b.points[:0]
	for i := int32(0); int(i) < len(b.flat); i += 4 { // the piers between the holes
		b.triangles = append(b.triangles, [3]int32{i, i + 2, i + 3}, [3]int32{i, i + 3, i + 1})
	}
	b.fill(0)
	b.fill(1)
	for _, p := range b.flat {
		b.points = append(b.points, mesh.At(face.A.Add(dir.Scale(p.X)), p.Y))
	}
	w.Triangles(b.points, b.triangles, mesh.Vec3{X: dir.Y, Y: -dir.X}, paint)
}

// fill covers what lies between the low points and the face's bottom (side 0), or the high points and its top (1).
func (b *wallBuffer) fill(side int32) {
	b.chain = b.chain[:0]
	for next := side; int(next) < len(b.flat); next += 2 {
		for n := len(b.chain); n >= 2; n-- {
			ear := [3]int32{b.chain[n-2], b.chain[n-1], next}
			if side == 0 {
				slices.Reverse(ear[:])
			}
			if p := b.flat[ear[0]]; b.flat[ear[1]].Sub(p).Cross(b.flat[ear[2]].Sub(p)) < 1e-9 {
				break
			}
			b.triangles, b.chain = append(b.triangles, ear), b.chain[:n-1]
		}
		b.chain = append(b.chain, next)
	}
}

// line adds the sides, head and sill of an opening between two depths.
func line(w *mesh.Writer, o *module.Opening, near, far float64, sides, sill mesh.Paint) {
	if w == nil {
		return
	}
	corners := [5]geom.Vec2{{}, {X: o.Width}, {X: o.Width, Y: o.Height}, {Y: o.Height}, {}}
	paint := sill
	for i, p := range corners[:4] {
		q := corners[i+1]
		w.Quad(o.Point(p.X, p.Y, near), o.Point(q.X, q.Y, near), o.Point(q.X, q.Y, far), o.Point(p.X, p.Y, far), paint)
		paint = sides
	}
}
