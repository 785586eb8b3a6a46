package groundmesh

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/fixtures"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// headroom is the height, in metres, at which a crown begins.
const headroom = 2.4

// tree adds a trunk and a crown: one lump from afar, and a cluster of them near by, which fill the same ellipsoid.
func tree(w *mesh.Writer, t city.Tree, near bool) {
	r := rng.New(0, "tree", int64(t.At.X*16), int64(t.At.Y*16))
	leaves := paint("foliage").Shaded(rng.Between(r, 0.8, 1.15))
	leaves.Color[0] = uint8(min(float64(leaves.Color[0])*rng.Between(r, 0.8, 1.3), 255))
	turn := rng.Between(r, 0, 2*math.Pi)
	half := float64((t.Height - headroom) / 2)
	trunkSides := 3
	if near {
		trunkSides = 6
	}
	bark, girth := paint("bark"), fixtures.TrunkRadius(t)
	for i := range trunkSides {
		corner := func(k int) mesh.Vec2 {
			return t.At.Add(geom.Heading(turn + 2*math.Pi*float64(k%trunkSides)/float64(trunkSides)).Scale(girth))
		}
		w.Wall(corner(i), corner(i+1), 0, headroom+half, bark)
	}
	c := crown{w, r, leaves, mesh.At(t.At, headroom+half), t.Radius, half}
	if !near {
		c.lump(mesh.Vec3{}, 1.05, 5, 2)
		return
	}
	const lumps = 7
	c.lump(mesh.Vec3{Z: 0.1}, 0.72, 6, 3)
	for i := range lumps {
		rise := -0.75 + 1.65*float64(i)/(lumps-1)
		out := geom.Heading(turn + float64(2.4*float64(i))).Scale(math.Sqrt(1 - float64(rise*rise)))
		c.lump(mesh.At(out, rise).Scale(rng.Between(r, 0.5, 0.62)), rng.Between(r, 0.44, 0.54), 5, 3)
	}
}

// crown draws within an ellipsoid, in which lengths are shares of its radii.
type crown struct {
	to           *mesh.Writer
	random       *rand.Rand
	leaves       mesh.Paint
	center       mesh.Vec3
	radius, half float64
}

func (c crown) lump(center mesh.Vec3, size float64, sides, rings int) {
	m, turn := &c.to.Solid, rng.Between(c.random, 0, 2*math.Pi)
	first := uint32(len(m.Vertices))
	add := func(out mesh.Vec3) {
		bulge := rng.Between(c.random, 0.86, 1.1)
		q := center.Add(out.Scale(size * bulge))
		p := c.center.Add(mesh.At(q.Ground().Scale(c.radius*(1-float64(0.12*q.Z))), c.half*min(max(q.Z, -1), 1))).Sub(c.to.Origin)
		// Each half is unrolled about its pole, which leaves no seam. It is lit partly as the whole crown is.
		uv, n := out.Ground().Unit().Scale(portable.Acos(math.Abs(out.Z))*size*c.radius/c.leaves.Size), out.Add(q).Unit()
		m.Vertices = append(m.Vertices, mesh.Vertex{
			Position: [3]float32{float32(p.X), float32(p.Z), float32(-p.Y)},
			UV:       [2]float32{float32(uv.X), float32(uv.Y)},
			Normal:   [3]int8{int8(math.Round(127 * n.X)), int8(math.Round(127 * n.Z)), int8(math.Round(-127 * n.Y))},
			Color:    c.leaves.Shaded((0.62 + float64(0.28*math.Sqrt(q.Dot(q))) + float64(0.16*n.Z)) * (bulge + 0.04)).Color,
			Material: c.leaves.Material,
		})
	}
	add(mesh.Vec3{Z: -1})
	for ring := range rings { // each turned half a step from the one below
		rise, reach := portable.Sincos(math.Pi * ((float64(ring)+1)/float64(rings+1) - 0.5))
		for i := range sides {
			add(mesh.At(geom.Heading(turn+math.Pi*float64(2*i+ring)/float64(sides)).Scale(reach), rise))
		}
	}
	add(mesh.Vec3{Z: 1})
	at := func(ring, i int) uint32 { return first + 1 + uint32(ring*sides+i%sides) }
	for i := range sides {
		m.Indices = append(m.Indices, first, at(0, i+1), at(0, i), at(rings, 0), at(rings-1, i), at(rings-1, i+1))
		for ring := range rings - 1 {
			m.Indices = append(m.Indices, at(ring, i), at(ring, i+1), at(ring+1, i), at(ring, i+1), at(ring+1, i+1), at(ring+1, i))
		}
	}
}
