package bvh

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
)

func TestATreeAgreesWithTryingEveryTriangle(t *testing.T) {
	r, origin := rand.New(rand.NewPCG(1, 2)), mesh.Vec3{X: 1e7, Y: -1e7}
	random := func(size float64) mesh.Vec3 {
		return mesh.Vec3{X: r.Float64() - 0.5, Y: r.Float64() - 0.5, Z: r.Float64() - 0.5}.Scale(size)
	}
	w := mesh.Writer{Origin: origin}
	for range 60 {
		w.Box(origin.Add(random(60)), mesh.Vec3{X: 20 * r.Float64()}, mesh.Vec3{Y: 9}, random(12), mesh.Paint{})
	}
	tree := New(w.Solid, origin).Without([][2]int{{72, 360}})
	flat := *tree
	flat.nodes = []node{{box{emptyBox.high, emptyBox.low}, 0, int32(len(w.Solid.Indices))}}
	hits := 0
	for i := range 300 {
		direction := random(1).Unit()
		if i%4 == 0 {
			direction = mesh.Vec3{Y: math.Copysign(1, direction.Y)}
		}
		ray := NewRay(origin.Add(random(70)), direction)
		got, index := tree.Cast(&ray, 50)
		if want, _ := flat.Cast(&ray, 50); got != want || index >= 72 && index < 360 {
			t.Fatalf("%+v went %g m to index %d, not %g m", ray, got, index, want)
		}
		if index >= 0 {
			face := tree.Triangle(index)
			if hits++; math.Abs(ray.At(got).Sub(face.Corners[0]).Dot(face.Normal())) > 1e-6 {
				t.Fatalf("%+v ends off its triangle", ray)
			}
		}
		low, high := ray.From, ray.From.Add(mesh.Vec3{X: 5, Y: 3, Z: 4})
		if got, want := tree.Within(nil, low, high), flat.Within(nil, low, high); len(got) != len(want) {
			t.Fatalf("%d triangles in a box, not %d", len(got), len(want))
		}
	}
	if hits < 50 {
		t.Errorf("only %d rays met anything", hits)
	}
}
