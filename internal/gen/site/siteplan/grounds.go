package siteplan

import (
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// paths returns the paving, in squares: the walk round the site, the paths, and a forecourt before each core.
func (s *site) paths() (paving []geom.Polygon) {
	pave := func(box geom.Box) { paving = append(paving, geom.Polygon{box.Ring()}) }
	within := geom.BoxOf(geom.V(fine, fine), geom.V(fine*Long, fine*Short))
	paving = append(paving, geom.Polygon{within.Grow(fine / 2).Ring(), within.Ring().Reversed()})
	for cell, c := range s.sketch {
		for side := 0; side < 4 && c == tiles.Path; side++ {
			if w := (view{cell, side}); s.joined(cell, side) {
				pave(w.box(1.5, 4.5, 0, 4.5))
				if s.beside(cell, side) == tiles.Core {
					pave(w.box(0, fine, 0, 3))
				}
			}
		}
	}
	return paving
}

// yards returns the unused ground, in squares, with a verge of lawn round it.
func (s *site) yards() (ground []geom.Polygon) {
	for cell, c := range s.sketch {
		if c != tiles.Empty {
			continue
		}
		var verge [4]float64
		for side := range verge {
			if s.beside(cell, side) != tiles.Empty {
				verge[side] = 1.5
			}
		}
		ground = append(ground, geom.Polygon{view{cell, 0}.box(verge[3], fine-verge[1], verge[0], fine-verge[2]).Ring()})
	}
	return ground
}

// merge joins pieces while their corners are still exact, and then stands them in the frame.
func (s *site) merge(pieces []geom.Polygon) ([]geom.Polygon, error) {
	whole := geom.Box{Max: geom.V(fine*tiles.Width, fine*tiles.Height)}
	merged, _, err := clip.Divide([]geom.Polygon{{whole.Ring()}}, pieces)
	for i, polygon := range merged {
		for _, ring := range polygon {
			for k, p := range ring {
				ring[k] = s.at(p)
			}
		}
		merged[i] = polygon.Oriented()
	}
	return merged, err
}

func (s *site) trees(buildings []Building) (trees []Tree) {
	const clearance = 0.3
	r := rng.New(s.Seed, "trees")
	for cell, c := range s.sketch {
		if c != tiles.Trees {
			continue
		}
		t := Tree{At: s.at(view{cell, 0}.point(rng.Between(r, 2.2, 3.8), rng.Between(r, 2.2, 3.8))), Radius: rng.Between(r, 2, 3.7)}
		for _, b := range buildings {
			for _, ring := range b.Footprint {
				t.Radius = min(t.Radius, ring.Dist(t.At)-clearance)
			}
		}
		t.Height = 2.6 + float64(t.Radius*rng.Between(r, 1.7, 2.5))
		trees = append(trees, t)
	}
	return trees
}
