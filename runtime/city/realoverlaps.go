package city

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	overlapDepth     = 0.1 // metres; less is how neighbours are usually drawn
	smallestLeftover = 6.0 // square metres
)

func footprintBounds(f footprint) Box { return f.polygon.Bounds() }

// separate cuts each of a real map's footprints back from the taller or, failing that, larger ones that it overlaps,
// whose walls would otherwise flicker through its own. It returns what is left, and how many it changed.
func separate(footprints []footprint) (kept []footprint, changed int) {
	order := make([]int, len(footprints))
	for i := range order {
		order[i] = i
	}
	near := newIndex(order, func(i int) Box { return footprintBounds(footprints[i]) })
	for i, f := range footprints {
		parts, cut := []Polygon{f.polygon}, false
		for _, k := range near.meeting(footprintBounds(f)) {
			other := footprints[k]
			wins := cmp.Or(cmp.Compare(other.height, f.height), cmp.Compare(other.polygon.Area(), f.polygon.Area()), i-k) > 0
			if wins && (intrudes(f.polygon, other.polygon) || intrudes(other.polygon, f.polygon)) {
				parts, cut = cutBack(parts, other.polygon), true
			}
		}
		for _, f.polygon = range parts {
			kept = append(kept, f)
		}
		if cut {
			changed++
		}
	}
	return kept, changed
}

// intrudes reports whether the inside of one of a's walls lies well within b.
func intrudes(a, b Polygon) bool {
	for i := range a[0] {
		wall := a[0].Edge(i)
		for _, share := range []float64{0.1, 0.5, 0.9} {
			p := wall.A.Lerp(wall.B, share).Add(wall.Dir().Left().Scale(1.5 * overlapDepth))
			if b.Contains(p) && a.Contains(p) && !slices.ContainsFunc(b, func(r Ring) bool { return r.Dist(p) < overlapDepth }) {
				return true
			}
		}
	}
	return false
}

// cutBack drops the slivers that a cut leaves, and leaves whole a part that cannot be cut.
func cutBack(parts []Polygon, cutter Polygon) (left []Polygon) {
	for _, part := range parts {
		pieces, err := geom.Difference(part, cutter)
		if err != nil {
			pieces = []Polygon{part}
		}
		left = append(left, slices.DeleteFunc(pieces, func(p Polygon) bool {
			return p.Area() < max(smallestLeftover, p[0].Perimeter()/2)
		})...)
	}
	return left
}
