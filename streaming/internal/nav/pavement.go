package nav

import (
	"errors"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// byStreets goes to the nearest pavement, along pavements and over crossings, and off again.
func (t *Town) byStreets(g *streetGraph, from, to geom.Vec2, loaded func(geom.Vec2) bool) ([]geom.Vec2, error) {
	first, last := t.footholdNear(g, from), t.footholdNear(g, to)
	var closed []int
	for range 8 {
		way, err := g.search(first, last, closed, loaded)
		if errors.Is(err, ErrNoPath) {
			break // a real map's streets need not all join
		}
		if err != nil {
			return nil, err
		}
		marks := t.marks(g, way)
		if len(marks) == 0 {
			break
		}
		line, out := t.across(nil, from, marks[0].at)
		back, in := t.across([]geom.Vec2{to}, to, marks[len(marks)-1].at)
		if !out && !in && from.Dist(to) < longDetour {
			break // they may be in one yard
		}
		if !out || !in {
			return nil, ErrNoPath
		}
		blocked := slices.IndexFunc(marks[1:], func(m mark) bool {
			line, out = t.across(line, line[len(line)-1], m.at)
			return !out
		})
		if blocked < 0 {
			return append(line, reversed(back)...), nil
		}
		closed = append(closed, marks[blocked+1].street)
	}
	return t.overland(from, to)
}

// mark is a point to pass, with room to stand.
type mark struct {
	at     geom.Vec2
	street int
}

func (t *Town) marks(g *streetGraph, way []foothold) (marks []mark) {
	var before geom.Segment // a metre of the last pavement
	for i, f := range way {
		add := func(at geom.Vec2) {
			if t.hasRoom(at) {
				marks = append(marks, mark{at, f.street()})
			}
		}
		line, offset := g.streets[f.street()].Line, f.left()*t.pavement(g, f.kerb)
		at, dir := geom.AlongLine(line, f.station)
		at = at.Add(dir.Left().Scale(offset))
		here := geom.Segment{A: at, B: at.Add(dir)}
		switch last := way[max(i-1, 0)]; {
		case last.street() != f.street():
			if share, _, _ := before.Intersect(here); math.Abs(before.Dir().Cross(dir)) > 0.3 && math.Abs(share) < 15 {
				add(before.A.Lerp(before.B, share))
			}
		case last.left() == f.left():
			for _, bend := range bends(line, last.station, f.station, offset) {
				add(bend)
			}
		}
		add(at)
		before = here
	}
	return marks
}

// bends returns the corners of a line between two distances along it, moved to its left.
func bends(line []geom.Vec2, from, to, left float64) (points []geom.Vec2) {
	passed := 0.0
	for i := 1; i < len(line)-1; i++ {
		if passed += line[i-1].Dist(line[i]); passed > min(from, to)+1 && passed < max(from, to)-1 {
			before, after := line[i].Sub(line[i-1]).Unit(), line[i+1].Sub(line[i]).Unit()
			points = append(points, line[i].Add(before.Add(after).Left().Scale(left/max(1+before.Dot(after), 1))))
		}
	}
	if from > to {
		slices.Reverse(points)
	}
	return points
}

// pavement returns how far from its centre line one walks on a side of a street: behind the lamps and trees, or in
// the road where the pavement is too narrow.
func (t *Town) pavement(g *streetGraph, k kerb) float64 {
	const widest, narrowest = 3.2, 1.1
	s := g.streets[k.street()]
	at, dir := geom.AlongLine(s.Line, g.lengths[k.street()]/2)
	out, reach := dir.Left().Scale(k.left()), float64(s.Width/2)+widest
	for _, ground := range t.Grounds {
		if ground.Bounds.Dist(at) >= reach {
			continue
		}
		for i := range ground.Blocks {
			if ground.blockBoxes[i].Dist(at) < reach {
				for _, land := range ground.Blocks[i].Land {
					for _, ring := range land {
						reach = geom.RayHit(ring, at, out, reach)
					}
				}
			}
		}
	}
	if width := reach - float64(s.Width/2); width >= narrowest {
		return float64(s.Width/2) + float64(0.6*width)
	}
	return max(float64(s.Width/2)-0.6, 0)
}
