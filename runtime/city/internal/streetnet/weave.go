package streetnet

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// weave is a quarter's grid, turned and perhaps bent. In its own coordinates long streets run along x and cross
// streets along y.
type weave struct {
	origin, dir geom.Vec2
	waves       [2]wave // bend the long streets, and the cross streets
	long, cross []float64
	streets     *district.Streets
}

type wave struct{ height, length, phase float64 }

func (w wave) at(x float64) float64 {
	if w.height == 0 {
		return 0
	}
	return w.height * portable.Sin(2*math.Pi*x/w.length+w.phase)
}

func newWeave(o *outline, streets *district.Streets, r *rand.Rand) *weave {
	w := &weave{origin: o.ring.Centroid(), dir: grain(o.ring), streets: streets}
	if r.Float64() < 0.5 {
		w.dir = w.dir.Left()
	}
	slope := map[string]float64{district.Staggered: 0.1, district.Curving: 0.5}[streets.Pattern]
	for i := range w.waves {
		length := rng.Between(r, 480, 800)
		w.waves[i] = wave{slope * rng.Between(r, 0.6, 1) * length / (2 * math.Pi), length, rng.Between(r, 0, 2*math.Pi)}
	}
	box := w.bounds(o)
	w.long = spaced(box.Min.Y, box.Max.Y, streets.BlockWidth, r)
	w.cross = spaced(box.Min.X, box.Max.X, streets.BlockLength, r)
	return w
}

// grain returns the direction that most of an outline runs along or across.
func grain(ring geom.Ring) (best geom.Vec2) {
	most := 0.0
	for i := range ring {
		dir, length := ring.Edge(i).Dir(), 0.0
		for k := range ring {
			side := ring.Edge(k).B.Sub(ring[k])
			if min(math.Abs(dir.Dot(side)), math.Abs(dir.Cross(side))) < 0.02*side.Len() {
				length += side.Len()
			}
		}
		if length > most {
			best, most = dir, length
		}
	}
	return best
}

// spaced returns positions that cut from low to high into whole gaps.
func spaced(low, high float64, gap district.Range, r *rand.Rand) (positions []float64) {
	total := 0.0
	for range int(math.Round((high - low) / gap.Mid())) {
		positions = append(positions, total)
		total += rng.Between(r, gap.Min, gap.Max)
	}
	for i := range positions {
		positions[i] = low + float64(positions[i]/total*(high-low))
	}
	return positions[min(1, len(positions)):]
}

// world applies two shears in turn, so that own undoes it exactly.
func (w *weave) world(p geom.Vec2) geom.Vec2 {
	p.Y += w.waves[0].at(p.X)
	p.X += w.waves[1].at(p.Y)
	return w.origin.Add(w.dir.Scale(p.X)).Add(w.dir.Left().Scale(p.Y))
}

func (w *weave) own(p geom.Vec2) geom.Vec2 {
	p = geom.V(w.dir.Dot(p.Sub(w.origin)), w.dir.Cross(p.Sub(w.origin)))
	p.X -= w.waves[1].at(p.Y)
	p.Y -= w.waves[0].at(p.X)
	return p
}

func (w *weave) bounds(o *outline) geom.Box {
	points := make([]geom.Vec2, len(o.ring))
	for i, p := range o.ring {
		points[i] = w.own(p)
	}
	return geom.BoxOf(points...)
}

// apply cuts a face along the weave's most central line that fits, long streets first.
func (w *weave) apply(o *outline, road *Road, least limits, r *rand.Rand) []*edge {
	box := w.bounds(o)
	outer := box.Grow(40)
	for _, y := range central(w.long, box.Min.Y, box.Max.Y, 0.5*w.streets.BlockWidth.Min) {
		if faces := o.cutAlong(w.line(geom.V(outer.Min.X, y), geom.V(outer.Max.X, y)), road, least); faces != nil {
			return faces
		}
	}
	cross := w.cross
	if w.streets.Pattern != district.Grid {
		cross = spaced(box.Min.X, box.Max.X, w.streets.BlockLength, r)
	}
	for _, x := range central(cross, box.Min.X, box.Max.X, 0.4*w.streets.BlockLength.Min) {
		if faces := o.cutAlong(w.line(geom.V(x, outer.Min.Y), geom.V(x, outer.Max.Y)), road, least); faces != nil {
			return faces
		}
	}
	return nil
}

// central returns the positions that are a margin inside low and high, from the middle outwards.
func central(positions []float64, low, high, margin float64) []float64 {
	inside := slices.DeleteFunc(slices.Clone(positions), func(p float64) bool { return p < low+margin || p > high-margin })
	slices.SortStableFunc(inside, func(p, q float64) int {
		return cmp.Compare(math.Abs(2*p-low-high), math.Abs(2*q-low-high))
	})
	return inside
}

func (w *weave) line(from, to geom.Vec2) []geom.Vec2 {
	steps := 1.0
	switch w.streets.Pattern {
	case district.Curving:
		steps = math.Ceil(from.Dist(to) / 24)
	case district.Staggered:
		steps = math.Ceil(from.Dist(to) / 70)
	}
	var line []geom.Vec2
	for i := 0.0; i <= steps; i++ {
		line = append(line, w.world(from.Lerp(to, i/steps)))
	}
	return line
}

// cutAlong cuts a face where a guide line makes its longest run through it.
func (o *outline) cutAlong(guide []geom.Vec2, road *Road, least limits) []*edge {
	type crossing struct {
		at, place float64 // on the guide, counted in pieces, and on the outline
		entering  bool
	}
	var crossings []crossing
	for k := 1; k < len(guide); k++ {
		piece := geom.Segment{A: guide[k-1], B: guide[k]}
		for i := range o.ring {
			side := o.ring.Edge(i)
			if t, u, ok := piece.Intersect(side); ok {
				entering := side.B.Sub(side.A).Cross(piece.B.Sub(piece.A)) > 0
				crossings = append(crossings, crossing{float64(k-1) + t, o.starts[i] + float64(u*side.Len()), entering})
			}
		}
	}
	slices.SortStableFunc(crossings, func(p, q crossing) int { return cmp.Compare(p.at, q.at) })
	var in, out crossing
	for i := 1; i < len(crossings); i++ {
		if p, q := crossings[i-1], crossings[i]; p.entering && !q.entering && q.at-p.at > out.at-in.at {
			in, out = p, q
		}
	}
	if !in.entering {
		return nil
	}
	hitA, hitB := o.anchorAt(in.place).at, o.anchorAt(out.place).at
	a, b := o.anchorNear(in.place), o.anchorNear(out.place)
	var bends []geom.Vec2
	for k := int(in.at) + 1; float64(k) < out.at; k++ {
		// An end that moved draws the line near it along.
		if p := guide[k]; min(p.Dist(hitA), p.Dist(hitB)) > 12 {
			fade := min(100, hitA.Dist(hitB))
			p = p.Add(a.at.Sub(hitA).Scale(max(0, 1-guide[k].Dist(hitA)/fade)))
			bends = append(bends, p.Add(b.at.Sub(hitB).Scale(max(0, 1-guide[k].Dist(hitB)/fade))))
		}
	}
	return o.cut(a, bends, b, road, least)
}
