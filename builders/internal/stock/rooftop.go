package stock

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

func parapet(p *module.Part) {
	r := p.Roof
	if r == nil || r.Style.Type != "Flat" {
		return
	}
	height := setting(p, "height", 0.7, 0.05, 5)
	if r.Terrace {
		height = max(height, 1.05)
	}
	wall, coping, crest := paintOf(p, "OutsideWall"), paintOf(p, "Trim"), r.Base+height
	thickness := min(p.Style.Floor.WallThickness, 0.25)
	abuts := r.Abuts
	for _, ring := range r.Outline {
		for i := range ring {
			if abuts[i] {
				continue
			}
			edge, before, after := ring.Edge(i), (i+len(ring)-1)%len(ring), (i+1)%len(ring)
			guard(p, mesh.At(edge.A, r.Base), mesh.At(edge.B, r.Base), height, wall)
			p.Out.Wall(edge.A, edge.B, r.Base, crest, wall)
			if p.Detail == module.Far {
				p.Out.Wall(edge.B, edge.A, r.Base, crest, wall)
				continue
			}
			from := corner(edge.A, edge.Dir(), ring.Edge(before).Dir(), !abuts[before])
			to := corner(edge.B, edge.Dir(), ring.Edge(after).Dir(), !abuts[after])
			profile{{Y: crest}, {X: -thickness, Y: crest}}.sweep(p.Out, from, to, coping)
			profile{{X: -thickness, Y: crest}, {X: -thickness, Y: r.Base}}.sweep(p.Out, from, to, wall)
		}
		abuts = abuts[len(ring):]
	}
}

// chimney stands stacks near the ridge of a pitched roof. It places them by the outline alone, so that Far agrees.
func chimney(p *module.Part) {
	r := p.Roof
	if r == nil || r.HeightAt == nil || r.Setback || r.Style.Type == "Flat" {
		return
	}
	width, height := setting(p, "width", 0.6, 0.2, 3), setting(p, "height", 1, 0.2, 20)
	count, paint := int(math.Round(setting(p, "count", 1, 0, 12))), paintOf(p, "Chimney")
	along := geom.LongestEdge(r.Outline[0]).Dir()
	var placed []geom.Vec2
	for i := range count {
		at, ok := roofSpot(r.Outline, rng.Hash(p.Seed, "chimney", int64(i)), width, placed)
		if !ok {
			continue
		}
		placed = append(placed, at)
		s := sheet{module.Face{Corner: mesh.At(at, 0), Right: along}, p.Out}
		stack, deep := rect{float64(-width / 2), r.Base, float64(width / 2), r.HeightAt(at) + height + float64(width/2)}, float64(width*0.7)
		if p.Detail == module.Far {
			s.box(stack, -deep, deep, all&^bottom, paint)
			continue
		}
		const lip = 0.05
		stack.top -= 2 * lip
		s.box(stack, -deep, deep, front|back|ends, paint)
		s.box(rect{stack.left - lip, stack.top, stack.right + lip, stack.top + 2*lip}, -deep-lip, deep+lip, all, paint.Shaded(0.8))
		for _, side := range [...]float64{-0.5, 0.5} {
			pot := width / 6
			s.box(rect{-pot, stack.top + 2*lip, pot, stack.top + 0.35}, float64(side*deep)-pot, float64(side*deep)+pot, all&^bottom, paint.Shaded(0.5))
		}
	}
}

// roofSpot returns the one of a few random points that is furthest from the walls and from some others.
func roofSpot(outline geom.Polygon, seed uint64, width float64, others []geom.Vec2) (best geom.Vec2, ok bool) {
	const tries = 8
	bounds, clearest := outline.Bounds(), width+0.1
	for try := range int64(tries) {
		size := bounds.Max.Sub(bounds.Min)
		at := bounds.Min.Add(geom.V(size.X*rng.Unit(seed, "x", try), size.Y*rng.Unit(seed, "y", try)))
		if !outline.Contains(at) {
			continue
		}
		clear := math.Inf(1)
		for _, ring := range outline {
			clear = min(clear, ring.Dist(at))
		}
		for _, other := range others {
			clear = min(clear, other.Dist(at)/3)
		}
		if clear > clearest {
			best, clearest, ok = at, clear, true
		}
	}
	return best, ok
}
