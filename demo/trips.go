package main

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

// errand is a kind of room in some kinds of building.
type errand struct {
	uses  []city.Use
	rooms []string
}

var (
	homes = []errand{{[]city.Use{city.House, city.Apartments, city.Retail}, []string{"Bedroom", "LivingRoom"}}}
	// Where no office is near, people work in a shop, or else go visiting.
	workplaces = []errand{
		{[]city.Use{city.Office}, []string{"Office", "MeetingRoom"}},
		{[]city.Use{city.Retail, city.Industrial, city.Civic}, []string{"Shop", "Workshop", "Office", "Lobby"}},
		homes[0],
	}
)

// planTrip returns somebody on the way from a home to a workplace on the other side of the player, or nil. If it must
// come unseen, it starts indoors or out of the player's sight.
func planTrip(world *streaming.World, r *rand.Rand, eye streaming.Vec3, unseen bool) *person {
	side := geom.Heading(2 * math.Pi * r.Float64())
	home, ok := pickRoom(world, r, homes, eye.Ground().Add(side.Scale(70)), 70)
	work, alsoOK := pickRoom(world, r, workplaces, eye.Ground().Sub(side.Scale(130)), 130)
	if !ok || !alsoOK || home.Building == work.Building {
		return nil
	}
	path, err := world.Path(home.Center, work.Center)
	if err != nil {
		return nil
	}
	if r.IntN(3) == 0 {
		slices.Reverse(path)
	}
	p := &person{path: path, next: 1, at: path[0], facing: side, speed: 1.15 + 0.45*r.Float64(), look: r.Uint64()}
	// It skips to somewhere near the player, so that the street is not empty for the first minutes.
	best, least := *p, math.Inf(1)
	for ; p.next < len(path)-1; p.walk(min(3, path[len(path)-1].Ground().Dist(p.at.Ground())/2+0.1)) {
		away := p.at.Add(streaming.Vec3{Z: 1.2}).Sub(eye)
		cost := (math.Sqrt(away.Dot(away)) + 15) * r.ExpFloat64() // which draws a place with odds that fall with distance
		if p.indoors() {
			cost *= 4
		}
		if cost < least && away.Dot(away) > 5*5 && away.Ground().Len() < 0.8*crowdRadius && (!unseen || hidden(world, eye, away, seenOutdoors)) {
			best, least = *p, cost
		}
		if p.waiting > 0 {
			return nil // it has turned back, which a way of a few steps can do
		}
	}
	if math.IsInf(least, 1) {
		return nil
	}
	return &best
}

// hidden reports whether a place is behind a building, or too far to notice among things that show up to some distance.
func hidden(world *streaming.World, eye, away streaming.Vec3, seen float64) bool {
	distance := math.Sqrt(away.Dot(away))
	hit, _ := world.Raycast(eye, away, distance)
	return distance > 0.7*seen || hit.Building != nil && !hit.Material.SeeThrough()
}

// pickRoom draws a room for the first of some errands that has a building near a place.
func pickRoom(world *streaming.World, r *rand.Rand, errands []errand, near geom.Vec2, reach float64) (streaming.Room, bool) {
	all := slices.Collect(world.Buildings(geom.BoxOf(near).Grow(reach)))
	for _, e := range errands {
		fitting := slices.DeleteFunc(slices.Clone(all), func(b *city.Building) bool { return !slices.Contains(e.uses, b.Use) })
		if len(fitting) == 0 {
			continue
		}
		b := fitting[r.IntN(len(fitting))]
		for _, storey := range [...]int{r.IntN(min(max(b.Storeys, 1), 5)), 0, 1} { // they take the stairs, so they keep low
			rooms := slices.DeleteFunc(world.Rooms(b, storey), func(room streaming.Room) bool { return !slices.Contains(e.rooms, room.Type) })
			if len(rooms) > 0 {
				return rooms[r.IntN(len(rooms))], true
			}
		}
	}
	return streaming.Room{}, false
}
