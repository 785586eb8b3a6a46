package streaming

import (
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// BenchmarkQueries asks the generated city, loaded at the default radii round a room.
func BenchmarkQueries(b *testing.B) {
	w, _ := open(b, Options{Seed: 42, Radius: 750})
	preload(b, w, eye)
	room, err := w.NearestRoom(eye, "Stairs", 300)
	if err != nil {
		b.Fatal(err)
	}
	preload(b, w, room.Center)
	b.Logf("%+v", w.Stats())
	r := rand.New(rand.NewPCG(1, 2))
	var indoors, outdoors []Vec3
	for _, other := range w.Rooms(room.Building, 0) {
		indoors = append(indoors, other.Center)
	}
	for len(outdoors) < 256 {
		at, _ := w.SafeSpot(mesh.At(room.Center.Ground().Add(geom.Heading(7*r.Float64()).Scale(90*r.Float64())), 1000))
		outdoors = append(outdoors, at)
	}
	directions := make([]Vec3, 1021)
	for i := range directions {
		directions[i] = mesh.At(geom.Heading(7*r.Float64()), 0.6*r.Float64()-0.2)
	}
	rays := func(places []Vec3, rise, dip float64) func(int) {
		return func(i int) {
			_, _ = w.Raycast(places[i%len(places)].Add(Vec3{Z: rise}), directions[i%len(directions)].Sub(Vec3{Z: dip}), 1000)
		}
	}
	moves := func(places []Vec3) func(int) { // a second of running from each place, frame by frame
		var body Body
		return func(i int) {
			if i%60 == 0 {
				body = Body{Feet: places[i/60%len(places)]}
			}
			_ = w.Move(&body, directions[i/60%len(directions)].Ground().Scale(6), 1.0/60)
		}
	}
	dashes := func(places []Vec3) func(int) { // the longest and fastest move that is allowed
		return func(i int) {
			_ = w.Move(&Body{Feet: places[i%len(places)]}, directions[i%len(directions)].Ground().Scale(999.9), 10)
		}
	}
	ends := kilometres(b, w, r)
	path := func(i int) {
		if _, err := w.Path(ends[i%len(ends)][0], ends[i%len(ends)][1]); err != nil {
			b.Fatal(err)
		}
	}
	for _, c := range []struct {
		name string
		ask  func(int)
	}{
		{"Raycast/street", rays(outdoors, 1.6, 0)}, {"Raycast/indoors", rays(indoors, 1.6, 0)}, {"Raycast/air", rays(outdoors, 250, 0.8)},
		{"Move/street", moves(outdoors)}, {"Move/indoors", moves(indoors)},
		{"Move/street-10km", dashes(outdoors)}, {"Move/indoors-10km", dashes(indoors)},
		{"Locate/indoors", func(i int) { _, _ = w.Locate(indoors[i%len(indoors)]) }},
		{"Path/1km", path},
		{"Path/1km-new-buildings", func(i int) { w.houses = memo.New(housesKept, surveyHouse); path(i) }},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			start := procstat.CPU()
			for i := 0; b.Loop(); i++ {
				c.ask(i)
			}
			b.ReportMetric(float64(procstat.CPU()-start)/float64(b.N), "cpu-ns/op")
		})
	}
}

// kilometres returns pairs of top-floor rooms that are a walk of 1 to 1.2 km apart.
func kilometres(b *testing.B, w *World, r *rand.Rand) (ends [][2]Vec3) {
	var buildings []*city.Building
	for building := range w.Buildings(geom.BoxOf(geom.Vec2{}).Grow(450)) {
		buildings = append(buildings, building)
	}
	pick := func() Vec3 {
		for {
			building := buildings[r.IntN(len(buildings))]
			if rooms := w.Rooms(building, building.Storeys-1); len(rooms) > 0 {
				return rooms[r.IntN(len(rooms))].Center
			}
		}
	}
	tried, failed := 0, 0
	for ; len(ends) < 32; tried++ {
		pair, length := [2]Vec3{pick(), pick()}, 0.0
		path, err := w.Path(pair[0], pair[1])
		if err != nil {
			failed++
		}
		for i := 1; i < len(path); i++ {
			length += path[i].Ground().Dist(path[i-1].Ground())
		}
		if length >= 1000 && length <= 1200 {
			ends = append(ends, pair)
		}
	}
	b.Logf("%d of %d random pairs of rooms have no path", failed, tried)
	return ends
}
