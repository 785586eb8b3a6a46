package streetnet

import (
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	roomyExtent = MaxExtent - 40 // leaves room for junctions to move along the corridors
	largePark   = 70_000.0       // square metres
	largeSquare = 9000.0
	squareGap   = 220.0 // between the squares of a quarter
)

// quarter is a neighbourhood between arterials, with one district and one street pattern.
type quarter struct {
	id       uint64
	district *district.District
	random   *rand.Rand
	road     Road
	least    limits
	weave    *weave // nil for lanes
	blocks   []block
	squares  []geom.Vec2
}

// block is a face that is cut no further.
type block struct {
	face *edge
	use  Use
}

func fillQuarter(id uint64, face *edge, kind *district.District) *quarter {
	s := &kind.Streets
	q := &quarter{id: id, district: kind, random: rng.New(id, "quarter"), road: Road{s.Highway, s.Width, s.Surface}}
	q.least = limits{
		area:      max(1500, 0.3*s.BlockWidth.Min*s.BlockLength.Min),
		thickness: max(float64(s.Width/2)+s.Pavement+12, 0.28*s.BlockWidth.Min),
		clearance: max(s.Width+2*s.Pavement+16, 0.5*s.BlockWidth.Min),
	}
	if s.Pattern != district.Lanes {
		q.weave = newWeave(outlineOf(face), s, q.random)
	}
	q.fill(face, true)
	return q
}

// fill cuts a face down to blocks. Half of the parks are chosen on the way, and take the place of several blocks.
func (q *quarter) fill(face *edge, mayBePark bool) {
	o := outlineOf(face)
	if mayBePark && o.area < largePark && o.extent() < roomyExtent {
		if mayBePark = false; q.random.Float64() < q.district.Blocks.Parks/2 {
			q.blocks = append(q.blocks, block{face, Park})
			return
		}
	}
	parts := q.cut(o)
	for _, part := range parts {
		q.fill(part, mayBePark)
	}
	if parts == nil {
		q.furnish(o)
	}
}

func (q *quarter) cut(o *outline) []*edge {
	s := &q.district.Streets
	usual := float64(s.BlockWidth.Mid() * s.BlockLength.Mid())
	crack := division{road: &q.road, least: q.least, gap: junctionGap, carryOn: 0.9, chance: 0.1, step: 30}
	largest := 1.5 * s.BlockWidth.Max * s.BlockLength.Max
	if q.weave == nil {
		crack.chance, crack.crooked, crack.carryOn = 0.7, 4, 0.95
		largest = 1.4 * rng.Between(q.random, s.BlockWidth.Min*s.BlockLength.Min, 2*usual-float64(s.BlockWidth.Min*s.BlockLength.Min))
	} else if parts := q.weave.apply(o, &q.road, q.least, q.random); parts != nil {
		return parts
	}
	tooLong := o.extent() > roomyExtent
	if o.area < largest && !tooLong {
		return nil
	}
	parts := crack.apply(o, q.random)
	if parts == nil && tooLong {
		crack.least, crack.crooked = limits{area: 1500, thickness: 12, clearance: 20}, 0
		parts = crack.apply(o, q.random)
	}
	return parts
}

// furnish decides what a block is for, and gives it its loop and dead ends.
func (q *quarter) furnish(o *outline) {
	s, shares, face := &q.district.Streets, &q.district.Blocks, o.edges[0]
	awkward := o.area < 1.3*q.least.area && 2*o.area < 1.15*q.least.thickness*o.perimeter()
	middle := o.ring.Centroid()
	crowded := slices.ContainsFunc(q.squares, func(p geom.Vec2) bool { return p.Dist(middle) < squareGap })
	switch luck := float64(q.random.Float64()); {
	case o.area < largeSquare && !crowded && (luck < shares.Squares || awkward && shares.Squares > shares.Parks):
		q.blocks, q.squares = append(q.blocks, block{face, Square}), append(q.squares, middle)
		return
	case 1-luck < shares.Parks/2 || awkward && shares.Parks > 0:
		q.blocks = append(q.blocks, block{face, Park})
		return
	}
	lot := max(q.least.clearance, 0.6*s.BlockWidth.Min)
	faces := []*edge{face}
	if q.random.Float64() < s.Loops {
		if parts := addLoop(o, &q.road, lot, q.least, q.random); parts != nil {
			faces = parts
		}
	}
	for _, face := range faces {
		if q.random.Float64() < s.DeadEnds {
			for range 1 + int(o.area/(12*lot*lot)) {
				addDeadEnd(face, &q.road, lot, q.random)
			}
		}
		q.blocks = append(q.blocks, block{face, Built})
	}
}
