package builders

import (
	"slices"

	"github.com/sprawlgen/sprawl/builders/internal/furnish"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// buildInterior makes each space a closed box, and joins the boxes by the linings of their openings. So there is no
// junction of walls at which a gap or a doubled face could arise.
func (a *Agent) buildInterior(s *storey) {
	for i := range s.layout.Spaces {
		a.buildSpace(s, i)
		a.buildShaft(s, i)
		if a.options.Furniture {
			a.furnish(s, i)
		}
	}
	for i := range s.layout.Openings {
		o := &s.layout.Openings[i]
		sides, sill, near := a.paint("InsideWall", o.Back).Shaded(0.94), "Frame", 0.0
		if o.Door {
			sill = "Ground"
			line(a.colliders(), o, 0, o.Thickness, sides, sides)
		}
		if o.Exterior {
			near = o.Depth
		}
		line(&a.out, o, near, o.Thickness, sides, a.paint(sill, o.Back))
		a.fill(s, o, module.Interior, i)
	}
}

func (a *Agent) furnish(s *storey, space int) {
	for _, item := range a.furniture(s.planFloor, space) {
		item.Draw(&a.out, a.colliders(), s.Floor, s.Ceiling)
	}
	if s.shafts[space] == nil {
		furnish.Lamps(&a.out, a.withoutAtria(s, s.layout.Spaces[space].Inner), s.Ceiling)
		furnish.Trim(&a.out, s.layout, &s.layout.Spaces[space], s.Floor, s.Ceiling, rng.Hash(a.style.Seed, "trim", int64(space)))
	}
}

func (a *Agent) buildSpace(s *storey, index int) {
	space, shaft := &s.layout.Spaces[index], s.shafts[index]
	paint := a.paint("InsideWall", space.Type)
	for i, ring := range space.Inner {
		for j := range ring {
			face, openings := upright{ring.Edge(j), s.Floor, s.Ceiling}, s.layout.OpeningsIn(space, i, j)
			face.A, face.B = face.B, face.A
			a.wall.add(&a.out, face, openings, false, paint)
			a.wall.add(a.colliders(), face, openings, true, paint)
		}
	}
	pierced := func(open bool) mesh.Polygon {
		if open {
			return append(slices.Clip(space.Inner), shaft.well.Ring())
		}
		return space.Inner
	}
	ground, ceiling := pierced(shaft.openBelow(s.Level)), pierced(shaft.openAbove(s.Level))
	ceiling = a.openToAtria(s, ceiling)
	for _, w := range [...]*mesh.Writer{&a.out, a.colliders()} {
		if w != nil {
			w.Floor(ground, s.Floor, a.paint("Ground", space.Type))
			w.Ceiling(ceiling, s.Ceiling, a.paint("Ceiling", space.Type))
		}
	}
}
