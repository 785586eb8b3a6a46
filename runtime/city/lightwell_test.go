package city

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func TestAWalledInFootprintBecomesALightWell(t *testing.T) {
	for source, want := range map[Source]int{FromCityGPT: 1, FromPlan: 2} {
		square, party := Polygon{geom.Box{Max: geom.V(8, 8)}.Ring()}, Edge{Neighbour: 2}
		p := &plot{footprints: []footprint{{height: 1}, {height: 2}}}
		open := withoutWalledIn(p, []Building{
			{Source: source, Footprint: square, Edges: []Edge{party, party, {}, party}},
			{Source: source, Footprint: square, Edges: []Edge{party, party, party, party}},
		})
		if len(open.footprints) != want || open.footprints[0].height != 1 || len(p.footprints) != 2 {
			t.Errorf("%s: %v are left of %v", source, open.footprints, p.footprints)
		}
	}
}

func TestAStripTooThinForADoorIsLeftOut(t *testing.T) {
	for width, want := range map[float64]bool{1: true, 1.2: true, 3: false} {
		strip := Building{
			Footprint: Polygon{geom.Box{Max: geom.V(width, 40)}.Ring()}, Use: House, Storeys: 1, Height: 3,
			Edges: []Edge{{Street: true}, {}, {}, {}},
		}
		if walledIn(&strip) != want {
			t.Errorf("a strip %g m wide is left out: %v", width, !want)
		}
	}
}
