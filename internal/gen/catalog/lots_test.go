package catalog

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/geom"
)

func TestStockLandmarksKeepTheirReleasedLotsUnlessTheyChangeShape(t *testing.T) {
	files, err := assetfs.Open()
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range Landmarks(files, nil, new(xmlfile.Report)) {
		b, err := e.Build()
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(e.Lot(b), lots()[e.Design.Name]) {
			t.Errorf("%s has left its released footprint, which moves edition 1's squares", e.Design.Name)
		}
		changed := *b
		changed.Footprint = b.Footprint.Moved(geom.V(3, 0))
		if !slices.Equal(e.Lot(&changed), changed.Footprint[0]) {
			t.Errorf("%s keeps its lot with another shape", e.Design.Name)
		}
	}
}
