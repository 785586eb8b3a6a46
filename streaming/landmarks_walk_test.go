package streaming

import (
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

func TestABodyWalksFromTheStreetThroughALandmarksHallsToItsTopFloor(t *testing.T) {
	planner := boxes(t, "suburb")
	found, err := planner.Landmarks(t.Context(), city.Box{}.Grow(2000))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"whale", "cat", "knight", "rabbit", "rocket", "sail", "teapot"}[:footprinttest.Count(1, 7)] {
		t.Run(name, func(t *testing.T) {
			b := &found[slices.IndexFunc(found, func(b city.Building) bool { return b.Design.Name == name })]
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
