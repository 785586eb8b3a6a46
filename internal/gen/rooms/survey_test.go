package rooms_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// survey checks many buildings, builds their insides, and counts their compromises.
type survey struct {
	*testing.T
	library *styles.Library
	agent   builders.Agent

	buildings, rooms, bays, windows int
	fallbacks                       map[string]int
}

func newSurvey(t *testing.T) *survey {
	library, _, err := styles.Load(styles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := &survey{T: t, library: library, fallbacks: map[string]int{}}
	t.Cleanup(func() {
		t.Logf("%d buildings, %d rooms, windows in %.1f%% of the top storeys' bays, fallbacks %v",
			s.buildings, s.rooms, 100*float64(s.windows)/float64(s.bays), s.fallbacks)
	})
	return s
}

var fallbackNames = map[rooms.Fallback]string{
	rooms.NoStair: "NoStair", rooms.NoLift: "NoLift", rooms.NoStreetDoor: "NoStreetDoor", rooms.NoDoor: "NoDoor",
	rooms.Pinched: "Pinched",
}

func (s *survey) add(name string, b rooms.Building, style string) {
	p, fallback := rooms.Plan(b)
	err := check(b, &p, fallback)
	if err == nil {
		err = s.build(b, &p, style)
	}
	if err != nil {
		s.Errorf("%s: %v", name, err)
		return
	}
	s.buildings++
	for flag, name := range fallbackNames {
		if fallback&flag != 0 {
			s.fallbacks[name]++
		}
	}
	if fallback&rooms.NoStreetDoor != 0 && slices.ContainsFunc(b.Edges, func(e rooms.Edge) bool { return e.Street }) {
		s.fallbacks["NoStreetDoor despite a street wall"]++
	}
	for _, floor := range p.Floors {
		s.rooms += floor.Repeat * len(floor.Rooms)
	}
	shell, top := rooms.Shell(b), len(p.Floors)-1
	for _, w := range shell.Floors[top].Walls {
		if !w.Party {
			s.bays += rooms.Bays(lineOf(&shell, w).Len())
		}
	}
	for _, w := range p.Floors[top].Walls {
		if !w.Internal {
			s.windows += len(w.Openings)
		}
	}
}

// build has the Builder Agent say whether the stair and every opening fit between walls of real thickness.
func (s *survey) build(b rooms.Building, p *plan.Plan, name string) error {
	style, err := s.library.Style(name)
	if err != nil {
		return err
	}
	options := builders.Options{Detail: module.Interior, To: 1, Origin: mesh.At(b.Footprint[0][0], 0)}
	built, err := s.agent.Build(p, style.Draw(b.Seed), options)
	if err != nil {
		return err
	}
	return errors.Join(built.Diagnostics...)
}

func randomBuilding(seed int) rooms.Building {
	r := rng.New(uint64(seed), "building")
	b := rooms.Building{
		Footprint: footprinttest.Random(seed), Storeys: 1 + r.IntN(8), Use: rooms.Use(seed % 5), Seed: uint64(seed),
	}
	for _, ring := range b.Footprint {
		for range ring {
			kinds := []rooms.Edge{{}, {}, {Street: true}, {Neighbour: 1 + r.IntN(8)}}
			b.Edges = append(b.Edges, kinds[r.IntN(len(kinds))])
		}
	}
	return b
}

func TestRandomFootprints(t *testing.T) {
	s := newSurvey(t)
	for seed := range footprinttest.Count(400, 10000) {
		if b := randomBuilding(seed); apart(b.Footprint) {
			s.add(fmt.Sprint("seed ", seed), b, "default")
		} else if p, _ := rooms.Plan(b); len(p.Floors[0].Rooms) == 0 {
			t.Errorf("seed %d: a footprint that touches itself got no rooms", seed)
		}
	}
}

// apart reports whether a footprint nowhere touches itself, which a plan's walls may not.
func apart(p geom.Polygon) bool {
	const gap = 0.02
	for k, ring := range p {
		for _, other := range p[:k] {
			for _, corner := range ring {
				if other.Dist(corner) < gap {
					return false
				}
			}
			for _, corner := range other {
				if ring.Dist(corner) < gap {
					return false
				}
			}
		}
		if !ring.Simple(gap) {
			return false
		}
	}
	return true
}

func TestRealFootprints(t *testing.T) {
	s := newSurvey(t)
	for c, city := range footprinttest.Cities(t) {
		bounds := make([]geom.Box, len(city.Buildings))
		for i, b := range city.Buildings {
			bounds[i] = b.Footprint.Bounds()
		}
		for i := 0; i < len(city.Buildings); i += 10 {
			if b := city.Buildings[i]; b.Footprint.Area() >= 20 && apart(b.Footprint) {
				s.add(fmt.Sprintf("city %d building %d", c, i), realBuilding(city, bounds, i), "default")
			}
		}
	}
}

func storeysOf(b realmap.Building) int {
	if b.Height == 0 {
		return min(2+int(b.Footprint.Area()/100), 6)
	}
	return max(int(b.Height/3.2), 1)
}

// realBuilding guesses a use from the size, and looks out from the middle of each wall for a neighbour or a street.
func realBuilding(city *realmap.Map, bounds []geom.Box, index int) rooms.Building {
	const sight = 30
	source := city.Buildings[index]
	b := rooms.Building{Footprint: source.Footprint, Storeys: storeysOf(source), Seed: uint64(index)}
	if source.Footprint.Area() > 200 || b.Storeys > 3 {
		b.Use = []rooms.Use{rooms.Flats, rooms.Shop, rooms.Office, rooms.Flats, rooms.Shop, rooms.Shed}[index/10%6]
	}
	var roads []geom.Segment
	for _, road := range city.Streets {
		for i := 1; i < len(road.Line); i++ {
			if geom.BoxOf(road.Line[i-1], road.Line[i]).Meets(bounds[index].Grow(sight)) {
				roads = append(roads, geom.Segment{A: road.Line[i-1], B: road.Line[i]})
			}
		}
	}
	for k, ring := range b.Footprint {
		for i := range ring {
			middle, out := ring.Edge(i).A.Lerp(ring.Edge(i).B, 0.5), ring.Edge(i).Dir().Left().Scale(-1)
			var edge rooms.Edge
			for j, box := range bounds {
				if at := middle.Add(out.Scale(0.3)); j != index && box.Contains(at) && city.Buildings[j].Footprint.Contains(at) {
					edge.Neighbour = storeysOf(city.Buildings[j])
				}
			}
			gap := math.Inf(1)
			for _, road := range roads {
				gap = min(gap, road.Gap(geom.Segment{A: middle, B: middle.Add(out.Scale(sight))}))
			}
			edge.Street = gap == 0 && edge.Neighbour == 0 && k == 0
			b.Edges = append(b.Edges, edge)
		}
	}
	return b
}
