package nav

import (
	"errors"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// cottage has two storeys, each with a room from x = 0 to 4 and a stairwell from 4.1 to 8.
func cottage() House {
	h := make(House, 2)
	for level := range h {
		base := 3 * float64(level)
		h[level] = builders.Storey{
			Base: base, Floor: base, Height: 3, Rooms: []builders.Room{{Outline: geom.Polygon{box(0, 0, 8, 4)}}},
			Spaces: []builders.Space{
				{
					Floor:    geom.Polygon{box(0, 0, 4, 4)},
					Doorways: []builders.Doorway{{To: 1, Here: geom.V(3.6, 1), Past: geom.V(4.5, 1)}},
				},
				{
					Floor: geom.Polygon{box(4.1, 0, 8, 4)}, Obstacles: geom.Polygon{box(5, 3, 7, 4)}, Shaft: 1,
					Doorways: []builders.Doorway{{To: 0, Here: geom.V(4.5, 1), Past: geom.V(3.6, 1)}},
					Stair:    []mesh.Vec3{{X: 4.6, Y: 3.5}, {X: 5, Y: 3.5}, {X: 7, Y: 3.5, Z: 3}, {X: 7.4, Y: 3.5, Z: 3}},
				},
			},
		}
	}
	return h
}

func within(h House, from, to mesh.Vec3) ([]mesh.Vec3, error) {
	start, _ := h.Find(from)
	goal, _ := h.Find(to)
	return NewTown(nil).Route(End{h, start}, End{h, goal}, World{})
}

func TestAPointInAWallBelongsToTheNearestSpace(t *testing.T) {
	for p, want := range map[mesh.Vec3][2]int{
		{X: 1, Y: 1}: {0, 0}, {X: 4.08, Y: 2, Z: 1}: {0, 1}, {X: 1, Y: 1, Z: 2.95}: {1, 0},
	} {
		spot, ok := cottage().Find(p)
		if !ok || [2]int{spot.Level, spot.Space} != want {
			t.Errorf("%v is at %+v, %t", p, spot, ok)
		}
	}
	for _, p := range []mesh.Vec3{{X: -1, Y: 1}, {X: 1, Y: 1, Z: 6}} {
		_, inside := cottage().Find(p)
		if inside {
			t.Errorf("%v is indoors", p)
		}
	}
}

func TestTheWayDownIsTheWayUpReversed(t *testing.T) {
	h, below, above := cottage(), mesh.Vec3{X: 1, Y: 1}, mesh.Vec3{X: 1, Y: 3, Z: 3}
	up, err := within(h, below, above)
	if err != nil || !slices.Contains(up, h[0].Spaces[1].Stair[2]) || up[0] != below || up[len(up)-1] != above {
		t.Fatal(up, err)
	}
	down, err := within(h, above, below)
	if err != nil || !slices.Equal(reversed(down), up) {
		t.Error(down, err)
	}
}

func TestARouteFromAStairStartsOnIt(t *testing.T) {
	halfway := mesh.Vec3{X: 6, Y: 3.5, Z: 1.5}
	line, err := within(cottage(), halfway, mesh.Vec3{X: 1, Y: 1})
	if err != nil || line[0] != halfway || line[1].Z != 0 {
		t.Error(line, err)
	}
}

func TestADoorDeepInAWedgeIsNoWay(t *testing.T) {
	h := cottage()
	h[0].Spaces[0].Floor = geom.Polygon{{{}, {X: 4, Y: 0.9}, {X: 4, Y: 1.1}, {Y: 2}}}
	room, stairwell := mesh.Vec3{X: 1, Y: 1}, mesh.Vec3{X: 6, Y: 1}
	for _, ends := range [][2]mesh.Vec3{{room, stairwell}, {stairwell, room}} {
		line, err := within(h, ends[0], ends[1])
		if !errors.Is(err, ErrNoPath) {
			t.Error(line, err)
		}
	}
}

func TestADoorBehindFurnitureIsPassedOverForAnother(t *testing.T) {
	h := cottage()
	room, stairwell := &h[0].Spaces[0], &h[0].Spaces[1]
	room.Obstacles = geom.Polygon{box(2.5, 0, 3, 2), box(3, 1.6, 4, 2)}
	other := builders.Doorway{To: 1, Here: geom.V(3.6, 2.5), Past: geom.V(4.5, 2.5)}
	room.Doorways = append(room.Doorways, other)
	stairwell.Doorways = append(stairwell.Doorways, builders.Doorway{Here: other.Past, Past: other.Here})
	line, err := within(h, mesh.Vec3{X: 1, Y: 1}, mesh.Vec3{X: 6, Y: 1})
	if err != nil || !slices.Contains(line, mesh.At(other.Here, 0)) {
		t.Error(line, err)
	}
}

func TestTheMiddleOfARoomIsOnTheSideOfItsDoor(t *testing.T) {
	h := cottage()
	h[0].Spaces[0].Obstacles = geom.Polygon{box(2.5, 0, 3, 4)}
	spot, ok := h.Middle(0, 0)
	if !ok || spot.At.X < 3 {
		t.Error(spot, ok)
	}
}
