package city_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

var places = map[string]city.Vec2{"origin": {}, "10,000 km": {X: -1e7, Y: 1e7}}

// checkAnyOrder plans an area in rows on one worker, and then shuffled on several with a fresh planner.
func checkAnyOrder(t *testing.T, options city.Options, middle city.Vec2, side float64) {
	t.Helper()
	want := map[city.Coord]*city.Chunk{}
	var coords []city.Coord
	buildings := 0
	for _, c := range citytest.Chunks(t, citytest.Planner(t, options), middle, side) {
		want[c.Coord], coords, buildings = c, append(coords, c.Coord), buildings+len(c.Buildings)
	}
	rng.New(1, "order").Shuffle(len(coords), func(i, j int) { coords[i], coords[j] = coords[j], coords[i] })
	var visited []city.Coord
	err := citytest.Planner(t, options).Each(t.Context(), coords, 5, func(c *city.Chunk) error {
		if visited = append(visited, c.Coord); !reflect.DeepEqual(c, want[c.Coord]) {
			t.Errorf("chunk %v differs", c.Coord)
		}
		return nil
	})
	if err != nil || buildings < 10 || !slices.Equal(visited, coords) {
		t.Errorf("%d buildings; visited %v of %v; error %v", buildings, visited, coords, err)
	}
}

func TestChunksAreTheSameForAnyOrderAndWorkerCount(t *testing.T) {
	for name, middle := range places {
		t.Run(name, func(t *testing.T) { checkAnyOrder(t, city.Options{Seed: 7}, middle, 900) })
	}
}

func TestAChunkIsTheSameAfterTheCachesHaveMovedOn(t *testing.T) {
	planner := citytest.Planner(t, city.Options{Seed: 7})
	before := citytest.Chunks(t, planner, city.Vec2{}, 300)
	citytest.Chunks(t, planner, geom.V(40_000, 0), 4000)
	if !reflect.DeepEqual(before, citytest.Chunks(t, planner, city.Vec2{}, 300)) {
		t.Error("the chunks changed")
	}
}

func TestAnotherSeedGivesAnotherCity(t *testing.T) {
	junctions := map[city.Vec2]bool{}
	for _, seed := range []int64{0, 1, -1} {
		for _, c := range citytest.Chunks(t, citytest.Planner(t, city.Options{Seed: seed}), city.Vec2{}, 600) {
			for _, j := range c.Junctions {
				if junctions[j.At] {
					t.Errorf("seed %d repeats the junction at %v", seed, j.At)
				}
				junctions[j.At] = true
			}
		}
	}
	if len(junctions) < 60 {
		t.Errorf("only %d junctions", len(junctions))
	}
}

func TestStreetsMeetAcrossChunkBorders(t *testing.T) {
	for name, middle := range places {
		t.Run(name, func(t *testing.T) {
			chunks := citytest.Chunks(t, citytest.Planner(t, city.Options{Seed: 3}), middle, 1400)
			streets, owner := map[uint64]city.Street{}, map[uint64]city.Coord{}
			junctions := map[city.Vec2][]uint64{}
			for _, c := range chunks {
				for _, s := range c.Streets {
					streets[s.ID], owner[s.ID] = s, c.Coord
				}
				for _, j := range c.Junctions {
					if junctions[j.At] != nil {
						t.Errorf("two chunks own the junction at %v", j.At)
					}
					junctions[j.At] = j.Streets
				}
			}
			across := 0
			for id, s := range streets {
				for _, end := range []city.Vec2{s.Line[0], s.Line[len(s.Line)-1]} {
					if !geom.BoxOf(middle).Grow(700).Contains(end) {
						continue
					}
					if !slices.Contains(junctions[end], id) {
						t.Fatalf("street %d ends at %v, where no junction has it", id, end)
					}
					for _, other := range junctions[end] {
						if !slices.Contains(streets[other].Line, end) {
							t.Fatalf("street %d does not come to the junction at %v", other, end)
						}
						if owner[other] != owner[id] {
							across++
						}
					}
				}
			}
			if across < 100 {
				t.Errorf("only %d streets meet one of another chunk", across)
			}
		})
	}
}

func TestBlocksTileThePlaneWithinReachOfTheirChunks(t *testing.T) {
	planner := citytest.Planner(t, city.Options{Seed: 4})
	middle := geom.V(900, -300)
	var outlines []city.Polygon
	ids := map[uint64]bool{}
	for _, c := range citytest.Chunks(t, planner, middle, 2000) {
		extent, err := planner.Extent(t.Context(), c.Coord)
		if reach := c.Coord.Square().Grow(city.Reach); err != nil || extent != c.Bounds || reach.Union(c.Bounds) != reach {
			t.Errorf("chunk %v has the bounds %v and the extent %v (%v)", c.Coord, c.Bounds, extent, err)
		}
		for _, b := range c.Blocks {
			if outlines = append(outlines, b.Outline); c.Bounds.Union(b.Outline.Bounds()) != c.Bounds {
				t.Errorf("block %d leaves its chunk's bounds", b.ID)
			}
		}
		for _, b := range c.Buildings {
			if ids[b.ID] || b.ID >= 1<<53 || !c.Blocks[b.Block].Outline.Contains(b.Footprint[0][0]) {
				t.Errorf("building %d has a bad id or is not on its block", b.ID)
			}
			ids[b.ID] = true
		}
	}
	r := rng.New(1, "probes")
	for range 500 {
		probe := middle.Add(geom.V(rng.Between(r, -1000, 1000), rng.Between(r, -1000, 1000)))
		under := slices.DeleteFunc(slices.Clone(outlines), func(p city.Polygon) bool { return !p.Contains(probe) })
		if len(under) != 1 {
			t.Fatalf("%v lies in %d blocks", probe, len(under))
		}
	}
}

func TestSpawnIsOnAStreetEvenFromExactlyTheOrigin(t *testing.T) {
	planner := citytest.Planner(t, city.Options{})
	for _, near := range []city.Vec2{{}, {X: 250, Y: -250}, places["10,000 km"], {X: city.MaxCoordinate - 1000}} {
		at, along, err := planner.Spawn(t.Context(), near)
		if err != nil || at.Dist(near) > city.Reach || math.Abs(along.Len()-1) > 1e-9 {
			t.Fatalf("near %v: %v, %v, %v", near, at, along, err)
		}
		onStreet := false
		for _, c := range citytest.Chunks(t, planner, at, 2) {
			onStreet = onStreet || slices.ContainsFunc(c.Streets, func(s city.Street) bool { return geom.LineDist(s.Line, at) < 1e-3 })
		}
		if !onStreet {
			t.Errorf("%v is not on a street", at)
		}
	}
}

func TestAbsurdPlacesAreRefused(t *testing.T) {
	planner, ctx := citytest.Planner(t, city.Options{}), t.Context()
	for _, x := range []float64{math.NaN(), math.Inf(-1), 1e300, 1e9} {
		if _, _, err := planner.Spawn(ctx, geom.V(x, 0)); err == nil {
			t.Errorf("Spawn took %v", x)
		}
		if _, err := planner.Covering(ctx, city.Box{Max: geom.V(1, x)}, 2); err == nil {
			t.Errorf("Covering took %v", x)
		}
	}
	for _, area := range []city.Box{{Max: geom.V(1e6, 1e6)}, {Min: geom.V(1, 1)}} {
		if _, err := planner.Covering(ctx, area, 2); err == nil {
			t.Errorf("Covering took %v", area)
		}
	}
	_, chunkErr := planner.Chunk(ctx, city.Coord{X: math.MaxInt})
	if _, extentErr := planner.Extent(ctx, city.Coord{Y: math.MinInt}); chunkErr == nil || extentErr == nil {
		t.Errorf("got %v and %v", chunkErr, extentErr)
	}
}

func TestBadOptionsSayWhatIsWrong(t *testing.T) {
	for want, options := range map[string]city.Options{
		"city.OpenNetworks":             {},
		`"suburb"`:                      {Layout: citytest.Boxes{}, District: "suberb"},
		"no-such-mod":                   {Layout: citytest.Boxes{}, Mods: []string{"no-such-mod"}},
		`unknown style "timber-suburb"`: {Layout: citytest.Boxes{}, Styles: []string{"default"}},
	} {
		if _, err := city.NewPlanner(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s in: %v", want, err)
		}
	}
}

// watched calls a function before each request.
type watched struct {
	citytest.Boxes
	before func(layout.Request) error
}

func (w watched) Generate(ctx context.Context, request layout.Request) (layout.Result, error) {
	if err := w.before(request); err != nil {
		return layout.Result{}, err
	}
	return w.Boxes.Generate(ctx, request)
}

func TestOddChunksSeeTheirNeighboursWhichAreLaidOutOnce(t *testing.T) {
	seen := map[uint64]int{}
	planner := citytest.Planner(t, city.Options{District: "lowrise", Layout: watched{before: func(r layout.Request) error {
		if _, again := seen[r.Seed]; again {
			t.Error("a chunk was laid out twice")
		}
		seen[r.Seed] = len(r.Existing)
		return nil
	}}})
	for _, at := range []city.Coord{{X: -1}, {}, {X: -2}} {
		if _, err := planner.Chunk(t.Context(), at); err != nil {
			t.Fatal(err)
		}
	}
	alone := 0
	for _, existing := range seen {
		if existing == 0 {
			alone++
		}
	}
	if len(seen) != 5 || alone != 4 {
		t.Errorf("want four requests alone and one with neighbours; got %v", seen)
	}
}

func TestFailureAndCancellingStopTheWorkAndLeaveNoTrace(t *testing.T) {
	var failing atomic.Bool
	broken := errors.New("the network broke")
	planner := citytest.Planner(t, city.Options{Layout: watched{before: func(layout.Request) error {
		if failing.Load() {
			return broken
		}
		return nil
	}}})
	coords, _ := planner.Covering(t.Context(), city.Box{}.Grow(600), 2)
	ignore := func(*city.Chunk) error { return nil }
	failing.Store(true)
	if err := planner.Each(t.Context(), coords, 2, ignore); !errors.Is(err, broken) {
		t.Errorf("a failing layout gave %v", err)
	}
	failing.Store(false)
	if err := planner.Each(t.Context(), coords, 2, func(*city.Chunk) error { return broken }); !errors.Is(err, broken) {
		t.Errorf("a failing visit gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := planner.Each(ctx, coords, 2, func(*city.Chunk) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
	cancel()
	if !reflect.DeepEqual(citytest.Chunks(t, planner, city.Vec2{}, 600), citytest.Chunks(t, citytest.Planner(t, city.Options{}), city.Vec2{}, 600)) {
		t.Error("the failures changed the city")
	}
}

// slowLayout takes a second for each block.
type slowLayout struct{ citytest.Boxes }

func (slowLayout) Generate(_ context.Context, request layout.Request) (layout.Result, error) {
	time.Sleep(time.Duration(len(request.Blocks)) * time.Second)
	return layout.Result{}, nil
}

func TestWorkersSeldomWaitForEachOthersChunks(t *testing.T) {
	citytest.Planner(t, city.Options{}) // so that the caches which all planners share are made outside the bubble

	synctest.Test(t, func(t *testing.T) { // whose clock counts only the sleeping
		took := func(workers int) float64 {
			planner, start := citytest.Planner(t, city.Options{Layout: slowLayout{}}), time.Now()
			coords, err := planner.Covering(t.Context(), geom.BoxOf(city.Vec2{}, geom.V(700, 700)), 2)
			if err := errors.Join(err, planner.Each(t.Context(), coords, workers, func(*city.Chunk) error { return nil })); err != nil {
				t.Fatal(err)
			}
			return time.Since(start).Seconds()
		}
		if one, two := took(1), took(2); one < 1.8*two {
			t.Errorf("%g s with one worker and %g s with two", one, two)
		}
	})
}
