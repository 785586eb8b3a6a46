package city

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

const (
	landmarkMargin = 2.5 // from a landmark to the pavement, at least
	landmarkApron  = 9.0 // paved to its left and right
	squareWalk     = 4.0 // paved round the lawns and between them
	poolWidth      = 12.0
	poolMargin     = 16.0 // paved before and behind it
)

// stand is a place for a landmark on a block.
type stand struct {
	middle, along Vec2 // of its lot's bounds, and the direction of the street that it faces
	footprint     Ring
	move          func(Vec2) Vec2 // from its own plan
	cramped       float64         // how many metres its forecourt lacks for the whole front to be seen
}

// findStand sets a landmark as far back from a street as it takes to see it, or as the block allows. It returns nil if
// the landmark does not fit.
func findStand(p *plot, d *landmark.Design, b *landmark.Building, lot Ring) (best *stand) {
	const streets, step = 6, 4.0 // how many are tried, and the metres between places
	room := kerb.Inside(p.walk, landmarkMargin)
	if len(room) != 1 || len(room[0]) != 1 || len(p.shape.Land) != 1 || room[0].Area() < lot.Area() {
		return nil
	}
	land, centre, bounds := room[0][0], room[0].Centroid(), lot.Bounds()
	facing := mapRing(lot, func(q Vec2) Vec2 { return geom.Rotate(q.Sub(bounds.Center()), -frontAngle(d)) })
	front := facing.Bounds()
	wanted := max(b.Height, 0.7*(front.Max.X-front.Min.X))
	sides := slices.Clone(p.walk)
	slices.SortStableFunc(sides, func(a, b kerb.Side) int { return cmp.Compare(b.Len()*math.Sqrt(b.Half), a.Len()*math.Sqrt(a.Half)) })
	for _, side := range sides[:min(streets, len(sides))] {
		along, back := side.Dir(), side.Dir().Left()
		for _, aside := range [...]float64{0, 15, -15} {
			gate := centre.Add(along.Scale(aside))
			if !land.Contains(gate) {
				continue
			}
			gate = gate.Sub(back.Scale(geom.RayHit(land, gate, back.Scale(-1), streetnet.MaxExtent)))
			for cramped := 0.0; cramped <= wanted && (best == nil || cramped < best.cramped-step); cramped += step {
				middle := gate.Add(back.Scale(wanted - cramped - front.Min.Y))
				place := func(q Vec2) Vec2 { return middle.Add(along.Scale(q.X)).Add(back.Scale(q.Y)) }
				if slices.ContainsFunc(facing, func(q Vec2) bool { return !land.Contains(place(q)) }) {
					continue
				}
				if !crosses(mapRing(facing, place), land) {
					move := func(q Vec2) Vec2 { return place(geom.Rotate(q.Sub(bounds.Center()), -frontAngle(d))) }
					best = &stand{middle, along, mapRing(b.Footprint[0], move), move, cramped}
				}
			}
		}
	}
	return best
}

func frontAngle(d *landmark.Design) float64 { return d.Views[landmark.Front].Angle * math.Pi / 180 }

// makeSquare returns the block as a square with the landmark on it.
func makeSquare(p plot, s *stand, d *landmark.Design, b *landmark.Building) *plot {
	p.kind, p.surfaces = Square, paveSquare(&p, s)
	p.footprints = []footprint{{
		polygon: Polygon{s.footprint}, height: b.Height, source: FromLandmark, setting: newSetting(p.id, p.district, p.central, nil),
		design: b.Plan.Moved(s.move), monument: d,
	}}
	return &p
}

// paveSquare keeps the ground open before and behind the landmark, and lays lawns to its left and right. A deep
// forecourt gets a pool.
func paveSquare(p *plot, s *stand) (surfaces []surface) {
	const far, leastLawn = 1000, 150
	place := func(q Vec2) Vec2 { return s.middle.Add(s.along.Scale(q.X)).Add(s.along.Left().Scale(q.Y)) }
	own := mapRing(s.footprint, func(q Vec2) Vec2 { return geom.V(s.along.Dot(q.Sub(s.middle)), s.along.Cross(q.Sub(s.middle))) }).Bounds()
	forecourt := Box{Min: geom.V(own.Min.X-landmarkApron, -far), Max: geom.V(own.Max.X+landmarkApron, far)}
	walk := Box{Min: geom.V(-far, -squareWalk/2), Max: geom.V(far, squareWalk/2)}
	// If the lawns cannot be cut there are none, and the square is paved all over.
	_, parts, _ := clip.Divide(kerb.Inside(p.walk, squareWalk), []Polygon{{mapRing(forecourt.Ring(), place)}, {mapRing(walk.Ring(), place)}})
	var islands []Polygon
	for _, part := range parts {
		if len(part) == 1 && part.Area() > max(leastLawn, 2*part[0].Perimeter()) {
			islands = append(islands, Polygon{kerb.Round(part[0], 2.5, nil)})
			surfaces = append(surfaces, lawn(islands[len(islands)-1]))
		}
	}
	land := p.shape.Land[0][0]
	depth := geom.RayHit(land, place(geom.V(0, own.Min.Y)), s.along.Left().Scale(-1), far)
	pool := Box{Min: geom.V(-poolWidth/2, own.Min.Y-depth+poolMargin), Max: geom.V(poolWidth/2, own.Min.Y-poolMargin)}
	if pool.Max.Y-pool.Min.Y >= poolWidth && !crosses(mapRing(pool.Grow(squareWalk).Ring(), place), land) {
		islands = append(islands, Polygon{kerb.Round(mapRing(pool.Ring(), place), poolWidth/3, nil)})
		surfaces = append(surfaces, pond(islands[len(islands)-1]))
	}
	for _, polygon := range p.shape.Kerb {
		surfaces = append(surfaces, surface{Patch: Patch{withHoles(polygon, p.shape.Land), p.district.Blocks.Pavement}})
	}
	return append(surfaces, surface{Patch: Patch{withHoles(p.shape.Land[0], islands), "cobbles"}})
}
