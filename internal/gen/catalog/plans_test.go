package catalog

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

func TestShippedPlansAreCleanAndEveryRoomHasADoor(t *testing.T) {
	files, _ := assetfs.Open()
	var report xmlfile.Report
	plans := Plans(files, &report)
	if len(plans) < 8 || report.Err() != nil || len(report.Warnings()) > 0 {
		t.Fatalf("%d plans, error %v, warnings %v", len(plans), report.Err(), report.Warnings())
	}
	for name, p := range plans {
		for _, floor := range p.Floors {
			for _, room := range floor.Rooms {
				hasDoor := false
				for _, wall := range room.Walls {
					for _, opening := range floor.Walls[wall].Openings {
						hasDoor = hasDoor || opening.Door
					}
				}
				if !hasDoor {
					t.Errorf("%s: room %s has no door", name, room.ID)
				}
			}
		}
	}
}
