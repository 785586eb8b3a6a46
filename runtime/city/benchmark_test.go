package city_test

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// BenchmarkPlanning plans the 64 chunks of 4 km2 with all the generators. The even chunks beyond its edge, which
// belong to the next 4 km2, are planned before the clock starts.
func BenchmarkPlanning(b *testing.B) {
	const side, chunksInASquare = 8, 4
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		b.Fatal(err)
	}
	defer networks.Close()
	var inside, beyond []city.Coord
	for y := -1; y <= side; y++ {
		for x := -1; x <= side; x++ {
			if at := (city.Coord{X: x, Y: y}); min(x, y) >= 0 && max(x, y) < side {
				inside = append(inside, at)
			} else if (x+y)%2 == 0 && x != y {
				beyond = append(beyond, at)
			}
		}
	}
	seconds := 0.0
	for b.Loop() {
		planner := citytest.Planner(b, city.Options{Networks: networks})
		plan := func(coords []city.Coord) {
			if err := planner.Each(b.Context(), coords, 1, func(*city.Chunk) error { return nil }); err != nil {
				b.Fatal(err)
			}
		}
		plan(beyond)
		start := procstat.CPU()
		plan(inside)
		seconds += (procstat.CPU() - start).Seconds()
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(seconds/float64(b.N*len(inside)/chunksInASquare), "cpu-s/square")
}
