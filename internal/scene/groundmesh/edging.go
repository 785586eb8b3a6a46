package groundmesh

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// profile is the cross-section of a stone edging, in metres.
type profile struct {
	bottom, top, width float64
	backed             bool // it stands high enough to need an inner face
}

var (
	kerbFace   = profile{bottom: -KerbHeight}
	kerbStones = profile{bottom: -KerbHeight, top: 0.012, width: 0.16}
	pondRim    = profile{top: 0.3, width: 0.4, backed: true}
)

// edging lines the inside of a polygon's edges with stone, except where they only follow the block's border.
func edging(w *mesh.Writer, polygon, border city.Polygon, p profile) {
	defer func(grain mesh.Vec2) { w.Grain = grain }(w.Grain)
	stone := paint("kerb")
	for _, ring := range polygon {
		ring = snapped(ring)
		inner := moved(ring, p.width)
		for i := range ring {
			front, back := ring.Edge(i), inner.Edge(i)
			if border[0].Dist(front.A.Lerp(front.B, 0.5)) < 0.005 {
				continue
			}
			w.Wall(front.A, front.B, p.bottom, p.top, stone.Shaded(0.85))
			if w.Grain = front.Dir(); p.width > 0 && back.Dir().Dot(front.Dir()) > 0.9 {
				w.Quad(mesh.At(front.A, p.top), mesh.At(front.B, p.top), mesh.At(back.B, p.top), mesh.At(back.A, p.top), stone)
			}
			if p.backed {
				w.Wall(back.B, back.A, p.bottom, p.top, stone.Shaded(0.8))
			}
		}
	}
}

// moved returns a ring with each side moved to its left, corner for corner.
func moved(ring city.Ring, distance float64) city.Ring {
	out := make(city.Ring, len(ring))
	for i, corner := range ring {
		before, after := ring.Edge((i+len(ring)-1)%len(ring)).Dir().Left(), ring.Edge(i).Dir().Left()
		out[i] = corner.Add(before.Add(after).Scale(distance / max(1+before.Dot(after), 0.2)))
	}
	return out
}
