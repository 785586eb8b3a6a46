// Package street meshes the ground of a city chunk: carriageways, kerbs, pavements, land, markings and trees.
//
// Pavements and land lie at height 0 and carriageways a kerb's height below. Each block meshes the ground out to the
// centre lines of its streets, through the same points as its neighbours and at both levels of detail. With
// whole-metre origins, pieces meet exactly.
package street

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

// Far adds a chunk's ground, with plain trees.
func Far(w *mesh.Writer, c *city.Chunk) {
	for i := range c.Blocks {
		Block(w, &c.Blocks[i], false)
	}
}

// Near adds a chunk's ground, with kerb stones, markings and fuller trees. It replaces Far.
func Near(w *mesh.Writer, c *city.Chunk) {
	for i := range c.Blocks {
		Block(w, &c.Blocks[i], true)
	}
	for i := range c.Streets {
		Markings(w, &c.Streets[i])
	}
}

// Block adds one block's share of Far or Near.
func Block(w *mesh.Writer, b *city.Block, near bool) {
	defer func(grain mesh.Vec2) { w.Grain = grain }(w.Grain)
	w.Grain = mesh.Vec2{}
	for _, patch := range b.Roadway {
		roadway(w, patch)
	}
	w.Grain = longestSide(b.Outline[0])
	for _, kerb := range b.Kerb {
		top := snapped(kerb[0])
		for i := range top {
			w.Wall(top[i], top.Edge(i).B, -KerbHeight, 0, paint("kerb").Shaded(0.85))
		}
		if near {
			top = kerbStones(w, top, b.Land)
		}
		floor(w, withHoles(city.Polygon{top}, b.Land), 0, paint(b.Ground.Pavement))
	}
	islands := make([]city.Polygon, len(b.Patches))
	for i, patch := range b.Patches {
		islands[i] = patch.Polygon
		floor(w, patch.Polygon, 0, paint(patch.Material))
		if patch.Material == "water" {
			rim(w, patch.Polygon[0])
		}
	}
	for _, land := range b.Land {
		floor(w, withHoles(land, islands), 0, paint(b.Ground.Land))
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

func floor(w *mesh.Writer, polygon city.Polygon, height float64, p mesh.Paint) {
	exact := make(city.Polygon, len(polygon))
	for i, ring := range polygon {
		exact[i] = snapped(ring)
	}
	w.Floor(exact, height, p)
}

// roadway fixes the texture to the world and not to the mesh's origin, so that it runs on across centre lines.
func roadway(w *mesh.Writer, patch city.Patch) {
	first, p := len(w.Solid.Vertices), paint(patch.Material)
	floor(w, patch.Polygon, -KerbHeight, p)
	u, v := float32(math.Mod(w.Origin.X, p.Size)/p.Size), float32(math.Mod(-w.Origin.Y, p.Size)/p.Size)
	for i := first; i < len(w.Solid.Vertices); i++ {
		uv := &w.Solid.Vertices[i].UV
		uv[0], uv[1] = uv[0]+u, uv[1]+v
	}
}

func longestSide(ring city.Ring) mesh.Vec2 {
	longest := ring.Edge(0)
	for i := range ring {
		if ring.Edge(i).Len() > longest.Len() {
			longest = ring.Edge(i)
		}
	}
	return longest.Dir()
}

// withHoles returns the polygon with those of the islands cut out that lie in it.
func withHoles(polygon city.Polygon, islands []city.Polygon) city.Polygon {
	holed := append(city.Polygon{}, polygon...)
	for _, island := range islands {
		if polygon.Contains(island[0][0]) {
			holed = append(holed, island[0].Reversed())
		}
	}
	return holed
}

// moved returns a ring with each side moved to its left, corner for corner.
func moved(ring city.Ring, distance float64) city.Ring {
	out := make(city.Ring, len(ring))
	for i, corner := range ring {
		before, after := ring.Edge((i+len(ring)-1)%len(ring)).Dir().Left(), ring.Edge(i).Dir().Left()
		out[i] = corner.Add(before.Add(after).Scale(distance / max(1+before.Dot(after), 0.2)))
	}
	return out
}

// band adds the level strip between a ring and the same ring moved inwards.
func band(w *mesh.Writer, outer, inner city.Ring, height float64, p mesh.Paint) {
	defer func(grain mesh.Vec2) { w.Grain = grain }(w.Grain)
	for i := range outer {
		a, b := outer.Edge(i), inner.Edge(i)
		w.Grain = a.Dir()
		w.Quad(mesh.At(a.A, height), mesh.At(a.B, height), mesh.At(b.B, height), mesh.At(b.A, height), p)
	}
}

// kerbStones adds the top of the kerb and returns where the pavement begins. Where they would not fit, the pavement
// runs to the edge.
func kerbStones(w *mesh.Writer, kerb city.Ring, land []city.Polygon) city.Ring {
	const width = 0.16
	inner := snapped(moved(kerb, width))
	for i := range kerb {
		if len(inner) != len(kerb) || inner.Edge(i).Dir().Dot(kerb.Edge(i).Dir()) < 0.9 {
			return kerb
		}
	}
	for _, polygon := range land {
		if near(polygon[0], kerb, width+0.02) || near(kerb, polygon[0], width+0.02) {
			return kerb
		}
	}
	if !inner.Simple(0.001) {
		return kerb
	}
	band(w, kerb, inner, 0, paint("kerb"))
	return inner
}

func near(points []geom.Vec2, ring city.Ring, distance float64) bool {
	for _, p := range points {
		if ring.Dist(p) < distance {
			return true
		}
	}
	return false
}

// rim adds the low wall round a pond or a fountain.
func rim(w *mesh.Writer, water city.Ring) {
	const width, height = 0.4, 0.3
	inner, stone := moved(water, width), paint("kerb")
	band(w, water, inner, height, stone)
	for i := range water {
		w.Wall(water[i], water.Edge(i).B, 0, height, stone)
		w.Wall(inner.Edge(i).B, inner[i], 0, height, stone.Shaded(0.8))
	}
}
