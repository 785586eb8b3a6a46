package city

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

const (
	partyGap      = 0.12 // walls closer than this are one party wall
	shortestParty = 0.8  // a stretch of wall shorter than this is not split off
	streetSight   = 45.0 // how far from a kerb a wall may stand and still face the street
)

// front is what findEdges learnt about a building.
type front struct {
	against []int  // for each edge, the building that stands against it, or -1
	highway string // of the widest street that it faces, if any
}

// findEdges fills in which edges face a street. An edge that a neighbour covers only in part gets a corner there, so
// that each is a party wall for all its length or not at all.
func findEdges(buildings []Building, p *plot) []front {
	boxes := make([]Box, len(buildings))
	for i := range buildings {
		boxes[i] = buildings[i].Footprint.Bounds()
	}
	fronts := make([]front, len(buildings))
	for i := range buildings {
		b, f := &buildings[i], &fronts[i]
		var touching []int
		for k, box := range boxes {
			if k != i && box.Meets(boxes[i].Grow(partyGap)) {
				touching = append(touching, k)
			}
		}
		b.Footprint, f.against = splitAtNeighbours(b.Footprint, p.footprints, touching)
		widest := 0.0
		for _, ring := range b.Footprint {
			for k := range ring {
				street := -1
				if f.against[len(b.Edges)] < 0 {
					street = streetAhead(ring.Edge(k), p, boxes)
				}
				if street >= 0 && p.streets[street].Width > widest {
					widest, f.highway = p.streets[street].Width, p.streets[street].Highway
				}
				b.Edges = append(b.Edges, Edge{Street: street >= 0})
			}
		}
		if f.highway == "" {
			markWayIn(b, f.against, p, boxes)
		}
	}
	return fronts
}

// contact is the stretch of a wall that another building stands against.
type contact struct {
	from, to float64
	building int
}

func splitAtNeighbours(polygon Polygon, all []footprint, touching []int) (split Polygon, against []int) {
	for _, ring := range polygon {
		var corners Ring
		for i := range ring {
			wall := ring.Edge(i)
			corners, against = append(corners, wall.A), append(against, -1)
			start, length := 0.0, wall.Len()
			begin := func(at float64, building int) {
				switch {
				case at-start < shortestParty:
					against[len(against)-1] = building
				case length-at >= shortestParty:
					corners, against, start = append(corners, wall.A.Lerp(wall.B, at/length)), append(against, building), at
				}
			}
			for _, c := range contacts(wall, all, touching) {
				if begin(c.from, c.building); length-c.to >= shortestParty {
					begin(c.to, -1)
				}
			}
		}
		split = append(split, corners)
	}
	return split, against
}

// contacts returns them in order along the wall, with those of one building joined up.
func contacts(wall geom.Segment, all []footprint, touching []int) (joined []contact) {
	var found []contact
	dir, length := wall.Dir(), wall.Len()
	for _, k := range touching {
		for _, ring := range all[k].polygon {
			for i := range ring {
				other := ring.Edge(i) // runs the other way, if it faces the wall
				from, to := max(dir.Dot(other.B.Sub(wall.A)), 0), min(dir.Dot(other.A.Sub(wall.A)), length)
				if to-from > 0.05 && other.Dist(wall.A.Add(dir.Scale(from))) < partyGap && other.Dist(wall.A.Add(dir.Scale(to))) < partyGap {
					found = append(found, contact{from, to, k})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b contact) int { return cmp.Compare(a.from, b.from) })
	for _, c := range found {
		if last := len(joined) - 1; last >= 0 && joined[last].building == c.building && c.from-joined[last].to < shortestParty {
			joined[last].to = max(joined[last].to, c.to)
		} else {
			joined = append(joined, c)
		}
	}
	return slices.DeleteFunc(joined, func(c contact) bool { return c.to-c.from < min(shortestParty, length/2) })
}

// streetAhead returns the street that a wall looks onto, with no building in between, or -1.
func streetAhead(wall geom.Segment, p *plot, boxes []Box) (street int) {
	from, out := outward(wall)
	street, nearest := -1, math.Inf(1)
	for i, s := range p.streets {
		reach := streetSight + float64(s.Width/2)
		if t, _, ok := (geom.Segment{A: from, B: from.Add(out.Scale(reach))}).Intersect(geom.Segment{A: s.A, B: s.B}); ok && t*reach < nearest {
			street, nearest = i, t*reach
		}
	}
	if street < 0 || math.Abs(p.streets[street].B.Sub(p.streets[street].A).Unit().Dot(out)) > math.Sqrt2/2+0.05 {
		return -1
	}
	if openAhead(from, out, nearest, p, boxes) < nearest {
		return -1
	}
	return street
}

// openAhead returns how far a ray goes before it meets a building, up to a limit.
func openAhead(from, dir Vec2, limit float64, p *plot, boxes []Box) float64 {
	sight := geom.BoxOf(from, from.Add(dir.Scale(limit)))
	for k, box := range boxes {
		if box.Meets(sight) {
			limit = geom.RayHit(p.footprints[k].polygon[0], from, dir, limit)
		}
	}
	return limit
}

// outward returns a point just outside the middle of a wall, and the direction that the wall faces.
func outward(wall geom.Segment) (from, out Vec2) {
	out = wall.Dir().Left().Scale(-1)
	return wall.A.Lerp(wall.B, 0.5).Add(out.Scale(0.01)), out
}

// markWayIn gives a building that stands behind others a front: the wall with room for a door and the most open ground
// before it.
func markWayIn(b *Building, against []int, p *plot, boxes []Box) {
	best, most := -1, 0.0
	for k := range b.Footprint[0] {
		wall := b.Footprint[0].Edge(k)
		from, out := outward(wall)
		if room := openAhead(from, out, streetSight, p, boxes) * portable.Pow(min(wall.Len()/4, 1), 4); against[k] < 0 && room > most {
			best, most = k, room
		}
	}
	if best >= 0 {
		b.Edges[best].Street = true
	}
}
