package builders

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/site/mapelites"
	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
)

// The smallest tiles and the tallest storeys leave the least room for a stair.
func TestAPlayerReachesEveryRoomOfAHousingSite(t *testing.T) {
	if !footprinttest.Long() {
		t.Skip("SPRAWL_LONG is not set")
	}
	set, err := tiles.Open()
	if err != nil {
		t.Fatal(err)
	}
	designs, err := mapelites.Sample(t.Context(), set, mapelites.Options{Seed: 1, Designs: 8})
	if err != nil {
		t.Fatal(err)
	}
	wave, _ := set.NewWave()
	frame := siteplan.Frame{East: geom.V(siteplan.SmallestTile, 0), South: geom.V(0, -siteplan.SmallestTile)}
	walked := 0
	for _, d := range designs {
		design, _, _ := wave.Refine(&d.Sketch, 1)
		layout, err := siteplan.Lay(set, &design, siteplan.Options{Frame: frame, MinStoreys: 2, MaxStoreys: 2, StoreyHeight: 3.4})
		if err != nil {
			t.Fatal(err)
		}
		for _, b := range layout.Buildings {
			if b.Footprint.Area() > 1200 {
				continue
			}
			walked++
			style := shippedStyle(t, "modular").Draw(1)
			if faults, diagnostics := new(inspection).inspect(b.Plan, style); faults != nil || diagnostics != nil {
				t.Errorf("%q, %v", faults, diagnostics)
			}
			walkable(t, build(t, b.Plan, style, Options{Colliders: true}))
		}
	}
	if t.Log(walked, "buildings"); walked == 0 {
		t.Error("no building was small enough")
	}
}
