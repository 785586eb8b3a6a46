package streaming

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

var everywhere = geom.BoxOf(geom.Vec2{}).Grow(city.MaxCoordinate)

func TestARayNamesWhatItMeetsAndOwnsUpToWhatIsNotLoaded(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 8, "default")}, Radius: 200})
	if _, err := w.Raycast(eye, Vec3{Z: -1}, 10); !errors.Is(err, ErrNotLoaded) {
		t.Errorf("before any update: %v", err)
	}
	for _, y := range []float64{-150, -50, -3} { // far, near, and with the interior
		from := Vec3{X: 0.2, Y: y, Z: 1}
		preload(t, w, from)
		hit, err := w.Raycast(from, Vec3{Y: 7}, math.Inf(1))
		if err != nil || math.Abs(hit.Distance+y) > 1e-4 || hit.Normal != (Vec3{Y: -1}) || hit.Building == nil || hit.Building.ID != 1 {
			t.Fatalf("from %g m: %+v, %v", y, hit, err)
		}
	}
	seen := map[string]bool{}
	for x := 0.2; x < 20; x += 0.1 {
		hit, _ := w.Raycast(Vec3{X: x, Y: -3, Z: 1.6}, Vec3{Y: 1}, 10)
		seen[hit.Material.Type], seen["leaf"] = true, seen["leaf"] || hit.Door != nil
	}
	if !seen["OutsideWall"] || !seen["Glass"] || !seen["leaf"] {
		t.Errorf("along the front the rays met %v", seen)
	}
	for p := range w.Pieces() {
		if len(p.Owners) != 1 || p.Owners[0] != (Owner{w.Building(1), Span{0, len(p.Solid.Indices)}, Span{0, len(p.Glass.Indices)}}) {
			t.Errorf("a piece of %d indices has the owners %v", len(p.Solid.Indices), p.Owners)
		}
	}
	from := Vec3{Y: -3, Z: 1}
	if hit, err := w.Raycast(from, Vec3{Y: -1}, 500); !errors.Is(err, ErrNotLoaded) || hit.Found || math.Abs(hit.Distance-200) > 1 {
		t.Errorf("out of the world: %+v, %v", hit, err)
	}
	for _, direction := range []Vec3{{Y: -1}, {Z: 1}} {
		if hit, err := w.Raycast(from, direction, 100+5000*direction.Z); err != nil || hit.Found {
			t.Errorf("into the open: %+v, %v", hit, err)
		}
	}
	body := Body{Feet: Vec3{X: 5, Y: -2}}
	if n := testing.AllocsPerRun(20, func() { _, _ = w.Raycast(from, Vec3{X: 1, Y: 1}, 50) }); n != 0 || w.Move(&body, city.Vec2{}, 1) != nil {
		t.Errorf("a ray made %v allocations", n)
	}
}

func TestABodyWaitsWhereTheCityIsNotLoaded(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 8, "default")}, Radius: 100})
	preload(t, w, Vec3{X: 10, Y: -50, Z: 1.7})
	for name, c := range map[string]struct{ from, by, want Vec3 }{
		"upstairs":     {Vec3{X: 10, Y: 10, Z: 8.04}, Vec3{X: 1}, Vec3{X: 10, Y: 10, Z: 8.04}},
		"at its walls": {Vec3{X: 10, Y: -5}, Vec3{Y: 900}, Vec3{X: 10, Y: -0.24}},
		"at the edge":  {Vec3{X: 10, Y: -140}, Vec3{Y: -30}, Vec3{X: 10, Y: -150}},
	} {
		body := Body{Feet: c.from}
		if err := w.Move(&body, c.by.Ground(), 1); !errors.Is(err, ErrNotLoaded) || body.Feet.Sub(c.want).Dot(body.Feet.Sub(c.want)) > 0.1 {
			t.Errorf("%s: %v at %v", name, err, body.Feet)
		}
	}
	if err := w.SetOtherViewers(Vec3{X: 10, Y: 10, Z: 9.7}, Vec3{X: 5000}); err != nil {
		t.Fatal(err)
	}
	preload(t, w, Vec3{X: 10, Y: -50, Z: 1.7})
	room := w.Rooms(w.Building(1), 2)[0]
	body := Body{Feet: room.Center, Rising: 3}
	if err := w.Move(&body, city.Vec2{}, 0.1); err != nil || body.Grounded || body.Floor != nil {
		t.Errorf("in a jump: %+v, %v", body, err)
	}
	if err := w.Move(&body, city.Vec2{}, 2); err != nil || !body.Grounded || math.Abs(body.Feet.Z-8.04) > 1e-3 || body.Floor.Type != "Ground" {
		t.Errorf("with a viewer upstairs: %+v, %v", body, err)
	}
	if _, err := w.Path(Vec3{X: 5000}, room.Center); !w.Loaded(Vec3{X: 5000}) || w.Loaded(Vec3{X: 2500}) || !errors.Is(err, ErrNotLoaded) {
		t.Errorf("between the viewers: %v", err)
	}
}

func TestRoomsLiftsAndAPathBetweenFloors(t *testing.T) {
	w, _ := open(t, Options{Source: town{office(0, 8, "default")}, Radius: 100})
	preload(t, w, eye)
	lift, err := w.NearestRoom(Vec3{X: -5, Z: 13}, "elevator", 50)
	stops, here := w.LiftStops(lift.Center)
	if err != nil || lift.Storey != 3 || len(stops) != 8 || here != 3 || stops[here] != lift.Center {
		t.Fatalf("%+v, %v, stop %d of %v", lift, err, here, stops)
	}
	if place, err := w.Locate(stops[7]); err != nil || place.Building.ID != 1 || place.Room.Storey != 7 || place.Room.Type != "Elevator" {
		t.Errorf("at the top: %+v, %v", place, err)
	}
	for limit, want := range map[float64]error{50: ErrNoRoom, 500: ErrNotLoaded} {
		if _, err := w.NearestRoom(eye, "Ballroom", limit); !errors.Is(err, want) {
			t.Errorf("within %g m: %v", limit, err)
		}
	}
	path, err := w.Path(lift.Center, stops[1])
	if err != nil {
		t.Fatal(err)
	}
	// Again from halfway down a flight.
	i := slices.IndexFunc(path, func(p Vec3) bool { return p.Z < 12 })
	if path, err = w.Path(path[i].Add(path[i-1]).Scale(0.5), stops[1]); err == nil {
		_, err = follow(t, w, path)
	}
	if err != nil {
		t.Error(err)
	}
}

func TestPathsCrossChunksOnThePavementAndAreTheSameInEveryWorld(t *testing.T) {
	source, middle := boxes(t, "terraces"), Vec3{X: 1e7, Y: -1e7}
	var first []Vec3
	for _, arrival := range []Vec3{{}, {X: 150}} {
		w, _ := open(t, Options{Source: source, Radius: 260, NearRadius: 1, InteriorRadius: 3})
		preload(t, w, middle.Add(arrival))
		preload(t, w, middle)
		from, _ := w.NearestRoom(middle.Add(Vec3{X: -90, Y: -60, Z: 4}), "Bedroom", 100)
		to, _ := w.NearestRoom(middle.Add(Vec3{X: 90, Y: 60}), "Kitchen", 100)
		path, err := w.Path(from.Center, to.Center)
		if err != nil || first != nil && !slices.Equal(first, path) {
			t.Fatalf("%d points, then %d: %v", len(first), len(path), err)
		}
		if first != nil {
			break
		}
		first = path
		metres := map[string]int{}
		for i, p := range path[1:] {
			for step, length := 0.0, p.Ground().Dist(path[i].Ground()); step < length && p.Z == 0; step++ {
				place, _ := w.Locate(mesh.At(path[i].Ground().Lerp(p.Ground(), step/length), 0))
				if metres[place.Ground]++; place.District != "terraces" || place.Ground == "asphalt" && place.Street == nil {
					t.Fatalf("%+v", place)
				}
			}
		}
		if metres["pavement"] < 3*metres["asphalt"] || metres["asphalt"] == 0 {
			t.Errorf("the path leads over %v", metres)
		}
		if _, err := follow(t, w, path); err != nil {
			t.Error(err)
		}
	}
}

func TestSafeSpotsAndJunctions(t *testing.T) {
	w, _ := open(t, Options{Source: boxes(t, "suburb"), Radius: 150, NearRadius: -1})
	preload(t, w, eye)
	for b := range w.Buildings(geom.BoxOf(geom.Vec2{}).Grow(100)) {
		spot, err := w.SafeSpot(mesh.At(b.Footprint.Centroid(), 300))
		body := Body{Feet: spot}
		if err != nil || w.Move(&body, city.Vec2{}, 1) != nil || body.Blocked || !body.Grounded || b.Footprint.Contains(spot.Ground()) {
			t.Errorf("%+v: %v", body, err)
		}
	}
	for x := 0.0; x < 100; x += 7 {
		at, _, _ := w.Spawn(t.Context(), Vec3{X: x})
		if place, err := w.Locate(at); err == nil && (place.Street == nil || place.District != "suburb") {
			t.Errorf("the middle of a street is %+v", place)
		}
	}
	junctions := 0
	for chunk := range w.Chunks(everywhere) {
		for _, j := range chunk.Junctions {
			if streets, err := w.StreetsAt(j.At); err == nil {
				if junctions++; len(streets) != len(j.Streets) || !slices.Contains(j.Streets, streets[0].ID) {
					t.Errorf("%d streets at %+v", len(streets), j)
				}
			}
		}
	}
	if junctions == 0 {
		t.Error("no junction is loaded")
	}
}

// editable is a town that can be changed while it streams.
type editable struct {
	town
	now *atomic.Pointer[town]
}

func (e editable) Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	return e.now.Load().Chunk(ctx, at)
}

func TestEventsPairUpWhileOtherGoroutinesAsk(t *testing.T) {
	source, present, kinds := editable{now: new(atomic.Pointer[town])}, map[Event]bool{}, map[EventKind]bool{}
	source.now.Store(&town{office(0, 3, "default"), office(30, 2, "default")})
	w, _ := open(t, Options{Source: source, OnEvent: func(e Event) {
		gone := e.Gone
		if e.Gone = false; present[e] != gone || e.Kind != ChunkEvent && !present[Event{Chunk: e.Chunk}] {
			t.Errorf("out of turn, with gone %v: %+v", gone, e)
		}
		present[e], kinds[e.Kind] = !gone, true
	}})
	ctx, stop := context.WithCancel(t.Context())
	var askers sync.WaitGroup
	askers.Go(func() {
		for r := rand.New(rand.NewPCG(1, 1)); ctx.Err() == nil; {
			at := Vec3{X: 60 * r.Float64(), Y: 30*r.Float64() - 5, Z: 8 * r.Float64()}
			_, _ = w.Raycast(at, Vec3{X: 1, Z: -0.1}, 99)
			_ = w.Move(&Body{Feet: at}, city.Vec2{X: 3}, 0.1)
			_, _ = w.Locate(at)
			_, _ = w.Path(eye, at)
		}
	})
	preload(t, w, eye)
	source.now.Store(&town{office(30, 2, "default")})
	w.Refresh(city.Coord{})
	preload(t, w, eye)
	if hit, _ := w.Raycast(Vec3{X: -5, Y: 0.2, Z: 1}, Vec3{X: 1}, 50); w.Building(1) != nil || math.Abs(hit.Distance-35) > 1e-3 {
		t.Errorf("after the refresh a ray went %g m", hit.Distance)
	}
	colliders := 0
	for p := range w.Colliders(Vec3{X: 31, Z: 1}, Vec3{X: 32, Y: 1, Z: 2}) {
		colliders += len(p.Collider.Indices)
	}
	err := w.Close()
	stop()
	askers.Wait()
	for e, left := range present {
		if left {
			t.Errorf("%+v never went", e)
		}
	}
	if err != nil || len(kinds) != 4 || colliders == 0 {
		t.Errorf("%v, with %d kinds of event and %d collider indices", err, len(kinds), colliders)
	}
}

func TestQueriesRefuseNonsense(t *testing.T) {
	w, _ := open(t, Options{Source: town{}})
	preload(t, w, eye)
	nan := math.NaN()
	second := func(_ any, err error) error { return err }
	for i, err := range []error{
		second(w.Raycast(eye, Vec3{}, 1)), second(w.Raycast(eye, Vec3{X: nan}, 1)), second(w.Raycast(eye, eye, nan)),
		second(w.Raycast(Vec3{Z: nan}, eye, 1)), second(w.Locate(Vec3{X: nan})), second(w.Path(eye, Vec3{Y: nan})),
		second(w.NearestRoom(eye, "Hall", -1)), second(w.SafeSpot(Vec3{X: 1e300})), w.SetOtherViewers(Vec3{X: nan}),
		w.Move(&Body{}, city.Vec2{X: nan}, 1), w.Move(&Body{}, city.Vec2{}, -1), w.Move(&Body{Radius: -1}, city.Vec2{}, 1),
		w.Move(&Body{Rising: nan}, city.Vec2{}, 1), w.Move(&Body{Height: 0.1}, city.Vec2{}, 1),
	} {
		if err == nil || errors.Is(err, ErrNotLoaded) {
			t.Errorf("call %d: %v", i, err)
		}
	}
}
