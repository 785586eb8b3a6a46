package voxelplan

import (
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Building is a layout on its lot.
type Building struct {
	*Sheet
	Brief        *voxel.Brief
	Layout       voxel.Layout
	Repeats      []int        // how many storeys each of the layout's stands for
	Edges        []rooms.Edge // of the lot; missing ones are free and face no street
	Origin, Axis geom.Vec2    // where the sheet's origin is in the plan, and the direction of its x
}

// Place returns where a point of the sheet lies in the plan.
func (b *Building) Place(p geom.Vec2) geom.Vec2 {
	return b.Origin.Add(b.Axis.Scale(p.X).Add(b.Axis.Left().Scale(p.Y)))
}

func (b *Building) edge(side int) rooms.Edge {
	if edge := b.Sides[side].Edge; edge >= 0 && edge < len(b.Edges) {
		return b.Edges[edge]
	}
	return rooms.Edge{}
}

// label returns the room that a face belongs to on a storey of the layout, or Unused.
func (b *Building) label(level, face int) int {
	if face == Outside || level >= b.Faces[face].Top {
		return voxel.Unused
	}
	return b.Layout[level][b.Faces[face].Host]
}

// StoreysOn returns how many of the plan's storeys stand on a face.
func (b *Building) StoreysOn(face int) (storeys int) {
	for level, repeat := range b.Repeats {
		if b.label(level, face) != voxel.Unused {
			storeys += repeat
		}
	}
	return storeys
}

// drawing is a plan in the making.
type drawing struct {
	*Building
	plan     plan.Plan
	placed   []int   // for each of the sheet's points, 1 more than its index in the plan
	landings []int   // for each side, on how many storeys a door of a stair or a lift could be there
	meeting  [][]int // for each of the sheet's points, the sides there that are walls of the floor being made
}

// Plan draws the building. The layout need not have been repaired: each piece of a room becomes a room, and a door
// whose rooms share no wall is left out.
func (b *Building) Plan() (*plan.Plan, error) {
	d := &drawing{
		Building: b, placed: make([]int, len(b.Points)), landings: make([]int, len(b.Sides)), meeting: make([][]int, len(b.Points)),
	}
	floors := make([]*floor, len(b.Layout))
	for level := range floors {
		if floors[level] = d.newFloor(level); len(floors[level].walls) == 0 {
			return nil, fmt.Errorf("nothing is built on storey %d", level)
		}
		floors[level].countLandings()
	}
	first := 0
	for level, f := range floors {
		f.addDoors()
		f.addWindows()
		if level == 0 {
			f.addEntrances()
		} else {
			f.addTerraceDoors(floors[level-1])
		}
		d.stack(f, first, first+b.Repeats[level])
		first += b.Repeats[level]
	}
	return &d.plan, d.plan.Validate()
}

// stack adds a floor as the plan's storeys from one up to an end. It starts a new Floor above the terrace doors, and
// wherever a wall clears its neighbour.
func (d *drawing) stack(f *floor, first, end int) {
	listed := f.listRooms()
	for storey := first; storey < end; {
		next, walls := end, make([]plan.Wall, len(f.walls))
		for i := range f.walls {
			w := &f.walls[i]
			walls[i] = w.Wall
			if neighbour := d.edge(w.side).Neighbour; storey < neighbour {
				walls[i].Party, walls[i].Openings, next = true, nil, min(next, neighbour)
			} else if storey == first && w.outerDoors != nil {
				walls[i].Openings, next = slices.Clone(w.Openings), first+1
				for _, bay := range w.outerDoors {
					walls[i].Openings[bay].Door = true
				}
			}
		}
		d.plan.Floors = append(d.plan.Floors, plan.Floor{Height: d.Brief.Z[f.level], Repeat: next - storey, Walls: walls, Rooms: listed})
		storey = next
	}
}

func (d *drawing) addPoint(at geom.Vec2) int {
	d.plan.Points = append(d.plan.Points, plan.Point{At: d.Place(at)})
	return len(d.plan.Points) - 1
}

// point returns the plan's index for one of the sheet's points.
func (d *drawing) point(point int) int {
	if d.placed[point] == 0 {
		d.placed[point] = 1 + d.addPoint(d.Points[point])
	}
	return d.placed[point] - 1
}
