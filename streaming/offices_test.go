package streaming_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

func downtown(t *testing.T, chunks int) (list []*city.Chunk) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer networks.Close()
	planner := citytest.Planner(t, city.Options{Seed: 5, District: "downtown", Networks: networks})
	for i := range chunks {
		chunk, err := planner.Chunk(t.Context(), city.Coord{X: 2 * (i % 6), Y: 2 * (i / 6)})
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, chunk)
	}
	return list
}

func floorArea(t *testing.T, p *plan.Plan, floor int) (area float64) {
	outlines, err := p.Outlines(floor)
	if err != nil {
		t.Fatal(err)
	}
	for _, outline := range outlines {
		area += outline.Polygon().Area()
	}
	return area
}

func TestDowntownOfficesFillTheirLotsStepBackAndCanBeWalked(t *testing.T) {
	wardrobe, _, err := chunkmesh.Load(nil, "")
	if err != nil {
		t.Fatal(err)
	}
	var sum city.OfficeCounts
	var large, stepped, walked, tallest int
	for _, chunk := range downtown(t, footprinttest.Count(1, 24)) {
		sum.Designed, sum.Refused = sum.Designed+chunk.Offices.Designed, sum.Refused+chunk.Offices.Refused
		sum.Changed += chunk.Offices.Changed
		for i := range chunk.Buildings {
			b := &chunk.Buildings[i]
			if b.Use == city.Office && b.Footprint.Area() >= 350 {
				large++
			}
			checkPartyWalls(t, b, chunk.Buildings)
			if b.Source != city.FromBuildingGAN {
				continue
			}
			if checkShape(t, b) {
				stepped++
			}
			if tallest = max(tallest, b.Storeys); walked < footprinttest.Count(4, math.MaxInt) {
				walked++
				if err := walkThrough(wardrobe, b); err != nil {
					t.Errorf("the office at %.0f: %v", b.Footprint.Centroid(), err)
				}
			}
		}
	}
	t.Logf("of %d large office lots %d were designed and %d refused; %d step back; repair changed %.1f%%; %d walked",
		large, sum.Designed, sum.Refused, stepped, 100*sum.Changed/float64(sum.Designed), walked)
	if sum.Designed < max(4, large*2/3) || sum.Refused > 1+large/20 || stepped < sum.Designed*2/3 || tallest <= 15 {
		t.Errorf("too few designs, setbacks or towers: the tallest has %d storeys", tallest)
	}
}

// checkShape reports whether the building steps back.
func checkShape(t *testing.T, b *city.Building) bool {
	shell, storeys, height, below := b.Shell(), 0, 0.0, b.Footprint.Area()
	for i, floor := range shell.Floors {
		area := floorArea(t, &shell, i)
		if area > below+1 || i == 0 && area < below-0.01 {
			t.Errorf("the office at %.0f has %.2f m2 on floor %d, over %.2f", b.Footprint.Centroid(), area, i, below)
		}
		storeys, height, below = storeys+floor.Repeat, height+floor.Height*float64(floor.Repeat), area
	}
	if storeys != b.Storeys || math.Abs(height-b.Height) > 1e-6 {
		t.Errorf("the plan has %d storeys and %g m, and the building %d and %g m", storeys, height, b.Storeys, b.Height)
	}
	return below < 0.9*b.Footprint.Area()
}

// checkPartyWalls makes sure that no wall above its stated neighbour, which has windows, stands against an office.
func checkPartyWalls(t *testing.T, b *city.Building, all []city.Building) {
	for k, edge := range b.Edges[:len(b.Footprint[0])] {
		wall := b.Footprint[0].Edge(k)
		outside := wall.A.Lerp(wall.B, 0.5).Sub(wall.Dir().Left().Scale(0.15))
		clear := (float64(edge.Neighbour) + 0.5) * b.Height / float64(b.Storeys)
		for _, other := range all {
			if other.Source != city.FromBuildingGAN || wall.Len() < 1.9 || edge.Neighbour == 0 || !other.Footprint.Contains(outside) {
				continue
			}
			top := 0.0
			for i, floor := range other.Design.Floors {
				outlines, _ := other.Design.Outlines(i)
				if top += floor.Height * float64(floor.Repeat); top > clear && outlines[0].Polygon().Contains(outside) {
					t.Errorf("the wall at %.1f is clear from %.1f m, but an office reaches %.1f m there", outside, clear, top)
				}
			}
		}
	}
}

// walkThrough finds a way round the furniture from the street door to each room of every different floor.
func walkThrough(wardrobe chunkmesh.Wardrobe, b *city.Building) error {
	var agent builders.Agent
	if _, err := wardrobe.Build(&agent, b, builders.Options{Detail: module.Far, Origin: mesh.At(b.Footprint[0][0], 0)}); err != nil {
		return err
	}
	built, err := wardrobe.Build(&agent, b, builders.Options{Detail: module.Interior, Survey: true, Furniture: true})
	if err != nil {
		return err
	}
	house := nav.House(built.Storeys)
	door, ok := streetDoor(b, house)
	if !ok {
		return errors.New("none of its doors is on a street")
	}
	from, level := door, 0
	for _, floor := range b.Design.Floors {
		for space := range house[level].Spaces {
			to, _ := house.Middle(level, space)
			if _, err := nav.NewTown(nil).Route(nav.End{House: house, Spot: from}, nav.End{House: house, Spot: to}, nav.World{Loaded: func(geom.Vec2) bool { return false }}); err != nil {
				return fmt.Errorf("to the %s at %.1f: %w", house[level].Rooms[house[level].Spaces[space].Room].Type, to.At, err)
			}
			from = to
		}
		level += floor.Repeat
	}
	return nil
}

// streetDoor accepts any outer door of a lot whose frontage is too short for one.
func streetDoor(b *city.Building, house nav.House) (nav.Spot, bool) {
	line := func(w plan.Wall) geom.Segment {
		return geom.Segment{A: b.Design.Points[w.P1].At, B: b.Design.Points[w.P2].At}
	}
	fronted := slices.ContainsFunc(b.Design.Floors[0].Walls, func(w plan.Wall) bool { return w.Street && line(w).Len() > 3 })
	for space := range house[0].Spaces {
		for _, door := range house[0].Spaces[space].Doorways {
			onStreet := func(w plan.Wall) bool { return (w.Street || !fronted) && line(w).Dist(door.Past) < 0.5 }
			if door.To < 0 && slices.ContainsFunc(b.Design.Floors[0].Walls, onStreet) {
				return nav.Spot{Space: space, At: mesh.At(door.Here, house[0].Floor)}, true
			}
		}
	}
	return nav.Spot{}, false
}
