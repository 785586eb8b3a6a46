package builders_test

import (
	"image"
	"math"
	"path/filepath"
	"testing"

	"golang.org/x/image/vector"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/styles"
)

// landmarkCamera returns where a view sees a vertex, from 0 to 1 across its silhouette and upwards. It follows the
// description of landmark.View, and shares no code with the carving.
func landmarkCamera(d *landmark.Design, view int) func(mesh.Vertex) geom.Vec2 {
	v, size := d.Views[view], d.Size()
	distance := v.Distance * max(size[0], size[1], size[2])
	sin, cos := math.Sincos(v.Angle * math.Pi / 180)
	return func(vertex mesh.Vertex) geom.Vec2 {
		x, y, z := float64(vertex.Position[0]), -float64(vertex.Position[2]), float64(vertex.Position[1])
		seen, foot, nearer := geom.V((x*cos+y*sin)/size[view%2], z/size[2]), 0.0, (x*sin-y*cos)/distance
		if view == landmark.Top {
			seen, foot, nearer = geom.V(x/size[0], y/size[1]), 0.5, z/(distance+size[2])
		}
		if d.Perspective {
			seen = seen.Scale(1 / (1 - nearer))
		}
		return geom.V(0.5+(seen.X-v.X)/v.Scale, foot+(seen.Y-v.Y)/v.Scale)
	}
}

// likeness draws a building from one camera, and returns its intersection with the silhouette over their union.
func likeness(built *builders.Building, d *landmark.Design, view int) float64 {
	const margin = 32 // pixels round the silhouette, where anything drawn counts against it
	want, camera := d.Silhouettes[view].Image(), landmarkCamera(d, view)
	size := want.Bounds().Size()
	got := image.NewAlpha(image.Rect(0, 0, size.X+2*margin, size.Y+2*margin))
	canvas := vector.NewRasterizer(got.Rect.Dx(), got.Rect.Dy())
	for _, piece := range built.Pieces {
		for i := 0; i < len(piece.Solid.Indices); i += 3 {
			var c [3]geom.Vec2
			for k := range c {
				p := camera(piece.Solid.Vertices[piece.Solid.Indices[i+k]])
				c[k] = geom.V(margin+p.X*float64(size.X), margin+(1-p.Y)*float64(size.Y))
			}
			if c[1].Sub(c[0]).Cross(c[2].Sub(c[0])) < 0 { // only the faces that an engine would not cull
				canvas.MoveTo(float32(c[0].X), float32(c[0].Y))
				canvas.LineTo(float32(c[1].X), float32(c[1].Y))
				canvas.LineTo(float32(c[2].X), float32(c[2].Y))
				canvas.ClosePath()
			}
		}
	}
	canvas.Draw(got, got.Rect, image.Opaque, image.Point{})
	var both, either float64
	for i, cover := range got.Pix {
		at := image.Pt(i%got.Stride-margin, i/got.Stride-margin)
		light, _, _, _ := want.At(at.X, at.Y).RGBA()
		drawn, wanted := cover >= 128, at.In(want.Bounds()) && light == 0
		if drawn || wanted {
			either++
		}
		if drawn && wanted {
			both++
		}
	}
	return both / either
}

func checkLikeness(t *testing.T, d *landmark.Design) {
	const least = 0.92
	library, _, err := styles.Load(styles.Options{})
	if err != nil {
		t.Fatal(err)
	}
	style, err := library.Style(d.Style)
	if err != nil {
		t.Fatal(err)
	}
	planned, err := d.Build()
	if err != nil || len(planned.Warnings) > 0 {
		t.Fatal(planned, err)
	}
	for _, detail := range []module.Detail{module.Far, module.Near} {
		built, err := builders.Build(planned.Plan, style.Draw(0), builders.Options{Detail: detail})
		if err != nil || len(built.Diagnostics) > 0 {
			t.Fatal(built.Diagnostics, err)
		}
		shares := []float64{likeness(built, d, landmark.Front), likeness(built, d, landmark.Side), likeness(built, d, landmark.Top)}
		t.Logf("detail %d: %d triangles, and a likeness of %.3f", detail, built.Triangles(), shares)
		if !(min(shares[0], shares[1], shares[2]) >= least) {
			t.Errorf("detail %d: the likeness is under %g", detail, least)
		}
	}
}

func TestALandmarksMeshShowsItsSilhouettesToTheThreeCameras(t *testing.T) {
	paths, _ := filepath.Glob("../assets/landmarks/*.json")
	if !footprinttest.Long() {
		paths = []string{"../assets/landmarks/rocket.json", "../assets/landmarks/whale.json"}
	}
	for _, path := range paths {
		d, err := landmark.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if d.Name != "rocket" || footprinttest.Long() {
			t.Run(d.Name, func(t *testing.T) { checkLikeness(t, d) })
		}
		if d.Name == "rocket" { // it looks the same from behind
			d.Perspective, d.Units, d.Views[landmark.Front].Angle, d.Views[landmark.Side].Angle = true, nil, 180, 270
			t.Run("perspective", func(t *testing.T) { checkLikeness(t, d) })
		}
	}
}
