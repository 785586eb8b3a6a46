package streaming

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// discover lists every chunk that might reach into view, and forgets those that no longer can.
func (w *World) discover() {
	w.chunks = slices.DeleteFunc(w.chunks, func(c *chunk) bool {
		distance, _ := w.nearest(c.coord.Square().Grow(city.Reach))
		gone := distance > w.options.Radius+planSlack
		if gone {
			c.measure.cancel()
			w.dropPlan(c)
			delete(w.known, c.coord)
		}
		return gone
	})
	for _, v := range w.viewers {
		w.discoverRound(v.surveyed.Ground())
	}
	// In the order of the map and not of loading, so that no path or step depends on how the viewer came here.
	slices.SortFunc(w.chunks, func(a, b *chunk) int {
		return cmp.Or(cmp.Compare(a.coord.X, b.coord.X), cmp.Compare(a.coord.Y, b.coord.Y))
	})
}

func (w *World) discoverRound(at geom.Vec2) {
	view := geom.BoxOf(at).Grow(w.options.Radius + city.Reach)
	first, last := city.CoordAt(view.Min), city.CoordAt(view.Max)
	for y := first.Y; y <= last.Y; y++ {
		for x := first.X; x <= last.X; x++ {
			coord := city.Coord{X: x, Y: y}
			if reach := coord.Square().Grow(city.Reach); reach.Dist(at) < w.options.Radius && w.known[coord] == nil {
				c := &chunk{coord: coord, extent: reach}
				c.measure.chunk, c.planning.chunk = c, c
				w.known[coord], w.chunks = c, append(w.chunks, c)
			}
		}
	}
}

func (w *World) dropPlan(c *chunk) {
	if c.plan != nil && !c.distant { // a remembered building would keep all its chunk's plans alive
		w.houses.Forget(func(key houseKey) bool {
			return slices.ContainsFunc(key.building.Footprint, func(r city.Ring) bool { return len(r) > 0 && c.extent.Contains(r[0]) })
		})
	}
	c.planning.cancel()
	w.setTiles(c, nil)
	c.planning.version, c.plan, c.reported = 0, nil, nil
}

// setTiles keeps the tiles that a chunk had, so that they stay in view until they are made again.
func (w *World) setTiles(c *chunk, outlines []outline) {
	for len(c.tiles) > len(outlines) {
		last := len(c.tiles) - 1
		w.stage.drop(&c.tiles[last].near)
		w.stage.drop(&c.tiles[last].far)
		c.tiles = slices.Delete(c.tiles, last, last+1)
	}
	for i, o := range outlines {
		if i == len(c.tiles) {
			c.tiles = append(c.tiles, newTile(c))
		}
		t := c.tiles[i]
		t.outline = o
		t.far.expire()
		t.near.expire()
		for _, in := range t.interiors {
			in.expire()
		}
	}
}
