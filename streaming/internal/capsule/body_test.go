package capsule

import (
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
)

const radius = 0.24

// walkAmong starts at the origin and returns where the feet are after two seconds, in frames of the given length.
// Each box is given by two corners.
func walkAmong(velocity geom.Vec2, frame float64, boxes ...[6]float64) mesh.Vec3 {
	var w mesh.Writer
	for _, b := range append(boxes, [6]float64{-99, -99, -1, 99, 99, 0}) {
		w.Box(mesh.Vec3{X: b[0], Y: b[1], Z: b[2]}, mesh.Vec3{X: b[3] - b[0]}, mesh.Vec3{Y: b[4] - b[1]}, mesh.Vec3{Z: b[5] - b[2]}, mesh.Paint{})
	}
	tree := bvh.New(w.Solid, mesh.Vec3{})
	body := Body{Radius: radius, Height: 1.75, Step: 0.45, Gravity: 14}
	for left := 2.0; left > 1e-9; {
		seconds := min(frame, left, body.Stride(velocity.Len()))
		low, high := body.Reach(seconds)
		body.Advance(tree.Within(nil, low, high), velocity, seconds)
		left -= seconds
	}
	return body.Feet
}

func TestWalking(t *testing.T) {
	wall := [6]float64{2, -50, 0, 2.02, 50, 3}
	var stairs [][6]float64
	for step := range 10 {
		stairs = append(stairs, [6]float64{1 + 0.25*float64(step), -1, 0, 9, 1, 0.19 * float64(step+1)})
	}
	for name, c := range map[string]struct {
		velocity geom.Vec2
		boxes    [][6]float64
		want     mesh.Vec3
	}{
		"a thin wall stops a sprint":    {geom.V(30, 0), [][6]float64{wall}, mesh.Vec3{X: 2 - radius}},
		"a wall is slid along":          {geom.V(3, 3), [][6]float64{wall}, mesh.Vec3{X: 2 - radius, Y: 6}},
		"a doorway lets through":        {geom.V(3, 0), [][6]float64{{2, -9, 0, 2.2, -0.35, 3}, {2, 0.35, 0, 2.2, 9, 3}, {2, -9, 2, 2.2, 9, 3}}, mesh.Vec3{X: 6}},
		"a slit does not":               {geom.V(3, 0), [][6]float64{{2, -9, 0, 2.2, -0.15, 3}, {2, 0.15, 0, 2.2, 9, 3}}, mesh.Vec3{X: 1.82}},
		"a low beam does not":           {geom.V(3, 0), [][6]float64{{2, -9, 1.5, 2.2, 9, 3}}, mesh.Vec3{X: 2 - radius}},
		"a lintel meets the round head": {geom.V(3, 0), [][6]float64{{2, -9, 1.7, 2.2, 9, 3}}, mesh.Vec3{X: 1.85}},
		"stairs are climbed":            {geom.V(3, 0), stairs, mesh.Vec3{X: 6, Z: 1.9}},
		"an edge is fallen from":        {geom.V(6, 0), stairs[:2], mesh.Vec3{X: 12}},
	} {
		for _, frame := range []float64{1.0 / 60, 0.5} {
			if miss := walkAmong(c.velocity, frame, c.boxes...).Sub(c.want); miss.Dot(miss) > 0.05*0.05 {
				t.Errorf("%s, in frames of %.2f s: ended %v from %v", name, frame, miss, c.want)
			}
		}
	}
}
