package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// side is one straight run of wall under a roof.
type side struct {
	geom.Segment
	party bool
	flush bool // has no overhang
	gable bool
}

// loop is a closed run of sides with the building on its left.
type loop []side

func (l loop) at(i int) *side { return &l[(i+len(l))%len(l)] }

// turn returns the angle at the start of side i, positive at a convex corner.
func (l loop) turn(i int) float64 { return geom.Turn(l.at(i-1).Dir(), l.at(i).Dir()) }

// outline is the outer loop followed by the courtyards.
type outline []loop

func (o outline) polygon() geom.Polygon {
	p := make(geom.Polygon, len(o))
	for k, l := range o {
		p[k] = make(geom.Ring, len(l))
		for i, s := range l {
			p[k][i] = s.A
		}
	}
	return p
}

func (o outline) sides() []side { return slices.Concat(o...) }

// straightened joins sides that lie in one line and starts at the westmost corner, so that a roof does not depend on
// where partitions meet the walls below.
func (l loop) straightened() loop {
	inLine := func(a, b side) bool { return geom.Segment{A: a.A, B: b.B}.Dist(a.B) < 1e-5 }
	joined := func(a, b side) side {
		a.B, a.party = b.B, a.party || b.party
		return a
	}
	out := make(loop, 0, len(l))
	for _, s := range l {
		if last := len(out) - 1; last >= 0 && inLine(out[last], s) {
			out[last] = joined(out[last], s)
		} else {
			out = append(out, s)
		}
	}
	if last := len(out) - 1; last > 2 && inLine(out[last], out[0]) {
		out[0], out = joined(out[last], out[0]), out[:last]
	}
	first := slices.Index(out, slices.MinFunc(out, func(a, b side) int {
		return cmp.Or(cmp.Compare(a.A.X, b.A.X), cmp.Compare(a.A.Y, b.A.Y))
	}))
	return slices.Concat(out[max(first, 0):], out[:max(first, 0)])
}

// markPartyWalls makes party walls flush gables, with the sides that go on in nearly the same line and the small
// steps between them, which would otherwise cut slivers into the roof.
func (l loop) markPartyWalls() {
	const sameLine, smallStep = 20 * math.Pi / 180, 1.0
	for i, s := range l {
		if !s.party {
			continue
		}
		for _, way := range [2]int{1, -1} {
			for k := 0; k < len(l); k++ {
				other := l.at(i + way*k)
				if other.Dir().Dot(s.Dir()) < portable.Cos(sameLine) && other.Len() > smallStep {
					break
				}
				other.flush, other.gable = true, true
			}
		}
	}
}

// markEnds makes gables of the sides that end a wing, the narrowest first.
func (o outline) markEnds() {
	const narrowest, square = 2.0, 35 * math.Pi / 180
	l := o[0]
	var ends []int
	for i, s := range l {
		a, b := l.turn(i), l.turn(i+1)
		if s.Len() >= narrowest && max(math.Abs(a-math.Pi/2), math.Abs(b-math.Pi/2), math.Abs(a+b-math.Pi)) < square {
			ends = append(ends, i)
		}
	}
	slices.SortStableFunc(ends, func(a, b int) int { return cmp.Compare(math.Round(l[a].Len()*100), math.Round(l[b].Len()*100)) })
	for _, i := range ends {
		if l.at(i-1).gable || l.at(i+1).gable {
			continue
		}
		// The long back of a U also lies between two square corners, but has little depth behind it.
		if depth, behind := o.across(l[i]); depth > 0.7*l[i].Len() || behind.gable {
			l[i].gable = true
		}
	}
}

// across returns the side that lies opposite the middle of s, and how far away it is.
func (o outline) across(s side) (depth float64, opposite side) {
	const reach = 1e5
	from := s.A.Lerp(s.B, 0.5)
	ray := geom.Segment{A: from, B: from.Add(s.Dir().Left().Scale(reach))}
	depth = reach
	for _, l := range o {
		for _, other := range l {
			if t, _, ok := ray.Intersect(other.Segment); ok && other != s && t*reach < depth {
				depth, opposite = t*reach, other
			}
		}
	}
	return depth, opposite
}

// blunted cuts the tips off sharp corners, whose mitred eaves would reach far out.
func (l loop) blunted() loop {
	const sharp, tip = 125 * math.Pi / 180, 0.005
	out := make(loop, 0, len(l))
	for i, s := range l {
		long := func(k int) bool { return l.at(k).Len() > 4*tip }
		cut := func(k int) bool { return l.turn(k) > sharp && long(k-1) && long(k) }
		if before := l.at(i - 1); cut(i) {
			s.A = s.A.Add(s.Dir().Scale(tip))
			flush := s.flush || before.flush
			end := geom.Segment{A: before.B.Sub(before.Dir().Scale(tip)), B: s.A}
			out = append(out, side{Segment: end, flush: flush, gable: flush})
		}
		if cut(i + 1) {
			s.B = s.B.Sub(s.Dir().Scale(tip))
		}
		out = append(out, s)
	}
	return out
}
