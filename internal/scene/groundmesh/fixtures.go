package groundmesh

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/fixtures"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Fixtures adds the street lamps, fences and garden paths of one of a chunk's blocks, which are its share of Far or
// Near. It returns where the lamps shine from.
func Fixtures(w *mesh.Writer, c *city.Chunk, block int, near bool) (lights []mesh.Vec3) {
	defer func(grain mesh.Vec2) { w.Grain = grain }(w.Grain)
	g := fixtures.Of(c, block)
	for _, l := range g.Lamps {
		lights = append(lights, lamp(w, l, near))
	}
	for _, f := range g.Fences {
		fence(w, f, near)
	}
	for i, path := range g.Paths {
		if w.Grain = path.Edge(0).Dir(); near || i%2 == 1 { // from afar, only the way to the gate shows
			w.Floor(mesh.Polygon{path}, 0.02+float64(0.004*float64(i%4)), paint("pavement").Shaded(0.95))
		}
	}
	return lights
}

// lamp is a lantern on a post in a lane, and a head on an arm over a wider road.
func lamp(w *mesh.Writer, l fixtures.Lamp, near bool) (light mesh.Vec3) {
	const lane, post = 6.0, 0.7 * fixtures.PostRadius
	iron, glow := paint("metal").Shaded(0.8), paint("lamp")
	box := func(from, to, half, bottom, top float64, p mesh.Paint) {
		across := l.Out.Left().Scale(half)
		w.Box(mesh.At(l.At.Add(l.Out.Scale(from)).Sub(across), bottom), mesh.At(l.Out.Scale(to-from), 0), mesh.At(across.Scale(2), 0), mesh.Vec3{Z: top - bottom}, p)
	}
	light = mesh.At(l.At, l.Height)
	if l.Height >= lane {
		light = light.Add(mesh.At(l.Out.Scale(1.2), 0))
	}
	switch {
	case !near: // a post would be less than a pixel wide
	case l.Height < lane:
		box(-post, post, post, 0, l.Height-0.4, iron)
		box(-0.14, 0.14, 0.14, l.Height-0.4, l.Height, glow)
		box(-0.21, 0.21, 0.21, l.Height, l.Height+0.07, iron)
	default:
		box(-post, post, post, 0, l.Height+0.08, iron)
		box(post, 0.85, 0.03, l.Height+0.01, l.Height+0.07, iron)
		box(0.85, 1.55, 0.15, l.Height, l.Height+0.1, iron)
		box(0.92, 1.48, 0.11, l.Height-0.07, l.Height, glow)
	}
	return light
}

func fence(w *mesh.Writer, f fixtures.Fence, near bool) {
	shade := rng.Unit(f.Seed, "shade")
	height, thickness, p := 0.95+float64(0.4*rng.Unit(f.Seed, "height")), fixtures.FenceWidth, paint("foliage").Shaded(0.7+float64(0.25*shade))
	switch f.Kind {
	case fixtures.Boards:
		height, thickness, p = 0.95, 0.06, paint("boards")
		if shade < 0.45 {
			p.Color = [4]uint8{236, 233, 224, 255}
		}
	case fixtures.Wall:
		height, thickness, p = 0.7, 0.25, paint([...]string{"brick", "rubble"}[int(2*shade)])
	case fixtures.Hedge:
		p.Size /= 2
	}
	side := f.Dir().Left().Scale(thickness / 2)
	ring := geom.Ring{f.A.Sub(side), f.B.Sub(side), f.B.Add(side), f.A.Add(side)}
	for i := range ring {
		if near || i%2 == 0 {
			w.Wall(ring[i], ring.Edge(i).B, 0, height, p)
		}
	}
	if w.Grain = f.Dir(); near || f.Kind == fixtures.Hedge {
		w.Quad(mesh.At(ring[0], height), mesh.At(ring[1], height), mesh.At(ring[2], height), mesh.At(ring[3], height), p)
	}
}
