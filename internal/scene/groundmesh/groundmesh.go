// Package groundmesh meshes the ground of a city chunk: carriageways, kerbs, pavements, land, markings and trees.
//
// Pavements and land lie at height 0 and carriageways a kerb's height below. Each block meshes the ground out to the
// centre lines of its streets, through the same points as its neighbours and at both levels of detail. With
// whole-metre origins, pieces meet exactly.
package groundmesh

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/styles"
)

// KerbHeight is how far carriageways lie below the pavement, in metres.
const KerbHeight = 0.12

// Far adds a chunk's ground, with plain trees and fences. It returns where the street lamps shine from.
func Far(w *mesh.Writer, c *city.Chunk) (lights []mesh.Vec3) { return blocks(w, c, false) }

// Near adds a chunk's ground, with kerb stones, markings, lamp posts and fuller trees. It replaces Far.
func Near(w *mesh.Writer, c *city.Chunk) (lights []mesh.Vec3) {
	lights = blocks(w, c, true)
	for i := range c.Streets {
		Markings(w, &c.Streets[i])
	}
	return lights
}

func blocks(w *mesh.Writer, c *city.Chunk, near bool) (lights []mesh.Vec3) {
	for i := range c.Blocks {
		Block(w, &c.Blocks[i], near)
		lights = append(lights, Fixtures(w, c, i, near)...)
	}
	return lights
}

// Block adds one block's share of Far or Near, without its [Fixtures].
func Block(w *mesh.Writer, b *city.Block, near bool) {
	defer func(grain mesh.Vec2) { w.Grain = grain }(w.Grain)
	w.Grain = mesh.Vec2{X: 1}
	for _, patch := range b.Roadway {
		floor(w, patch.Polygon, -KerbHeight, paint(patch.Material))
	}
	w.Grain = longestSide(b.Outline[0])
	for _, patch := range b.Surfaces {
		floor(w, patch.Polygon, 0, paint(patch.Material))
		if patch.Material == "water" {
			edging(w, patch.Polygon, b.Outline, pondRim)
		}
	}
	for _, kerb := range b.Kerb {
		if near {
			edging(w, kerb, b.Outline, kerbStones)
		} else {
			edging(w, kerb, b.Outline, kerbFace)
		}
	}
	for _, t := range b.Trees {
		tree(w, t, near)
	}
}

// paint returns a stock material, or a plain one for a name that is unknown.
func paint(name string) mesh.Paint {
	m, ok := styles.Stock(name)
	if !ok {
		m, _ = styles.Stock("plain")
	}
	m.Color[3] = 255
	return mesh.Paint{Material: m.Index, Color: m.Color, Size: m.Size}
}

// snapped returns a ring whose points float32 keeps exactly, so that rounding cannot turn a thin triangle over.
func snapped(ring city.Ring) city.Ring {
	out := make(city.Ring, len(ring))
	for i, p := range ring {
		out[i] = geom.Snap(p)
	}
	return slices.Compact(out)
}

// floor fixes the texture to the world and not to the mesh's origin, so that it runs on from chunk to chunk.
func floor(w *mesh.Writer, polygon city.Polygon, height float64, p mesh.Paint) {
	exact := make(city.Polygon, len(polygon))
	for i, ring := range polygon {
		exact[i] = snapped(ring)
	}
	first, origin := len(w.Solid.Vertices), w.Origin.Ground()
	w.Floor(exact, height, p)
	u, v := math.Mod(origin.Dot(w.Grain)/p.Size, 1), math.Mod(-origin.Dot(w.Grain.Left())/p.Size, 1)
	for i := first; i < len(w.Solid.Vertices); i++ {
		uv := &w.Solid.Vertices[i].UV
		uv[0], uv[1] = uv[0]+float32(u), uv[1]+float32(v)
	}
}

// longestSide returns its direction, turned by right angles into the first quadrant so that squares agree.
func longestSide(ring city.Ring) mesh.Vec2 {
	longest := ring.Edge(0)
	for i := range ring {
		if ring.Edge(i).Len() > longest.Len() {
			longest = ring.Edge(i)
		}
	}
	return geom.Heading(math.Mod(geom.Turn(geom.V(1, 0), longest.Dir())+2*math.Pi, math.Pi/2))
}
