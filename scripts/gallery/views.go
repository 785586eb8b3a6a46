package main

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// view is one picture.
type view struct {
	name, demo, district string
	hour                 float64
	search, radius       float64 // how far the scout looks, and how far the picture shows
	find                 func(*scout) (flags []string, err error)
}

var views = []view{
	{"downtown", "demo", "", 17.5, 650, 1000, skyline},
	{"oldtown", "demo", "oldtown", 14, 300, 350, lane},
	{"suburb", "demo", "suburb", 16.8, 350, 600, gardens},
	{"housing", "demo", "terraces", 16, 550, 600, housingSite},
	{"landmark", "demo", "blocks", 15.5, 300, 650, landmark},
	{"interior", "demo", "suburb", 15, 200, 200, livingRoom},
	{"night", "demo", "downtown", 19.55, 350, 600, avenue},
	{"ebitengine", "ebiten", "suburb", 0, 200, 200, openHouse},
}

var origin geom.Vec2

func byHeight(a, b *city.Building) int { return cmp.Compare(b.Height, a.Height) }

func skyline(s *scout) ([]string, error) {
	if err := s.load(origin); err != nil {
		return nil, err
	}
	towers := slices.SortedStableFunc(slices.Values(s.buildings()), byHeight)
	towers = towers[:min(12, len(towers))]
	var middle geom.Vec2
	for _, b := range towers {
		middle = middle.Add(b.Footprint.Centroid().Scale(1 / float64(len(towers))))
	}
	if len(towers) == 0 {
		return nil, errors.New("there are no buildings")
	}
	top := towers[0].Height
	return s.best(around(480, 0.7*top, mesh.At(middle, 0.3*top)), func(seen sight) float64 {
		return seen.variety(func(b *city.Building) bool { return b.Height > top/4 }) + 8*min(seen.sunlitWalls, 0.25) - 3*seen.bareGround
	})
}

func lane(s *scout) ([]string, error) {
	if err := s.load(origin); err != nil {
		return nil, err
	}
	return s.best(s.alongStreets(20, 1.65, 6.5), func(seen sight) float64 {
		return seen.variety(nil) + 2.5*min(seen.sunlitWalls, 0.35) - 8*max(seen.sky-0.12, 0) // a lane, and not a square
	})
}

func gardens(s *scout) ([]string, error) {
	if err := s.load(origin); err != nil {
		return nil, err
	}
	return s.best(s.alongStreets(25, 17, 4), func(seen sight) float64 {
		return seen.variety(func(b *city.Building) bool { return b.Use == city.House }) + 6*min(seen.sunlitWalls, 0.06) + 12*min(seen.foliage, 0.14)
	})
}

func avenue(s *scout) ([]string, error) {
	if err := s.load(origin); err != nil {
		return nil, err
	}
	return s.best(s.alongStreets(30, 7, 12), func(seen sight) float64 {
		return seen.variety(func(b *city.Building) bool { return b.Height > 30 }) + 8*min(seen.sky, 0.2) + 6*min(seen.bareGround, 0.25) - 3*seen.foliage
	})
}

func housingSite(s *scout) ([]string, error) {
	if err := s.load(origin); err != nil {
		return nil, err
	}
	designed := func(b *city.Building) bool { return b.Source == city.FromTileGPT }
	var sites []streaming.Vec3
	for chunk := range s.world.Chunks(s.area) {
		for i := range chunk.Blocks {
			var corners []geom.Vec2
			for _, b := range chunk.Buildings {
				if b.Block == i && designed(&b) {
					corners = append(corners, b.Footprint[0]...)
				}
			}
			if len(corners) > 0 {
				sites = append(sites, mesh.At(geom.BoxOf(corners...).Center(), 5))
			}
		}
	}
	return s.best(around(80, 40, sites...), func(seen sight) float64 { return 5*seen.variety(designed) + 10*min(seen.foliage, 0.12) })
}

func landmark(s *scout) ([]string, error) {
	found, err := s.planner.Landmarks(s.ctx, geom.BoxOf(origin).Grow(1000))
	if len(found) == 0 {
		return nil, errors.Join(errors.New("there is no landmark within a kilometre"), err)
	}
	b := slices.MinFunc(found, func(a, b city.Building) int { return byHeight(&a, &b) })
	if err := s.load(b.Footprint.Centroid()); err != nil {
		return nil, err
	}
	return s.best(around(1.5*b.Height, 0.42*b.Height, mesh.At(b.Footprint.Centroid(), 0.4*b.Height)), func(seen sight) float64 {
		return 10*seen.variety(func(other *city.Building) bool { return other.ID == b.ID }) + 2*seen.sunlitWalls
	})
}

// bestRoom returns the ground-floor living room that scores highest.
func (s *scout) bestRoom(score func(streaming.Room) float64) (best streaming.Room, err error) {
	if err := s.load(origin); err != nil {
		return best, err
	}
	highest := math.Inf(-1)
	for _, b := range s.buildings() {
		for _, room := range s.world.Rooms(b, 0) {
			if room.Type == "LivingRoom" && score(room) > highest {
				best, highest = room, score(room)
			}
		}
	}
	if best.Building == nil {
		return best, errors.New("there is no living room")
	}
	return best, nil
}

// livingRoom stands in the corner that is deepest in the house, and so faces the windows.
func livingRoom(s *scout) ([]string, error) {
	room, err := s.bestRoom(func(r streaming.Room) float64 {
		ring := r.Outline[0]
		return -math.Abs(ring.Area()-34) - 4*(ring.Perimeter()-4*math.Sqrt(ring.Area()))
	})
	if err != nil {
		return nil, err
	}
	walls, middle := room.Building.Footprint[0], room.Outline.Centroid()
	depth := func(p geom.Vec2) float64 { return walls.Dist(p) + 3*p.Dist(middle) } // a corner that juts into the room shows little of it
	corner := slices.MaxFunc(room.Outline[0], func(a, b geom.Vec2) int { return cmp.Compare(depth(a), depth(b)) })
	eye := mesh.At(corner.Add(middle.Sub(corner).Unit().Scale(0.6)), room.Center.Z+1.55)
	return s.flags(camera{eye, mesh.At(middle, room.Center.Z+1.2)}), nil
}

// openHouse puts the character in a house of many rooms, among many neighbours.
func openHouse(s *scout) ([]string, error) {
	room, err := s.bestRoom(func(r streaming.Room) float64 {
		neighbours := slices.Collect(s.world.Buildings(geom.BoxOf(r.Center.Ground()).Grow(22)))
		if slices.ContainsFunc(r.Building.Edges, func(e city.Edge) bool { return e.Neighbour > 0 }) {
			return math.Inf(-1) // it would show its neighbour's blank wall
		}
		street, _, _ := s.world.Spawn(s.ctx, r.Center)
		return float64(min(len(s.world.Rooms(r.Building, 0)), 7)) + float64(min(len(neighbours), 12))/3 - street.Sub(r.Center).Ground().Len()/5 -
			math.Abs(r.Building.Footprint.Area()-130)/40
	})
	return []string{at(room.Center), "--zoom=22.627"}, err
}
