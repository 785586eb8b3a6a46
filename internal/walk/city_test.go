package walk

import (
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/citytest"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scenery"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
	"github.com/sprawlgen/sprawl/streaming"
)

var (
	districts = flag.String("districts", "terraces", "the districts whose buildings are walked through")
	perKind   = flag.Int("buildings", 1, "how many buildings of each district")
)

// TestEveryRoomOfAStreamedBuildingCanBeWalkedTo explores with the player's own body, among the pieces as drawn.
func TestEveryRoomOfAStreamedBuildingCanBeWalkedTo(t *testing.T) {
	model, err := layout.Open(layout.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer model.Close()
	for district := range strings.SplitSeq(*districts, ",") {
		planner := citytest.Planner(t, city.Options{Seed: 3, District: district, Layout: model})
		chunk, err := planner.Chunk(t.Context(), city.Coord{})
		if err != nil {
			t.Fatal(err)
		}
		world, err := streaming.Open(streaming.Options{Source: planner, Radius: 40, InteriorRadius: 30})
		if err != nil {
			t.Fatal(err)
		}
		walked := 0
		for i := range chunk.Buildings {
			b := &chunk.Buildings[i]
			onStreet := slices.ContainsFunc(b.Edges, func(e city.Edge) bool { return e.Street })
			if walked < *perKind && b.Storeys > 1 && onStreet && b.Footprint.Area() < float64(100+20**perKind) {
				walkThrough(t, world, b)
				walked++
			}
		}
		t.Logf("%s: walked through %d buildings", district, walked)
		if err := world.Close(); err != nil || walked == 0 {
			t.Errorf("%s: walked through %d buildings: %v", district, walked, err)
		}
	}
}

func walkThrough(t *testing.T, world *streaming.World, b *city.Building) {
	const storeys = 3
	center := b.Footprint.Centroid()
	if err := world.Preload(t.Context(), mesh.At(center, 5), nil); err != nil {
		t.Fatal(err)
	}
	wardrobe, _, err := scenery.Load(nil, "")
	if err != nil {
		t.Fatal(err)
	}
	built, err := wardrobe.Build(new(builders.Agent), b, builders.Options{Detail: streaming.Near, Origin: mesh.At(center, 0)})
	if err != nil {
		t.Fatal(err)
	}
	levels := built.Storeys[:min(storeys, len(built.Storeys))]
	places := explore(slices.Collect(world.Pieces()), b, levels[len(levels)-1].Floor+1)
	for level, storey := range levels {
		if len(storey.Rooms) == 0 {
			t.Fatalf("storey %d has no rooms", level)
		}
		for _, room := range storey.Rooms {
			inside := func(p mesh.Vec3) bool { return math.Abs(p.Z-storey.Floor) < 0.3 && room.Outline.Contains(p.Ground()) }
			if !strings.EqualFold(room.Type, "Elevator") && !slices.ContainsFunc(places, inside) {
				t.Errorf("%s %s at %.1f: no way to the %s at %.1f on storey %d", b.District, b.Use, center, room.Type, room.Outline.Centroid(), level)
				return
			}
		}
	}
}

// explore starts outside each wall that has no neighbour, and returns the places that the body gets to.
func explore(pieces []*streaming.Piece, b *city.Building, highest float64) (places []mesh.Vec3) {
	const step = 0.25
	outline := b.Footprint[0]
	var open []mesh.Vec3
	for i := range outline {
		if edge := outline.Edge(i); b.Edges[i].Neighbour == 0 {
			open = append(open, mesh.At(edge.A.Lerp(edge.B, 0.5).Sub(edge.Dir().Left().Scale(0.6)), 0))
		}
	}
	seen := map[[3]int]bool{}
	var body Body
	for len(open) > 0 {
		from := open[len(open)-1]
		open = open[:len(open)-1]
		for quarter := range 4 {
			body.Feet, body.airborne, body.rising = from, false, 0
			body.Move(slices.Values(pieces), geom.Rotate(outline.Edge(0).Dir(), float64(quarter)*math.Pi/2).Scale(step*60), 1.0/60)
			at := body.Feet
			cell := [3]int{int(math.Floor(at.X / step * 1.5)), int(math.Floor(at.Y / step * 1.5)), int(math.Round(at.Z))}
			if !seen[cell] && !body.airborne && at.Z < highest && (outline.Contains(at.Ground()) || outline.Dist(at.Ground()) < 1) {
				seen[cell], places, open = true, append(places, at), append(open, at)
			}
		}
	}
	return places
}
