package roof

import (
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/styles"
)

const wallTop = 6.0

var kinds = []string{"Flat", "Hipped", "Mansard", "Gabled", "Shed"}

// job returns a part for a bare roof at 45 degrees, with its meshes about the footprint's first corner.
func job(tb testing.TB, kind string, footprint geom.Polygon) *module.Part {
	draw := defaultStyle(tb).Draw(1)
	style := styles.Roof{Part: draw.Roof.Part, Type: kind, Pitch: 45, InnerOffset: 1}
	return &module.Part{
		Detail: module.Near, Style: draw, Roof: &module.Roof{Outline: footprint, Base: wallTop, Style: style},
		Out:  &mesh.Writer{Origin: mesh.At(footprint[0][0], wallTop)},
		Warn: func(err error) { tb.Errorf("at %v: %v", footprint[0][0], err) },
	}
}

var loadedStyle *styles.Style

func defaultStyle(tb testing.TB) *styles.Style {
	if loadedStyle == nil {
		library, _, err := styles.Load(styles.Options{})
		if err == nil {
			loadedStyle, err = library.Style("default")
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	return loadedStyle
}

type triangle [3]mesh.Vec3

func (t triangle) normal() mesh.Vec3 { return t[1].Sub(t[0]).Cross(t[2].Sub(t[0])) }

func built(tb testing.TB, p *module.Part) []triangle {
	if err := build(p); err != nil {
		tb.Fatal(err)
	}
	m := &p.Out.Solid
	out := make([]triangle, len(m.Indices)/3)
	for i, index := range m.Indices {
		v := m.Vertices[index].Position
		out[i/3][i%3] = mesh.Vec3{X: float64(v[0]), Y: -float64(v[2]), Z: float64(v[1])}
	}
	return out
}

// measure returns the ground under the upper faces, their greatest height and the volume under them.
func measure(triangles []triangle) (area, ridge, volume float64) {
	for _, t := range triangles {
		if part := t.normal().Z / 2; part > 0 {
			area, volume = area+part, volume+part*(t[0].Z+t[1].Z+t[2].Z)/3
			ridge = max(ridge, t[0].Z, t[1].Z, t[2].Z)
		}
	}
	return area, ridge, volume
}

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-3*max(want, 1) }

func hall(length, width float64) geom.Polygon {
	return geom.Polygon{geom.Box{Max: geom.V(length, width)}.Ring()}
}

func TestShapesOfRoofs(t *testing.T) {
	steep := slopeOf(mansardSteep)
	for name, c := range map[string]struct {
		kind                string
		change              func(*module.Roof)
		area, ridge, volume float64
	}{
		"flat":    {"Flat", nil, 60, 0, 0},
		"hipped":  {"Hipped", nil, 60, 3, 72},
		"gabled":  {"Gabled", nil, 60, 3, 90},
		"shed":    {"Shed", nil, 60, 6, 180},
		"mansard": {"Mansard", nil, 60, steep + 2, steep*136/3 + 80.0/3},
		"thick":   {"Hipped", func(r *module.Roof) { r.Style.Thickness = 0.5 }, 60, 3.5, 102},
		"eaves":   {"Hipped", func(r *module.Roof) { r.Style.OuterOffset = 1 }, 96, 3.75, 448.0/3 - 24},
		"limited": {"Hipped", func(r *module.Roof) { r.MaxRise = 1 }, 60, 1, 136.0 / 3},
		"terraced": {"Hipped", func(r *module.Roof) {
			r.Style.OuterOffset, r.Party = 0.25, []bool{true, false, true, false}
		}, 63, 5, 63 * (5.25/2 - 0.25)},
		"hemmed in": {"Gabled", func(r *module.Roof) {
			r.Style.OuterOffset, r.Party = 0.25, []bool{true, true, true, true}
		}, 60, 3, 72},
	} {
		p := job(t, c.kind, hall(10, 6))
		if c.change != nil {
			c.change(p.Roof)
		}
		if area, ridge, volume := measure(built(t, p)); !near(area, c.area) || !near(ridge, c.ridge) || !near(volume, c.volume) {
			t.Errorf("%s: area %g, ridge %g, volume %g; want %g, %g, %g", name, area, ridge, volume, c.area, c.ridge, c.volume)
		}
	}
}

func TestAFailedRoofIsFlatWithOneDiagnostic(t *testing.T) {
	p := job(t, "Hipped", geom.Polygon{{{}, {X: 9}, {X: 9, Y: 9}, {X: 4, Y: -1}, {Y: 9}}})
	warnings := 0
	p.Warn = func(error) { warnings++ }
	if area, ridge, _ := measure(built(t, p)); warnings != 1 || area == 0 || ridge != 0 {
		t.Errorf("%d warnings, area %g, ridge %g", warnings, area, ridge)
	}
}

func TestMeshesOfHardCasesMatchCGAL(t *testing.T) {
	worst := 0.0
	cases := footprinttest.Cases(t, "cases.geojson")
	for _, c := range cases {
		for _, kind := range kinds {
			area, ridge, volume := measure(built(t, job(t, kind, c.Footprint)))
			miss := math.Abs(area/c.Area - 1)
			if kind == "Hipped" && c.Kind != "near_duplicate" {
				miss = max(miss, math.Abs(ridge/c.Ridge-1), math.Abs(volume/c.Volume-1))
			}
			if worst = max(worst, miss); !(miss <= 0.005) {
				t.Errorf("%s, %s: area %g (%g), ridge %g (%g), volume %g (%g)", c.ID, kind, area, c.Area, ridge, c.Ridge, volume, c.Volume)
			}
		}
	}
	t.Logf("%d cases, largest relative difference %.2g", len(cases), worst)
}

func TestRealFootprintsGetHippedRoofs(t *testing.T) {
	total := 0
	for _, city := range footprinttest.Cities(t) {
		for _, b := range city.Buildings {
			total++
			p := job(t, "Hipped", b.Footprint)
			if area, ridge, _ := measure(built(t, p)); !near(area, b.Footprint.Area()) || ridge <= 0 {
				t.Errorf("building %s: ridge %g, covers %g of %g", b.ID, ridge, area, b.Footprint.Area())
			}
			p.Roof.Style.OuterOffset = 0.5
			p.Out.Reset()
			if area, _, _ := measure(built(t, p)); area <= b.Footprint.Area() {
				t.Errorf("building %s: with eaves, covers %g of %g", b.ID, area, b.Footprint.Area())
			}
		}
	}
	t.Logf("%d footprints", total)
}

// randomJob returns a roof of any kind and size, with party walls.
func randomJob(tb testing.TB, seed int) *module.Part {
	r := rng.New(uint64(seed), "roof")
	p := job(tb, kinds[seed%len(kinds)], footprinttest.Random(seed))
	p.Roof.Style.Pitch, p.Roof.Style.Thickness = rng.Between(r, 10, 60), 0.15*float64(r.IntN(3))
	p.Roof.Style.OuterOffset, p.Roof.MaxRise = 0.4*float64(r.IntN(3)), 3*float64(r.IntN(3))
	for range 30 * r.IntN(2) {
		p.Roof.Party = append(p.Roof.Party, r.IntN(5) == 0)
	}
	return p
}

// seesBack reports whether the first face that a ray meets is turned away from it.
func seesBack(triangles []triangle, from, dir mesh.Vec3) bool {
	front, back := math.Inf(1), math.Inf(1)
	for _, t := range triangles {
		n := t.normal()
		distance := t[0].Sub(from).Dot(n) / dir.Dot(n)
		at, inside := from.Add(dir.Scale(distance)), distance > 0
		for i := 0; i < 3 && inside; i++ {
			inside = t[(i+1)%3].Sub(t[i]).Cross(at.Sub(t[i])).Dot(n) >= 0
		}
		if inside && dir.Dot(n) < 0 {
			front = min(front, distance)
		} else if inside {
			back = min(back, distance)
		}
	}
	return back < front-0.01
}

func TestRoofsCloseTheirWalls(t *testing.T) {
	for seed := range footprinttest.Count(400, 8000) {
		p, r := randomJob(t, seed), rng.New(uint64(seed), "rays")
		for _, ring := range p.Roof.Outline {
			for i := range ring {
				p.Out.Wall(ring.Edge(i).A, ring.Edge(i).B, 0, wallTop, mesh.Paint{})
			}
		}
		p.Out.Ceiling(p.Roof.Outline, 0, mesh.Paint{})
		triangles, leaks := built(t, p), 0
		for range 150 {
			ring := p.Roof.Outline[r.IntN(len(p.Roof.Outline))]
			edge := ring.Edge(r.IntN(len(ring)))
			aim := mesh.At(edge.A.Lerp(edge.B, r.Float64()), wallTop+r.ExpFloat64()).Sub(p.Out.Origin)
			dir := mesh.Vec3{X: r.NormFloat64(), Y: r.NormFloat64(), Z: r.NormFloat64()}.Unit()
			if seesBack(triangles, aim.Sub(dir.Scale(300)), dir) {
				leaks++
			}
		}
		// The odd ray slips through a joint, where rounding leaves a fraction of a millimetre.
		if leaks > 1 {
			t.Errorf("seed %d (%s): %d rays see inside", seed, p.Roof.Style.Type, leaks)
		}
	}
}

func TestFarAndNearShareASilhouette(t *testing.T) {
	for seed := range 300 {
		p := randomJob(t, seed)
		area, ridge, volume := measure(built(t, p))
		p.Out.Reset()
		p.Detail = module.Far
		if a, r, v := measure(built(t, p)); !near(a, area) || !near(r, ridge) || !near(v, volume) {
			t.Errorf("seed %d: far %g, %g, %g; near %g, %g, %g", seed, a, r, v, area, ridge, volume)
		}
		if limit := p.Roof.MaxRise; limit > 0 && p.Roof.Style.Type != "Shed" && ridge > limit+1.5 {
			t.Errorf("seed %d: the ridge is %g above the walls, with a limit of %g", seed, ridge, limit)
		}
	}
}

func TestFarRoofsLeaveNoSlitAboveTheWalls(t *testing.T) {
	p := job(t, "Hipped", hall(10, 6))
	p.Detail, p.Roof.Style.OuterOffset, p.Roof.Style.Thickness = module.Far, 0.4, deepestDrop+0.03
	if seesBack(built(t, p), mesh.Vec3{X: 5, Y: -50, Z: 0.015}, mesh.Vec3{Y: 1, Z: 1e-4}) {
		t.Error("a level ray just above the wall sees the inside of the roof")
	}
}

func TestFarEavesHaveAWallBehindTheirOpenEnds(t *testing.T) {
	p := job(t, "Gabled", hall(10, 6))
	p.Detail, p.Roof.Style.OuterOffset, p.Roof.Style.Thickness = module.Far, 0.4, 0.15
	if seesBack(built(t, p), mesh.Vec3{X: -1, Y: -0.1, Z: 0.05}, mesh.Vec3{X: 1, Y: 0.05}) {
		t.Error("a ray that slips in at the end of the eaves sees the inside of the roof")
	}
}

func BenchmarkHippedL(b *testing.B) {
	p := job(b, "Hipped", geom.Polygon{{{}, {X: 18}, {X: 18, Y: 6}, {X: 6, Y: 6}, {X: 6, Y: 14}, {Y: 14}}})
	p.Roof.Style.OuterOffset, p.Roof.Style.Thickness = 0.4, 0.15
	for name, detail := range map[string]module.Detail{"far": module.Far, "near": module.Near} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for p.Detail = detail; b.Loop(); p.Out.Reset() {
				if err := build(p); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
