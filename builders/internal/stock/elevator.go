package stock

import (
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/styles"
)

var lamp, _ = styles.Stock("lamp")

// elevator fits out a car at each stop: panelled walls with a handrail, a row of buttons and a lit ceiling. A game
// rides the lift by moving the player from one car to the next.
func elevator(p *module.Part) {
	if p.Shaft == nil {
		return
	}
	const clear = 0.01
	metal, room := paintOf(p, "Elevator"), p.Shaft.Room[0]
	height, hasButtons := p.Storey.Ceiling-p.Storey.Floor, false
	for i := range room {
		wall := room.Edge(i)
		length := wall.Len()
		if length < 0.5 || slices.ContainsFunc(p.Shaft.Doors, func(door mesh.Vec2) bool { return wall.Dist(door) < clear }) {
			continue
		}
		s := sheet{module.Face{Corner: mesh.At(wall.B, p.Storey.Floor), Right: wall.Dir().Scale(-1)}, p.Out}
		s.flat(rect{0, 0, length, height}, -clear, front, metal)
		s.box(rect{0.12, 0.9, length - 0.12, 0.94}, -0.06, -clear, all&^back, metal.Shaded(0.5))
		if !hasButtons {
			hasButtons = true
			s.box(rect{float64(length/2) - 0.09, 1.05, float64(length/2) + 0.09, 1.55}, -0.025, -clear, all&^back, metal.Shaded(0.3))
			for y := 1.11; y < 1.5; y += 0.11 {
				s.flat(rect{float64(length/2) - 0.025, y, float64(length/2) + 0.025, y + 0.05}, -0.03, front, module.Paint(lamp))
			}
		}
	}
	if center := room.Centroid(); room.Contains(center) && room.Dist(center) > 0.45 {
		along := room.Edge(0).Dir()
		s := sheet{module.Face{Corner: mesh.At(center, p.Storey.Ceiling), Right: along}, p.Out}
		s.box(rect{-0.3, -0.04, 0.3, 0}, -0.3, 0.3, all&^top, module.Paint(lamp))
	}
}
