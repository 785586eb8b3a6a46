package landmark_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sprawlgen/sprawl/runtime/landmark"
)

func Example() {
	var views [3]*landmark.Silhouette
	for i, view := range []string{"front", "side", "top"} {
		var err error
		if views[i], err = landmark.ReadSilhouette("../../assets/silhouettes/whale-" + view + ".png"); err != nil {
			log.Fatal(err)
		}
	}
	design, err := landmark.New(views[0], views[1], views[2])
	if err != nil {
		log.Fatal(err)
	}
	design.Grid = [3]int{42, 18, 24} // coarse and brief, for the example's sake
	if design, err = design.Search(context.Background(), landmark.Options{Iterations: 5}); err != nil {
		log.Fatal(err)
	}
	building, err := design.Build()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(design.After.Energy < design.Before.Energy, building.Plan.Floors[0].Rooms[0].Type)
	// Output: true Lobby
}
