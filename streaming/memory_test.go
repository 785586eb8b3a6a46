package streaming

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

// inShed is an eye in the shed of a chunk of sheds.
func inShed(x int) Vec3 { return Vec3{X: 250*float64(x) + 9, Y: 9, Z: 1.7} }

func TestThePlayersRoomsOutlastTheHorizonsOfOtherViewers(t *testing.T) {
	var told []error
	options := Options{Source: sheds{}, Radius: 100, OnDiagnostic: func(err error) { told = append(told, err) }}
	alone, _ := open(t, options)
	preload(t, alone, inShed(0))
	options.Radius, options.MemoryLimit = 750, 10*alone.Stats().Bytes // room for the first 100 m of each viewer
	w, _ := open(t, options)
	for round := 1; round <= 2; round++ {
		var others []Vec3
		for i := range 8 {
			others = append(others, inShed(80*(i+1)))
		}
		_ = w.SetOtherViewers(others...)
		preload(t, w, inShed(0))
		if s := w.Stats(); !w.Indoors() || count(w, Interior) != 9*count(alone, Interior) || s.Withheld == 0 || s.Bytes > options.MemoryLimit {
			t.Errorf("in a crowd: indoors %v, %d pieces of interiors, %+v", w.Indoors(), count(w, Interior), s)
		}
		_ = w.SetOtherViewers()
		preload(t, w, inShed(0))
		if s := w.Stats(); s.Withheld != 0 || s.LoadedRadius != options.Radius {
			t.Errorf("alone again: %+v", s)
		}
		if len(told) != round || !strings.Contains(told[0].Error(), "MemoryLimit") {
			t.Errorf("after %d crowds, told %v", round, told)
		}
	}
}

func TestAnyViewersUnderAnyLimitKeepTheNearestAndSettle(t *testing.T) {
	source := boxes(t, "blocks")
	for trial := range footprinttest.Count(6, 300) {
		random := rng.New(uint64(trial), "viewers")
		spread := math.Pow(10, rng.Between(random, 1.5, 4.3))
		places := make([]Vec3, 1+random.IntN(footprinttest.Count(4, 9)))
		for i := range places {
			at, _, err := source.Spawn(t.Context(), geom.V(random.Float64(), random.Float64()).Scale(spread))
			if err != nil {
				t.Fatal(err)
			}
			places[i] = Vec3{X: at.X, Y: at.Y, Z: 1.7}
		}
		told := 0
		w, _ := open(t, Options{
			Source: source, Radius: rng.Between(random, 80, 250), NearRadius: rng.Between(random, 20, 100), InteriorRadius: 25,
			MemoryLimit: int64(math.Pow(2, rng.Between(random, 18, 25))), OnDiagnostic: func(err error) {
				told += strings.Count(err.Error(), "MemoryLimit")
			},
		})
		_ = w.SetOtherViewers(places[1:]...)
		preload(t, w, places[0])
		checkTheNearestIsKept(t, w)
		if (told > 0) != (w.Stats().Withheld > 0) || told > 1 {
			t.Errorf("told %d times of %+v", told, w.Stats())
		}
		checkPacingMakesNothingTwice(t, w, places[0])
		if n := testing.AllocsPerRun(20, func() { _ = w.Update(places[0], time.Millisecond) }); n != 0 {
			t.Errorf("an idle update allocates %g times", n)
		}
		if err := w.Close(); err != nil || t.Failed() {
			t.Fatalf("trial %d, with %d bytes and viewers %v: %v", trial, w.options.MemoryLimit, places, err)
		}
	}
}

// checkTheNearestIsKept holds that no ground is missing nearer than some that is held, and that nothing farther is to
// blame if the player lacks the detail close by.
func checkTheNearestIsKept(t *testing.T, w *World) {
	const beyondClose = 50
	var underfoot, nearby, lacking int64
	nearestMissing, farthestHeld := math.Inf(1), 0.0
	for _, c := range w.chunks {
		for _, tile := range c.tiles {
			distance, _ := w.nearest(tile.box)
			switch {
			case tile.empty() || distance >= w.options.Radius:
				continue
			case !tile.far.ready:
				nearestMissing = min(nearestMissing, distance)
			default:
				farthestHeld = max(farthestHeld, distance)
			}
			if distance == 0 {
				underfoot += tile.far.bytes
			}
			if distance < beyondClose {
				nearby += tile.far.bytes
			}
			if tile.box.Dist(w.viewers[0].at.Ground()) < beyondClose {
				parts := []*part{&tile.near}
				for _, in := range tile.interiors {
					parts = append(parts, &in.part)
				}
				for _, p := range parts {
					nearby += p.bytes
				}
			}
			if tile.box.Dist(w.viewers[0].at.Ground()) < closeBy && !tile.near.ready {
				lacking++
			}
		}
	}
	s, limit := w.Stats(), w.options.MemoryLimit
	if s.Bytes > max(limit, underfoot) || nearestMissing == 0 || 0.9*farthestHeld > nearestMissing || lacking > 0 && nearby <= limit {
		t.Errorf("ground is missing at %g m and held at %g m; %d tiles close by lack detail, with %d bytes nearby: %+v",
			nearestMissing, farthestHeld, lacking, nearby, s)
	}
}

func checkPacingMakesNothingTwice(t *testing.T, w *World, at Vec3) {
	pace := func() Stats {
		preload(t, w, at.Add(Vec3{X: 0.6}))
		preload(t, w, at)
		return w.Stats()
	}
	pace()
	settled := pace()
	for range 3 {
		if now := pace(); now != settled {
			t.Errorf("settled at %+v, and then %+v", settled, now)
		}
	}
}
