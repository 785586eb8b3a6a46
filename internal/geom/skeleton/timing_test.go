package skeleton

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
)

// timing is the CPU time of one footprint's skeleton, and the height of its ridge.
type timing struct{ seconds, ridge float64 }

// timeOurs repeats as the CGAL driver does, so the collection of garbage is counted.
func timeOurs(tb testing.TB, c footprinttest.Case) (t timing) {
	const batch = 8
	start := procstat.CPU()
	for repeats := batch; ; repeats += batch {
		var s Skeleton
		for range batch {
			var err error
			if s, err = Build(c.Footprint, Options{}); err != nil {
				tb.Fatalf("%s: %v", c.ID, err)
			}
		}
		if used := procstat.CPU() - start; used > 3*time.Millisecond {
			_, t.ridge, _ = measure(s)
			t.seconds = used.Seconds() / float64(repeats)
			return t
		}
	}
}

func timeCGAL(tb testing.TB, driver string, cases []footprinttest.Case) []timing {
	var input bytes.Buffer
	for _, c := range cases {
		fmt.Fprintln(&input, len(c.Footprint))
		for _, ring := range c.Footprint {
			fmt.Fprintln(&input, len(ring))
			for _, p := range ring {
				fmt.Fprintln(&input, p.X, p.Y)
			}
		}
	}
	cmd := exec.CommandContext(tb.Context(), driver)
	cmd.Stdin, cmd.Stderr = &input, os.Stderr
	output, err := cmd.Output()
	timings, answers := make([]timing, len(cases)), bytes.NewReader(output)
	for i := 0; i < len(cases) && err == nil; i++ {
		_, err = fmt.Fscan(answers, &timings[i].seconds, &timings[i].ridge)
	}
	if err != nil {
		tb.Fatalf("%s: %v", driver, err)
	}
	return timings
}

// BenchmarkBesideCGAL prints a table row for each number of corners. SPRAWL_CGAL names the program that is built from
// scripts/bench/cgal. Run it once, with -benchtime 1x.
func BenchmarkBesideCGAL(b *testing.B) {
	driver := os.Getenv("SPRAWL_CGAL")
	if driver == "" {
		b.Skip("SPRAWL_CGAL is not set")
	}
	byCorners := map[int][]footprinttest.Case{}
	for _, c := range footprinttest.Cases(b, "timing.geojson") {
		var corners int // as the file names them: kind/corners/number
		if _, err := fmt.Sscan(strings.Split(c.ID, "/")[1], &corners); err != nil {
			b.Fatalf("%s: %v", c.ID, err)
		}
		byCorners[corners] = append(byCorners[corners], c)
	}
	fmt.Println("| Corners | Footprints | Sprawl, µs | CGAL, µs | Times as fast: median | least | Ridges that differ |\n|---|---|---|---|---|---|---|")
	for _, corners := range slices.Sorted(maps.Keys(byCorners)) {
		cases := byCorners[corners]
		var ours, theirs, ratios []float64
		differ := 0
		for i, cgal := range timeCGAL(b, driver, cases) {
			own := timeOurs(b, cases[i])
			ours, theirs, ratios = append(ours, own.seconds), append(theirs, cgal.seconds), append(ratios, cgal.seconds/own.seconds)
			if !near(own.ridge, cgal.ridge, 0.005) {
				differ++
			}
		}
		fmt.Printf("| %d | %d | %.1f | %.0f | %.0f | %.1f | %d |\n",
			corners, len(cases), 1e6*median(ours), 1e6*median(theirs), median(ratios), slices.Min(ratios), differ)
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
