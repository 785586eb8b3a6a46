package voxelplan

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// floor is one storey of the layout. A space is one piece of a room.
type floor struct {
	*drawing
	level   int
	storey  *voxel.Storey
	labels  []int // each face's room
	spaces  []int // each face's space
	rooms   []int // each space's room
	walls   []wall
	wallOf  []int          // for each side
	inner   []int          // the sides that are walls between two spaces
	pinched map[[2]int]int // the plan's point, by the sheet's point and a face
}

// wall is a straight run of sides from junction to junction. An exterior one has the building on its left.
type wall struct {
	plan.Wall
	line        geom.Segment // on the sheet
	side        int          // any of its sides
	left, right int          // spaces, or -1
	windows     []geom.Vec2  // on the sheet
	outerDoors  []int        // which of its openings are doors on the floor's first storey
}

func (d *drawing) newFloor(level int) *floor {
	f := &floor{
		drawing: d, level: level, storey: &d.Brief.Storeys[level], labels: make([]int, len(d.Faces)),
		wallOf: slices.Repeat([]int{-1}, len(d.Sides)), pinched: map[[2]int]int{},
	}
	for face := range f.labels {
		f.labels[face] = d.label(level, face)
	}
	var count int
	f.spaces, count = d.pieces(f.labels)
	f.rooms = make([]int, count)
	for face, space := range f.spaces {
		if space >= 0 {
			f.rooms[space] = f.labels[face]
		}
	}
	for point := range d.meeting {
		d.meeting[point] = d.meeting[point][:0]
	}
	for i, side := range d.Sides {
		if !f.isWall(i) {
			continue
		}
		d.meeting[side.A], d.meeting[side.B] = append(d.meeting[side.A], i), append(d.meeting[side.B], i)
		if !f.isExterior(i) {
			f.inner = append(f.inner, i)
		}
	}
	for i := range d.Sides {
		if f.isWall(i) && f.wallOf[i] < 0 {
			f.addWall(i)
		}
	}
	return f
}

func (f *floor) isWall(side int) bool {
	return of(f.spaces, f.Sides[side].Left) != of(f.spaces, f.Sides[side].Right)
}

func (f *floor) isExterior(side int) bool {
	return min(of(f.spaces, f.Sides[side].Left), of(f.spaces, f.Sides[side].Right)) < 0
}

func (f *floor) kind(space int) voxel.Type { return f.storey.Rooms[f.rooms[space]].Type }

func (f *floor) addWall(first int) {
	s := f.Sides[first]
	if of(f.spaces, s.Left) < 0 {
		s.A, s.B, s.Left, s.Right = s.B, s.A, s.Right, s.Left
	}
	w := wall{side: first, left: of(f.spaces, s.Left), right: of(f.spaces, s.Right)}
	w.Internal, w.Street = w.right >= 0, f.edge(first).Street
	w.P1, w.line.A = f.follow(first, s.A)
	w.P2, w.line.B = f.follow(first, s.B)
	f.walls = append(f.walls, w)
}

// follow takes the next wall on from a side, through one of its points, and returns where it ends.
func (f *floor) follow(side, point int) (end int, at geom.Vec2) {
	for f.wallOf[side] = len(f.walls); len(f.meeting[point]) == 2; {
		next := f.meeting[point][0] + f.meeting[point][1] - side
		if f.Sides[next].Edge != f.Sides[side].Edge || f.Line(next).Dir().Dot(f.Line(side).Dir()) < 0.5 {
			break
		}
		side, point = next, f.Sides[next].A+f.Sides[next].B-point
		f.wallOf[side] = len(f.walls)
	}
	if len(f.meeting[point]) < 4 || slices.ContainsFunc(f.meeting[point], func(s int) bool { return !f.isExterior(s) }) {
		return f.point(point), f.Points[point]
	}
	// Two parts meet only at this corner, which a plan does not allow, so each draws back a little.
	const gap = 0.03
	face := f.Sides[side].Left
	if f.spaces[face] < 0 {
		face = f.Sides[side].Right
	}
	at = f.Points[point].Add(f.Faces[face].Ring.Centroid().Sub(f.Points[point]).Unit().Scale(gap))
	end, made := f.pinched[[2]int{point, face}]
	if !made {
		end = f.addPoint(at)
		f.pinched[[2]int{point, face}] = end
	}
	return end, at
}

var roomTypes = [voxel.Types]string{"Corridor", "Restroom", "Stairs", "Elevator", "Office", "Mechanical"}

func (f *floor) listRooms() []plan.Room {
	listed := make([]plan.Room, len(f.rooms))
	for i, w := range f.walls {
		if listed[w.left].Walls = append(listed[w.left].Walls, i); w.Internal {
			listed[w.right].Walls = append(listed[w.right].Walls, i)
		}
	}
	for space := range listed {
		room := &listed[space]
		room.ID, room.Type = f.storey.Rooms[f.rooms[space]].ID, roomTypes[f.kind(space)]
		if f.level == 0 && f.kind(space) == voxel.Corridor {
			room.Type = "Lobby"
		}
		f.sortRound(space, room.Walls)
	}
	return listed
}

// sortRound puts a space's walls in order, loop by loop, each in the direction of its first wall.
func (f *floor) sortRound(space int, walls []int) {
	for len(walls) > 0 {
		first := &f.walls[walls[0]]
		at, length := first.P2, 1
		for ; at != first.P1; length++ {
			next := length + slices.IndexFunc(walls[length:], func(i int) bool {
				w := &f.walls[i]
				if (w.left == space) == (first.left == space) {
					return w.P1 == at
				}
				return w.P2 == at
			})
			walls[length], walls[next] = walls[next], walls[length]
			at = f.walls[walls[length]].P1 + f.walls[walls[length]].P2 - at
		}
		walls = walls[length:]
	}
}
