package city

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	siteFronts  = 6    // how many of a block's longest edges a site may be set against
	longestSpur = 14.0 // from the walk round a site to the pavement
	linkWidth   = 2.2
	thinVerge   = 2.5 // a strip between the walk and the pavement that is no wider than this is paved
)

// siteLot is where a site stands, and the paving that joins its walk to the pavement.
type siteLot struct {
	frame siteplan.Frame
	links []Polygon
}

// frontage measures from an edge of the land: x along it, and y inwards.
type frontage struct {
	geom.Segment
	land Ring
}

func (f frontage) at(p Vec2) Vec2 { return f.A.Add(f.Dir().Scale(p.X)).Add(f.Dir().Left().Scale(p.Y)) }

func (f frontage) holds(box Box) bool {
	ring := mapRing(box.Grow(0.05).Ring(), f.at)
	return !slices.ContainsFunc(ring, func(p Vec2) bool { return !f.land.Contains(p) }) && !crosses(ring, f.land)
}

// findSiteLot sets a site against a street, at a corner if there is one, with its tiles as large as the block allows.
func findSiteLot(p *plot) (lot siteLot, fits bool) {
	var fronts []frontage
	for _, land := range p.shape.Land {
		if len(land) == 1 && land.Area() > siteplan.Long*siteplan.Short*siteplan.SmallestTile*siteplan.SmallestTile {
			for i := range land[0] {
				fronts = append(fronts, frontage{land[0].Edge(i), land[0]})
			}
		}
	}
	slices.SortStableFunc(fronts, func(a, b frontage) int { return cmp.Compare(b.Len(), a.Len()) })
	fronts = fronts[:min(len(fronts), siteFronts)]
	rng.New(p.id, "front").Shuffle(len(fronts), func(i, j int) { fronts[i], fronts[j] = fronts[j], fronts[i] })
	for _, setback := range [...]float64{0.2, 3, 8} {
		for _, tiles := range [...]Vec2{{X: siteplan.Long, Y: siteplan.Short}, {X: siteplan.Short, Y: siteplan.Long}} {
			size := tiles.Scale(siteplan.SmallestTile)
			for _, f := range fronts {
				for x := -size.X / 2; x < f.Len()-float64(size.X/2); x += 3 {
					box := Box{Min: geom.V(x, setback), Max: geom.V(x, setback).Add(size)}
					if !f.holds(box) {
						continue
					}
					lot.frame = f.frame(f.grow(box, tiles.Scale(siteplan.LargestTile)), tiles)
					if lot.links = linksOf(lot.frame.Outline(), f.land); lot.links != nil {
						return lot, true
					}
				}
			}
		}
	}
	return lot, false
}

// grow moves each side of a box outwards in turn, as far as the land and a largest size allow.
func (f frontage) grow(box Box, largest Vec2) Box {
	for _, side := range [...]Box{{Min: geom.V(0, -1)}, {Min: geom.V(-1, 0)}, {Max: geom.V(1, 0)}, {Max: geom.V(0, 1)}} {
		for step := 16.0; step > 0.2; step /= 2 {
			grown := Box{Min: box.Min.Add(side.Min.Scale(step)), Max: box.Max.Add(side.Max.Scale(step))}
			if size := grown.Max.Sub(grown.Min); size.X <= largest.X && size.Y <= largest.Y && f.holds(grown) {
				box = grown
			}
		}
	}
	return box
}

func (f frontage) frame(box Box, tiles Vec2) siteplan.Frame {
	size := box.Max.Sub(box.Min)
	along, inwards := f.Dir().Scale(size.X/tiles.X), f.Dir().Left().Scale(size.Y/tiles.Y)
	if tiles.X < tiles.Y {
		return siteplan.Frame{Corner: f.at(box.Min), East: inwards, South: along}
	}
	return siteplan.Frame{Corner: f.at(geom.V(box.Min.X, box.Max.Y)), East: along, South: inwards.Scale(-1)}
}

// linksOf paves out to the pavement from each side of a site that is near one: all along it, or from its ends and middle.
func linksOf(outline, land Ring) (links []Polygon) {
	const overlap = 1.0
	for i := range outline {
		side := frontage{Segment: outline.Edge(i)}
		pave := func(from, to, length float64) Polygon {
			return Polygon{mapRing(geom.BoxOf(geom.V(from, overlap), geom.V(to, -length-overlap)).Ring(), side.at)}
		}
		var stubs []Polygon
		widest := 0.0
		for _, x := range [...]float64{0, (side.Len() - linkWidth) / 2, side.Len() - linkWidth} {
			gap := 0.0
			for _, edge := range [...]float64{x, x + linkWidth} {
				gap = max(gap, geom.RayHit(land, side.at(geom.V(edge, 0)), side.Dir().Left().Scale(-1), longestSpur))
			}
			if widest = max(widest, gap); gap < longestSpur {
				stubs = append(stubs, pave(x, x+linkWidth, gap))
			}
		}
		if widest < thinVerge {
			stubs = []Polygon{pave(0, side.Len(), widest)}
		}
		links = append(links, stubs...)
	}
	return links
}
