package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"testing"
	"time"
)

func TestBenchReportsEveryFigureAndNoticesStarvation(t *testing.T) {
	profile := filepath.Join(t.TempDir(), "cpu.prof")
	code, stdout, stderr := sprawl(t, "bench", "--json", "--radius", "20", "--seconds", "0.2", "--district", "suburb",
		"--load", "1", "--profile", profile)
	var figures map[string]any
	if err := json.Unmarshal([]byte(stdout), &figures); code != 0 || err != nil {
		t.Fatalf("exit %d, %v: %s", code, err, stderr)
	}
	for _, name := range []string{
		"firstChunkSeconds", "updateP99Ms", "updateMaxMs", "starvedFrames", "chunksPerSecond", "peakRssMB", "pieces", "triangles",
		"busyCores",
	} {
		if value, _ := figures[name].(float64); value <= 0 {
			t.Errorf("%s is %v", name, figures[name])
		}
	}
	var result benchResult
	if err := json.Unmarshal([]byte(stdout), &result); err != nil || result.Loop == nil {
		t.Fatalf("%v in %s", err, stdout)
	}
	if loop := result.Loop; loop.Alone.MedianMs <= 0 || loop.Streaming.Frames+loop.Collecting.Frames != result.Frames {
		t.Errorf("of %d frames: %+v", result.Frames, loop)
	}
	if written, err := os.Stat(profile); err != nil || written.Size() == 0 {
		t.Errorf("no profile: %v", err)
	}
}

func TestTheLoopKnowsTheFramesOfACollection(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	loop, err := newGameLoop(t.Context(), time.Microsecond, 0)
	if err != nil {
		t.Fatal(err)
	}
	for frame := range 6 {
		if frame%3 == 0 {
			runtime.GC()
		}
		loop.playStreaming(time.Now())
	}
	if len(loop.collecting) != 1 || len(loop.streaming) != 5 {
		t.Errorf("%d frames with a collection and %d without", len(loop.collecting), len(loop.streaming))
	}
}

func TestTheSearchFindsTheHighestSpeedToATenth(t *testing.T) {
	for _, limit := range []float64{0, 1, 7, 60, 133, 9999, 1e9} {
		for _, start := range []float64{0, 15, 500} {
			got, _ := highestSpeed(start, func(speed float64) (bool, error) { return speed <= limit, nil })
			if got > limit || 1.1*got < min(limit, maxBenchSpeed) {
				t.Errorf("from %g m/s, with a limit of %g: %g", start, limit, got)
			}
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
