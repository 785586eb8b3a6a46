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
	planSlack     = 90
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
	for i := range w.viewers {
		w.viewers[i].catchUp()
	}
	w.wishes = w.wishes[:0]
	w.loadedRadius, w.indoors = w.options.Radius, false
	w.discover()
	for _, c := range w.chunks {
		w.considerChunk(c)
	}
	w.considerSkyline()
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

func (w *World) considerChunk(c *chunk) {
	distance, v := w.nearest(c.extent)
	rank := v.urgency(c.extent, distance)
	if c.plan == nil {
		w.loadedRadius = min(w.loadedRadius, distance)
	}
	switch {
	case c.measure.version != w.edition.planVersion:
		// Until it is measured, all the ground that it might reach counts as missing.
		w.wishes = append(w.wishes, wish{task: &c.measure, rank: rank - 1})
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
	distance, v := w.nearest(t.box)
	if t.empty() {
		distance = math.Inf(1)
	}
	rank := v.urgency(t.box, distance)
	farRank := rank
	if t.near.ready {
		farRank += w.options.Radius // it is hidden
	} else if !t.far.ready {
		w.loadedRadius = min(w.loadedRadius, distance)
	}
	w.want(&t.far, within(distance, w.options.Radius, farSlack, t.far.held()), farRank, distance)

	radius := min(w.options.NearRadius, w.options.Radius)
	if distance > radius+nearSlack && !t.near.held() {
		w.stage.drop(&t.near)
		return
	}
	var above float64
	distance = math.Inf(1)
	for i := 0; i < len(w.viewers) && !t.empty(); i++ {
		v := &w.viewers[i]
		level, height := t.box.Dist(v.surveyed.Ground()), max(v.surveyed.Z-t.height, 0)
		if slant := math.Sqrt(level*level + height*height); slant < distance {
			distance, above, rank = slant, height, v.urgency(t.box, level)
		}
	}
	// Detail waits for the blocks round about, which matter more, but not for the horizon.
	rank = 60 + 2.5*(rank+above)
	keep := w.options.Radius/2 + distance
	w.want(&t.near, within(distance, radius, nearSlack, t.near.held()), rank, keep)
	for _, in := range t.interiors {
		w.considerInterior(in, rank, keep)
	}
}

func (w *World) considerInterior(in *interior, nearRank, nearKeep float64) {
	radius, held, least := w.options.InteriorRadius, in.held(), math.Inf(1)
	for i := range w.viewers {
		eye := w.viewers[i].surveyed
		at, gap := eye.Ground(), max(in.low-eye.Z, 0, eye.Z-in.high)
		if !within(gap, radius/3, storeySlack, held) || !within(in.box.Dist(at), radius, interiorSlack, held) {
			continue
		}
		if distance := distanceTo(in.building.Footprint, at); within(distance, radius, interiorSlack, held) {
			least = min(least, distance+gap)
		}
		w.indoors = w.indoors || i == 0 && in.ready && gap == 0 && in.building.Footprint.Contains(at)
	}
	w.want(&in.part, !math.IsInf(least, 1), nearRank+least, 1.2*nearKeep+least)
}

func within(distance, radius, slack float64, held bool) bool {
	return distance < radius || held && distance < radius+slack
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
		if wish.part == nil {
			wish.task.cancel()
			continue
		}
		w.stage.drop(wish.part)
		if t := wish.part.tile; !t.far.ready && !t.near.ready && !wish.task.chunk.distant {
			distance, _ := w.nearest(t.box)
			w.loadedRadius = min(w.loadedRadius, distance)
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
