package main

import (
	"encoding/json"
	"math"
	"testing"
)

func TestBenchReportsEveryFigureAndNoticesStarvation(t *testing.T) {
	code, stdout, stderr := sprawl(t, "bench", "--json", "--radius", "20", "--seconds", "0.2", "--district", "suburb")
	var figures map[string]float64
	if err := json.Unmarshal([]byte(stdout), &figures); code != 0 || err != nil {
		t.Fatalf("exit %d, %v: %s", code, err, stderr)
	}
	for _, name := range []string{
		"firstChunkSeconds", "updateP99Ms", "updateMaxMs", "starvedFrames", "chunksPerSecond", "peakRssMB", "pieces", "triangles",
	} {
		if figures[name] <= 0 {
			t.Errorf("%s is %v", name, figures[name])
		}
	}
}

func TestTheRouteIsTravelledAtItsSpeed(t *testing.T) {
	for travelled := 0.0; travelled < 2000; travelled += 10 {
		if step := route(travelled).Dist(route(travelled + 10)); math.Abs(step-10) > 1e-9 {
			t.Fatalf("10 m on from %g m is %g m away", travelled, step)
		}
	}
}
