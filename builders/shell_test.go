package builders

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

func TestShippedPlansAreSoundInEveryStyle(t *testing.T) {
	var in inspection
	names := library().Names()
	for i, name := range shippedPlanNames(t) {
		p := shippedPlan(t, name)
		for j, style := range names {
			b := build(t, p, shippedStyle(t, style).Draw(uint64(i)), Options{})
			if len(b.Diagnostics) > 0 {
				t.Errorf("%s in %s: %v", name, style, b.Diagnostics)
			}
			if !footprinttest.Long() && (i+j)%4 != 0 {
				continue
			}
			if faults, _ := in.inspect(p, shippedStyle(t, style).Draw(uint64(i))); faults != nil {
				t.Errorf("%s in %s: %q", name, style, faults)
			}
		}
	}
}

// With SPRAWL_LONG set, this inspects 5,000 of CityGPT's buildings and walks through one in fifty.
func TestCityBuildingsAreSound(t *testing.T) {
	var model city.Layout = citytest.Boxes{}
	if footprinttest.Long() {
		network, err := layout.Open(layout.Options{})
		if err != nil {
			t.Fatal(err)
		}
		defer network.Close()
		model = network
	}
	districts := []string{"downtown", "oldtown", "blocks", "terraces", "lowrise", "suburb", "estate", "industrial"}
	var in inspection
	each, faulty, diagnosed, walked := footprinttest.Count(4, 625), 0, 0, 0
	for seed, district := range districts {
		planner := citytest.Planner(t, city.Options{Seed: int64(seed), District: district, Layout: model})
		for n, b := range firstBuildings(t, planner, each) {
			p, _ := b.Plan()
			style := shippedStyle(t, b.Style).Draw(b.Seed)
			faults, diagnostics := in.inspect(&p, style)
			if n%50 == 49 && b.Storeys <= 8 {
				whole := build(t, &p, style, Options{Origin: in.origin})
				faults = append(faults, unreached(whole, withoutLeaves(whole, in.origin))...)
				walked++
			}
			if faults != nil {
				faulty++
				t.Errorf("%s building %d: %q", district, b.ID, faults)
			}
			if diagnostics != nil {
				diagnosed++
				t.Logf("%s building %d: %v", district, b.ID, diagnostics)
			}
		}
	}
	t.Logf("%d buildings, %d openings, %d rays, %d walked through: %d with faults, %d with diagnostics",
		each*len(districts), in.openings, in.rays, walked, faulty, diagnosed)
}

func firstBuildings(t *testing.T, planner *city.Planner, count int) (buildings []city.Building) {
	t.Helper()
	for i := 0; len(buildings) < count; i++ {
		chunk, err := planner.Chunk(t.Context(), city.Coord{X: i % 6, Y: i / 6})
		if err != nil || i > 500 {
			t.Fatalf("chunk %d: %v", i, err)
		}
		buildings = append(buildings, chunk.Buildings...)
	}
	return buildings[:count]
}

func TestAwkwardFootprintsAreSound(t *testing.T) {
	var in inspection
	names := library().Names()
	seeds := []int{241, 319, 784, 2264} // courtyards a hair from the outline, and rooms that mitring cannot do
	for seed := range footprinttest.Count(30, 2000) {
		seeds = append(seeds, seed)
	}
	for _, seed := range seeds {
		p, _ := rooms.Plan(rooms.Building{
			Footprint: footprinttest.Random(seed), Storeys: 2, Use: rooms.Use(seed % 5), Seed: uint64(seed),
		})
		if p.Validate() != nil {
			continue // courtyards that touch make no plan
		}
		faults, diagnostics := in.inspect(&p, shippedStyle(t, names[seed%len(names)]).Draw(uint64(seed)))
		if faults != nil || strings.Contains(fmt.Sprint(diagnostics), "too narrow") {
			t.Errorf("footprint %d: %q, %v", seed, faults, diagnostics)
		}
	}
}

// The corner at the end of the stub is 18 mm from the long wall, but belongs where it is.
func TestAStubOfWallKeepsItsRooms(t *testing.T) {
	p, hub, corner := hut(8, 8, ""), geom.V(4, 4), geom.V(4, 4.06)
	p.Floors[0].Rooms = nil
	addWalls(p, true, geom.V(4, 0), hub, corner, geom.V(0, 4.06))
	p.Floors[0].Walls[addWalls(p, true, hub, geom.V(5.3, 8))].Openings = []plan.Opening{{Centered: true, Door: true}}
	var in inspection
	faults, diagnostics := in.inspect(p, shippedStyle(t, "default").Draw(1))
	if spaces := len(in.agent.floors[0].layout.Spaces); faults != nil || diagnostics != nil || spaces != 3 {
		t.Errorf("%d spaces, %q, %v", spaces, faults, diagnostics)
	}
}

// The internal walls fan out from one point at any angle and end anywhere on the others, and no room is listed.
func TestWallsAtAnyAngleWithCrowdedOpenings(t *testing.T) {
	var in inspection
	for seed := range footprinttest.Count(60, 2000) {
		random := rng.New(uint64(seed), "fan")
		p := hut(12, 9, "")
		p.Floors[0].Rooms = nil
		hub := geom.V(rng.Between(random, 2, 10), rng.Between(random, 2, 7))
		for angle := random.Float64(); angle < 2*math.Pi-0.2; angle += rng.Between(random, 0.2, 2.5) {
			ray := geom.Segment{A: hub, B: hub.Add(geom.Heading(angle).Scale(20))}
			for side := range 4 {
				if share, _, ok := ray.Intersect(geom.Box{Max: geom.V(12, 9)}.Ring().Edge(side)); ok {
					addWalls(p, true, hub, ray.A.Lerp(ray.B, share*min(1, 0.5+float64(random.IntN(4)))))
				}
			}
		}
		for i := range p.Floors[0].Walls {
			w := &p.Floors[0].Walls[i]
			for range random.IntN(6) {
				w.Openings = append(w.Openings, plan.Opening{At: p.Points[w.P1].At.Lerp(p.Points[w.P2].At, random.Float64()), Door: random.IntN(3) == 0})
			}
		}
		if faults, _ := in.inspect(p, shippedStyle(t, "default").Draw(uint64(seed))); faults != nil {
			t.Errorf("seed %d: %q", seed, faults)
		}
	}
}

func TestInspectionNoticesDamage(t *testing.T) {
	var in inspection
	in.inspect(shippedPlan(t, "cottage"), shippedStyle(t, "default").Draw(1))
	s, triangles := &in.agent.storeys[0], drawn(&in.agent.building, in.origin, 0)
	corner := s.layout.Openings[0].Point
	blocker := triangle{corner(-1, -1, 0.2), corner(3, -1, 0.2), corner(-1, 3, 0.2)}
	for name, damaged := range map[string]func(){
		"an open edge":   func() { in.findOpenEdges(newScene(triangles[1:], 3)) },
		"a missing face": func() { in.measureFacades(s, triangles[1:]) },
		"a blocked door": func() { in.probeOpenings(s, newScene(append(triangles, blocker), 3)) },
		"no roof":        func() { in.lookThrough(newScene(trianglesOf(in.origin, &in.agent.building.Pieces[0].Solid), 3), 0) },
	} {
		in.faults = nil
		if damaged(); in.faults == nil {
			t.Errorf("%s goes unnoticed", name)
		}
	}
}

func withoutLeaves(b *Building, origin mesh.Vec3) (all []triangle) {
	for i := range b.Pieces {
		all = append(all, trianglesOf(origin, &b.Pieces[i].Solid, &b.Pieces[i].Glass)...)
	}
	return all
}

func TestTheLimitsOfAStyleStillGiveASoundBuilding(t *testing.T) {
	var in inspection
	for _, content := range []string{
		`<FloorStyle wallThickness="3" innerWallThickness="3"/>`,
		`<FloorStyle wallThickness="0.01" innerWallThickness="0.01"/>`,
		`<FloorStyle height="1.5" minGroundOffset="0" minTopOffset="0"/>`,
		`<FloorStyle height="50" minGroundOffset="50" minTopOffset="50"/>`,
		`<WindowStyles><WindowStyle width="50" height="50" depth="3" frameWidth="1"/></WindowStyles>
		 <DoorStyles><DoorStyle width="50" height="50" depth="3" frameWidth="1" glazed="true"/></DoorStyles>`,
		`<WindowStyles><WindowStyle width="0.1" height="0.1" depth="0" frameWidth="0.01" openable="true"/></WindowStyles>
		 <DoorStyles><DoorStyle width="0.1" height="0.1" depth="0"/></DoorStyles>`,
	} {
		if faults, _ := in.inspect(shippedPlan(t, "townhouse"), ownStyle(t, content)); faults != nil {
			t.Errorf("%s: %q", content, faults)
		}
	}
}
