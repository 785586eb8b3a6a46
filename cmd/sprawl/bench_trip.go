package main

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable/clock"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	benchFrame    = time.Second / 60
	benchBudget   = 2 * time.Millisecond
	starvedWithin = 300 // metres
)

type benchResult struct {
	FirstChunkSeconds float64     `json:"firstChunkSeconds"`
	FullLoadSeconds   float64     `json:"fullLoadSeconds"`
	UpdateP99Ms       float64     `json:"updateP99Ms"`
	UpdateMaxMs       float64     `json:"updateMaxMs"`
	Frames            int         `json:"frames"`
	StarvedFrames     int         `json:"starvedFrames"`
	LeastLoadedRadius float64     `json:"leastLoadedRadius"`
	ChunksPerSecond   float64     `json:"chunksPerSecond"`
	BusyCores         float64     `json:"busyCores"`
	PeakRssMB         float64     `json:"peakRssMB"`
	Pieces            int         `json:"pieces"`
	Triangles         int         `json:"triangles"`
	FastestSpeed      *float64    `json:"fastestSpeed,omitempty"`
	Loop              *loopResult `json:"loop,omitempty"`
}

// trip is one world, from before it opens to the end of the route.
type trip struct {
	speed, seconds float64
	untilStarved   bool
	loop           *gameLoop // nil for a game that does nothing but update
	progress       func(seconds int)

	benchResult
	world   *streaming.World
	ticks   <-chan time.Time
	updates []time.Duration
}

func (t *trip) run(ctx context.Context, options streaming.Options) (err error) {
	ticker := time.NewTicker(benchFrame)
	defer ticker.Stop()
	t.ticks = ticker.C
	start := time.Now()
	if t.world, err = streaming.Open(options); err != nil {
		return err
	}
	defer t.world.Close()
	if err := t.load(ctx, start); err != nil {
		return err
	}
	if err := t.travel(ctx); err != nil {
		return err
	}
	t.UpdateP99Ms, t.UpdateMaxMs = percentileMs(t.updates, 99), percentileMs(t.updates, 100)
	t.ChunksPerSecond = float64(t.world.Stats().Planned) / time.Since(start).Seconds()
	_, peak := procstat.Resident()
	t.PeakRssMB = float64(peak) / (1 << 20)
	return nil
}

func (t *trip) load(ctx context.Context, start time.Time) error {
	for t.FullLoadSeconds == 0 {
		stats, err := t.update(0)
		if err != nil {
			return err
		}
		if t.FirstChunkSeconds == 0 && stats.LoadedRadius > 0 {
			t.FirstChunkSeconds = time.Since(start).Seconds()
		}
		if stats.Pending == 0 {
			t.FullLoadSeconds, t.LeastLoadedRadius = time.Since(start).Seconds(), stats.LoadedRadius
		}
		if _, err := nextFrame(ctx, t.ticks); err != nil {
			return err
		}
	}
	if t.FirstChunkSeconds == 0 {
		return errors.New("the ground at the origin could not be made")
	}
	return nil
}

// travel moves the viewer by the clock, so a late frame buys the workers no time.
func (t *trip) travel(ctx context.Context) error {
	departure, used := time.Now(), procstat.CPU()
	for elapsed := 0.0; elapsed < t.seconds && (!t.untilStarved || t.StarvedFrames == 0); {
		due, err := nextFrame(ctx, t.ticks)
		if err != nil {
			return err
		}
		elapsed = time.Since(departure).Seconds()
		stats, err := t.update(t.speed * elapsed)
		if err != nil {
			return err
		}
		if t.loop != nil {
			t.loop.playStreaming(due)
		}
		t.Frames++
		if t.LeastLoadedRadius = min(t.LeastLoadedRadius, stats.LoadedRadius); stats.LoadedRadius < starvedWithin {
			t.StarvedFrames++
		}
		t.progress(int(min(elapsed, t.seconds)))
	}
	t.BusyCores = (procstat.CPU() - used).Seconds() / time.Since(departure).Seconds()
	return nil
}

func (t *trip) update(travelled float64) (streaming.Stats, error) {
	viewer := mesh.At(route(travelled), 1.7)
	before := clock.Now()
	err := t.world.Update(viewer, benchBudget)
	t.updates = append(t.updates, clock.Now()-before)
	stats := t.world.Stats()
	t.Pieces, t.Triangles = max(t.Pieces, stats.Pieces), max(t.Triangles, stats.Triangles)
	return stats, err
}

// nextFrame waits for a frame, and returns when it was due.
func nextFrame(ctx context.Context, ticks <-chan time.Time) (time.Time, error) {
	select {
	case due := <-ticks:
		return due, nil
	case <-ctx.Done():
		return time.Time{}, ctx.Err()
	}
}

// percentileMs sorts the times. It is 0 for none.
func percentileMs(times []time.Duration, percent int) float64 {
	if len(times) == 0 {
		return 0
	}
	slices.Sort(times)
	return times[min(len(times)*percent/100, len(times)-1)].Seconds() * 1000
}

// route leads away from the origin, across the chunk grid, and turns sharply left or right every 400 m.
func route(travelled float64) geom.Vec2 {
	const leg = 400
	pairs := math.Floor(travelled / (2 * leg))
	rest := travelled - pairs*2*leg
	return geom.Heading(0.2).Scale(pairs*leg + min(rest, leg)).Add(geom.Heading(1.5).Scale(pairs*leg + max(rest-leg, 0)))
}
