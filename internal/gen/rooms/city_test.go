package rooms_test

import (
	"fmt"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

func TestGeneratedBuildings(t *testing.T) {
	model, err := layout.Open(layout.Options{Provider: "cpu"})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = model.Close() }()
	s, each := newSurvey(t), footprinttest.Count(50, 625)
	districts := []string{"downtown", "oldtown", "suburb", "blocks", "terraces", "lowrise", "estate", "industrial"}
	for _, district := range districts[:footprinttest.Count(3, len(districts))] {
		planner, err := city.NewPlanner(city.Options{Seed: 1, District: district, Layout: model})
		if err != nil {
			t.Fatal(err)
		}
		for n, step := 0, 0; n < each; step++ {
			chunk, err := planner.Chunk(t.Context(), city.Coord{X: step % 8, Y: step / 8})
			if err != nil || step > 1000 {
				t.Fatalf("%s: %d buildings in %d chunks, error %v", district, n, step, err)
			}
			for i, b := range chunk.Buildings {
				if b.Design == nil && n < each && i%2 == 0 {
					s.add(fmt.Sprint(district, " building ", b.ID), citytest.Brief(b), b.Style)
					n++
				}
			}
		}
	}
}
