package stock

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/styles"
)

var (
	sheeting, _ = styles.Stock("corrugated")
	casing, _   = styles.Stock("cladding")
)

// machinery stands a machine room and a few coolers on a flat top roof, the same at Far and at Near.
func machinery(p *module.Part) {
	const smallestRoof, roofPerCooler = 120, 500 // square metres
	r := p.Roof
	if r == nil || r.HeightAt == nil || r.Setback || r.Style.Type != "Flat" || r.Outline.Area() < smallestRoof {
		return
	}
	along, height := geom.LongestEdge(r.Outline[0]).Dir(), setting(p, "height", 2.8, 1, 10)
	var placed []geom.Vec2
	room := min(math.Sqrt(r.Outline.Area())/5, 8)
	for i := range 2 + min(int64(r.Outline.Area()/roofPerCooler), 4) {
		seed, radius := rng.Hash(p.Seed, "machine", i), 1.7
		if i == 0 {
			radius = room
		}
		at, ok := roofSpot(r.Outline, seed, radius+0.6, nil)
		for j := 0; j < len(placed) && ok; j++ {
			ok = placed[j].Dist(at) > radius+[...]float64{room, 1.7}[min(j, 1)]
		}
		if !ok {
			continue
		}
		placed = append(placed, at)
		s, roof := sheet{module.Face{Corner: mesh.At(at, 0), Right: along}, p.Out}, r.HeightAt(at)
		if i == 0 {
			walls := module.Paint(sheeting).Shaded(0.7 + float64(0.4*rng.Unit(seed, "shade")))
			s.box(rect{-0.8 * room, r.Base, 0.8 * room, roof + height}, -0.55*room, 0.55*room, all&^bottom, walls)
			continue
		}
		s.box(rect{-1.5, r.Base, 1.5, roof + 1.3}, -0.7, 0.7, all&^bottom, module.Paint(casing))
	}
}
