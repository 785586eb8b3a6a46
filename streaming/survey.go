package streaming

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Something that is held stays until it is this many metres past the distance at which it was wanted.
const (
	planSlack     = 150
	farSlack      = 60
	nearSlack     = 30
	interiorSlack = 6
	storeySlack   = 3.5
)

// wish is a task whose result the viewer should have now.
type wish struct {
	task *task
	part *part   // nil for measuring and planning a chunk
	rank float64 // lower is made first
	keep float64 // lower is kept longer when memory is short
}

// survey decides what the viewer needs, drops the rest, and puts the missing work in order.
func (w *World) survey() {
	w.wishes = w.wishes[:0]
	w.loadedRadius, w.indoors = w.options.Radius, false
	w.discover()
	for _, c := range w.chunks {
		w.considerChunk(c)
	}
	w.fitMemory()
	w.pending = 0
	for _, wish := range w.wishes {
		w.pursue(wish)
	}
	w.pool.schedule(w.jobs)
	clear(w.jobs)
	w.jobs = w.jobs[:0]
}

// discover lists every chunk that might reach into view, and forgets those that no longer can.
func (w *World) discover() {
	at := w.surveyed.Ground()
	w.chunks = slices.DeleteFunc(w.chunks, func(c *chunk) bool {
		gone := c.coord.Square().Grow(city.Reach).Dist(at) > w.options.Radius+planSlack
		if gone {
			c.measure.cancel()
			w.dropPlan(c)
			delete(w.known, c.coord)
		}
		return gone
	})
	view := geom.BoxOf(at).Grow(w.options.Radius + city.Reach)
	first, last := city.CoordAt(view.Min), city.CoordAt(view.Max)
	for y := first.Y; y <= last.Y; y++ {
		for x := first.X; x <= last.X; x++ {
			coord := city.Coord{X: x, Y: y}
			if reach := coord.Square().Grow(city.Reach); reach.Dist(at) < w.options.Radius && !w.known[coord] {
				c := &chunk{coord: coord, extent: reach}
				c.measure.chunk, c.planning.chunk = c, c
				w.known[coord], w.chunks = true, append(w.chunks, c)
			}
		}
	}
}

func (w *World) considerChunk(c *chunk) {
	distance := c.extent.Dist(w.surveyed.Ground())
	rank := w.urgency(c.extent, distance)
	if c.plan == nil {
		w.loadedRadius = min(w.loadedRadius, distance)
	}
	switch {
	case c.measure.version != w.edition.planVersion:
		// Before it is measured a chunk seems nearer than it is, and its square is the better guess.
		rank = max(rank, c.coord.Square().Dist(w.surveyed.Ground())-city.Reach/2) - 1
		w.wishes = append(w.wishes, wish{task: &c.measure, rank: rank})
	case within(distance, w.options.Radius, planSlack, c.plan != nil || c.planning.job != nil):
		w.wishes = append(w.wishes, wish{task: &c.planning, rank: rank + 1, keep: distance})
	default:
		w.dropPlan(c)
	}
	for _, t := range c.tiles {
		w.considerTile(t)
	}
}

func (w *World) considerTile(t *tile) {
	distance := t.box.Dist(w.surveyed.Ground())
	if t.empty() {
		distance = math.Inf(1)
	}
	rank := w.urgency(t.box, distance)
	farRank := rank
	if t.near.ready {
		farRank += w.options.Radius // it is hidden
	} else if !t.far.ready {
		w.loadedRadius = min(w.loadedRadius, distance)
	}
	w.want(&t.far, within(distance, w.options.Radius, farSlack, t.far.held()), farRank, distance)

	above := max(w.surveyed.Z-t.height, 0)
	distance = math.Sqrt(distance*distance + above*above)
	// Detail waits for the blocks round about, which matter more, but not for the horizon.
	rank = 60 + 2.5*(rank+above)
	keep := w.options.Radius/2 + distance
	w.want(&t.near, within(distance, min(w.options.NearRadius, w.options.Radius), nearSlack, t.near.held()), rank, keep)
	for _, in := range t.interiors {
		w.considerInterior(in, rank, keep)
	}
}

func (w *World) considerInterior(in *interior, nearRank, nearKeep float64) {
	at, radius, held := w.surveyed.Ground(), w.options.InteriorRadius, in.held()
	gap := max(in.low-w.surveyed.Z, 0, w.surveyed.Z-in.high)
	distance := in.box.Dist(at)
	wanted := within(gap, radius/3, storeySlack, held) && within(distance, radius, interiorSlack, held)
	if wanted {
		distance = in.distance(at)
		wanted = within(distance, radius, interiorSlack, held)
		w.indoors = w.indoors || in.ready && gap == 0 && in.building.Footprint.Contains(at)
	}
	w.want(&in.part, wanted, nearRank+distance+gap, 1.2*nearKeep+distance+gap)
}

func within(distance, radius, slack float64, held bool) bool {
	return distance < radius || held && distance < radius+slack
}

// urgency is a distance that is shorter ahead of the viewer and longer behind.
func (w *World) urgency(box geom.Box, distance float64) float64 {
	return distance * (1 - 0.3*w.heading.Dot(box.Center().Sub(w.surveyed.Ground()).Unit()))
}

func (w *World) want(p *part, wanted bool, rank, keep float64) {
	if !wanted {
		w.stage.drop(p)
		return
	}
	if p.held() {
		keep *= 0.9 // so that two parts do not take turns at the edge of the limit
	}
	w.wishes = append(w.wishes, wish{&p.task, p, rank, keep})
}

// fitMemory gives up the least important wishes. A part's size counts from the first time that it is made.
func (w *World) fitMemory() {
	if w.fitting() == len(w.wishes) {
		return
	}
	slices.SortStableFunc(w.wishes, func(a, b wish) int { return cmp.Compare(a.keep, b.keep) })
	fit := w.fitting()
	for _, wish := range w.wishes[fit:] {
		if wish.part != nil {
			w.stage.drop(wish.part)
		} else {
			wish.task.cancel()
		}
	}
	w.wishes = w.wishes[:fit]
}

// fitting counts the leading wishes that fit in memory. What the viewer stands on always does.
func (w *World) fitting() int {
	var total int64
	for i, wish := range w.wishes {
		if wish.part != nil {
			total += wish.part.bytes
		}
		if total > w.options.MemoryLimit && wish.keep > 0 {
			return i
		}
	}
	return len(w.wishes)
}

func (w *World) dropPlan(c *chunk) {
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
		c.tiles[i].outline = o
	}
}
