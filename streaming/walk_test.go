package streaming

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// follow walks a body along a path, loading the city as it goes. The triangles that are drawn, which Move does not
// use in near detail, are the judge of whether it passed through a wall.
func follow(t testing.TB, w *World, path []Vec3) (Vec3, error) {
	const speed, frame = 4.0, 1.0 / 30
	body, loadedAt := Body{Feet: path[0]}, Vec3{Z: -100}
	for i, next := range path[1:] {
		low, high := min(path[i].Z, next.Z), max(path[i].Z, next.Z)
		for frames := 10 + 2*path[i].Ground().Dist(next.Ground())/speed/frame; ; frames-- {
			from, ahead := body.Feet, next.Ground().Sub(body.Feet.Ground())
			if ahead.Len() < 0.03 {
				break
			}
			if away := from.Sub(loadedAt); away.Dot(away) > 2*2 {
				loadedAt = from
				preload(t, w, from.Add(Vec3{Z: 1.65}))
			}
			if err := w.Move(&body, ahead.Unit().Scale(min(speed, ahead.Len()/frame)), frame); err != nil {
				return body.Feet, fmt.Errorf("at %.2f: %w", body.Feet, err)
			}
			step := body.Feet.Sub(from)
			hit, _ := w.Raycast(from.Add(Vec3{Z: 0.8}), step, math.Sqrt(step.Dot(step)))
			switch {
			case frames < 0:
				return body.Feet, fmt.Errorf("stuck at %.2f on the way from %.2f to %.2f", body.Feet, path[i], next)
			case !body.Grounded || body.Feet.Z < low-0.2 || body.Feet.Z > high+0.35:
				return body.Feet, fmt.Errorf("off the floor at %.2f on the way from %.2f to %.2f", body.Feet, path[i], next)
			case hit.Found && hit.Door == nil:
				return body.Feet, fmt.Errorf("passed through %s %s at %.2f", hit.Material.Type, hit.Material.Name, hit.At)
			}
		}
	}
	return body.Feet, nil
}

func walkToTheTop(t *testing.T, w *World, b *city.Building) error {
	street, _, err := w.Spawn(t.Context(), mesh.At(b.Footprint.Centroid(), 0))
	if err != nil {
		return err
	}
	preload(t, w, street)
	var top []Room
	for storey := 0; storey < b.Storeys || len(w.Rooms(b, storey)) > 0; storey++ {
		if rooms := w.Rooms(b, storey); len(rooms) > 0 {
			top = rooms
		}
	}
	if len(top) == 0 {
		return errors.New("it has no rooms")
	}
	room := top[b.ID%uint64(len(top))]
	path, err := w.Path(street, room.Center)
	defer func() { _ = w.SetOtherViewers() }()
	for side := 2; side <= 4 && errors.Is(err, ErrNotLoaded); side++ { // the way round the block leaves the test's small world
		var grid []Vec3
		for i := range side * side {
			offset := geom.V(float64(2*(i%side)+1-side), float64(2*(i/side)+1-side)).Scale(0.7 * w.Radius())
			grid = append(grid, mesh.At(room.Center.Ground().Add(offset), 1000))
		}
		_ = w.SetOtherViewers(grid...)
		preload(t, w, street)
		path, err = w.Path(street, room.Center)
	}
	if err != nil {
		return fmt.Errorf("to the %s at %.2f: %w", room.Type, room.Center, err)
	}
	end, err := follow(t, w, path)
	if place, _ := w.Locate(end); err == nil && (place.Room == nil || place.Room.ID != room.ID) {
		return fmt.Errorf("ended at %.2f, not in the %s at %.2f", end, room.Type, room.Center)
	}
	return err
}

// sample takes buildings of one source, evenly from the first chunks that have some.
func sample(t *testing.T, planner *city.Planner, source city.Source, count int) (found []*city.Building) {
	for i := 0; i < 60 && len(found) < count && source == city.FromLandmark; i++ {
		corner := geom.V(float64(i%6), float64(i/6)).Scale(1000)
		landmarks, err := planner.Landmarks(t.Context(), geom.BoxOf(corner, corner.Add(geom.V(1000, 1000))))
		if err != nil {
			t.Fatal(err)
		}
		for j := range landmarks[:min(len(landmarks), count-len(found))] {
			found = append(found, &landmarks[j])
		}
	}
	for i := 0; i < 60 && len(found) < count; i++ {
		chunk, err := planner.Chunk(t.Context(), city.Coord{X: 2 * (i % 6), Y: 2 * (i / 6)})
		if err != nil {
			t.Fatal(err)
		}
		var own []*city.Building
		for j := range chunk.Buildings {
			if b := &chunk.Buildings[j]; b.Source == source && (footprinttest.Long() || b.Storeys > 1 && b.Storeys < 9) {
				own = append(own, b)
			}
		}
		for j, share := 0, min(len(own), count-len(found), 12); j < share; j++ {
			found = append(found, own[j*len(own)/share])
		}
	}
	return found
}

// At full size that is 200 buildings.
func TestACapsuleWalksFromTheStreetToTheTopFloor(t *testing.T) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer networks.Close()
	for _, c := range []struct {
		source      city.Source
		district    string
		quick, long int
	}{
		{city.FromCityGPT, "terraces", 1, 10}, {city.FromCityGPT, "suburb", 0, 10}, {city.FromCityGPT, "oldtown", 0, 10},
		{city.FromCityGPT, "blocks", 0, 10}, {city.FromCityGPT, "lowrise", 0, 10}, {city.FromCityGPT, "estate", 0, 10},
		{city.FromCityGPT, "industrial", 0, 10}, {city.FromCityGPT, "downtown", 0, 10},
		{city.FromTileGPT, "estate", 0, 48}, {city.FromBuildingGAN, "downtown", 0, 48}, {city.FromLandmark, "suburb", 0, 24},
	} {
		count := footprinttest.Count(c.quick, c.long)
		if count == 0 {
			continue
		}
		t.Run(string(c.source)+"/"+c.district, func(t *testing.T) {
			options := city.Options{Seed: 3, District: c.district, Networks: networks}
			if c.source == city.FromLandmark {
				options.Networks = nil // they lie far apart, and boxes will do for their neighbours
			}
			planner := citytest.Planner(t, options)
			w, _ := open(t, Options{Source: planner, Radius: 100, NearRadius: 5, InteriorRadius: 4})
			buildings := sample(t, planner, c.source, count)
			if len(buildings) < count {
				t.Errorf("found %d buildings, not %d", len(buildings), count)
			}
			for b := range slices.Values(buildings) {
				if err := walkToTheTop(t, w, b); err != nil {
					t.Errorf("%s of %d storeys at %.1f: %v", b.Use, b.Storeys, b.Footprint.Centroid(), err)
				}
			}
		})
	}
}
