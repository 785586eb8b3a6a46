//go:build linux

// Bench reproduces the figures of docs/performance.md, as Markdown. `make bench` builds what it needs and runs it from
// the top of the repository. Its arguments name the parts to run; with none it runs all.
package main

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

type part struct {
	name    string
	measure func(*runner)
}

var parts = []part{
	{"walk", trip("--speed 15 --radius 500 --seconds 60")},
	{"drive", trip("--speed 30 --radius 750 --seconds 600")},
	{"downtown", trip("--speed 30 --radius 750 --seconds 60 --district downtown")},
	{"fastest", trip("--fastest --speed 60 --radius 750 --seconds 30")},
	{"loop", trip("--load 5 --speed 30 --radius 750 --seconds 60")},
	{"stages", stages},
	{"planning", planning},
	{"workers", workers},
	{"area", area},
	{"skeleton", skeleton},
	{"houses", goBenchmark("./builders", "Case")},
	{"inference", inference},
	{"queries", goBenchmark("./streaming", "Queries")},
	{"adapter", adapter},
}

func main() {
	chosen, err := choose(os.Args[1:])
	if err == nil {
		err = run(chosen)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func choose(names []string) (chosen []part, err error) {
	var known []string
	for _, p := range parts {
		known = append(known, p.name)
	}
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, fmt.Errorf("there is no part %q; choose from %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, parts[i])
	}
	if chosen == nil {
		return parts, nil
	}
	return chosen, nil
}

func run(chosen []part) error {
	scratch, err := os.MkdirTemp("", "sprawl-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	r := &runner{scratch: scratch, done: map[string]outcome{}}
	fmt.Printf("%s, %d cores, %s\n", processor(), runtime.NumCPU(), runtime.Version())
	for _, p := range chosen {
		fmt.Printf("\n## %s\n\n", p.name)
		start, stolenBefore := time.Now(), stolen()
		if p.measure(r); r.err != nil {
			return fmt.Errorf("%s: %w", p.name, r.err)
		}
		load, _ := os.ReadFile("/proc/loadavg")
		took := time.Since(start).Seconds()
		fmt.Printf("\nThat took %.0f s. The machine's load was %.4s, and its host took %.1f%% of its cores.\n",
			took, load, 100*(stolen()-stolenBefore)/took/float64(runtime.NumCPU()))
	}
	return nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	_, name, _ := strings.Cut(string(info), "model name\t: ")
	name, _, _ = strings.Cut(name, "\n")
	return name
}

// stolen returns the seconds for which a virtual machine's cores have waited for real ones. They lengthen the slowest
// frames most.
func stolen() float64 {
	const column, ticksASecond = 8, 100
	stat, _ := os.ReadFile("/proc/stat")
	fields := strings.Fields(string(stat))
	if len(fields) <= column {
		return 0
	}
	ticks, _ := strconv.ParseFloat(fields[column], 64)
	return ticks / ticksASecond
}
