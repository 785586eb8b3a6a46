package mesh

import (
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// measure returns a mesh's area and the volume that it encloses, and checks each normal against the winding.
func measure(t *testing.T, m *Mesh) (area, volume float64) {
	t.Helper()
	var zero [3]float32
	for i := 0; i < len(m.Indices); i += 3 {
		a, b, c := &m.Vertices[m.Indices[i]], &m.Vertices[m.Indices[i+1]], &m.Vertices[m.Indices[i+2]]
		normal := between(&a.Position, &b.Position).Cross(between(&a.Position, &c.Position))
		if stored := (Vec3{float64(a.Normal[0]), float64(a.Normal[1]), float64(a.Normal[2])}); math.Abs(stored.Dot(normal.Unit())-127) > 1 {
			t.Errorf("normal %v on a triangle that faces %v", a.Normal, normal.Unit())
		}
		area += math.Sqrt(normal.Dot(normal)) / 2
		volume += between(&zero, &a.Position).Dot(normal) / 6
	}
	return area, volume
}

func TestBoxesFaceOutwardInEitherHand(t *testing.T) {
	for _, height := range []float64{3, -3} {
		var w Writer
		w.Box(Vec3{5, 6, 7}, Vec3{X: 1}, Vec3{Y: 2}, Vec3{Z: height}, Paint{})
		if area, volume := measure(t, &w.Solid); area != 22 || math.Abs(volume-6) > 1e-9 {
			t.Errorf("area %v and volume %v", area, volume)
		}
	}
}

func TestPolygonsKeepTheirHoles(t *testing.T) {
	yard := Polygon{geom.Box{Max: geom.V(4, 4)}.Ring(), geom.Box{Min: geom.V(1, 1), Max: geom.V(2, 2)}.Ring()}
	var w Writer
	w.Floor(yard, 2, Paint{})
	w.Ceiling(yard, 1, Paint{})
	w.Face([]Vec3{{}, {X: 4}, {X: 4, Z: 4}, {Z: 4}}, Paint{SeeThrough: true}, []Vec3{{X: 1, Z: 1}, {X: 2, Z: 1}, {X: 2, Z: 3}})
	if area, volume := measure(t, &w.Solid); area != 30 || math.Abs(volume-5) > 1e-9 {
		t.Errorf("floor and ceiling: area %v and volume %v", area, volume)
	}
	if area, _ := measure(t, &w.Glass); area != 15 {
		t.Errorf("upright face: area %v", area)
	}
}

func TestWallsAreYUpAndTexturesStandUpright(t *testing.T) {
	w := Writer{Origin: Vec3{X: 1e7}}
	w.Wall(geom.V(1e7, 5), geom.V(1e7+4, 5), 0, 3, Paint{Material: 7, Color: [4]uint8{1, 2, 3, 255}, Size: 2})
	want := Vertex{[3]float32{4, 3, -5}, [2]float32{2, -1.5}, [4]uint8{1, 2, 3, 255}, [3]int8{0, 0, 127}, 7}
	if got := w.Solid.Vertices[2]; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFlatTrianglesAreLeftOut(t *testing.T) {
	var w Writer
	w.Triangle(Vec3{}, Vec3{X: 1}, Vec3{X: 2}, Paint{})
	w.Triangle(Vec3{}, Vec3{X: 1}, Vec3{Y: math.NaN()}, Paint{})
	w.Triangle(Vec3{}, Vec3{X: 1}, Vec3{Y: 1e300}, Paint{})
	w.Wall(geom.V(1e6, 0), geom.V(1e6+0.01, 0), 0, 1, Paint{})
	if len(w.Solid.Vertices)+len(w.Solid.Indices) > 0 {
		t.Errorf("kept %v", w.Solid)
	}
	w.Wall(geom.V(0, 0), geom.V(0.01, 0), 0, 1, Paint{})
	var merged Mesh
	merged.Append(&w.Solid, Vec3{X: 1e6})
	merged.Append(&w.Solid, Vec3{1, 2, 3})
	if len(merged.Indices) != 6 || merged.Vertices[merged.Indices[0]].Position != [3]float32{1, 3, -2} {
		t.Errorf("merged into %v", merged)
	}
}
