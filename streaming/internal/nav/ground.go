package nav

import (
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/fixtures"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Ground is a chunk's plan, made ready for walking. It never changes.
type Ground struct {
	*city.Chunk
	Boxes      []geom.Box // for each building, round all its floors
	blockBoxes []geom.Box
	obstacles  []obstacle
	groups     []group // of the obstacles
}

// NewGround takes about a millisecond.
func NewGround(c *city.Chunk) *Ground {
	g := &Ground{Chunk: c, Boxes: make([]geom.Box, len(c.Buildings))}
	for i := range c.Buildings {
		g.Boxes[i] = g.addBuilding(&c.Buildings[i])
	}
	post := func(at geom.Vec2, radius float64) { g.add(geom.Polygon{geom.BoxOf(at).Grow(radius).Ring()}) }
	for i := range c.Blocks {
		g.blockBoxes = append(g.blockBoxes, c.Blocks[i].Outline.Bounds())
		for _, tree := range c.Blocks[i].Trees {
			post(tree.At, fixtures.TrunkRadius(tree))
		}
		for _, patch := range c.Blocks[i].Surfaces {
			if patch.Material == "water" {
				g.add(patch.Polygon.Oriented())
			}
		}
		placed := fixtures.Of(c, i)
		for _, lamp := range placed.Lamps {
			post(lamp.At, fixtures.PostRadius)
		}
		for _, f := range placed.Fences {
			side := f.Dir().Left().Scale(fixtures.FenceWidth / 2)
			g.add(geom.Polygon{{f.A.Sub(side), f.B.Sub(side), f.B.Add(side), f.A.Add(side)}})
		}
	}
	g.groups = groupsOf(g.obstacles)
	return g
}

func (g *Ground) add(p geom.Polygon) { g.obstacles = append(g.obstacles, newObstacle(p)) }

// addBuilding takes a design's ground floor, as one can walk under the floors that jut out.
func (g *Ground) addBuilding(b *city.Building) geom.Box {
	box, parts := b.Footprint.Bounds(), []geom.Polygon{b.Footprint}
	if d := b.Design; d != nil && len(d.Floors) > 0 {
		for _, p := range d.Points {
			box = box.Union(geom.Box{Min: p.At, Max: p.At})
		}
		if outlines, err := d.Outlines(0); err == nil && d.Skin == nil {
			parts = nil
			for _, outline := range outlines {
				parts = append(parts, outline.Polygon())
			}
		}
	}
	for _, part := range parts {
		g.add(part)
	}
	return box
}
