package buildinggan

import (
	"encoding/json"
	"io/fs"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/internal/tool/procstat"
)

func open(tb testing.TB) *Generator {
	g, err := Open(nil, "cpu")
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = g.Close() })
	return g
}

func TestTheDataSetMeetsItsOwnProgramsAndIsVaried(t *testing.T) {
	seen := map[any]int{}
	for index := range footprinttest.Count(300, 10_000) {
		e := NewExample("check", index)
		b := &e.Brief
		m := b.Measure(e.Layout)
		if m.Connectivity != 1 || m.PiecesPerRoom != 1 || m.Present != 1 || m.Floating > 0 || m.FARDistance > 1e-9 || m.TPRAccuracy < 1-1e-9 {
			t.Fatalf("design %d: %+v", index, m)
		}
		if len(b.Z) < 2 || len(b.Z) > 15 || max(voxel.Sum(b.X), voxel.Sum(b.Y)) > 40 {
			t.Fatalf("design %d has the grid %v by %v by %v", index, b.X, b.Y, b.Z)
		}
		for what, holds := range map[any]bool{
			e.Core: true, e.Corridor: true, len(b.Z): true, "tall lobby": b.Z[0] > b.Z[1]+1,
			"terraces": b.FloorArea() < 0.9*b.Capacity(), "irregular site": b.Count(0) < len(b.Top),
		} {
			seen[what] += int(voxel.One(holds))
		}
	}
	for _, what := range []any{"central", "side", "twin", "spine", "ring", "winged", "hall", "tall lobby", "terraces", "irregular site", 2, 15} {
		if seen[what] < 8 {
			t.Errorf("%v occurs %d times", what, seen[what])
		}
	}
	if reflect.DeepEqual(NewExample("train", 0).Layout, NewExample("test", 0).Layout) {
		t.Error("the splits are the same")
	}
}

func TestGoGivesWhatPyTorchRecorded(t *testing.T) {
	var recorded struct{ Used, Choices []float32 }
	if data, err := fs.ReadFile(assets.FS, modelFolder+"manifest.json"); err != nil || json.Unmarshal(data, &recorded) != nil {
		t.Fatal("cannot read the manifest: ", err)
	}
	e := NewExample("train", 0)
	graphs := GraphsOf(&e.Brief, e.Noise)
	used, choices, err := open(t).run(graphs)
	if err != nil || len(recorded.Used) == 0 {
		t.Fatal(err, recorded)
	}
	top := (graphs.Storeys - 1) * graphs.Voxels
	for _, pair := range [][2][]float32{{recorded.Used, used[top:]}, {recorded.Choices, choices[top*graphs.Rooms:]}} {
		for i, want := range pair[0] {
			if math.Abs(float64(pair[1][i]-want)) > 1e-3 {
				t.Errorf("value %d is %g, and PyTorch had %g", i, pair[1][i], want)
			}
		}
	}
}

func TestTheShippedWeightsDesignUnseenPrograms(t *testing.T) {
	g, programs, refused := open(t), footprinttest.Count(24, 1000), 0
	var connectivity, pieces, changed, accuracy float64
	for index := range programs {
		b := &NewExample("check", index).Brief
		raw, repaired, err := g.Design(t.Context(), b, uint64(index))
		if err != nil {
			if refused++; refused > programs/200 {
				t.Fatalf("program %d: %v", index, err)
			}
			continue
		}
		before, after, n := b.Measure(raw), b.Measure(repaired), float64(programs)
		connectivity, pieces = connectivity+before.Connectivity/n, pieces+before.PiecesPerRoom/n
		changed, accuracy = changed+voxel.Difference(raw, repaired)/n, accuracy+after.TPRAccuracy/n
		if after.Connectivity != 1 || after.FARDistance > 0.1 {
			t.Errorf("program %d: %+v", index, after)
		}
	}
	if connectivity < 0.75 || pieces > 1.25 || changed > 0.2 || accuracy < 0.9 {
		t.Errorf("raw connectivity %.3f with %.2f pieces a room; %.3f changed; TPR accuracy %.3f", connectivity, pieces, changed, accuracy)
	}
}

func TestAModsBadWeightsAreRefusedByName(t *testing.T) {
	const manifest, weights = modelFolder + "manifest.json", modelFolder + "generator.onnx"
	for want, files := range map[string]modtest.Files{
		"of version 2":    {manifest: `{"version": 2}`, weights: "x"},
		"needs both":      {manifest: `{"version": 1}`},
		"manifest.json: ": {manifest: `{`, weights: "x"},
		"generator.onnx":  {manifest: `{"version": 1}`, weights: "not a network"},
	} {
		if _, err := Open(assetfs.Mods(nil, []string{files.Dir(t)}), "cpu"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// BenchmarkTenStoreys designs and repairs 50 unseen programs of ten storeys, in turn.
func BenchmarkTenStoreys(b *testing.B) {
	var briefs []*voxel.Brief
	for index := 0; len(briefs) < 50; index++ {
		if e := NewExample("test", index); len(e.Layout) == 10 {
			briefs = append(briefs, &e.Brief)
		}
	}
	g, times := open(b), make([]float64, len(briefs))
	for b.Loop() {
		for i, brief := range briefs {
			start := procstat.CPU()
			if _, _, err := g.Design(b.Context(), brief, uint64(i)); err != nil {
				b.Fatal(err)
			}
			times[i] += (procstat.CPU() - start).Seconds() * 1000
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(voxel.Sum(times)/float64(b.N*len(times)), "cpu-ms/design")
	b.ReportMetric(slices.Max(times)/float64(b.N), "cpu-ms/slowest")
}

func TestTheLargestProgramIsWithinTheEnginesLimits(t *testing.T) {
	storeys := 3
	if footprinttest.Long() {
		storeys = 13
	}
	if _, _, err := open(t).run(NewGraphs(1, storeys, 40*40, voxel.MaxRooms)); err != nil {
		t.Error(err)
	}
}
