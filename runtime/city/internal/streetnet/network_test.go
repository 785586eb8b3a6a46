package streetnet

import (
	"fmt"
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

func stockDistricts(tb testing.TB) []*district.District {
	tb.Helper()
	files, err := assetfs.Open()
	if err != nil {
		tb.Fatal(err)
	}
	var report xmlfile.Report
	districts := district.Load(files, district.Known{}, &report)
	if err := report.Err(); err != nil {
		tb.Fatal(err)
	}
	return districts
}

func meeting(t *testing.T, n *Network, box geom.Box) Patch {
	t.Helper()
	patch, err := n.Meeting(t.Context(), box)
	if err != nil {
		t.Fatal(err)
	}
	return patch
}

// checkNetwork tests what the rest of the city relies on, for all that reaches into a box.
func checkNetwork(t *testing.T, n *Network, box geom.Box) {
	t.Helper()
	patch := meeting(t, n, box.Grow(MaxExtent))
	checkFaces(t, patch, box)
	checkJunctions(t, patch, box)
}

func checkFaces(t *testing.T, patch Patch, box geom.Box) {
	t.Helper()
	walked, paved := map[geom.Segment]int{}, map[geom.Segment]int{}
	for _, s := range patch.Streets {
		for i := 1; i < len(s.Line); i++ {
			paved[geom.Segment{A: s.Line[i-1], B: s.Line[i]}]++
			paved[geom.Segment{A: s.Line[i], B: s.Line[i-1]}]++
		}
	}
	for _, f := range patch.Faces {
		for _, side := range f.Walk {
			walked[side.Segment]++
		}
	}
	for _, f := range patch.Faces {
		if !f.Bounds.Meets(box) {
			continue
		}
		var ring geom.Ring
		for i, side := range f.Walk {
			back := geom.Segment{A: side.B, B: side.A}
			if walked[side.Segment] != 1 || walked[back] != 1 || paved[back] != 1 || side.B != f.Walk[(i+1)%len(f.Walk)].A {
				t.Fatalf("%v is walked %d times, back %d times, and is in %d streets", side, walked[side.Segment], walked[back], paved[back])
			}
			ring = append(ring, side.A)
			for _, other := range f.Walk[:i] {
				if other.A != side.A && other.A != side.B && other.B != side.A && other.B != side.B && side.Gap(other.Segment) < 2 {
					t.Fatalf("%v and %v nearly touch", side, other)
				}
			}
		}
		if size := f.Bounds.Max.Sub(f.Bounds.Min); max(size.X, size.Y) > MaxExtent || ring.Area() < 1000 {
			t.Fatalf("the %s face at %v measures %v and has %.0f m2", f.District.Name, f.Bounds.Min, size, ring.Area())
		}
	}
}

func checkJunctions(t *testing.T, patch Patch, box geom.Box) {
	t.Helper()
	arms, joined := map[geom.Vec2][]geom.Vec2{}, map[geom.Vec2][]geom.Vec2{}
	for _, s := range patch.Streets {
		last := len(s.Line) - 1
		from, to := s.Line[0], s.Line[last]
		arms[from], arms[to] = append(arms[from], s.Line[1].Sub(from)), append(arms[to], s.Line[last-1].Sub(to))
		joined[from], joined[to] = append(joined[from], to), append(joined[to], from)
		if from.Dist(to) < 15 {
			t.Fatalf("the junctions at %v and %v are %.1f m apart", from, to, from.Dist(to))
		}
	}
	reached := map[geom.Vec2]bool{}
	var visit func(geom.Vec2)
	visit = func(p geom.Vec2) {
		if !reached[p] {
			reached[p] = true
			for _, next := range joined[p] {
				visit(next)
			}
		}
	}
	for at, dirs := range arms {
		if !box.Contains(at) {
			continue
		}
		if len(reached) == 0 {
			visit(at)
		}
		if !reached[at] || len(dirs) == 2 || len(dirs) > 6 {
			t.Fatalf("the junction at %v has %d arms; connected: %v", at, len(dirs), reached[at])
		}
		for i, a := range dirs {
			for _, b := range dirs[:i] {
				if angle := math.Abs(geom.Turn(a, b)) * 180 / math.Pi; angle < 30 {
					t.Fatalf("two streets meet at %.0f degrees at %v", angle, at)
				}
			}
		}
	}
}

func TestNetworkIsPlanarConnectedAndFreeOfSlivers(t *testing.T) {
	districts := stockDistricts(t)
	for seed := range uint64(footprinttest.Count(2, 40)) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			middle := geom.Heading(float64(seed)).Scale(float64(seed%2) * 1e7)
			checkNetwork(t, New(seed, districts), geom.BoxOf(middle).Grow(1500))
		})
	}
}

func TestAnySettingsThatTheReaderTakesGiveASoundNetwork(t *testing.T) {
	for seed := range uint64(footprinttest.Count(4, 24)) {
		r := rng.New(seed, "settings")
		s := district.Streets{
			Pattern: []string{district.Grid, district.Staggered, district.Curving, district.Lanes}[seed%4],
			Width:   rng.Between(r, 3, 20), Pavement: rng.Between(r, 0.4, 8), Surface: []string{asphalt, "cobbles"}[r.IntN(2)],
			DeadEnds: r.Float64(), Loops: r.Float64(),
		}
		extreme := func(most float64) district.Range {
			ends := []float64{max(40, s.Width+2*s.Pavement+24), 100, most}
			a, b := ends[r.IntN(3)], ends[r.IntN(3)]
			return district.Range{Min: min(a, b), Max: max(a, b)}
		}
		s.BlockWidth, s.BlockLength = extreme(300), extreme(450)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Logf("%+v", s)
			checkNetwork(t, New(seed, []*district.District{{Streets: s}}), geom.BoxOf(geom.V(2000, 2000)).Grow(700))
		})
	}
}

func TestANewPlayerFindsACentreAndSeveralDistricts(t *testing.T) {
	districts := stockDistricts(t)
	for seed := range uint64(footprinttest.Count(3, 40)) {
		kinds := map[string]bool{}
		for _, f := range meeting(t, New(seed, districts), geom.Box{}.Grow(1000)).Faces {
			if f.Bounds.Center().Len() < 1000 {
				kinds[f.District.Name] = true
			}
		}
		if !kinds["downtown"] || !kinds["oldtown"] || len(kinds) < 4 {
			t.Errorf("seed %d has only %v within a kilometre", seed, kinds)
		}
	}
}

func TestEveryDistrictOccurs(t *testing.T) {
	districts, kinds := stockDistricts(t), map[string]bool{}
	for _, f := range meeting(t, New(1, districts), geom.Box{}.Grow(2500)).Faces {
		kinds[f.District.Name] = true
	}
	if len(kinds) != 8 {
		t.Errorf("found only %v", kinds)
	}
}

func BenchmarkFirstStreets(b *testing.B) {
	districts := stockDistricts(b)
	for b.Loop() {
		if _, err := New(1, districts).Meeting(b.Context(), geom.Box{}.Grow(250)); err != nil {
			b.Fatal(err)
		}
	}
}

// realDensities is the street length, in km to a km2, in the western 75% of each district's training districts.
var realDensities = map[string]float64{
	"downtown": 17.9, "oldtown": 20.9, "blocks": 14.2, "terraces": 17.8,
	"lowrise": 22.8, "suburb": 11.2, "estate": 11.6, "industrial": 9.2,
}

func TestStreetDensityIsThatOfTheTrainingDistricts(t *testing.T) {
	for _, d := range stockDistricts(t) {
		n := New(1, []*district.District{d})
		patch, err := n.finish(t.Context(), regionID{part: 1})
		if err != nil {
			t.Fatal(err)
		}
		length, area := 0.0, 0.0
		for _, f := range patch.Faces {
			var ring geom.Ring
			for _, side := range f.Walk {
				ring, length = append(ring, side.A), length+side.Len()/2
			}
			area += ring.Area()
		}
		density := 1000 * length / area
		t.Logf("%s: %.1f km to a km2, over %.1f km2", d.Name, density, area/1e6)
		if ratio := density / realDensities[d.Name]; ratio < 0.85 || ratio > 1.15 {
			t.Errorf("%s has %.1f km to a km2, and its training districts %.1f", d.Name, density, realDensities[d.Name])
		}
	}
}
