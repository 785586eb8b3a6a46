package g3n

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/streaming"
)

// SetMovers draws the game's own small, changing things, such as people, with the city's light, fog and shadows. One
// mesh is lit as out of doors and the other as indoors. Their zero lies at origin, and their materials are those of
// the world's styles. They are uploaded at once and stay until the next call; nil is empty.
func (v *View) SetMovers(origin streaming.Vec3, outdoors, indoors *mesh.Mesh) {
	for i, m := range [...]*mesh.Mesh{outdoors, indoors} {
		d := &v.movers[i]
		if d.Piece == nil {
			d.Piece, d.shown = &streaming.Piece{Detail: [...]streaming.Detail{streaming.Near, streaming.Interior}[i]}, true
		}
		before := d.solid.count
		if d.solid.count = 0; m != nil {
			d.solid.fill(v.gl, m)
		}
		if d.Origin = origin; before+d.solid.count > 0 {
			v.shadows.cascades[0].stale = true
		}
	}
}

// appendMovers adds those that have anything to draw.
func (v *View) appendMovers(list []*drawable) []*drawable {
	for i := range v.movers {
		if d := &v.movers[i]; d.solid.count > 0 {
			d.materials = v.pieces.materials.load(v.world.Styles())
			list = append(list, d)
		}
	}
	return list
}
