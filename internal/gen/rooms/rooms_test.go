package rooms_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// block returns a rectangular building with a street along its first edge, and perhaps a neighbour on each side.
func block(use rooms.Use, front, depth float64, storeys, neighbours int) rooms.Building {
	return rooms.Building{
		Footprint: geom.Polygon{geom.Box{Max: geom.V(front, depth)}.Ring()}, Use: use, Storeys: storeys, Seed: 1,
		Edges: []rooms.Edge{{Street: true}, {Neighbour: neighbours}, {}, {Neighbour: neighbours}},
	}
}

func courtyardBlock() rooms.Building {
	b := block(rooms.Flats, 48, 40, 6, 0)
	b.Footprint = append(b.Footprint, geom.Box{Min: geom.V(12, 12), Max: geom.V(36, 28)}.Ring().Reversed())
	return b
}

var examples = []struct {
	name          string
	building      rooms.Building
	ground, upper []string // room types that must be there
}{
	{"bungalow", block(rooms.House, 11, 8, 1, 0), []string{"LivingRoom", "Kitchen", "Bedroom", "Bathroom"}, nil},
	{"house", block(rooms.House, 10, 9, 2, 0), []string{"Hall", "LivingRoom", "Kitchen"}, []string{"Bedroom", "Bathroom"}},
	{"terrace", block(rooms.House, 5.5, 11, 3, 2), []string{"LivingRoom", "Kitchen"}, []string{"Bedroom", "Bathroom"}},
	{"flats", block(rooms.Flats, 24, 13, 5, 4), []string{"Lobby"}, []string{"LivingRoom", "Kitchen", "Bedroom", "Bathroom"}},
	{"shop", block(rooms.Shop, 15, 16, 6, 6), []string{"Shop", "Lobby", "Elevator"}, []string{"LivingRoom", "Bedroom"}},
	{"courtyard", courtyardBlock(), []string{"Lobby"}, []string{"Corridor", "Elevator"}},
	{"tower", block(rooms.Office, 40, 32, 40, 0), []string{"Lobby"}, []string{"Corridor", "Office", "MeetingRoom", "Restroom"}},
	{"mall", block(rooms.Office, 160, 125, 3, 0), []string{"Lobby"}, []string{"Corridor", "Office"}},
	{"warehouse", block(rooms.Shed, 60, 30, 1, 0), []string{"Workshop", "Office"}, nil},
	{"garage", block(rooms.Shed, 3.5, 6, 1, 0), []string{"Storage"}, nil},
}

func TestEachUseGetsItsRooms(t *testing.T) {
	for _, e := range examples {
		p, fallback := rooms.Plan(e.building)
		err := check(e.building, &p, fallback)
		if err != nil || fallback != 0 {
			t.Errorf("%s: fallback %b, error %v", e.name, fallback, err)
			continue
		}
		for floor, kinds := range [2][]string{e.ground, e.upper} {
			for _, kind := range kinds {
				if !slices.ContainsFunc(p.Floors[floor].Rooms, func(r plan.Room) bool { return r.Type == kind }) {
					t.Errorf("%s: no %s on floor %d", e.name, kind, floor)
				}
			}
		}
	}
}

func TestStreetFrontsHaveAnOpeningInEveryBay(t *testing.T) {
	for _, e := range examples {
		p, _ := rooms.Plan(e.building)
		front := e.building.Footprint[0].Edge(0).Len()
		bays := rooms.Bays(front)
		for i, floor := range p.Floors {
			var openings []plan.Opening
			for _, w := range floor.Walls {
				if w.Street {
					openings = append(openings, w.Openings...)
				}
			}
			for k := range bays {
				middle := geom.V(front*(float64(k)+0.5)/float64(bays), 0)
				if !slices.ContainsFunc(openings, func(o plan.Opening) bool { return o.At.Dist(middle) < 1e-9 }) {
					t.Errorf("%s: floor %d has no opening at %v", e.name, i, middle)
				}
			}
		}
	}
}

func TestStoreysRepeatUntilTheyClearANeighbour(t *testing.T) {
	p, _ := rooms.Plan(block(rooms.Flats, 20, 14, 9, 4))
	var repeats []int
	var party []bool
	for _, floor := range p.Floors {
		repeats, party = append(repeats, floor.Repeat), append(party, slices.ContainsFunc(floor.Walls, func(w plan.Wall) bool { return w.Party }))
	}
	if !slices.Equal(repeats, []int{1, 3, 5}) || !slices.Equal(party, []bool{true, true, false}) {
		t.Errorf("repeats %v, party walls %v", repeats, party)
	}
}

func TestCompromisesAreReported(t *testing.T) {
	with := func(b rooms.Building, edges ...rooms.Edge) rooms.Building {
		b.Edges = edges
		return b
	}
	party := rooms.Edge{Neighbour: 3}
	for want, b := range map[rooms.Fallback]rooms.Building{
		rooms.NoStair:      block(rooms.House, 4.5, 4.5, 2, 0),
		rooms.NoLift:       block(rooms.Flats, 5, 7, 7, 0),
		rooms.NoStreetDoor: with(block(rooms.House, 8, 8, 2, 0), party),
		rooms.NoDoor:       with(block(rooms.House, 8, 8, 2, 0), party, party, party, party),
	} {
		p, got := rooms.Plan(b)
		if err := check(b, &p, got); err != nil || got != want {
			t.Errorf("fallback %b, want %b; error %v", got, want, err)
		}
	}
}

func TestSliversAndRepeatedCornersGetARoom(t *testing.T) {
	for name, ring := range map[string]geom.Ring{
		"speck":           {{}, {X: 0.05}, {Y: 0.05}},
		"needle":          {{}, {X: 200}, {X: 200, Y: 0.2}},
		"repeated corner": {{}, {X: 12}, {X: 12}, {X: 12, Y: 9}, {Y: 9}},
		"hairline edge":   {{}, {X: 12}, {X: 12.00001, Y: 0.00001}, {X: 12, Y: 9}, {Y: 9}},
	} {
		for use := rooms.House; use <= rooms.Shed; use++ {
			b := rooms.Building{Footprint: geom.Polygon{ring}, Use: use, Storeys: 3}
			p, _ := rooms.Plan(b)
			if err := p.Validate(); err != nil || len(p.Floors[0].Rooms) == 0 || len(p.Floors) != len(rooms.Shell(b).Floors) {
				t.Errorf("%s, use %d: %d floors, error %v", name, use, len(p.Floors), err)
			}
		}
	}
}

func TestAPlanDependsOnItsBuildingAlone(t *testing.T) {
	for seed := range 50 {
		first, _ := rooms.Plan(randomBuilding(seed))
		rooms.Plan(randomBuilding(seed + 1000))
		if second, _ := rooms.Plan(randomBuilding(seed)); !reflect.DeepEqual(first, second) {
			t.Errorf("seed %d gave two plans", seed)
		}
	}
}

func BenchmarkPlan(b *testing.B) {
	for _, e := range examples {
		b.Run(e.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				rooms.Plan(e.building)
			}
		})
	}
}

func BenchmarkShell(b *testing.B) {
	building := block(rooms.Flats, 24, 13, 5, 4)
	b.ReportAllocs()
	for b.Loop() {
		rooms.Shell(building)
	}
}

func TestTheCoreLeavesAWallForTheDoor(t *testing.T) {
	b := rooms.Building{
		Footprint: geom.Polygon{{{}, {X: 5.16, Y: 6.1}, {X: -13.92, Y: 22.24}, {X: -19.08, Y: 16.14}}},
		Edges:     []rooms.Edge{{Street: true}, {Neighbour: 9}, {}, {Neighbour: 6}},
		Use:       rooms.Flats, Storeys: 10, StoreyHeight: 3.65, Seed: 823012944659738003,
	}
	if p, got := rooms.Plan(b); got != 0 || check(b, &p, got) != nil {
		t.Errorf("fallback %b, error %v", got, check(b, &p, got))
	}
}

func TestTheStairLeavesAWayToItsLanding(t *testing.T) {
	b := rooms.Building{
		Footprint: geom.Polygon{{
			{X: -219.365, Y: 51.658}, {X: -216.453, Y: 50.911}, {X: -216.388, Y: 51.162}, {X: -211.137, Y: 49.548},
			{X: -210.020, Y: 53.901}, {X: -215.348, Y: 55.267}, {X: -214.851, Y: 57.205}, {X: -217.751, Y: 57.948},
		}},
		Edges: []rooms.Edge{
			{Neighbour: 4}, {Neighbour: 3}, {Neighbour: 3}, {Street: true}, {Neighbour: 3}, {Neighbour: 3}, {Neighbour: 4}, {Neighbour: 4},
		},
		Use: rooms.House, Storeys: 3, StoreyHeight: 3.15, Seed: 593670394593489358,
	}
	p, fallback := rooms.Plan(b)
	err := check(b, &p, fallback)
	if fallback != 0 || err != nil {
		t.Errorf("fallback %b, error %v", fallback, err)
	}
	for floor := range p.Floors {
		for r, room := range p.Floors[floor].Rooms {
			outline, _ := p.RoomOutline(floor, r)
			if !outline.Polygon()[0].Simple(0.2) {
				t.Errorf("the %s of floor %d has a neck", room.Type, floor)
			}
		}
	}
}

func TestTheBackDoorIsNotPastANeck(t *testing.T) {
	b := rooms.Building{
		Footprint: geom.Polygon{{{}, {X: 20}, {X: 20, Y: 2}, {X: 17.5, Y: 2}, {X: 17.5, Y: 1}, {X: 6, Y: 6}, {Y: 6}}},
		Edges:     []rooms.Edge{{Street: true}, {}, {}, {Neighbour: 1}, {Neighbour: 1}, {Neighbour: 1}, {Neighbour: 1}},
	}
	p, _ := rooms.Plan(b)
	for _, w := range p.Floors[0].Walls {
		if slices.ContainsFunc(w.Openings, func(o plan.Opening) bool { return o.Door && o.At.X > 17.5 }) {
			t.Errorf("there is a door among %v", w.Openings)
		}
	}
}
