package grounds

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Fence is a straight run of hedge, boards or wall.
type Fence struct {
	geom.Segment
	Kind FenceKind
	Seed uint64 // the same for one garden
}

// FenceKind is what a fence is made of.
type FenceKind uint8

// The kinds of fence.
const (
	Hedge FenceKind = iota
	Boards
	Wall
)

// Sizes in metres.
const (
	shallowest, deepest = 2.2, 28.0 // a front garden
	halfGate            = 1.1
	halfPath            = 0.65
	widestSide          = 20.0 // from a gate to the end of its garden
	passage             = 1.25 // between a fence and a building
	panel               = 2.0
	siteReach           = 16.0 // no fence is this near a housing site, whose paths run out to the pavement
)

// garden is the ground before a building, which a path crosses from a gate in the edge of the land.
type garden struct {
	building *city.Building
	gate     float64 // how far round the land's edge
	depth    float64
}

// gardens never closes ground in: every fenced house has its gate, and a way all round it.
func (s *site) gardens(g *Grounds, land geom.Ring) {
	var all []garden
	for _, b := range s.buildings {
		if front, ok := frontOf(b); ok {
			if found, ok := s.leadOut(g, b, front, land); ok {
				all = append(all, found)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b garden) int { return cmp.Compare(a.gate, b.gate) })
	edge, whole := append(slices.Clone(land), land[0]), land.Perimeter()
	for i, own := range all {
		if own.building.Use != city.House && own.building.Storeys > 3 {
			continue
		}
		apart := func(from, to garden) float64 { return whole - math.Mod(from.gate-to.gate+whole, whole) }
		before, after := apart(all[(i+len(all)-1)%len(all)], own)/2, apart(own, all[(i+1)%len(all)])/2
		seed := own.building.Seed
		like := Fence{Kind: [...]FenceKind{Hedge, Hedge, Boards, Boards, Wall}[rng.Hash(seed, "fence")%5], Seed: seed}
		at := func(distance float64) geom.Vec2 {
			point, dir := geom.AlongLine(edge, math.Mod(distance+whole, whole))
			return point.Add(dir.Left().Scale(FenceWidth/2 + 0.1))
		}
		s.fence(g, like, at, own.gate-min(before, widestSide), own.gate-halfGate)
		end := own.gate + min(after, widestSide)
		s.fence(g, like, at, own.gate+halfGate, end)
		if corner, inward := at(end), at(end+1).Sub(at(end-1)).Unit().Left(); after > 2*halfGate {
			length := min(own.depth+16, geom.RayHit(land, corner, inward, 100)/2-passage)
			s.fence(g, like, func(distance float64) geom.Vec2 { return corner.Add(inward.Scale(distance)) }, FenceWidth/2, length)
		}
	}
}

// frontOf returns a building's longest wall on the street.
func frontOf(b *city.Building) (front geom.Segment, ok bool) {
	for i, edge := range b.Edges[:min(len(b.Edges), len(b.Footprint[0]))] {
		if wall := b.Footprint[0].Edge(i); edge.Street && wall.Len() > max(front.Len(), 3) {
			front, ok = wall, true
		}
	}
	return front, ok && b.Use != city.Shed && b.Source != city.FromTileGPT
}

// leadOut lays a path along a building's front, wherever its door may be, and from there over the grass to the street.
func (s *site) leadOut(g *Grounds, b *city.Building, front geom.Segment, land geom.Ring) (garden, bool) {
	middle, out := front.A.Lerp(front.B, 0.5), front.Dir().Left().Scale(-1)
	depth := geom.RayHit(land, middle, out, deepest)
	gate, start := middle.Add(out.Scale(depth)), middle.Add(out.Scale(2*halfPath))
	grassy := func(p city.Patch) bool { return p.Material == "grass" && p.Polygon.Contains(start) }
	if depth < shallowest || depth >= deepest || !land.Contains(start) || s.Outline[0].Dist(gate) < 1 ||
		!slices.ContainsFunc(s.Surfaces, grassy) || !s.clear(geom.Segment{A: start, B: gate}, halfPath, halfPath) {
		return garden{}, false
	}
	side, apron := front.Dir().Scale(halfPath), out.Scale(2*halfPath)
	g.Paths = append(g.Paths, geom.Ring{front.B, front.A, front.A.Add(apron), front.B.Add(apron)},
		geom.Ring{start.Add(side), start.Sub(side), gate.Sub(side), gate.Add(side)})
	found := garden{building: b, depth: depth}
	for i := range land {
		if land.Edge(i).Dist(gate) < 1e-3 {
			found.gate += land[i].Dist(gate)
			break
		}
		found.gate += land.Edge(i).Len()
	}
	return found, true
}

// fence follows a line between two distances in panels. It leaves out those that lack room, and joins those in a row.
func (s *site) fence(g *Grounds, like Fence, at func(float64) geom.Vec2, from, to float64) {
	count := math.Ceil((to - from) / panel)
	for i := 0.0; i < count && to-from > 0.5; i++ {
		like.Segment = geom.Segment{A: at(from + (to-from)*i/count), B: at(from + (to-from)*(i+1)/count)}
		onPath := func(path geom.Ring) bool {
			return path[0].Dist(like.A) < 2*deepest && (path.Contains(like.A) || path.Contains(like.B) ||
				path.Edge(1).Gap(like.Segment) < FenceWidth/2 || path.Edge(3).Gap(like.Segment) < FenceWidth/2)
		}
		if s.Site != nil && (s.Site.Outline.Contains(like.A) || s.Site.Outline.Dist(like.A) < siteReach) {
			continue
		}
		if like.Len() < 0.3 || s.Outline[0].Dist(like.A) < 1 || !s.clear(like.Segment, passage, 0.3) || slices.ContainsFunc(g.Paths, onPath) {
			continue
		}
		if n := len(g.Fences) - 1; n >= 0 && g.Fences[n].B == like.A && g.Fences[n].Seed == like.Seed &&
			(geom.Segment{A: g.Fences[n].A, B: like.B}).Dist(like.A) < 0.04 {
			g.Fences[n].B = like.B
		} else {
			g.Fences = append(g.Fences, like)
		}
	}
}
