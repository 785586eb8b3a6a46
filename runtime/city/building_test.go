package city_test

import (
	"context"
	"math"
	"os"
	"reflect"
	"slices"
	"testing"
	"testing/fstest"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// lots puts rectangles on the first long street of a request, in metres along its pavement and in from it.
type lots struct {
	citytest.Boxes
	boxes   []city.Box
	heights []float64
}

func (l lots) Generate(_ context.Context, request layout.Request) (result layout.Result, err error) {
	for i, block := range request.Blocks {
		land := block.Land[0][0]
		for k := range land {
			if side := land.Edge(k); side.Len() > 120 {
				for n, box := range l.boxes {
					var ring city.Ring
					for _, p := range box.Ring() {
						ring = append(ring, side.A.Add(side.Dir().Scale(50+p.X)).Add(side.Dir().Left().Scale(p.Y)))
					}
					result.Buildings = append(result.Buildings, layout.Building{Footprint: city.Polygon{ring}, Height: l.heights[n], Block: i})
				}
				return result, nil
			}
		}
	}
	return result, nil
}

func box(x0, y0, x1, y1 float64) city.Box { return geom.BoxOf(geom.V(x0, y0), geom.V(x1, y1)) }

func firstBuildings(t *testing.T, district string, l lots) []city.Building {
	t.Helper()
	for _, c := range citytest.Chunks(t, citytest.Planner(t, city.Options{District: district, Layout: l}), city.Vec2{}, 300) {
		if len(c.Buildings) > 0 {
			return c.Buildings
		}
	}
	t.Fatal("no long street")
	return nil
}

func TestWallsKnowTheirStreetAndTheirNeighbours(t *testing.T) {
	got := firstBuildings(t, "terraces", lots{
		boxes:   []city.Box{box(0, 1, 10, 15), box(10.003, 1, 20, 10), box(2, 20, 6, 24)},
		heights: []float64{12, 12, 3},
	})
	deep, shallow, shed := got[0], got[1], got[2]
	if want := []city.Edge{{Street: true}, {Neighbour: shallow.Storeys}, {}, {}, {}}; !reflect.DeepEqual(deep.Edges, want) {
		t.Errorf("the deep house has %v, want %v", deep.Edges, want)
	}
	if length := deep.Footprint[0].Edge(1).Len(); math.Abs(length-9) > 1e-6 {
		t.Errorf("the party wall is %v m long, want 9", length)
	}
	if want := []city.Edge{{Street: true}, {}, {}, {Neighbour: deep.Storeys}}; !reflect.DeepEqual(shallow.Edges, want) {
		t.Errorf("the shallow house has %v, want %v", shallow.Edges, want)
	}
	if shed.Use != city.Shed || shed.Storeys != 1 || shed.Edges[0].Street || !slices.Contains(shed.Edges, city.Edge{Street: true}) {
		t.Errorf("the shed behind is %+v", shed)
	}
}

func TestTheNetworksHeightsKeepTheirOrder(t *testing.T) {
	got := firstBuildings(t, "downtown", lots{
		boxes:   []city.Box{box(0, 1, 20, 26), box(21, 1, 41, 26), box(42, 1, 62, 26)},
		heights: []float64{12, 3, 6},
	})
	if got[0].Storeys <= got[2].Storeys || got[2].Storeys <= got[1].Storeys {
		t.Errorf("heights of 12, 3 and 6 m gave %d, %d and %d storeys", got[0].Storeys, got[1].Storeys, got[2].Storeys)
	}
}

func TestDowntownRisesTowardsItsCentre(t *testing.T) {
	planner := citytest.Planner(t, city.Options{District: "downtown"})
	mean := func(middle city.Vec2) float64 {
		sum, count := 0.0, 0.0
		for _, c := range citytest.Chunks(t, planner, middle, 400) {
			for _, b := range c.Buildings {
				sum, count = sum+b.Height, count+1
			}
		}
		return sum / count
	}
	if centre, edge := mean(city.Vec2{}), mean(geom.V(1500, 0)); !(centre > 1.3*edge) {
		t.Errorf("buildings are %.0f m tall at the centre and %.0f m far from it", centre, edge)
	}
}

func openModel(tb testing.TB) *layout.Model {
	tb.Helper()
	model, err := layout.Open(layout.Options{Provider: "cpu"})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := model.Close(); err != nil {
			tb.Error(err)
		}
	})
	return model
}

func TestChunksOfTheRealNetworkAreTheSameForAnyOrderAndWorkerCount(t *testing.T) {
	options := city.Options{Seed: 2, Layout: openModel(t), District: "estate"}
	checkAnyOrder(t, options, places["10,000 km"], float64(footprinttest.Count(100, 800)))
}

func TestFootprintsAreValidApartAndOffTheStreets(t *testing.T) {
	model := openModel(t)
	for seed := range int64(footprinttest.Count(1, 3)) {
		for _, c := range citytest.Chunks(t, citytest.Planner(t, city.Options{Seed: seed, Layout: model}), city.Vec2{}, float64(footprinttest.Count(20, 2000))) {
			citytest.CheckFootprints(t, c)
		}
	}
}

const hut = `<Plan><Points><Point id="a" x="0" y="0"/><Point id="b" x="9" y="0"/><Point id="c" x="9" y="7"/><Point id="d" x="0" y="7"/></Points>
<Floor height="2.8"><Wall id="1" p1="a" p2="b"/><Wall id="2" p1="b" p2="c"><Windoor isDoor="true" x="9" y="3"/></Wall>
<Wall id="3" p1="c" p2="d"/><Wall id="4" p1="d" p2="a"/></Floor></Plan>`

func TestADistrictPlacesAModsPlansFacingTheStreet(t *testing.T) {
	mod := t.TempDir()
	err := os.CopyFS(mod, fstest.MapFS{
		"plans/hut.xml": {Data: []byte(hut)},
		"districts/village.xml": {Data: []byte(`<District><Streets pattern="curving" deadEnds="1"/><Fabric name="lauf"/>
			<Plan name="hut" share="0.5" setback="3" style="brick-villa"/></District>`)},
	})
	if err != nil {
		t.Fatal(err)
	}
	sources := map[city.Source]int{}
	planner := citytest.Planner(t, city.Options{Mods: []string{mod}, District: "village", Layout: openModel(t)})
	for _, at := range []city.Coord{{}, {X: 1, Y: 1}} {
		c, err := planner.Chunk(t.Context(), at)
		if err != nil {
			t.Fatal(err)
		}
		citytest.CheckFootprints(t, c)
		for _, b := range c.Buildings {
			if sources[b.Source]++; b.Source != city.FromPlan {
				continue
			}
			p, _ := b.Plan()
			door := p.Floors[0].Walls[1].Openings[0].At
			if math.Abs(b.Footprint.Area()-63) > 1e-6 || b.Height != 2.8 || b.Style != "brick-villa" || b.Footprint[0].Dist(door) > 1e-6 {
				t.Fatalf("the hut became %+v", b)
			}
			if gap := c.Blocks[b.Block].Land[0][0].Dist(door); gap > 5 {
				t.Errorf("the door at %v is %.1f m from the pavement", door, gap)
			}
		}
	}
	if sources[city.FromPlan] < 20 || sources[city.FromCityGPT] < 20 {
		t.Errorf("want plenty of both kinds; got %v", sources)
	}
}

func BenchmarkChunkWithoutTheNetwork(b *testing.B) {
	planner := citytest.Planner(b, city.Options{Seed: 1})
	for i := 0; b.Loop(); i++ {
		if _, err := planner.Chunk(b.Context(), city.Coord{X: i % 16, Y: i / 16}); err != nil {
			b.Fatal(err)
		}
	}
}
