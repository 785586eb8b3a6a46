package builders

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/internal/furnish"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Space is floor that walls enclose, as one who walks there needs to know it.
type Space struct {
	Room      int          // index into Storey.Rooms, or -1 for what the rooms leave over
	Floor     mesh.Polygon // between the walls' faces
	Obstacles mesh.Polygon // an anticlockwise ring for the stair and for each piece of furniture
	Doorways  []Doorway
	Shaft     int  // above 0, and the same, for the spaces of one stairwell or lift
	Lift      bool // it is a lift's car
	// Stair leads up to the next storey, if that has a space of the same shaft. Its heights are from this floor.
	Stair []mesh.Vec3
}

// Doorway is a way out of a space, wide and high enough for a person.
type Doorway struct {
	To         int       // index into Storey.Spaces, or -1 for the open air
	Here, Past mesh.Vec2 // where one stands before it and after it
}

// furniture returns what stands in a space of a floor, on all the storeys that it stands for.
func (a *Agent) furniture(f *planFloor, space int) []furnish.Item {
	if !a.options.Furniture {
		return nil
	}
	if f.furniture == nil {
		f.furniture = furnish.Place(f.layout, a.style.Seed)
	}
	return f.furniture[space]
}

// describeSpaces fills Storey.Spaces. Equal storeys share theirs.
func (a *Agent) describeSpaces() {
	var shafts []*shaft
	for level := range a.storeys {
		s, summary := &a.storeys[level], &a.building.Storeys[level]
		if s.below != nil && s.below.planFloor == s.planFloor {
			summary.Spaces = a.building.Storeys[level-1].Spaces
			continue
		}
		summary.Spaces = make([]Space, len(s.layout.Spaces))
		for i := range summary.Spaces {
			space, inner := &summary.Spaces[i], s.layout.Spaces[i].Inner
			space.Floor, space.Room = inner, roomOf(summary.Rooms, inner[0])
			items := a.furniture(s.planFloor, i)
			space.Obstacles = slices.Grow(space.Obstacles, len(items))
			for _, item := range items {
				space.Obstacles = append(space.Obstacles, item.Ring())
			}
			if sh := s.shafts[i]; sh != nil {
				if !slices.Contains(shafts, sh) {
					shafts = append(shafts, sh)
				}
				space.Shaft, space.Lift = slices.Index(shafts, sh)+1, sh.lift
				if sh.hasWell {
					space.Obstacles, space.Stair = append(space.Obstacles, sh.well.Ring()), sh.well.Climb(s.Height)
				}
			}
		}
		joinSpaces(s, summary.Spaces)
	}
}

// roomOf returns the smallest room that holds a space.
func roomOf(rooms []Room, space geom.Ring) int {
	wall := space.Edge(0)
	probe, room, least := wall.A.Lerp(wall.B, 0.5).Add(wall.Dir().Left().Scale(1e-3)), -1, math.Inf(1)
	for i := range rooms {
		if rooms[i].Outline.Contains(probe) && rooms[i].Outline.Area() < least {
			room, least = i, rooms[i].Outline.Area()
		}
	}
	return room
}

func joinSpaces(s *storey, spaces []Space) {
	const narrowest, lowest = 0.5, 1.75 // a lesser door is a hatch
	type side struct{ space, doorway int }
	seen := make(map[mesh.Vec2]side, len(spaces)) // by the door's corner
	for i := range spaces {
		for r, ring := range spaces[i].Floor {
			for e := range ring {
				openings := s.layout.OpeningsIn(&s.layout.Spaces[i], r, e)
				for k := range openings {
					o := &openings[k]
					if !o.Door || o.Width < narrowest || o.Height < lowest {
						continue
					}
					d := Doorway{To: -1}
					d.Here, d.Past = floor.Doorsteps(o, ring.Edge(e))
					if other, ok := seen[o.Corner.Ground()]; ok {
						d.To, spaces[other.space].Doorways[other.doorway].To = other.space, i
					}
					seen[o.Corner.Ground()] = side{i, len(spaces[i].Doorways)}
					spaces[i].Doorways = append(spaces[i].Doorways, d)
				}
			}
		}
	}
}
