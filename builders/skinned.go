package builders

import (
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// wrapInSkin makes what takes the place of roofs: lids on the storeys, and the skin from the first of them up to level to.
func (a *Agent) wrapInSkin(storeys []storey, to int) {
	for i := range storeys {
		a.buildLids(&storeys[i])
	}
	low, high := math.Inf(-1), math.Inf(1)
	if storeys[0].Level > 0 {
		low = storeys[0].Base
	} else {
		a.buildCanopies(&storeys[0])
	}
	if to < len(a.storeys) {
		high = a.storeys[to].Base
	}
	a.buildSkin(low, high)
}

// buildLids lays a plain slab over what the storey above leaves open, except for atria.
func (a *Agent) buildLids(s *storey) {
	parts := s.shell.Parts
	if !s.Top && a.options.Detail != module.Far {
		var err error
		if parts, err = s.shell.Minus(&s.above.shell); err != nil {
			a.warn(fmt.Errorf("the setback above storey %d is left open: %w", s.Level, err))
		}
		for i := range s.layout.Spaces {
			for _, atrium := range atriaOver(s, s.layout.Spaces[i].Inner) {
				parts = slices.DeleteFunc(slices.Clone(parts), func(p geom.Polygon) bool { return atrium.Dist(p[0][0]) < touch })
			}
		}
	}
	for _, part := range parts {
		for _, w := range [...]*mesh.Writer{&a.out, a.colliders()} {
			w.Floor(part, s.Base+s.Height, a.paint("FlatRoof"))
		}
	}
}

// atriaOver returns the courtyards of the storey above that lie wholly over a ceiling.
func atriaOver(s *storey, ceiling mesh.Polygon) (atria []geom.Ring) {
	if s.Top {
		return nil
	}
	for _, part := range s.above.shell.Parts {
		for _, court := range part[1:] {
			astray := slices.ContainsFunc(court, func(p geom.Vec2) bool { return !ceiling.Contains(p) })
			if !astray && !slices.ContainsFunc(ceiling, func(r geom.Ring) bool { return slices.ContainsFunc(r, court.Contains) }) {
				atria = append(atria, court)
			}
		}
	}
	return atria
}

// withoutAtria returns a room's ceiling with the atria above it cut out.
func (a *Agent) withoutAtria(s *storey, ceiling mesh.Polygon) mesh.Polygon {
	if a.plan.Skin == nil {
		return ceiling
	}
	return append(slices.Clip(ceiling), atriaOver(s, ceiling)...)
}

// openToAtria is withoutAtria, and lines their way through the slab.
func (a *Agent) openToAtria(s *storey, ceiling mesh.Polygon) mesh.Polygon {
	open := a.withoutAtria(s, ceiling)
	for _, atrium := range open[len(ceiling):] {
		for i := range atrium {
			a.out.Wall(atrium[i], atrium.Edge(i).B, s.Ceiling, s.above.Base, a.paint("Trim"))
		}
	}
	return open
}

// buildCanopies marks the entrances, which are small beside a skin.
func (a *Agent) buildCanopies(s *storey) {
	const reach, wider, thickness, drop = 2.0, 0.6, 0.3, 0.35
	for _, loop := range s.Facades {
		for _, wall := range loop {
			if along := wall.To.Sub(wall.From); wall.Street {
				corner, extra := mesh.At(wall.From.Sub(along.Unit().Scale(wider)), s.Base+s.Height-drop-thickness), along.Unit().Scale(2*wider)
				a.out.Box(corner, mesh.At(along.Add(extra), 0), mesh.At(along.Unit().Left().Scale(-reach), 0), mesh.Vec3{Z: thickness}, a.paint("Trim"))
			}
		}
	}
}
