package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	benchRate     = 60 // updates a second
	benchBudget   = 2 * time.Millisecond
	starvedWithin = 300 // metres
)

type benchFlags struct {
	generationFlags
	speed, seconds, radius float64
	district               string
	json                   bool
}

type benchResult struct {
	FirstChunkSeconds float64 `json:"firstChunkSeconds"`
	FullLoadSeconds   float64 `json:"fullLoadSeconds"`
	UpdateP99Ms       float64 `json:"updateP99Ms"`
	UpdateMaxMs       float64 `json:"updateMaxMs"`
	Frames            int     `json:"frames"`
	StarvedFrames     int     `json:"starvedFrames"`
	ChunksPerSecond   float64 `json:"chunksPerSecond"`
	PeakRssMB         float64 `json:"peakRssMB"`
	Pieces            int     `json:"pieces"`
	Triangles         int     `json:"triangles"`
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Stream along a route in real time, with no window",
		Long: "Wait at the origin for the first full load, then follow a winding route at eye height, at 60 updates a second.\n" +
			"A frame of the route is starved if ground or buildings within 300 m are missing.",
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	f.register(cmd)
	cmd.Flags().Float64Var(&f.speed, "speed", 15, "`metres` a second")
	cmd.Flags().Float64Var(&f.seconds, "seconds", 60, "how many `seconds` to follow the route")
	cmd.Flags().Float64Var(&f.radius, "radius", 500, "how far the city is loaded, in `metres`")
	cmd.Flags().StringVar(&f.district, "district", "", "make the whole world one `kind` of district")
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON")
	return cmd
}

func (f *benchFlags) run(cmd *cobra.Command) error {
	switch { // written so that NaN fails
	case !(f.speed >= 0 && f.speed <= 10_000):
		return fmt.Errorf("--speed must be from 0 to 10000, not %g", f.speed)
	case !(f.seconds > 0 && f.seconds <= 86_400):
		return fmt.Errorf("--seconds must be above 0 and at most 86400, not %g", f.seconds)
	case f.radius == 0:
		return errors.New("--radius must be above 0")
	}
	if err := f.prepare(cmd); err != nil {
		return err
	}
	b := benchmark{start: time.Now()}
	var err error
	b.world, err = streaming.Open(streaming.Options{
		Seed: f.seed, Mods: f.mods, Workers: f.workers, Provider: f.provider, District: f.district, Radius: f.radius,
		OnDiagnostic: func(err error) { fmt.Fprintln(cmd.ErrOrStderr(), err) },
	})
	if err != nil {
		return err
	}
	defer b.world.Close()
	if err := b.run(cmd, f.speed, f.seconds); err != nil {
		return err
	}
	if f.json {
		return printJSON(cmd, b.benchResult)
	}
	_, err = fmt.Fprintf(cmd.OutOrStdout(), `first chunk     %.2f s
full load       %.2f s
update          %.3f ms at p99, %.3f ms at most
starved frames  %d of %d
chunks          %.1f a second
peak memory     %.0f MB
most in view    %d pieces, %d triangles
`, b.FirstChunkSeconds, b.FullLoadSeconds, b.UpdateP99Ms, b.UpdateMaxMs, b.StarvedFrames, b.Frames,
		b.ChunksPerSecond, b.PeakRssMB, b.Pieces, b.Triangles)
	return err
}

type benchmark struct {
	benchResult
	world   *streaming.World
	start   time.Time
	ticks   <-chan time.Time
	updates []time.Duration
}

func (b *benchmark) run(cmd *cobra.Command, speed, seconds float64) error {
	ticker := time.NewTicker(time.Second / benchRate)
	defer ticker.Stop()
	b.ticks = ticker.C
	progress := newProgress(cmd, "Seconds travelled", int(math.Ceil(seconds)))
	defer progress.Close()

	for b.FullLoadSeconds == 0 {
		stats, err := b.frame(cmd, 0)
		if err != nil {
			return err
		}
		if b.FirstChunkSeconds == 0 && stats.LoadedRadius > 0 {
			b.FirstChunkSeconds = time.Since(b.start).Seconds()
		}
		if stats.Pending == 0 {
			b.FullLoadSeconds = time.Since(b.start).Seconds()
		}
	}
	if b.FirstChunkSeconds == 0 {
		return errors.New("the ground at the origin could not be made")
	}
	// The viewer moves by the clock, so a late frame buys the workers no time.
	for departure, elapsed := time.Now(), 0.0; elapsed < seconds; elapsed = time.Since(departure).Seconds() {
		stats, err := b.frame(cmd, speed*elapsed)
		if err != nil {
			return err
		}
		b.Frames++
		if stats.LoadedRadius < starvedWithin {
			b.StarvedFrames++
		}
		progress.Set(int(elapsed))
	}
	slices.Sort(b.updates)
	b.UpdateP99Ms = b.updates[len(b.updates)*99/100].Seconds() * 1000
	b.UpdateMaxMs = b.updates[len(b.updates)-1].Seconds() * 1000
	b.ChunksPerSecond = float64(b.world.Stats().Planned) / time.Since(b.start).Seconds()
	b.PeakRssMB = float64(peakMemory()) / (1 << 20)
	return nil
}

func (b *benchmark) frame(cmd *cobra.Command, travelled float64) (streaming.Stats, error) {
	viewer := mesh.At(route(travelled), 1.7)
	before := time.Now()
	err := b.world.Update(viewer, benchBudget)
	b.updates = append(b.updates, time.Since(before))
	stats := b.world.Stats()
	b.Pieces, b.Triangles = max(b.Pieces, stats.Pieces), max(b.Triangles, stats.Triangles)
	select {
	case <-b.ticks:
	case <-cmd.Context().Done():
		err = cmd.Context().Err()
	}
	return stats, err
}

// route leads away from the origin, across the chunk grid, and turns sharply left or right every 400 m.
func route(travelled float64) geom.Vec2 {
	const leg = 400
	pairs := math.Floor(travelled / (2 * leg))
	rest := travelled - pairs*2*leg
	return geom.Heading(0.2).Scale(pairs*leg + min(rest, leg)).Add(geom.Heading(1.5).Scale(pairs*leg + max(rest-leg, 0)))
}

// peakMemory is the most that the process has had resident. Without Linux's figure it is what Go has reserved,
// which leaves out ONNX Runtime.
func peakMemory() (bytes uint64) {
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	if _, err := fmt.Sscan(peak, &bytes); err == nil {
		return bytes << 10
	}
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Sys
}
