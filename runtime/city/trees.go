package city

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
)

const (
	parkTrees     = 55.0 // to a hectare of lawn
	parkCrown     = 5.5
	gardenCrown   = 4.2
	treeSpacing   = 15.0 // along a street
	treePavement  = 2.2  // a narrower one has no room for trees
	smallestCrown = 1.5
)

// planter keeps trees clear of buildings and of each other.
type planter struct {
	buildings []Building
	boxes     []Box
	random    *rand.Rand
	trees     []Tree
}

func plantTrees(p *plot, buildings []Building) []Tree {
	t := planter{buildings: buildings, random: rng.New(p.id, "trees"), trees: slices.Clone(p.trees)}
	for i := range buildings {
		t.boxes = append(t.boxes, buildings[i].Footprint.Bounds())
	}
	t.lineStreets(p)
	for _, s := range p.surfaces {
		t.scatter(s.Polygon, s.trees, s.crown)
	}
	return t.trees
}

func (t *planter) scatter(ground Polygon, perHectare, largest float64) {
	box := ground.Bounds()
	size := box.Max.Sub(box.Min)
	for range int(float64(size.X*size.Y/10_000*perHectare) + float64(t.random.Float64())) {
		at := box.Min.Add(geom.V(size.X*t.random.Float64(), size.Y*t.random.Float64()))
		if ground.Contains(at) && !slices.ContainsFunc(ground, func(r Ring) bool { return r.Dist(at) < 1.5 }) {
			t.plant(at, largest*rng.Between(t.random, 0.55, 1))
		}
	}
}

// lineStreets plants the pavements that are wide enough. A street's direction decides whether it has trees, so that
// both its sides, and the blocks further along it, tend to agree.
func (t *planter) lineStreets(p *plot) {
	next := treeSpacing / 2
	for i, side := range p.walk {
		dir := side.Dir()
		across := math.Abs(dir.Cross(side.A))
		lined := rng.Unit(p.quarter, "avenue", int64(math.Round(across/40))) < p.district.Streets.Trees
		lined = (lined || p.streets[i].Highway == "primary" || p.kind == Square) && side.Pavement >= treePavement
		for ; next < side.Len(); next += treeSpacing {
			at := side.A.Add(dir.Scale(next)).Add(dir.Left().Scale(side.Half + 0.65))
			if lined && onPavement(&p.shape, at, dir) {
				t.plant(at, rng.Between(t.random, 2.4, 3.2))
			}
		}
		next -= side.Len()
	}
}

// onPavement reports whether the pavement runs on for some metres both ways, which keeps corners and crossings free.
func onPavement(b *kerb.Shape, at, dir Vec2) bool {
	inside := func(polygons []Polygon, p Vec2) bool {
		return slices.ContainsFunc(polygons, func(polygon Polygon) bool { return polygon.Contains(p) })
	}
	inward := at.Add(dir.Left())
	return inside(b.Kerb, at) && !inside(b.Land, at) &&
		inside(b.Kerb, inward.Add(dir.Scale(8))) && inside(b.Kerb, inward.Sub(dir.Scale(8)))
}

// plant adds a tree whose crown is as large as asked, or as the buildings allow.
func (t *planter) plant(at Vec2, radius float64) {
	for i, box := range t.boxes {
		if box.Dist(at) > radius+1 {
			continue
		}
		if t.buildings[i].Footprint[0].Contains(at) {
			return
		}
		radius = min(radius, t.buildings[i].Footprint[0].Dist(at)-0.3)
	}
	crowded := slices.ContainsFunc(t.trees, func(other Tree) bool { return other.At.Dist(at) < 0.7*(other.Radius+radius) })
	if radius >= smallestCrown && !crowded {
		t.trees = append(t.trees, Tree{at, 2.6 + float64(radius*rng.Between(t.random, 1.8, 2.4)), radius})
	}
}
