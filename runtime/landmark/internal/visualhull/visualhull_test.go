package visualhull

import (
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// drawn returns a picture whose shape is where inside says, with u across and v upwards from 0 to 1.
func drawn(inside func(u, v float64) bool) *Picture {
	shape := image.NewGray(image.Rect(0, 0, Tallest, Tallest))
	for i := range shape.Pix {
		if inside((float64(i%Tallest)+0.5)/Tallest, 1-(float64(i/Tallest)+0.5)/Tallest) {
			shape.Pix[i] = 255
		}
	}
	return newPicture(shape)
}

var full = drawn(func(_, _ float64) bool { return true })

func plainScene(size [3]int, front, side, top *Picture) *Scene {
	return &Scene{Pictures: [3]*Picture{front, side, top}, Size: size, Voxel: 1, Views: [3]View{{Scale: 1}, {Scale: 1, Angle: 90}, {Scale: 1}}}
}

func randomScene(r *rand.Rand) *Scene {
	s := &Scene{Size: [3]int{10 + r.IntN(9), 10 + r.IntN(9), 10 + r.IntN(Tallest-9)}, Voxel: 0.7, Perspective: r.IntN(2) == 0}
	for i := range s.Views {
		a, b, c := rng.Between(r, 2, 12), rng.Between(r, 2, 12), rng.Between(r, 0, 6)
		s.Pictures[i] = drawn(func(u, v float64) bool { return math.Sin(a*u+c)+math.Sin(b*v-c) > -0.7 })
		s.Views[i] = View{rng.Between(r, -0.2, 0.2), rng.Between(r, -0.2, 0), rng.Between(r, 0.6, 1.2), rng.Between(r, -180, 180), rng.Between(r, 1.5, 6)}
	}
	return s
}

func eachVoxel(size [3]int, visit func(at [3]int)) {
	for i := range size[0] * size[1] * size[2] {
		visit([3]int{i % size[0], i / size[0] % size[1], i / size[0] / size[1]})
	}
}

func TestTheBitSetsAgreeWithOneVoxelAtATime(t *testing.T) {
	floaters := 0
	for seed := range uint64(12) {
		s := randomScene(rng.New(seed, "scene"))
		var h Hull
		h.Carve(s)
		solid, grounded, open := map[[3]int]bool{}, map[[3]int]bool{}, [][3]int{}
		project := [3]func(geom.Vec2, float64) geom.Vec2{s.Projection(Front), s.Projection(Side), s.Projection(Top)}
		eachVoxel(s.Size, func(at [3]int) {
			for view, picture := range s.Pictures {
				p := project[view](h.solid.middle(at[0], at[1]).Scale(s.Voxel), (float64(at[2])+0.5)*s.Voxel).Scale(Tallest)
				if !picture.columns.column(p.X).has(whole(p.Y)) {
					return
				}
			}
			if solid[at] = true; at[2] == 0 {
				open = append(open, at)
			}
		})
		for ; len(open) > 0; open = open[1:] {
			if at := open[0]; solid[at] && !grounded[at] {
				grounded[at] = true
				for i := range 6 {
					next := at
					next[i/2] += i%2*2 - 1
					open = append(open, next)
				}
			}
		}
		floaters += len(solid) - len(grounded)
		eachVoxel(s.Size, func(at [3]int) {
			if h.solid.at(at[0], at[1]).has(at[2]) != solid[at] || h.grounded.at(at[0], at[1]).has(at[2]) != grounded[at] {
				t.Fatalf("seed %d: voxel %v should be solid %v and grounded %v", seed, at, solid[at], grounded[at])
			}
		})
	}
	if floaters == 0 {
		t.Error("no scene had a floater")
	}
}

func TestABoxHasItsKnownMeasures(t *testing.T) {
	var h Hull
	h.Carve(plainScene([3]int{20, 30, 40}, full, full, full))
	want := Shares{Volume: 1 - 18*28*39/24000.0, Ground: 1, Floors: 1, Windows: 1 - 18*28/600.0}
	got := h.Measure([]float64{0, 5, 9})
	near(t, "the volume", got.Volume, want.Volume, 1e-12)
	near(t, "the window ratio", got.Windows, want.Windows, 1e-12)
	if got.Mismatch != 0 || got.Floaters != 0 || got.Ground != 1 || got.Floors != 1 || h.Stressed() != 0 {
		t.Errorf("got %+v and a stressed share of %g", got, h.Stressed())
	}
}

func TestWhatOneViewCutsAwayIsMissingInAnother(t *testing.T) {
	var h Hull
	h.Carve(plainScene([3]int{32, 32, 32}, drawn(func(_, v float64) bool { return v < 0.5 || v > 0.75 }), full, full))
	got := h.Measure(nil)
	slab, block := 32*32*8-30*30*6.0, 32*32*16-30*30*15.0
	near(t, "the mismatch", got.Mismatch, 0.25, 1e-12)
	near(t, "the floaters", got.Floaters, slab/(slab+block), 1e-12)
}

func TestPerspectiveShowsAConsistentSolidWithoutError(t *testing.T) {
	disc := drawn(func(u, v float64) bool { return math.Hypot(u-0.5, v-0.5) < 0.5 })
	dome := drawn(func(u, v float64) bool { return math.Hypot(2*u-1, v) < 1 })
	s := plainScene([3]int{100, 100, 50}, dome, dome, disc)
	s.Perspective = true
	for i := range s.Views {
		s.Views[i].Scale, s.Views[i].Distance = 0.9, 2
	}
	var h Hull
	if h.Carve(s); h.Measure(nil).Mismatch > 0.06 {
		t.Errorf("the mismatch is %g", h.Measure(nil).Mismatch)
	}
	project := s.Projection(Front)
	near(t, "a point's offset at half the camera's distance", project(geom.V(9, -100), 0).X-0.5, 2*(project(geom.V(9, 0), 0).X-0.5), 1e-9)
}

func TestALongArmIsStressedAndAShortOneIsNot(t *testing.T) {
	for length, want := range map[float64]bool{0.35: false, 1: true} {
		var h Hull
		h.Carve(plainScene([3]int{96, 16, 48}, drawn(func(u, v float64) bool { return u < 0.25 || u < length && v > 0.9 }), full, full))
		farthest := 0
		h.Surface(func(x, _, _ int, sag float64, _ bool) {
			if sag > Severe {
				farthest = max(farthest, x)
			}
		})
		if h.Stressed() > 0 != want || farthest == 95 != want {
			t.Errorf("an arm to %g: %g is stressed, as far as x = %d", length, h.Stressed(), farthest)
		}
	}
}

func TestUnitsHaveTheVolumesOfTheirShapes(t *testing.T) {
	var h Hull
	h.Carve(plainScene([3]int{80, 80, 64}, full, full, drawn(func(u, _ float64) bool { return u < 0.5 })))
	box := Unit{Along: geom.Heading(0.4), Half: geom.V(30, 20), Height: 40}
	for shape, share := range map[Shape]float64{Cuboid: 1, Cylinder: math.Pi / 4, Cone: math.Pi / 12 * 1.75, HalfEllipsoid: math.Pi / 6} {
		u := box
		u.Shape, u.Top = shape, 0.5
		fit := h.Fit([]Unit{box, u}) // the box holds the other, and the hull the western half of both
		near(t, "the mean collision", fit.MeanCollision, (1+share)/2, 0.01)
		near(t, "the collision", fit.Collision, 2*share/(1+share), 0.01)
		near(t, "the share outside", fit.External, 0.5, 0.01)
		near(t, "the mean share outside", fit.MeanExternal, 0.5, 0.01)
		section := map[Shape]float64{Cuboid: 4, Cylinder: math.Pi, Cone: math.Pi * 0.75 * 0.75, HalfEllipsoid: math.Pi * 0.75}[shape]
		near(t, "the section halfway up", u.Section(20, 1).Area(), 600*section, 0.01)
	}
}
