package streaming

import "math"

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
	keep := math.Inf(1)
	for i := 0; i < len(w.viewers) && !t.empty(); i++ {
		v := &w.viewers[i]
		level, height := t.box.Dist(v.surveyed.Ground()), max(v.surveyed.Z-t.height, 0)
		slant := math.Sqrt(float64(level*level) + float64(height*height))
		keep = min(keep, detailKeep(i, slant))
		if slant < distance {
			distance, above, rank = slant, height, v.urgency(t.box, level)
		}
	}
	// Detail waits for the blocks round about, which matter more, but not for the horizon.
	rank = 60 + float64(2.5*(rank+above))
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
		if !within(gap, max(radius/3, stairReach), storeySlack, held) || !within(in.box.Dist(at), radius, interiorSlack, held) {
			continue
		}
		if distance := distanceTo(in.building.Footprint, at); within(distance, radius, interiorSlack, held) {
			least = min(least, distance+gap)
		}
		w.indoors = w.indoors || i == 0 && in.ready && gap == 0 && in.building.Footprint.Contains(at)
	}
	w.want(&in.part, !math.IsInf(least, 1), nearRank+least, float64(1.2*nearKeep)+least)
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

// stairReach is the least height, in metres, above and below a viewer within which storeys are loaded. It takes in the
// storey under its feet, without which it could not start down a stair.
const stairReach = 2.5
