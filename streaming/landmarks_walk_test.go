package streaming

import (
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func TestABodyWalksFromTheStreetThroughALandmarksHallsToItsTopFloor(t *testing.T) {
	planner := boxes(t, "suburb")
	found, err := planner.Landmarks(t.Context(), city.Box{}.Grow(float64(footprinttest.Count(600, 2000))))
	if err != nil || len(found) == 0 {
		t.Fatal("no landmark", err)
	}
	slices.SortStableFunc(found, func(a, b city.Building) int { return strings.Compare(a.Design.Name, b.Design.Name) })
	found = slices.CompactFunc(found, func(a, b city.Building) bool { return a.Design.Name == b.Design.Name })
	for i := range footprinttest.Count(1, len(found)) {
		b := &found[i]
		t.Run(b.Design.Name, func(t *testing.T) {
			w, _ := open(t, Options{Source: planner, Radius: 250, NearRadius: 5, InteriorRadius: 4})
			at, _, err := w.Spawn(t.Context(), mesh.At(b.Footprint.Centroid(), 0))
			if err != nil {
				t.Fatal(err)
			}
			preload(t, w, at)
			var tour []Room
			for storey := range b.Storeys {
				for _, room := range w.Rooms(b, storey) {
					if room.Type != "Stairs" && room.Type != "Elevator" && (room.Type != "Gallery" || storey == b.Storeys-1) {
						tour = append(tour, room)
					}
				}
			}
			if len(tour) < 3 || tour[len(tour)-1].Center.Z < 20 {
				t.Fatalf("its rooms are %+v", tour)
			}
			for _, room := range tour {
				path, err := w.Path(at, room.Center)
				if err == nil {
					at, err = follow(t, w, path)
				}
				if place, _ := w.Locate(at); err != nil || place.Room == nil || place.Room.ID != room.ID {
					t.Fatalf("at %.2f on the way to the %s on storey %d: %v", at, room.Type, room.Storey, err)
				}
			}
		})
	}
}
