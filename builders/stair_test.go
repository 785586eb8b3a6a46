package builders

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// walkable walks through the drawn faces, less the door leaves, and then through the colliders.
func walkable(t *testing.T, b *Building) {
	t.Helper()
	var colliders []triangle
	for i := range b.Pieces {
		colliders = append(colliders, trianglesOf(mesh.Vec3{}, &b.Pieces[i].Collider)...)
	}
	for name, triangles := range map[string][]triangle{"drawn faces": withoutLeaves(b, mesh.Vec3{}), "colliders": colliders} {
		if rooms := unreached(b, triangles); rooms != nil {
			t.Errorf("the %s keep a player from %q; diagnostics: %v", name, rooms, b.Diagnostics)
		}
	}
}

func TestEveryRoomCanBeWalkedTo(t *testing.T) {
	names := []string{"townhouse"}
	if footprinttest.Long() {
		names = shippedPlanNames(t)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			walkable(t, build(t, shippedPlan(t, name), shippedStyle(t, "brick-terrace").Draw(1), Options{Colliders: true}))
		})
	}
}

func stairTower(width, depth, height float64, storeys int) *plan.Plan {
	p := addBox(hut(width, depth, "Stairs", doorAt(width/2, 0)), geom.Box{Max: geom.V(width, depth)}, "stairs")
	p.Floors[0].Height, p.Floors[1].Repeat = height, storeys-1
	return p
}

func TestStairsCanBeClimbed(t *testing.T) {
	for _, c := range []struct {
		width, depth, height float64
		storeys              int
	}{
		{3, 5.6, 3, 3}, {2.3, 4.2, 3, 3}, {2.7, 4.8, 4.5, 2}, {3, 5.6, 6, 2}, {3, 5.6, 12, 2}, {2.7, 4.8, 2.4, 3},
		{1.7, 6, 2.8, 2}, {6, 7, 3, 3},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			p := stairTower(c.width, c.depth, c.height, c.storeys)
			walkable(t, build(t, p, shippedStyle(t, "default").Draw(1), Options{Colliders: true}))
		})
	}
}

func TestAStairFitsBeforeASkewWall(t *testing.T) {
	var p plan.Plan
	for range 2 {
		p.Floors = append(p.Floors, plan.Floor{Rooms: []plan.Room{{Type: "Stairs", Walls: []int{0, 1, 2, 3, 4}}}})
		addWalls(&p, false, geom.V(0, 0), geom.V(2.5, 0), geom.V(2.5, 4.4), geom.V(1.2, 5.2), geom.V(0, 4.5), geom.V(0, 0))
	}
	p.Floors[0].Walls[0].Openings = []plan.Opening{doorAt(1.25, 0)}
	walkable(t, build(t, &p, shippedStyle(t, "default").Draw(1), Options{Colliders: true}))
}

func TestNoRoomForAStairIsReported(t *testing.T) {
	b := build(t, stairTower(2, 2.2, 3, 2), shippedStyle(t, "default").Draw(1), Options{})
	if len(b.Diagnostics) != 1 || !strings.Contains(b.Diagnostics[0].Error(), "no stair fits") {
		t.Errorf("diagnostics: %v", b.Diagnostics)
	}
	if rooms := unreached(b, withoutLeaves(b, mesh.Vec3{})); len(rooms) != 1 {
		t.Errorf("unreached rooms are %q, want the upper one", rooms)
	}
}
