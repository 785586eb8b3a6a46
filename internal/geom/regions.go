package geom

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/rng"
)

// Regions says between which places a disc can move without touching some rings, which must not cross each other.
//
// The rings, and a bar across each gap that is too narrow, form a graph. Two places are apart if a loop of that graph
// holds just one of them. Each independent loop has a random code, so a ray from a place sums those round it.
type Regions struct {
	rings  []Ring
	boxes  []Box // round each ring, and all that a bar from it can reach
	radius float64
	bars   []bar
}

// bar joins two corners, by way of a point on the edge that starts at the second.
type bar struct {
	from, to int
	line     [3]Vec2
	code     uint64 // the exclusive or of the loops that it is part of
}

// Outside is the region that nothing encloses.
const Outside uint64 = 0

// NewRegions takes time in proportion to the pairs of corners whose rings are near each other.
func NewRegions(rings []Ring, radius float64) *Regions {
	r := &Regions{rings: rings, boxes: make([]Box, len(rings)), radius: radius}
	firsts := make([]int, len(rings)+1)
	for i, ring := range rings {
		firsts[i+1], r.boxes[i] = firsts[i]+len(ring), ring.Bounds().Grow(2*radius)
	}
	for i, ring := range rings {
		for k, corner := range ring {
			next := (k + 1) % len(ring)
			r.bars = append(r.bars, bar{from: firsts[i] + k, to: firsts[i] + next, line: [3]Vec2{corner, corner, ring[next]}})
			for j, other := range rings {
				if r.boxes[j].Contains(corner) {
					r.barGaps(corner, firsts[i]+k, other, firsts[j])
				}
			}
		}
	}
	r.codeLoops(firsts[len(rings)])
	return r
}

// barGaps joins a corner to each edge of a ring that is too near it. Corners are numbered across all rings.
func (r *Regions) barGaps(corner Vec2, number int, ring Ring, first int) {
	for i := range ring {
		across := ring.Edge(i).Nearest(corner)
		own := number == first+i || number == first+(i+1)%len(ring)
		if !own && across.Dist(corner) < 2*r.radius {
			r.bars = append(r.bars, bar{from: number, to: first + i, line: [3]Vec2{corner, across, ring[i]}})
		}
	}
}

// codeLoops grows a spanning forest. Each bar that is left over closes one loop, whose code runs back through the forest.
func (r *Regions) codeLoops(corners int) {
	touching, seen := make([][]int, corners), make([]bool, corners)
	for i, b := range r.bars {
		touching[b.from], touching[b.to] = append(touching[b.from], i), append(touching[b.to], i)
	}
	var visit func(corner, by int) uint64
	visit = func(corner, by int) (open uint64) {
		seen[corner] = true
		for _, i := range touching[corner] {
			if i == by {
				continue
			}
			b := &r.bars[i]
			other := b.from + b.to - corner
			if seen[other] {
				b.code = rng.Hash(0, "loop", int64(i))
			} else {
				b.code = visit(other, i)
			}
			open ^= b.code
		}
		return open
	}
	for corner := range corners {
		if !seen[corner] {
			visit(corner, -1)
		}
	}
}

// Fits reports whether the disc touches no ring at a place.
func (r *Regions) Fits(p Vec2) bool {
	for i, ring := range r.rings {
		if r.boxes[i].Contains(p) && ring.Dist(p) < r.radius {
			return false
		}
	}
	return true
}

// At returns a number that two places share if the disc can get from one to the other, and whether it fits there.
func (r *Regions) At(p Vec2) (region uint64, fits bool) {
	if !r.Fits(p) {
		return 0, false
	}
	for i := range r.bars {
		b := &r.bars[i]
		if passesEastOf(Segment{b.line[0], b.line[1]}, p) != passesEastOf(Segment{b.line[1], b.line[2]}, p) {
			region ^= b.code
		}
	}
	return region, true
}

// Joins reports whether the disc can move between all of the places at which it fits.
func (r *Regions) Joins(places []Vec2) bool {
	var regions []uint64
	for _, p := range places {
		region, fits := r.At(p)
		if fits {
			regions = append(regions, region)
		}
	}
	return len(slices.Compact(regions)) <= 1
}
