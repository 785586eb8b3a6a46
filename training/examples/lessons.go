package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	validationShare = 0.08 // the northern strip of the part that is used
	edgeMargin      = 30.0 // nearer to the edge than this, a scene would show emptiness that is not real
	fewestBuildings = 50
	sampledBlocks   = 96
)

// teachMap records a map several times over, mirrored, scaled and walked in other orders, and samples its blocks.
func teachMap(m *realmap.Map, fabric int, o options, w *writer) (blocks []citygpt.Character, err error) {
	area := m.Bounds
	area.Min.X, area.Max.X = area.Min.Lerp(area.Max, o.from).X, area.Min.Lerp(area.Max, o.to).X
	var buildings []citygpt.Building
	for _, b := range m.Buildings {
		if area.Contains(b.Footprint.Centroid()) {
			buildings = append(buildings, citygpt.Building{Footprint: b.Footprint, Height: b.Height})
		}
	}
	if len(buildings) < fewestBuildings {
		return nil, fmt.Errorf("%d buildings are too few to learn from; at least %d are needed", len(buildings), fewestBuildings)
	}
	validFrom := area.Max.Y - validationShare*(area.Max.Y-area.Min.Y)
	variations := min(max(o.buildings/len(buildings), 2), 14)
	if o.buildings == 0 {
		variations = 0
	}
	for n := range variations + 1 {
		random := rng.New(o.seed, "variation", int64(fabric), int64(n))
		stretch := geom.V(1, 1)
		if n > 1 {
			stretch = stretch.Scale(rng.Between(random, 0.93, 1.07))
		}
		if n%2 == 1 {
			stretch.X = -stretch.X
		}
		walks, keepOut := m.Walks(area), m.OpenGround(area)
		// Sprawl's own streets have no service roads, so half the variations go without.
		if n%4 == 0 || n%4 == 3 {
			keepOut = append(keepOut, m.AlleyGround(area)...)
		}
		streetless := n > 0 && n == variations || len(walks) == 0
		if streetless {
			walks, keepOut = citygpt.OpenWalks(area), nil
		}
		lesson := citygpt.Lesson{Request: stretched(walks, area, buildings, keepOut, fabric, stretch)}
		lesson.Record = func(e citygpt.Example) {
			at := geom.V(e.At.X/stretch.X, e.At.Y/stretch.Y)
			if area.Grow(-edgeMargin).Contains(at) && (!streetless || n == 0 || random.Float64() < 0.5) {
				w.add(e, at.Y > validFrom)
			}
		}
		if characters := citygpt.Teach(lesson, random); n == 0 {
			blocks = sampleBlocks(characters)
		}
	}
	return blocks, nil
}

// stretched scales a place, and mirrors it if stretch.X is negative.
func stretched(walks [][]citygpt.Street, area geom.Box, buildings []citygpt.Building, keepOut []geom.Polygon, fabric int, stretch geom.Vec2) (r citygpt.Request) {
	point := func(p geom.Vec2) geom.Vec2 { return geom.V(p.X*stretch.X, p.Y*stretch.Y) }
	polygon := func(p geom.Polygon) geom.Polygon {
		p = p.Moved(geom.Vec2{})
		for _, ring := range p {
			for i := range ring {
				ring[i] = point(ring[i])
			}
		}
		return p.Oriented()
	}
	land := []geom.Polygon{polygon(geom.Polygon{area.Ring()})}
	for _, walk := range walks {
		for i, s := range walk {
			walk[i].A, walk[i].B, walk[i].Width = point(s.A), point(s.B), s.Width*stretch.Y
			if stretch.X < 0 {
				walk[i].A, walk[i].B = walk[i].B, walk[i].A
			}
		}
		if stretch.X < 0 {
			slices.Reverse(walk)
		}
		r.Blocks = append(r.Blocks, citygpt.Block{Streets: walk, Land: land, Fabric: fabric})
	}
	for _, b := range buildings {
		r.Existing = append(r.Existing, citygpt.Building{Footprint: polygon(b.Footprint), Height: b.Height})
	}
	for _, p := range keepOut {
		r.KeepOut = append(r.KeepOut, polygon(p))
	}
	return r
}

// sampleBlocks takes blocks at even steps through their sizes, weighted by the root of their area: many small ones
// would otherwise crowd out the few large ones that hold most of the land.
func sampleBlocks(all []citygpt.Character) (sample []citygpt.Character) {
	all = slices.DeleteFunc(all, func(c citygpt.Character) bool { return c.Zone < 100 })
	slices.SortStableFunc(all, func(a, b citygpt.Character) int { return cmp.Compare(a.Zone, b.Zone) })
	total := 0.0
	for _, c := range all {
		total += math.Sqrt(c.Zone)
	}
	step := total / sampledBlocks
	due := step / 2
	for _, c := range all {
		for due -= math.Sqrt(c.Zone); due < 0; due += step {
			sample = append(sample, citygpt.Character{
				Zone: math.Round(c.Zone), Coverage: math.Round(c.Coverage*1000) / 1000,
				Grain: math.Round(c.Grain), Typical: math.Round(c.Typical), Attached: math.Round(c.Attached*100) / 100,
			})
		}
	}
	return sample
}
