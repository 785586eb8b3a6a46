package walk

import (
	"iter"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// surroundings is the triangles within a few metres of the body. Gathering them scans whole pieces, so it is done
// only when the body has moved on or the pieces have changed.
type surroundings struct {
	pieces, scratch []*streaming.Piece
	center          mesh.Vec3
	valid           bool
	triangles       []triangle
}

type triangle struct {
	corners [3]mesh.Vec3
	box     geom.Box
}

const (
	leeway = 1.5                       // how far the body moves between gatherings
	reach  = leeway + headHeight + 0.5 // how far round it they go
)

func (s *surroundings) choose(pieces iter.Seq[*streaming.Piece], feet mesh.Vec3, travel float64) {
	chosen := s.scratch[:0]
	for p := range pieces {
		if (geom.Box{Min: p.Min.Ground(), Max: p.Max.Ground()}).Dist(feet.Ground()) < 2*reach+travel {
			chosen = append(chosen, p)
			s.valid = s.valid && slices.Contains(s.pieces, p)
		}
	}
	s.valid = s.valid && len(chosen) == len(s.pieces)
	s.pieces, s.scratch = chosen, s.pieces
}

func (s *surroundings) gather(feet mesh.Vec3) {
	if moved := feet.Sub(s.center); s.valid && moved.Dot(moved) < leeway*leeway {
		return
	}
	s.center, s.valid, s.triangles = feet, true, s.triangles[:0]
	for _, p := range s.pieces {
		solid, glass := p.Solid.Indices, p.Glass.Indices
		if len(p.Doors) > 0 {
			solid, glass = solid[:p.Doors[0].Solid.Start], glass[:p.Doors[0].Glass.Start]
		}
		s.gatherFrom(p.Solid.Vertices, solid, p.Origin)
		s.gatherFrom(p.Glass.Vertices, glass, p.Origin)
	}
}

func (s *surroundings) gatherFrom(vertices []mesh.Vertex, indices []uint32, origin mesh.Vec3) {
	local := s.center.Sub(origin)
	center := [3]float32{float32(local.X), float32(local.Z), float32(-local.Y)}
triangles:
	for ; len(indices) >= 3; indices = indices[3:] {
		corners := [3]*[3]float32{&vertices[indices[0]].Position, &vertices[indices[1]].Position, &vertices[indices[2]].Position}
		for axis, middle := range center {
			a, b, c := corners[0][axis]-middle, corners[1][axis]-middle, corners[2][axis]-middle
			if a > reach && b > reach && c > reach || a < -reach && b < -reach && c < -reach {
				continue triangles
			}
		}
		var t triangle
		for i, c := range corners {
			t.corners[i] = origin.Add(mesh.Vec3{X: float64(c[0]), Y: float64(-c[2]), Z: float64(c[1])})
		}
		t.box = geom.BoxOf(t.corners[0].Ground(), t.corners[1].Ground(), t.corners[2].Ground()).Grow(radius)
		s.triangles = append(s.triangles, t)
	}
}

// push returns the move that frees a body from the triangle that it is deepest in.
func (s *surroundings) push(at geom.Vec2, feet float64) geom.Vec2 {
	nearest, gap := at, radius
	for i := range s.triangles {
		t := &s.triangles[i]
		if !t.box.Contains(at) {
			continue
		}
		var lower, upper [5]mesh.Vec3
		outline := clip(upper[:0], clip(lower[:0], t.corners[:], feet+stepHeight, 1), feet+headHeight, -1)
		for j, a := range outline {
			point := geom.Segment{A: a.Ground(), B: outline[(j+1)%len(outline)].Ground()}.Nearest(at)
			if d := point.Dist(at); d < gap {
				nearest, gap = point, d
			}
		}
	}
	return at.Sub(nearest).Unit().Scale(radius - gap)
}

// clip appends the part of an outline that is above a height, or below it if side is -1.
func clip(to, outline []mesh.Vec3, height, side float64) []mesh.Vec3 {
	for i, a := range outline {
		b := outline[(i+1)%len(outline)]
		da, db := side*(a.Z-height), side*(b.Z-height)
		if da > 0 {
			to = append(to, a)
		}
		if (da > 0) != (db > 0) {
			to = append(to, a.Add(b.Sub(a).Scale(da/(da-db))))
		}
	}
	return to
}

// floorAndCeiling returns the highest surface that the feet can step onto, and the lowest one above that reach.
func (s *surroundings) floorAndCeiling(feet mesh.Vec3) (floor, ceiling float64) {
	const sole = 0.04 // a foot does not slip through a crack
	floor, ceiling = bedrock, math.Inf(1)
	at := feet.Ground()
	for i := range s.triangles {
		t := &s.triangles[i]
		if !t.box.Contains(at) {
			continue
		}
		a, b, c := t.corners[0], t.corners[1], t.corners[2]
		normal := b.Sub(a).Cross(c.Sub(a)).Unit()
		ring := geom.Ring{a.Ground(), b.Ground(), c.Ground()}
		if math.Abs(normal.Z) < 0.2 || !ring.Contains(at) && ring.Dist(at) > sole {
			continue
		}
		if z := a.Z - normal.Ground().Dot(at.Sub(a.Ground()))/normal.Z; z > feet.Z+stepHeight {
			ceiling = min(ceiling, z)
		} else if normal.Z > 0 {
			floor = max(floor, z)
		}
	}
	return floor, ceiling
}
