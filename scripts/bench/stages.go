//go:build linux

package main

import (
	"regexp"
	"slices"
	"strings"
	"time"
)

// stageRules give a sample to the first stage that matches its call stack, which runs from the innermost call out.
var stageRules = []struct {
	name  string
	stack *regexp.Regexp
}{
	{"Garbage collection", regexp.MustCompile(`runtime\.(gcBgMarkWorker|gcAssistAlloc|bgsweep|bgscavenge)`)},
	{"CityGPT: the networks", regexp.MustCompile(`(?s)internal/infer\..*internal/gen/citygpt\.`)},
	{"CityGPT: features, sampling and repair", regexp.MustCompile(`internal/gen/citygpt\.`)},
	{"Housing sites: TileGPT, WFC and plans", regexp.MustCompile(`city\.\(\*housing\)|internal/gen/site/tilegpt\.`)},
	{"Offices: Building-GAN and plans", regexp.MustCompile(`city\.\(\*offices\)|internal/gen/massing/buildinggan\.`)},
	{"Streets", regexp.MustCompile(`runtime/city/internal/streetnet\.`)},
	{"Landmarks: design and placing", regexp.MustCompile(`city\.\(\*landmarks\)`)},
	{"Blocks, uses and trees", regexp.MustCompile(`city\.\(\*Planner\)`)},
	{"Cutting rooms", regexp.MustCompile(`internal/gen/rooms\.`)},
	{"Meshing the ground", regexp.MustCompile(`internal/scene/groundmesh\.`)},
	{"Meshing buildings", regexp.MustCompile(`sprawl/builders\.`)},
	{"Trees for rays and collision, and obstacles for paths", regexp.MustCompile(`internal/(bvh|nav)\.`)},
	{"Merging pieces", regexp.MustCompile(`streaming\.\(\*mesher\)`)},
	{"`World.Update`", regexp.MustCompile(`streaming\.\(\*World\)\.Update`)},
	{"All else", regexp.MustCompile(``)},
}

// sumStages reads the output of `go tool pprof -traces`.
func sumStages(traces string) (times []time.Duration, total time.Duration) {
	times = make([]time.Duration, len(stageRules))
	for _, trace := range regexp.MustCompile(`-+\+-+\n`).Split(traces, -1)[1:] {
		fields := strings.Fields(trace)
		first := slices.IndexFunc(fields, func(field string) bool { _, err := time.ParseDuration(field); return err == nil })
		for i := 0; first >= 0; i++ {
			if stageRules[i].stack.MatchString(trace) {
				spent, _ := time.ParseDuration(fields[first])
				times[i], total = times[i]+spent, total+spent
				break
			}
		}
	}
	return times, total
}

func stages(r *runner) {
	r.run("bin/sprawl bench --speed 60 --radius 750 --seconds 60 --profile $SCRATCH/cpu.prof")
	times, total := sumStages(r.run("go tool pprof -traces bin/sprawl $SCRATCH/cpu.prof").output)
	r.header("Stage", "Share of "+total.Round(time.Second).String()+" of CPU time")
	for i, stage := range stageRules {
		r.row("%s | %.1f%%", stage.name, 100*times[i].Seconds()/total.Seconds())
	}
}
