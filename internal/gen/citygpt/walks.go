package citygpt

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Walks chains both sides of every street into closed walks, each with its block on the left. Streets join where they
// share an end point. Ones that cross without sharing one, as at a bridge, still give closed walks.
func Walks(streets []Street) (walks [][]Street) {
	var halves []Street // a street's two directions stand side by side
	seen := map[geom.Segment]bool{}
	leaving := map[geom.Vec2][]int{}
	for _, s := range streets {
		if s.A == s.B || seen[geom.Segment{A: s.A, B: s.B}] {
			continue
		}
		for _, half := range []Street{s, {s.B, s.A, s.Width, s.Highway}} {
			seen[geom.Segment{A: half.A, B: half.B}] = true
			leaving[half.A] = append(leaving[half.A], len(halves))
			halves = append(halves, half)
		}
	}
	angle := func(i int) float64 { return geom.Turn(geom.V(1, 0), halves[i].B.Sub(halves[i].A)) }
	next := make([]int, len(halves))
	for _, fan := range leaving {
		slices.SortStableFunc(fan, func(a, b int) int { return cmp.Compare(angle(a), angle(b)) })
		for k, out := range fan {
			next[out^1] = fan[(k+len(fan)-1)%len(fan)]
		}
	}
	walked := make([]bool, len(halves))
	for first := range halves {
		var walk []Street
		for i := first; !walked[i]; i = next[i] {
			walked[i] = true
			walk = append(walk, halves[i])
		}
		if walk != nil {
			walks = append(walks, walk)
		}
	}
	return walks
}

// openCell is the side, in metres, of the squares that stand in for blocks where there are no streets.
const openCell = 100

// OpenWalks covers an area with square walks along lines that are no streets.
func OpenWalks(area geom.Box) (walks [][]Street) {
	size := area.Max.Sub(area.Min)
	columns, rows := math.Ceil(size.X/openCell), math.Ceil(size.Y/openCell)
	at := func(i, j float64) geom.Vec2 { return area.Min.Add(geom.V(size.X*i/columns, size.Y*j/rows)) }
	for j := 0.0; j < rows; j++ {
		for i := 0.0; i < columns; i++ {
			ring := geom.Box{Min: at(i, j), Max: at(i+1, j+1)}.Ring()
			walk := make([]Street, len(ring))
			for k := range ring {
				walk[k] = Street{A: ring[k], B: ring.Edge(k).B}
			}
			walks = append(walks, walk)
		}
	}
	return walks
}
