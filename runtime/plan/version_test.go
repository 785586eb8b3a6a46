package plan

import (
	"reflect"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// If this fails, mend the reader and not the file.
func TestVersion1StillReadsWhole(t *testing.T) {
	want := &Plan{
		Name: "Café",
		Points: []Point{
			{"a", geom.V(0, 0)}, {"b", geom.V(4, 0)}, {"c", geom.V(7.5, 0)}, {"d", geom.V(7.5, 6)}, {"e", geom.V(4, 6)}, {"f", geom.V(0, 6)},
		},
		Floors: []Floor{{
			Height: 3.5,
			Walls: []Wall{
				{ID: "ab", P1: 0, P2: 1, Street: true, Openings: []Opening{{At: geom.V(1, 0), Door: true}, {At: geom.V(2.75, 0)}}},
				{ID: "bc", P1: 1, P2: 2, Street: true},
				{ID: "cd", P1: 2, P2: 3, Party: true},
				{ID: "de", P1: 3, P2: 4},
				{ID: "ef", P1: 4, P2: 5, Openings: []Opening{{At: geom.V(2, 6), Centered: true}}},
				{ID: "af", P1: 0, P2: 5},
				{ID: "be", P1: 1, P2: 4, Internal: true, Openings: []Opening{{At: geom.V(4, 0.75), Door: true}}},
			},
			Rooms: []Room{{ID: "shop", Type: "Shop", Walls: []int{0, 6, 4, 5}}, {Type: "Stairs", Walls: []int{6, 3, 2, 1}}},
		}, {
			Repeat: 2, Walls: []Wall{{P1: 0, P2: 2}, {P1: 2, P2: 3}, {P1: 3, P2: 5}, {P1: 5, P2: 0}},
		}},
		Skin: &Skin{At: geom.V(3.75, 3), Turn: 90, Points: [][3]float32{{-5, -5, 0}, {5, -5, 0}, {0, 0, 12.5}}, Triangles: [][3]int32{{0, 1, 2}}},
	}
	got, warnings, err := ReadFile("testdata/version1.xml")
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("read %+v\nwant %+v", got, want)
	}
	if back := rewritten(t, got); !reflect.DeepEqual(back, want) {
		t.Errorf("written and read again, it is %+v", back)
	}
}
