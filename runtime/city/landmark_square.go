package city

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/kerb"
	"github.com/sprawlgen/sprawl/internal/mosaic"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

const (
	landmarkMargin = 2.5 // from a landmark to the pavement, at least
	landmarkApron  = 9.0 // paved to its left and right
	squareWalk     = 4.0 // paved round the lawns and between them
)

// makeSquare stands a landmark on a block with its front to a main street, and reports false if it does not fit.
func makeSquare(p *plot, d *landmark.Design, b *landmark.Building) bool {
	const streets = 4 // how many are tried
	room := kerb.Inside(p.walk, landmarkMargin)
	if len(room) != 1 || len(room[0]) != 1 || len(p.shape.Land) != 1 {
		return false
	}
	land, middle := room[0][0], b.Footprint.Bounds().Center()
	sides := slices.Clone(p.walk)
	slices.SortStableFunc(sides, func(a, b kerb.Side) int { return cmp.Compare(b.Len()*math.Sqrt(b.Half), a.Len()*math.Sqrt(a.Half)) })
	for _, side := range sides[:min(streets, len(sides))] {
		along := side.Dir()
		east := geom.Rotate(along, -d.Views[landmark.Front].Angle*math.Pi/180)
		for _, shift := range [...]Vec2{{}, {Y: 4}, {Y: -4}, {X: 15}, {X: -15}} {
			at := land.Centroid().Add(along.Scale(shift.X)).Add(along.Left().Scale(shift.Y))
			move := func(q Vec2) Vec2 { return at.Add(east.Scale(q.X - middle.X)).Add(east.Left().Scale(q.Y - middle.Y)) }
			ring := mapRing(b.Footprint[0], move)
			if slices.ContainsFunc(ring, func(q Vec2) bool { return !land.Contains(q) }) || crosses(ring, land) {
				continue
			}
			p.kind, p.surfaces = Square, paveSquare(p, ring, at, along)
			p.footprints = []footprint{{
				polygon: Polygon{ring}, height: b.Height, source: FromLandmark, setting: newSetting(p.id, p.district, p.central, nil),
				design: b.Plan.Moved(move), monument: d,
			}}
			return true
		}
	}
	return false
}

// paveSquare keeps the ground open before and behind the landmark, and lays lawns to its left and right.
func paveSquare(p *plot, landmark Ring, middle, along Vec2) (surfaces []surface) {
	const far, leastLawn = 1000, 150
	place := func(q Vec2) Vec2 { return middle.Add(along.Scale(q.X)).Add(along.Left().Scale(q.Y)) }
	width := mapRing(landmark, func(q Vec2) Vec2 { return geom.V(along.Dot(q.Sub(middle)), 0) }).Bounds().Grow(landmarkApron)
	forecourt := Box{Min: geom.V(width.Min.X, -far), Max: geom.V(width.Max.X, far)}
	walk := Box{Min: geom.V(-far, -squareWalk/2), Max: geom.V(far, squareWalk/2)}
	// If the lawns cannot be cut there are none, and the square is paved all over.
	_, parts, _ := mosaic.Divide(kerb.Inside(p.walk, squareWalk), []Polygon{{mapRing(forecourt.Ring(), place)}, {mapRing(walk.Ring(), place)}})
	var lawns []Polygon
	for _, part := range parts {
		if len(part) == 1 && part.Area() > max(leastLawn, 2*part[0].Perimeter()) {
			lawns = append(lawns, Polygon{kerb.Round(part[0], 2.5, nil)})
			surfaces = append(surfaces, lawn(lawns[len(lawns)-1]))
		}
	}
	for _, polygon := range p.shape.Kerb {
		surfaces = append(surfaces, surface{Patch: Patch{withHoles(polygon, p.shape.Land), p.district.Blocks.Pavement}})
	}
	return append(surfaces, surface{Patch: Patch{withHoles(p.shape.Land[0], lawns), "cobbles"}})
}
