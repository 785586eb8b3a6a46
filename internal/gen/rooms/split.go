package rooms

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// tally is what a stretch of a room's outline adds up to.
type tally struct{ area, access, daylight float64 }

func (a tally) plus(b tally, k float64) tally {
	return tally{a.area + float64(k*b.area), a.access + float64(k*b.access), a.daylight + float64(k*b.daylight)}
}

// wall is a half of the room that is being cut.
type wall struct {
	geom.Segment
	dir        geom.Vec2
	length     float64
	half, loop int
	facade     *facade // nil for a partition
	own, sum   tally   // of this wall, and of those before it
	bend       float64 // the sine of the turn at its start; negative where the corner juts into the room
}

// cut is a straight partition from one of a room's walls to another.
type cut struct {
	geom.Segment
	from, to int // indices of walls
	cost     float64
}

// splitter looks for the best cut of one room.
type splitter struct {
	cutting
	walls []wall
	whole tally
	share float64 // of the area that one piece should get
	best  cut
}

func (l *layout) split(r int, c cutting) bool {
	const hopeless = 30
	s := splitter{cutting: c, walls: l.scratch[:0], share: 0.38 + float64(0.12*l.random("share", len(l.halves)))}
	s.measure(l, r)
	l.scratch = s.walls
	limit := hopeless + 2*math.Sqrt(s.whole.area)
	s.best.cost = limit
	for i := range s.walls {
		s.tryFrom(i)
	}
	if s.best.cost == limit {
		return false
	}
	a := l.pointOn(s.walls[s.best.from].half, s.best.A)
	b := l.pointOn(s.walls[s.best.to].half, s.best.B)
	if !l.isClear(r, a, b) {
		return false
	}
	l.addWall(r, a, b)
	l.regroup(r)
	return true
}

func (s *splitter) measure(l *layout, r int) {
	for loop, first := range l.rooms[r].loops {
		before := l.line(l.halves[first].prev).Dir()
		for h := range l.loop(first) {
			line := l.line(h)
			w := wall{Segment: line, dir: line.Dir(), length: line.Len(), half: h, loop: loop, sum: s.whole}
			w.own.area, w.bend, before = line.A.Cross(line.B)/2, before.Cross(w.dir), w.dir
			if f := l.halves[h].facade; f != none {
				if w.facade = &l.facades[f]; w.facade.bays > 0 {
					w.own.daylight = w.length
				}
			} else if l.is(l.beyond(h), passage) && w.length > 1 {
				w.own.access = w.length
			}
			s.walls, s.whole = append(s.walls, w), s.whole.plus(w.own, 1)
		}
	}
}

// tryFrom tries cuts square to a wall, between its bays, and cuts that carry the wall on past a jutting corner.
func (s *splitter) tryFrom(i int) {
	const jutting, step, mostSteps = -0.3, 0.9, 5
	w := &s.walls[i]
	inward := w.dir.Left()
	if w.bend < jutting {
		s.try(i, w.A, w.dir.Scale(-1))
	}
	if w.bend < 0.1 {
		s.try(i, w.A, inward)
	}
	if after := s.following(i); after.bend < jutting {
		s.try(i, w.B, w.dir)
	}
	if f := w.facade; f != nil && f.bays > 0 {
		end := f.along(w.B) - 0.5
		for along := math.Ceil((f.along(w.A)+0.5)/f.bay) * f.bay; along < end; along += f.bay {
			s.try(i, f.point(along), inward)
		}
		return
	}
	n := min(math.Floor(w.length/step), mostSteps)
	for k := 1.0; k < n; k++ {
		s.try(i, w.A.Lerp(w.B, k/n), inward)
	}
}

func (s *splitter) following(i int) *wall {
	if i+1 < len(s.walls) && s.walls[i+1].loop == s.walls[i].loop {
		return &s.walls[i+1]
	}
	for i > 0 && s.walls[i-1].loop == s.walls[i].loop {
		i--
	}
	return &s.walls[i]
}

func (s *splitter) try(from int, at, dir geom.Vec2) {
	length, to := math.Inf(1), none
	for i := range s.walls {
		if d := rayHit(at, dir, s.walls[i].Segment); d < length {
			length, to = d, i
		}
	}
	if to == none || length < 1 || length > s.best.cost || s.walls[to].half == s.walls[from].half^1 {
		return
	}
	c := cut{geom.Segment{A: at, B: at.Add(dir.Scale(length))}, from, to, length}
	if c.cost += s.balance(&c); c.cost >= s.best.cost {
		return
	}
	c.cost += s.walls[from].meeting(c.A, dir) + s.walls[to].meeting(c.B, dir)
	if c.cost >= s.best.cost {
		return
	}
	if c.cost += s.pinching(&c, frame{at, dir}); c.cost < s.best.cost {
		s.best = c
	}
}

// balance is the cost of the two pieces that a cut leaves: their sizes, their doors and their windows.
func (s *splitter) balance(c *cut) float64 {
	const dark = 2.5
	a, b := &s.walls[c.from], &s.walls[c.to]
	if a.loop != b.loop {
		return 0
	}
	piece := b.sum.plus(b.own, b.A.Dist(c.B)/b.length).plus(a.sum, -1).plus(a.own, -a.A.Dist(c.A)/a.length)
	piece.area += float64(c.B.Cross(c.A) / 2)
	if c.to < c.from {
		piece = tally{}.plus(piece, -1)
	}
	rest := s.whole.plus(piece, -1)
	small := min(math.Abs(piece.area), math.Abs(rest.area))
	if small < s.smallest || s.served && min(piece.access, rest.access) < 1.3 {
		return math.Inf(1)
	}
	miss := math.Abs(s.share - small/s.whole.area)
	cost := float64(10 * miss * miss * math.Sqrt(s.whole.area))
	slender := c.Len() * c.Len() / small // about the smaller piece's length over its width
	if cost += float64(5 * max(slender-2, 0)); s.served && slender > 3 {
		return math.Inf(1)
	}
	for _, side := range [2]tally{piece, rest} {
		if side.daylight < 2 && s.whole.daylight > 0 {
			cost += float64(dark * side.area / s.smallest / 2)
			if s.served {
				cost += 15
			}
		}
	}
	return cost
}

// meeting is the cost of a cut's end on the wall: for a window in the way, a slant, or a corner narrowly missed.
func (w *wall) meeting(at, dir geom.Vec2) (cost float64) {
	corner := min(at.Dist(w.A), at.Dist(w.B))
	if corner < snap {
		return 0
	}
	if w.facade != nil {
		cost = w.facade.blocking(at)
	}
	if corner < 0.5 {
		cost += 3
	} else if w.own.access > 0 && corner < 1.3 {
		cost += 2
	}
	slant := dir.Dot(w.dir)
	return cost + float64(25*slant*slant)
}

// pinching is the cost of the walls that run too close beside a cut.
func (s *splitter) pinching(c *cut, f frame) float64 {
	const end, impassable = 0.5, 1.2
	gap, length := s.narrowest, c.Len()
	for i := range s.walls {
		w := &s.walls[i]
		if along := math.Abs(w.dir.Dot(f.axis)); along < 0.3 && w.bend > -0.1 || along < 0.75 && (i == c.from || i == c.to) {
			continue
		}
		thickness := 0.0
		if w.facade != nil {
			thickness = wallRoom - partition
		}
		reach := s.narrowest + thickness
		if part, near := geom.Clip(f.localLine(w.Segment), span(end, length-end, -reach, reach)); near {
			gap = min(gap, min(math.Abs(part.A.Y), math.Abs(part.B.Y))-thickness)
		}
	}
	if gap < impassable {
		return math.Inf(1)
	}
	return 12 * (s.narrowest - gap)
}
