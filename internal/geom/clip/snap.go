package clip

// Snap rounding, after Hobby, "Practical segment intersection with finite precision output" (1999). A pixel is the square
// of all that rounds to one point. It is hot if an edge ends or two cross in it, and each edge is led through the middle
// of every hot pixel that it meets. Then edges meet only at their ends, and none has moved by as much as a step.

import (
	"math/bits"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// snapRound takes and returns merged borders.
func snapRound(borders []geom.Border) []geom.Border {
	hot := make([]geom.Vec2, 0, 3*len(borders))
	for _, b := range borders {
		hot = append(hot, b.A, b.B)
	}
	for i, j := range geom.NearPairs(borders, 0) {
		if p, ok := crossing(borders[i].Segment, borders[j].Segment); ok {
			hot = append(hot, p)
		}
	}
	slices.SortFunc(hot, geom.Compare)
	hot = slices.Compact(hot)
	pieces := make([]geom.Border, 0, 2*len(borders))
	var through []geom.Vec2
	first := 0
	for _, b := range borders {
		for hot[first].X < b.A.X {
			first++
		}
		through = through[:0]
		south, north := min(b.A.Y, b.B.Y), max(b.A.Y, b.B.Y)
		for _, p := range hot[first:] {
			if p.X > b.B.X {
				break
			}
			if p.Y >= south && p.Y <= north && p != b.A && p != b.B && meetsPixel(b.Segment, p) {
				through = append(through, p)
			}
		}
		pieces = b.AppendPieces(pieces, through)
	}
	return geom.MergeBorders(pieces)
}

// cross is exact for whole steps.
func cross(a, b geom.Vec2) int64 { return int64(a.X)*int64(b.Y) - int64(a.Y)*int64(b.X) }

// crossing returns the pixel in which two segments cross, if they do so between their ends.
func crossing(s, o geom.Segment) (pixel geom.Vec2, ok bool) {
	way, other, between := s.B.Sub(s.A), o.B.Sub(o.A), o.A.Sub(s.A)
	whole, along, alongOther := cross(way, other), cross(between, other), cross(between, way)
	if whole < 0 {
		whole, along, alongOther = -whole, -along, -alongOther
	}
	if along <= 0 || along >= whole || alongOther <= 0 || alongOther >= whole {
		return pixel, false
	}
	return s.A.Add(geom.V(share(way.X, along, whole), share(way.Y, along, whole))), true
}

// share returns steps * part / whole, with halves rounded up.
func share(steps float64, part, whole int64) float64 {
	if steps < 0 {
		return steps + share(-steps, whole-part, whole)
	}
	hi, lo := bits.Mul64(uint64(steps), uint64(part))
	quotient, rest := bits.Div64(hi, lo, uint64(whole))
	if 2*rest >= uint64(whole) {
		quotient++
	}
	return float64(quotient)
}

// meetsPixel takes a pixel within the bounds of a segment that runs eastwards. Of its four corners, a pixel has only
// the south-west one.
func meetsPixel(s geom.Segment, p geom.Vec2) bool {
	way := s.B.Sub(s.A)
	aside, east, north := 2*cross(way, p.Sub(s.A)), int64(way.X), int64(way.Y)
	if north < 0 {
		return aside > north-east && aside <= east-north
	}
	// A rising line that only grazes the south-east or north-west corner misses the pixel.
	return aside > -east-north && aside < east+north
}
