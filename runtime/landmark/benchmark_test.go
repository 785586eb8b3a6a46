package landmark_test

import (
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// paperSized is the teapot in the grid of the paper's timed example.
func paperSized() *landmark.Design {
	d := unsearched("teapot")
	d.Grid, d.Height = [3]int{123, 123, 50}, 45
	return d
}

func reportUsage(b *testing.B, since time.Duration) {
	_, peak := procstat.Resident()
	b.ReportMetric((procstat.CPU()-since).Seconds()/float64(b.N), "cpu-s/op")
	b.ReportMetric(float64(peak)/1e6, "peak-MB")
}

func BenchmarkExterior(b *testing.B) {
	for _, c := range []struct {
		name        string
		perspective bool
		period      int
	}{{"orthographic", false, 1}, {"perspective", true, 1}, {"period3", false, 3}} {
		b.Run(c.name, func(b *testing.B) {
			d := paperSized()
			d.Perspective = c.perspective
			defer reportUsage(b, procstat.CPU())
			for b.Loop() {
				b.ReportMetric(must(d.Search(b.Context(), landmark.Options{Period: c.period})).After.Energy, "energy")
			}
		})
	}
}

func BenchmarkFourUnits(b *testing.B) {
	d := paperSized()
	d.Units = []landmark.Unit{
		{Shape: landmark.Cuboid, Size: [3]float64{36, 20, 9}, Floor: 1}, {Shape: landmark.Cuboid, Size: [3]float64{28, 16, 9}, Floor: 1},
		{Shape: landmark.Cylinder, Size: [3]float64{22, 22, 24}}, {Shape: landmark.Cone, Size: [3]float64{24, 24, 24}},
	}
	defer reportUsage(b, procstat.CPU())
	for b.Loop() {
		after := must(d.Search(b.Context(), landmark.Options{Goal: landmark.Arrange})).After
		b.ReportMetric(100*after.External, "%outside")
		b.ReportMetric(100*after.Collision, "%colliding")
	}
}

func BenchmarkBuild(b *testing.B) {
	d := must(landmark.ReadFile("../../assets/landmarks/cat.json"))
	for b.Loop() {
		must(d.Build())
	}
}

// BenchmarkStrategies gives the table of docs/landmarks.md, at two thirds of the paper's size. The teapot's views
// agree from the start, so only their details can improve. The mixed ones do not.
func BenchmarkStrategies(b *testing.B) {
	const seeds = 10
	mixed := paperSized()
	mixed.Silhouettes = [3]*landmark.Silhouette{unsearched("whale").Silhouettes[0], unsearched("rabbit").Silhouettes[0], unsearched("rocket").Silhouettes[2]}
	for i, d := range []*landmark.Design{paperSized(), mixed} {
		d.Grid = [3]int{82, 82, 33}
		for _, strategy := range []landmark.Strategy{landmark.ORIG, landmark.FLPR, landmark.ALPR} {
			b.Run(fmt.Sprint([...]string{"teapot/", "mixed/"}[i], strategy), func(b *testing.B) {
				var energies []float64
				var mean, squares float64
				for seed := range int64(seeds) {
					best := must(d.Search(b.Context(), landmark.Options{Strategy: strategy, Seed: seed}))
					energies, mean = append(energies, best.After.Energy), mean+best.After.Energy/seeds
					b.ReportMetric(best.Before.Energy, "before")
				}
				for _, e := range energies {
					squares += (e - mean) * (e - mean)
				}
				b.ReportMetric(mean, "mean")
				b.ReportMetric(math.Sqrt(squares/(seeds-1)), "sd")
				b.ReportMetric(slices.Min(energies), "best")
				b.ReportMetric(slices.Max(energies), "worst")
				b.Logf("%.5f", energies)
			})
		}
	}
}
