package city

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/geom"
)

func TestANeighbourIsUncoveredOnlyByADesignThatIsBuilt(t *testing.T) {
	network, err := buildinggan.Open(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer network.Close()
	const storeys = 20
	tower := func(west float64, edges ...Edge) Building {
		footprint := Polygon{Box{Min: geom.V(west, 0), Max: geom.V(west+50, 50)}.Ring()}
		return Building{Footprint: footprint, Edges: edges, Storeys: storeys, Height: 4 * storeys, Use: Office, Source: FromCityGPT}
	}
	street, party := Edge{Street: true}, Edge{Neighbour: storeys}
	plain := []Building{tower(0, street, party, street, street), tower(50, street, street, street, party)}
	exactly := func(v float64) district.Range { return district.Range{Min: v, Max: v} }
	o := offices{network, map[string]*district.Massing{"": {
		Share: 1, Podium: exactly(3), StreetWall: exactly(0.3), Setback: 6, Plate: exactly(900), Fill: exactly(0.7),
	}}}
	for _, buildable := range []bool{true, false} {
		design, err := o.design(t.Context(), &plain[0])
		if design == nil {
			t.Fatal("no design: ", err)
		}
		want := OfficeCounts{Designed: 1, Changed: design.changed}
		if !buildable {
			design.Layout, want = voxel.NewLayout(design.Brief.Space), OfficeCounts{Refused: 1}
		}
		var counts OfficeCounts
		got := withDesigns(plain, []*officeDesign{design, nil}, &counts)
		if hidden := got[1].Edges[3].Neighbour; counts != want || (got[0].Design != nil) != buildable || (hidden < storeys) != buildable {
			t.Errorf("buildable %v: %+v, and %d of the neighbour's storeys are hidden", buildable, counts, hidden)
		}
	}
}
