package streaming

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// Room is a space with walls round it, on one storey of a building.
type Room struct {
	ID       uint64 // stable, and below 2^53 as a building's is
	Name     string // its id in a plan file, if it has one
	Type     string // such as "Kitchen"
	Building *city.Building
	Storey   int          // 0 on the ground
	Outline  city.Polygon // between the faces of its walls; do not change it
	Center   Vec3         // a place on its floor, near the middle, with room to stand
	Height   float64      // from its floor to the next
}

// ErrNoRoom is the error of a search that covered all its ground and found nothing.
var ErrNoRoom = errors.New("there is no such room")

// housesKept is how many buildings' rooms are remembered, at some tens of kilobytes each.
const housesKept = 256

type houseKey struct {
	building *city.Building
	wardrobe chunkmesh.Wardrobe
}

// surveyHouse gives no storeys for a building that fails, which meshing reports.
func surveyHouse(_ context.Context, key houseKey) (nav.House, error) {
	built, _ := key.wardrobe.Build(new(builders.Agent), key.building, builders.Options{Detail: Interior, Furniture: true, Survey: true})
	if built == nil {
		return nil, nil
	}
	return built.Storeys, nil
}

func (w *World) house(s *snapshot, b *city.Building) nav.House {
	house, _ := w.houses.Get(context.Background(), houseKey{b, s.wardrobe})
	return house
}

func planRoom(house nav.House, level, space int) builders.Room {
	if i := house[level].Spaces[space].Room; i >= 0 {
		return house[level].Rooms[i]
	}
	return builders.Room{}
}

func roomAt(b *city.Building, house nav.House, level, space int) Room {
	planned := planRoom(house, level, space)
	middle, _ := house.Middle(level, space)
	return Room{
		ID: rng.Hash(b.ID, "room", int64(level), int64(space)) >> 11, Name: planned.ID, Type: planned.Type, Building: b, Storey: level,
		Outline: house[level].Spaces[space].Floor, Center: middle.At, Height: house[level].Height,
	}
}

// Rooms returns the rooms on one storey of a building, or none if it has no such storey.
func (w *World) Rooms(b *city.Building, storey int) (rooms []Room) {
	if b == nil || w.closed() {
		return nil
	}
	if house := w.house(w.snapshot.Load(), b); storey >= 0 && storey < len(house) {
		for space := range house[storey].Spaces {
			rooms = append(rooms, roomAt(b, house, storey, space))
		}
	}
	return rooms
}

// NearestRoom returns the room of a type, in any case, that is nearest to a point as the crow flies and within limit
// metres. It works out the rooms of every building that is nearer than the answer, so keep a wide search for a rare
// type off the game's thread. If a nearer room may lie on ground that is not loaded, the error is [ErrNotLoaded] and
// the room is the best that is loaded, if any; otherwise the error for none is [ErrNoRoom].
func (w *World) NearestRoom(to Vec3, roomType string, limit float64) (best Room, err error) {
	if !(limit >= 0) {
		return best, fmt.Errorf("a search needs a limit of 0 or more, not %g", limit)
	}
	s, err := w.loadedAt(to)
	if err != nil {
		return best, err
	}
	p := to.Ground()
	var near []entered[*city.Building]
	for _, c := range s.chunks {
		for i, box := range c.Boxes {
			if distance := box.Dist(p); distance <= limit {
				near = append(near, entered[*city.Building]{&c.Buildings[i], distance})
			}
		}
	}
	slices.SortFunc(near, func(a, b entered[*city.Building]) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.item.ID, b.item.ID))
	})
	for _, b := range near {
		if b.distance > limit {
			break
		}
		house := w.house(s, b.item)
		for level, storey := range house {
			rise := max(storey.Floor-to.Z, 0, to.Z-storey.Base-storey.Height)
			for i := 0; i < len(storey.Spaces) && rise <= limit; i++ {
				if !strings.EqualFold(planRoom(house, level, i).Type, roomType) {
					continue
				}
				if distance := portable.Hypot(rise, distanceTo(storey.Spaces[i].Floor, p)); distance < limit || distance == limit && best.ID == 0 {
					best, limit = roomAt(b.item, house, level, i), distance
				}
			}
		}
	}
	switch {
	case !slices.ContainsFunc(s.viewers, func(v geom.Vec2) bool { return v.Dist(p)+limit <= s.radius }),
		slices.ContainsFunc(s.gaps, func(gap geom.Box) bool { return gap.Dist(p) < limit }):
		return best, ErrNotLoaded
	case best.Building == nil:
		return best, ErrNoRoom
	}
	return best, nil
}

// distanceTo is zero inside a polygon's outer ring.
func distanceTo(polygon city.Polygon, p geom.Vec2) float64 {
	if polygon[0].Contains(p) {
		return 0
	}
	return polygon[0].Dist(p)
}

// LiftStops returns the place that matches a point in a lift's car at each of its stops, from the lowest up, and
// which of them is the point's own. Out of a lift it returns none. Each stop has a car of its own, all alike, so a
// game rides the lift by moving a body from one to another behind closed doors.
func (w *World) LiftStops(at Vec3) (stops []Vec3, here int) {
	s, err := w.loadedAt(at)
	if err != nil {
		return nil, 0
	}
	end := w.endAt(s, at)
	if end.House == nil || !end.House[end.Level].Spaces[end.Space].Lift {
		return nil, 0
	}
	for level := range end.House {
		if space := end.House.ShaftAt(level, end.House[end.Level].Spaces[end.Space].Shaft); space >= 0 {
			if level == end.Level {
				here = len(stops)
			}
			stop, _ := end.House.Stand(nav.Spot{Level: level, Space: space, At: mesh.At(at.Ground(), 0)})
			stops = append(stops, stop.At)
		}
	}
	return stops, here
}
