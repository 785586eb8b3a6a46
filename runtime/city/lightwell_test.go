package city

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func TestAWalledInFootprintBecomesALightWell(t *testing.T) {
	for source, want := range map[Source]int{FromCityGPT: 1, FromPlan: 2} {
		square, party := Polygon{geom.Box{Max: geom.V(8, 8)}.Ring()}, Edge{Neighbour: 2}
		p := &plot{footprints: []footprint{{height: 1}, {height: 2}}}
		open := accessTo([]Building{
			{Source: source, Footprint: square, Edges: []Edge{party, party, {}, party}},
			{Source: source, Footprint: square.Moved(geom.V(8, 0)), Edges: []Edge{party, party, party, party}},
		}).withoutWalledIn(p)
		if len(open.footprints) != want || open.footprints[0].height != 1 || len(p.footprints) != 2 {
			t.Errorf("%s: %v are left of %v", source, open.footprints, p.footprints)
		}
	}
}

// facingSouth returns a generated building of one storey.
func facingSouth(use Use, x0, y0, x1, y1 float64) Building {
	return Building{
		Footprint: Polygon{geom.BoxOf(geom.V(x0, y0), geom.V(x1, y1)).Ring()}, Use: use, Storeys: 1, Height: 3,
		Edges: []Edge{{Street: true}, {}, {}, {}}, Source: FromCityGPT,
	}
}

func TestAStripTooThinForADoorIsLeftOut(t *testing.T) {
	for width, want := range map[float64]bool{1: true, 1.2: true, 3: false} {
		shut := accessTo([]Building{facingSouth(House, 0, 0, width, 40)}).walledIn()
		if (len(shut) > 0) != want {
			t.Errorf("a strip %g m wide is left out: %v", width, !want)
		}
	}
}

func TestAShedInAYardNeedsAWayFromTheStreet(t *testing.T) {
	// The front building closes the yard but for a gap. A house has a back door, and a shed has none.
	yard := func(front Use, gap float64) []Building {
		return []Building{
			facingSouth(Shed, 12, 14, 18, 18), facingSouth(front, 8, 0, 22-gap, 8),
			facingSouth(Shed, 0, 0, 8, 30), facingSouth(Shed, 22, 0, 30, 30), facingSouth(Shed, 8, 22, 22, 30),
		}
	}
	for name, c := range map[string]struct {
		block []Building
		shut  bool
	}{
		"a closed yard":        {yard(Shed, 0), true},
		"a slit":               {yard(Shed, 0.5), true},
		"an alley":             {yard(Shed, 1), false},
		"through a house":      {yard(House, 0), false},
		"a door facing a wall": {[]Building{facingSouth(Shed, 2, 8.5, 8, 12), facingSouth(Shed, 0, 0, 10, 8)}, true},
	} {
		if slices.Contains(accessTo(c.block).walledIn(), 0) != c.shut {
			t.Errorf("%s: walled in is %t", name, !c.shut)
		}
	}
}
