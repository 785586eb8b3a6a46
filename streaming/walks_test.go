package streaming_test

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

var firstSeed = flag.Int64("walkseed", 1, "the first seed of the cities that random walks are taken in")

// A walker leads a default body along paths as a game would.
type walker struct {
	*testing.T
	world   *streaming.World
	follows bool // the viewer keeps up; otherwise it comes only when the body waits
	waits   int
	metres  float64
}

func newWalker(t *testing.T, options streaming.Options) *walker {
	options.OnDiagnostic = func(err error) { t.Log(err) }
	world, err := streaming.Open(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = world.Close() })
	return &walker{T: t, world: world}
}

func (w *walker) viewFrom(feet streaming.Vec3) {
	err := w.world.Preload(w.Context(), feet.Add(streaming.Vec3{Z: 1.65}), nil)
	if err != nil {
		w.Fatal(err)
	}
}

// path loads more ground if the way round a block needs it.
func (w *walker) path(from, to streaming.Vec3) ([]streaming.Vec3, error) {
	w.viewFrom(from)
	path, err := w.world.Path(from, to)
	var others []streaming.Vec3
	for ring := 1.0; ring <= 3 && errors.Is(err, streaming.ErrNotLoaded); ring++ {
		for i := 0.0; i < 6*ring; i++ {
			at := from.Ground().Add(geom.Heading(i / ring * math.Pi / 3).Scale(1.2 * ring * w.world.Radius()))
			others = append(others, streaming.Vec3{X: at.X, Y: at.Y, Z: 1000})
		}
		_ = w.world.SetOtherViewers(others...)
		w.viewFrom(from)
		path, err = w.world.Path(from, to)
	}
	_ = w.world.SetOtherViewers()
	return path, err
}

// walk fails unless the body keeps to the floor all the way, and ends in the room or on the ground that it set out for.
func (w *walker) walk(from, to streaming.Vec3) error {
	path, err := w.path(from, to)
	if err != nil {
		return err
	}
	w.viewFrom(from)
	body := streaming.Body{Feet: path[0]}
	for i, next := range path[1:] {
		err = w.leg(&body, path[i], next)
		if err != nil {
			return fmt.Errorf("at %.2f, between %.2f and %.2f: %w", body.Feet, path[i], next, err)
		}
	}
	w.viewFrom(body.Feet)
	here, _ := w.world.Locate(body.Feet)
	goal, _ := w.world.Locate(to)
	if (here.Room == nil) != (goal.Room == nil) || here.Room != nil && here.Room.ID != goal.Room.ID || body.Feet.Ground().Dist(to.Ground()) > 1 {
		return fmt.Errorf("ended at %.2f", body.Feet)
	}
	return nil
}

func (w *walker) leg(body *streaming.Body, from, to streaming.Vec3) error {
	const speed, frame, patience = 4.0, 1.0 / 30, 15
	length, waited := from.Ground().Dist(to.Ground()), 0
	w.metres += length
	for frames := 0; frames < 10+int(2*length/speed/frame); {
		ahead := to.Ground().Sub(body.Feet.Ground())
		if ahead.Len() < 0.03 {
			return nil
		}
		if w.follows && frames%10 == 0 {
			w.viewFrom(body.Feet)
		}
		err := w.world.Move(body, ahead.Unit().Scale(min(speed, ahead.Len()/frame)), frame)
		switch {
		case err == nil:
			frames, waited = frames+1, 0
		case !errors.Is(err, streaming.ErrNotLoaded):
			return err
		case waited > patience:
			return errors.New("it still waits, with the viewer there")
		default: // a game goes on asking until the viewer comes
			waited++
			if waited == patience {
				w.waits++
				w.viewFrom(body.Feet)
			}
		}
		if err == nil && (!body.Grounded || body.Feet.Z < min(from.Z, to.Z)-0.2 || body.Feet.Z > max(from.Z, to.Z)+0.35) {
			return errors.New("it is off the floor")
		}
		if err == nil && to.Ground().Dist(body.Feet.Ground()) < 0.03 && math.Abs(body.Feet.Z-to.Z) > 0.35 {
			return errors.New("it is on another floor")
		}
	}
	return errors.New("it is stuck")
}

// somewhere returns a random room, or a place in the street, within reach of a place.
func (w *walker) somewhere(r *rand.Rand, near streaming.Vec3, indoors bool) streaming.Vec3 {
	const reach = 60
	aloft := streaming.Vec3{Z: 1000} // where the viewer needs no detail
	w.viewFrom(near.Add(aloft))
	buildings := slices.SortedFunc(w.world.Buildings(geom.BoxOf(near.Ground()).Grow(reach)),
		func(a, b *city.Building) int { return cmp.Compare(a.ID, b.ID) })
	if indoors && len(buildings) > 0 {
		b := buildings[r.IntN(len(buildings))]
		rooms := w.world.Rooms(b, r.IntN(b.Storeys))
		if len(rooms) == 0 {
			w.Fatalf("building %d has a storey without rooms", b.ID)
		}
		return rooms[r.IntN(len(rooms))].Center
	}
	at, _, err := w.world.Spawn(w.Context(), near.Add(streaming.Vec3{X: reach * (2*r.Float64() - 1), Y: reach * (2*r.Float64() - 1)}))
	if err == nil {
		w.viewFrom(at.Add(aloft))
		at, err = w.world.SafeSpot(at)
	}
	if err != nil {
		w.Fatal(err)
	}
	return at
}

// remembered plans each chunk once, however often the viewer comes back to it.
type remembered struct {
	*city.Planner
	chunks *memo.Cache[city.Coord, *city.Chunk]
}

func (r remembered) Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	return r.chunks.Get(ctx, at)
}

// At full size that is 1,020 walks: 34 in each of three districts of ten seeds. The districts take turns.
func TestSoakRandomWalksArrive(t *testing.T) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer networks.Close()
	districts := []string{"downtown", "oldtown", "suburb", "blocks", "terraces", "lowrise", "estate", "industrial", ""}
	var walks, waits int
	var metres float64
	for n := range footprinttest.Count(2, 30) {
		seed, district := *firstSeed+int64(n/3), districts[n%len(districts)]
		t.Run(fmt.Sprint(seed, "/", cmp.Or(district, "mixed")), func(t *testing.T) {
			planner := citytest.Planner(t, city.Options{Seed: seed, District: district, Networks: networks})
			source := remembered{planner, memo.New(100, planner.Chunk)}
			w := newWalker(t, streaming.Options{Source: source, Radius: 120, NearRadius: 3, InteriorRadius: 3})
			r := rand.New(rand.NewPCG(uint64(seed), uint64(n)))
			middle := streaming.Vec3{X: 100 * float64(n) * r.NormFloat64(), Y: 100 * float64(n) * r.NormFloat64()}
			for k := range footprinttest.Count(3, 34) {
				from, to := w.somewhere(r, middle, k%3 != 1), w.somewhere(r, middle, k%3 != 2)
				w.follows = k%2 == 1
				err := w.walk(from, to)
				if err != nil {
					t.Errorf("from %.4f to %.4f, with the viewer following %t: %v", from, to, w.follows, err)
				}
				walks++
			}
			waits, metres = waits+w.waits, metres+w.metres
		})
	}
	t.Logf("%d walks, %.1f km, %d waits for the viewer", walks, metres/1000, waits)
	if waits == 0 {
		t.Error("no body had to wait")
	}
}

func TestWalksThroughHardPlacesArrive(t *testing.T) {
	w := newWalker(t, streaming.Options{Seed: 42, Provider: "cpu", Radius: 150, NearRadius: 30})
	for _, c := range []struct {
		name     string
		from, to streaming.Vec3
		follows  bool
	}{
		{"down past the loaded storeys", streaming.Vec3{X: -120.1084, Y: -49.00007, Z: 14.44}, streaming.Vec3{X: -88.6263, Y: -83.848}, false},
		{"into a wedge", streaming.Vec3{X: 150, Y: -110}, streaming.Vec3{X: 184.01555, Y: -88.70735, Z: 3.29}, true},
	} {
		w.follows = c.follows
		err := w.walk(c.from, c.to)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		}
	}
}

func TestEveryDoorOfTheOldTownHasRoomBeforeIt(t *testing.T) {
	w := newWalker(t, streaming.Options{Seed: 7, District: "oldtown", Provider: "cpu", Radius: 80, NearRadius: 10})
	middle := streaming.Vec3{X: -148.9, Y: 43.1} // among houses that meet at sharp angles
	w.viewFrom(middle)
	for b := range w.world.Buildings(geom.BoxOf(middle.Ground()).Grow(30)) {
		p, _ := b.Plan()
		for _, wall := range p.Floors[0].Walls {
			out := p.Points[wall.P1].At.Sub(p.Points[wall.P2].At).Unit().Left().Scale(0.34)
			for _, o := range wall.Openings {
				if !o.Door || wall.Internal || b.Design != nil {
					continue
				}
				step := streaming.Vec3{X: o.At.X + out.X, Y: o.At.Y + out.Y}
				spot, err := w.world.SafeSpot(step)
				if err != nil || spot != step {
					t.Errorf("building %d has a door at %.2f, and the nearest room to stand is at %.2f: %v", b.ID, step, spot, err)
				}
			}
		}
	}
	r, climbed := rand.New(rand.NewPCG(1, 1)), 0
	for _, b := range slices.Collect(w.world.Buildings(geom.BoxOf(middle.Ground()).Grow(20))) {
		if b.Storeys > 1 {
			err := w.walk(w.somewhere(r, middle, false), w.world.Rooms(b, 1)[0].Center)
			if err != nil {
				t.Errorf("building %d: %v", b.ID, err)
			}
			climbed++
		}
	}
	if climbed < 2 {
		t.Errorf("only %d houses there have an upstairs", climbed)
	}
}
