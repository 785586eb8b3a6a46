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

const (
	outskirts = 2600.0 // how far from a large centre remoteness reaches 1
	coreDepth = 0.12   // how much remoteness grows across a core
	peakWidth = 420.0  // the distance at which a face is a third as central
)

// draft is a region laid out on its own. It is not changed once made.
type draft struct {
	corridors []*corridor
	junctions [][]float64 // where its streets join each corridor, with the corridor's ends
	quarters  []*quarter
	centres   []centre
}

func (n *Network) draft(id regionID) *draft {
	seed := rng.Hash(n.lattice.seed, "region", id.i, id.j, int64(id.part))
	r := rng.New(seed, "arterials")
	d := &draft{corridors: n.lattice.border(id), centres: []centre{n.lattice.centre(id.site)}}
	whole := enclose(id, d.corridors)
	outside := whole.twin
	faces := addArterials(whole, r)
	if id.part == core { // the largest quarter is the heart
		slices.SortStableFunc(faces, func(a, b *outline) int { return cmp.Compare(b.area, a.area) })
		d.centres[0].at = d.centres[0].at.Lerp(faces[0].ring.Centroid(), 0.7)
	} else {
		d.centres = append(d.centres, n.lattice.centre(id.neighbour(id.part)), n.lattice.centre(id.neighbour(id.part+1)))
	}
	for i, o := range faces {
		remoteness := d.remoteness(o.ring.Centroid()) * rng.Between(r, 0.88, 1.12)
		if id.part == core {
			remoteness = d.centres[0].base + coreDepth*float64(i)/float64(max(len(faces)-1, 1))
		}
		kind := districtAt(n.districts, min(remoteness, 1), r.Float64())
		d.quarters = append(d.quarters, fillQuarter(rng.Hash(seed, "quarter", int64(i)), o.edges[0], kind))
	}
	d.junctions = make([][]float64, len(d.corridors))
	for _, e := range outlineOf(outside).edges {
		if k := e.corridor - 1; e.prev.corridor != e.corridor || e.from.arms > 2 {
			d.junctions[k] = append(d.junctions[k], e.along)
		}
		if e.next.corridor != e.corridor {
			d.junctions[e.corridor-1] = append(d.junctions[e.corridor-1], e.twin.along)
		}
	}
	return d
}

// addArterials cuts a face into quarters of some tens of hectares.
func addArterials(face *edge, r *rand.Rand) []*outline {
	o := outlineOf(face)
	if o.area < rng.Between(r, 380_000, 700_000) {
		return []*outline{o}
	}
	d := division{
		road: &tertiary, least: limits{area: 120_000, thickness: 130, clearance: 200},
		gap: 170, gatesOnly: true, carryOn: 0.75, chance: 0.25, step: 55,
	}
	if o.area > 1_700_000 {
		d.road = &secondary
	}
	parts := d.apply(o, r)
	if parts == nil {
		return []*outline{o}
	}
	return append(addArterials(parts[0], r), addArterials(parts[1], r)...)
}

func (d *draft) remoteness(p geom.Vec2) float64 {
	least := math.Inf(1)
	for _, c := range d.centres {
		least = min(least, c.base+coreDepth+float64(max(0, p.Dist(c.at)-float64(0.8*c.radius))/outskirts*(1+c.base)))
	}
	return least
}

func (d *draft) central(p geom.Vec2) (most float64) {
	for _, c := range d.centres {
		most = max(most, (1-2*c.base)*portable.Exp(-portable.Pow(p.Dist(c.at)/peakWidth, 2)))
	}
	return most
}

// districtAt draws among the districts that occur at a remoteness, or else takes the one that comes nearest.
func districtAt(districts []*district.District, remoteness, luck float64) *district.District {
	miss := func(d *district.District) float64 {
		if d.Weight == 0 {
			return math.Inf(1)
		}
		return max(d.Remoteness.Min-remoteness, remoteness-d.Remoteness.Max, 0)
	}
	if picked, ok := district.Pick(districts, luck, func(d *district.District) float64 {
		if miss(d) > 0 {
			return 0
		}
		return d.Weight
	}); ok {
		return picked
	}
	return slices.MinFunc(districts, func(a, b *district.District) int { return cmp.Compare(miss(a), miss(b)) })
}
