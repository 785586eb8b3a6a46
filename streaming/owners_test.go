package streaming

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func TestOwnersCoverTheirBuildingsAndNoOther(t *testing.T) {
	w, _ := open(t, Options{Source: boxes(t, "terraces"), Radius: 60, NearRadius: 40, InteriorRadius: 25})
	preload(t, w, Vec3{Z: 1.7})
	owned := map[Detail]int{}
	for p := range w.Pieces() {
		end := 0
		for _, o := range p.Owners {
			area := o.Building.Footprint.Bounds().Grow(3)
			for _, i := range p.Solid.Indices[o.Solid.Start:o.Solid.End] {
				v := p.Solid.Vertices[i].Position
				if at := p.Origin.Ground().Add(geom.V(float64(v[0]), -float64(v[2]))); !area.Contains(at) {
					t.Fatalf("a corner at %v is given to the building in %v", at, area)
				}
			}
			end = o.Solid.End
			owned[p.Detail]++
		}
		if end != 0 && end != len(p.Solid.Indices) {
			t.Errorf("the owners end at %d of %d indices", end, len(p.Solid.Indices))
		}
	}
	if owned[Near] == 0 || owned[Interior] == 0 {
		t.Errorf("owners by detail: %v", owned)
	}
}
