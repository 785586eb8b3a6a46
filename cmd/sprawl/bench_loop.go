package main

import (
	"context"
	"math"
	"runtime/metrics"
	"time"
)

// gameLoop stands in for a game: each frame it does the same sums and makes the same garbage. A frame is timed from
// when it was due, so that waiting for a core counts.
type gameLoop struct {
	steps   int
	garbage [64][]byte
	sum     float64

	alone, streaming, collecting []time.Duration
	collector                    [2]metrics.Sample
	cycles, pauses               uint64 // as they stood when a collection last ended
}

// frameTimes sums up some of a loop's frames.
type frameTimes struct {
	Frames   int     `json:"frames"`
	MedianMs float64 `json:"medianMs"`
	P99Ms    float64 `json:"p99Ms"`
}

type loopResult struct {
	Alone      frameTimes `json:"alone"`
	Streaming  frameTimes `json:"streaming"`
	Collecting frameTimes `json:"collecting"`
}

// newGameLoop sizes a frame to take about the given time, and plays some seconds with no world.
func newGameLoop(ctx context.Context, work time.Duration, seconds float64) (*gameLoop, error) {
	const trialSteps = 100_000
	g := &gameLoop{steps: trialSteps, collector: [2]metrics.Sample{{Name: "/gc/cycles/total:gc-cycles"}, {Name: "/sched/pauses/total/gc:seconds"}}}
	quickest := time.Hour
	for range 20 {
		quickest = min(quickest, g.play(time.Now()))
	}
	g.steps = int(trialSteps * work.Seconds() / max(quickest, time.Microsecond).Seconds())
	ticker := time.NewTicker(benchFrame)
	defer ticker.Stop()
	for start := time.Now(); time.Since(start).Seconds() < seconds; {
		due, err := nextFrame(ctx, ticker.C)
		if err != nil {
			return nil, err
		}
		g.alone = append(g.alone, g.play(due))
	}
	return g, nil
}

func (g *gameLoop) play(due time.Time) time.Duration {
	for i := range g.garbage {
		g.garbage[i] = make([]byte, 1024)
	}
	for i := range g.steps {
		g.sum = math.Sqrt(g.sum + float64(i))
	}
	return time.Since(due)
}

// playStreaming files a frame by whether a collection ran in it. One runs from its first pause until it is counted.
func (g *gameLoop) playStreaming(due time.Time) {
	took := g.play(due)
	metrics.Read(g.collector[:])
	var pauses uint64
	for _, count := range g.collector[1].Value.Float64Histogram().Counts {
		pauses += count
	}
	if pauses != g.pauses && len(g.streaming) > 0 {
		g.collecting = append(g.collecting, took)
	} else {
		g.streaming = append(g.streaming, took)
	}
	if cycles := g.collector[0].Value.Uint64(); cycles != g.cycles {
		g.cycles, g.pauses = cycles, pauses
	}
}

func (g *gameLoop) result() *loopResult {
	sumUp := func(times []time.Duration) frameTimes {
		return frameTimes{len(times), percentileMs(times, 50), percentileMs(times, 99)}
	}
	return &loopResult{sumUp(g.alone), sumUp(g.streaming), sumUp(g.collecting)}
}
