package streetnet

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// division says how to halve a face by a short street that meets its sides squarely, as a crack would.
type division struct {
	road      *Road
	least     limits
	gap       float64 // a new junction keeps this far from the others
	gatesOnly bool    // it joins a corridor nowhere else
	carryOn   float64 // scales the cost of an end that continues a street; below 1 makes crossroads
	chance    float64 // how far luck may scale a cost
	step      float64 // the length of a curve's pieces
	crooked   float64 // how far its bends stray, in metres
}

// apply returns the two new faces, or none if no street fits.
func (d division) apply(o *outline, r *rand.Rand) []*edge {
	type option struct {
		a, b int
		cost float64
	}
	ends := d.ends(o, r)
	var options []option
	for i, a := range ends {
		for j, b := range ends[:i] {
			chord := b.at.Sub(a.at)
			square := min(a.inward.Dot(chord), -b.inward.Dot(chord)) / chord.Len()
			part := a.swept - b.swept + float64(a.at.Sub(o.ring[0]).Cross(b.at.Sub(o.ring[0]))/2)
			if part = min(part, o.area-part); square > 0.6 && part > d.least.area {
				cost := chord.Len() / math.Sqrt(part) * (3 - 2*square) * a.cost * b.cost * (1 + float64(d.chance*r.Float64()))
				options = append(options, option{i, j, cost})
			}
		}
	}
	slices.SortStableFunc(options, func(p, q option) int { return cmp.Compare(p.cost, q.cost) })
	for _, best := range options[:min(len(options), 40)] {
		a, b := ends[best.a], ends[best.b]
		if faces := o.cut(a.anchor, d.bends(a, b, r), b.anchor, d.road, d.least); faces != nil {
			return faces
		}
	}
	return nil
}

// end is an anchor that a division considers.
type end struct {
	anchor
	inward geom.Vec2
	swept  float64 // the area that the outline has swept about its first node on the way here
	cost   float64
}

func (d division) ends(o *outline, r *rand.Rand) (ends []end) {
	spacing := o.perimeter() / 22
	place, swept := spacing*r.Float64(), 0.0
	for i, e := range o.edges {
		sweep := float64(e.from.at.Sub(o.ring[0]).Cross(e.to().at.Sub(o.ring[0])) / 2)
		if a := o.nodeAnchor(i); e.from.junction() && !e.from.full() {
			if _, angle := o.wedge(a); angle > 2.2 {
				ends = append(ends, end{a, o.inward(a), swept, d.carryOn})
			}
		}
		for ; place < o.starts[i+1]; place += spacing {
			a := o.anchorAt(place)
			if _, ahead := o.nearestJunction(place); math.Abs(ahead) > d.gap && a.share > 0 && (!d.gatesOnly || e.corridor == 0) {
				ends = append(ends, end{a, o.inward(a), swept + float64(a.share*sweep), 1})
			}
		}
		swept += sweep
	}
	return ends
}

// bends returns the inner points of a curve that leaves both ends nearly square.
func (d division) bends(a, b end, r *rand.Rand) (points []geom.Vec2) {
	chord := b.at.Sub(a.at)
	length, dir := chord.Len(), chord.Unit()
	if d.crooked == 0 && min(a.inward.Dot(dir), -b.inward.Dot(dir)) > 0.975 {
		return nil
	}
	p, q := a.at.Add(a.inward.Lerp(dir, 0.2).Scale(length/3)), b.at.Add(b.inward.Lerp(dir.Scale(-1), 0.2).Scale(length/3))
	steps, stray := math.Round(length/d.step), 0.0
	for i := 1.0; i < steps; i++ {
		t := i / steps
		middle := p.Lerp(q, t)
		point := a.at.Lerp(p, t).Lerp(middle, t).Lerp(middle.Lerp(q.Lerp(b.at, t), t), t)
		stray = float64(0.7*stray) + float64(d.crooked*rng.Between(r, -1, 1))
		points = append(points, point.Add(dir.Left().Scale(stray*min(1, (steps-i)/2))))
	}
	return points
}
