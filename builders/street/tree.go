package street

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/grounds"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// headroom is the height, in metres, at which a crown begins.
const headroom = 2.4

// tree adds a trunk and a lumpy crown. Both levels of detail fill the same ellipsoid.
func tree(w *mesh.Writer, t city.Tree, near bool) {
	r := rng.New(0, "tree", int64(t.At.X*16), int64(t.At.Y*16))
	leaves := paint("foliage").Shaded(rng.Between(r, 0.8, 1.15))
	leaves.Color[0] = uint8(float64(leaves.Color[0]) * rng.Between(r, 0.8, 1.3))
	turn := rng.Between(r, 0, 2*math.Pi)
	half := (t.Height - headroom) / 2
	trunkSides, sides, rings, swell := 3, 5, 2, 1.1
	if near {
		trunkSides, sides, rings, swell = 6, 8, 5, 1
	}
	bark, girth := paint("bark"), grounds.TrunkRadius(t)
	for i := range trunkSides {
		corner := func(k int) mesh.Vec2 {
			return t.At.Add(geom.Heading(turn + 2*math.Pi*float64(k%trunkSides)/float64(trunkSides)).Scale(girth))
		}
		w.Wall(corner(i), corner(i+1), 0, headroom+half/2, bark)
	}
	// Points on the unit sphere: the bottom, the rings upwards, each turned half a step, and the top.
	sphere := []mesh.Vec3{{Z: -1}}
	for ring := range rings {
		rise, reach := math.Sincos(math.Pi * ((float64(ring)+1)/float64(rings+1) - 0.5))
		for i := range sides {
			sphere = append(sphere, mesh.At(geom.Heading(turn+math.Pi*float64(2*i+ring)/float64(sides)).Scale(reach), rise))
		}
	}
	sphere = append(sphere, mesh.Vec3{Z: 1})
	m := &w.Solid
	first := uint32(len(m.Vertices))
	for _, n := range sphere {
		lump := rng.Between(r, 0.84, 1.08)
		wide := t.Radius * lump * swell * (1 - 0.12*n.Z)
		p := mesh.At(t.At.Add(n.Ground().Scale(wide)), headroom+half*(1+n.Z*min(lump*swell, 1))).Sub(w.Origin)
		// Each half of the crown is unrolled about its pole, which leaves no seam.
		uv := n.Ground().Unit().Scale(math.Acos(math.Abs(n.Z)) * t.Radius / leaves.Size)
		m.Vertices = append(m.Vertices, mesh.Vertex{
			Position: [3]float32{float32(p.X), float32(p.Z), float32(-p.Y)},
			UV:       [2]float32{float32(uv.X), float32(uv.Y)},
			Normal:   [3]int8{int8(math.Round(127 * n.X)), int8(math.Round(127 * n.Z)), int8(math.Round(-127 * n.Y))},
			Color:    leaves.Shaded((0.88 + 0.2*n.Z) * (lump + 0.04)).Color,
			Material: leaves.Material,
		})
	}
	at := func(ring, i int) uint32 { return first + 1 + uint32(ring*sides+i%sides) }
	for i := range sides {
		m.Indices = append(m.Indices, first, at(0, i+1), at(0, i), at(rings, 0), at(rings-1, i), at(rings-1, i+1))
		for ring := range rings - 1 {
			m.Indices = append(m.Indices, at(ring, i), at(ring, i+1), at(ring+1, i), at(ring, i+1), at(ring+1, i+1), at(ring+1, i))
		}
	}
}
