package builders

import (
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// buildSkinned is build for a plan with a skin. The storeys are made as usual, but with nothing on them that could
// pierce the skin, which goes in the piece of the roofs.
func (a *Agent) buildSkinned(from, to int) {
	a.crew.extras = a.crew.extras[:0]
	storeys, far := a.storeys[from:to], a.options.Detail == module.Far
	if far {
		storeys = storeys[:1] // the entrance; the skin hides the others
		a.begin(from, false)
		a.buildFarWalls(storeys)
		a.end()
	} else {
		for i := range storeys {
			a.buildStorey(&storeys[i])
		}
	}
	if a.options.Detail == module.Interior {
		return
	}
	a.begin(to-1, true)
	for i := range storeys {
		a.buildLids(&storeys[i])
	}
	low, high := math.Inf(-1), math.Inf(1)
	if from > 0 {
		low = a.storeys[from].Base
	}
	if to < len(a.storeys) {
		high = a.storeys[to].Base
	}
	a.buildSkin(low, high)
	a.end()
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

// openToAtria returns a room's ceiling with the atria above it cut out, and lines their way through the slab.
func (a *Agent) openToAtria(s *storey, ceiling mesh.Polygon) mesh.Polygon {
	if a.plan.Skin == nil {
		return ceiling
	}
	atria := atriaOver(s, ceiling)
	for _, atrium := range atria {
		for i := range atrium {
			a.out.Wall(atrium[i], atrium.Edge(i).B, s.Ceiling, s.above.Base, a.paint("Trim"))
		}
	}
	return append(slices.Clip(ceiling), atria...)
}
