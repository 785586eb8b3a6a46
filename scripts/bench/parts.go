//go:build linux

package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
)

// trip turns the lines of `sprawl bench` into rows.
func trip(flags string) func(*runner) {
	return func(r *runner) {
		output := r.run("bin/sprawl bench %s", flags).output
		r.header("`sprawl bench "+flags+"`", "")
		for line := range strings.Lines(output) {
			name, value, _ := strings.Cut(line, "  ")
			r.row("%s | %s", name, strings.TrimSpace(value))
		}
	}
}

// square is an area with a corner in the city's centre, so that it has a city's mix of districts.
func square(side int) string { return fmt.Sprintf("--area 0,0,%d,%d", side, side) }

// The sides of 0.4, 4 and 40 km2.
const smallSide, middleSide, largeSide = 632, 2000, 6325

const (
	mapCommand   = "bin/sprawl map %s --workers %d -o $SCRATCH/map.geojson"
	fileCommand  = "bin/sprawl export %s --workers %d --lod far -o $SCRATCH/city.glb"
	tilesCommand = "bin/sprawl export %[1]s --workers %[2]d --lod far --tile 500 -o $SCRATCH/tiles%[3]d"
)

func planning(r *runner) {
	const squares = middleSide * middleSide / (500 * 500)
	whole := r.run(mapCommand, square(middleSide), 1)
	r.header("Planning", "CPU-seconds for a 500 m square")
	r.row("`sprawl map` of 4 km2, with start-up and the chunks round its edge | %.2f", whole.cpu/squares)
	goBenchmark("./runtime/city", "Planning -benchtime 1x")(r)
}

// workers takes turns, so that a machine whose speed drifts slows both alike, and gives the medians.
func workers(r *runner) {
	const rounds = 5
	r.header("4 km2", "One worker", "Two", "Times as fast", "In the worst and the best round")
	for _, c := range [][2]string{{"`map`", mapCommand}, {"`export --lod far`", fileCommand}} {
		var one, two, gain [rounds]float64
		for i := range rounds {
			clear(r.done)
			one[i], two[i] = r.run(c[1], square(middleSide), 1).wall, r.run(c[1], square(middleSide), 2).wall
			gain[i] = one[i] / two[i]
		}
		for _, values := range [][]float64{one[:], two[:], gain[:]} {
			slices.Sort(values)
		}
		r.row("%s | %.1f s | %.1f s | %.2f | %.2f and %.2f", c[0], one[rounds/2], two[rounds/2], gain[rounds/2], gain[0], gain[rounds-1])
	}
}

func area(r *runner) {
	r.header("CPU time and peak memory", "0.4 km2", "4 km2", "40 km2", "Times the CPU time, at each step")
	cost := func(o outcome) string { return fmt.Sprintf("%.1f s, %.0f MB", o.cpu, o.peakMB) }
	compare := func(name string, run func(side int) outcome) {
		small, middle, large := run(smallSide), run(middleSide), run(largeSide)
		r.row("%s | %s | %s | %s | %.1f and %.1f", name, cost(small), cost(middle), cost(large), middle.cpu/small.cpu, large.cpu/middle.cpu)
	}
	compare("`map`", func(side int) outcome { return r.run(mapCommand, square(side), 2) })
	compare("`export --lod far`", func(side int) outcome { return r.run(fileCommand, square(side), 2) })
	compare("`export --lod far --tile 500`", func(side int) outcome { return r.run(tilesCommand, square(side), 2, side) })
}

func skeleton(r *runner) {
	if os.Getenv("SPRAWL_TESTDATA") == "" {
		r.print("Left out: SPRAWL_TESTDATA does not name a folder with roofs/timing.geojson.\n")
		return
	}
	r.run("make bin/cgal-skeleton")
	output := r.run("env SPRAWL_CGAL=../../bin/cgal-skeleton go test ./internal/geom/skeleton -run ^$ -bench CGAL -benchtime 1x -cpu 1").output
	for line := range strings.Lines(output) {
		if strings.HasPrefix(line, "|") {
			r.print(line)
		}
	}
}

// goBenchmark turns the results of Go benchmarks on one core into rows.
func goBenchmark(folder, pattern string) func(*runner) {
	return func(r *runner) {
		for line := range strings.Lines(r.run("go test %s -run ^$ -cpu 1 -bench %s", folder, pattern).output) {
			if fields := strings.Split(line, "\t"); strings.HasPrefix(line, "Benchmark") && len(fields) > 2 {
				name := strings.TrimSpace(strings.TrimPrefix(fields[0], "Benchmark"))
				r.row("%s | %s", name, strings.Join(strings.Fields(strings.Join(fields[2:], ", ")), " "))
			}
		}
	}
}

func inference(r *runner) {
	for line := range strings.Lines(r.run("go test ./internal/infer -run ^$ -bench City -benchtime 3x").output) {
		if strings.HasPrefix(line, "|") {
			r.print(line)
		}
	}
}

func adapter(r *runner) {
	r.run("sh scripts/need.sh demo")
	if os.Getenv("DISPLAY") == "" {
		r.print(r.run("xvfb-run -a go run ./demo/bench").output)
	} else {
		r.print(r.run("go run ./demo/bench").output)
	}
}
