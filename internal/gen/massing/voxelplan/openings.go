package voxelplan

import (
	"iter"
	"math"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// between yields the sides that part the two rooms of a door.
func (f *floor) between(door [2]int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, i := range f.inner {
			a, b := f.labels[f.Sides[i].Left], f.labels[f.Sides[i].Right]
			if (door == [2]int{a, b} || door == [2]int{b, a}) && !yield(i) {
				return
			}
		}
	}
}

// shaftOf returns the room of a door that is a stair or a lift, or -1.
func (f *floor) shaftOf(door [2]int) int {
	for _, room := range door {
		if f.storey.Rooms[room].Type.IsShaft() {
			return room
		}
	}
	return -1
}

func (f *floor) countLandings() {
	for _, door := range f.storey.Doors {
		if f.shaftOf(door) >= 0 {
			for side := range f.between(door) {
				f.landings[side]++
			}
		}
	}
}

// depth returns how far a room reaches back from a side.
func (f *floor) depth(room, side int) (depth float64) {
	line := f.Line(side)
	for face, label := range f.labels {
		if label == room {
			for _, p := range f.Faces[face].Ring {
				depth = max(depth, math.Abs(line.Dir().Cross(p.Sub(line.A))))
			}
		}
	}
	return depth
}

func (f *floor) addDoors() {
	for _, door := range f.storey.Doors {
		best, highest, place := -1, math.Inf(-1), geom.Vec2{}
		for side := range f.between(door) {
			at, merit := f.placeDoor(side)
			if shaft := f.shaftOf(door); shaft >= 0 {
				at, merit = f.placeShaftDoor(side, shaft)
			}
			if merit > highest+1e-6 {
				best, highest, place = side, merit, at
			}
		}
		if best >= 0 {
			w := &f.walls[f.wallOf[best]]
			w.Openings = append(w.Openings, plan.Opening{At: f.Place(w.line.Nearest(place)), Door: true})
		}
	}
}

// placeDoor favours a long side, with space before and behind the door, where the lot's edge may crowd in.
func (f *floor) placeDoor(side int) (at geom.Vec2, merit float64) {
	const ample, crowded = 3, -50
	at, free := f.Doorway(side, f.within(f.spaces[f.Sides[side].Left]), f.within(f.spaces[f.Sides[side].Right]))
	return at, min(f.Line(side).Len(), ample) + float64(crowded*voxel.One(!free))
}

// Doorway returns a place on a side where one can stand to its left and its right, on faces that pass the tests.
// Failing that it returns the middle.
func (s *Sheet) Doorway(side int, left, right func(face int) bool) (at geom.Vec2, ok bool) {
	const fromEnd = 0.85
	line := s.Line(side)
	in, length := line.Dir().Left(), line.Len()
	for _, along := range [3]float64{length / 2, fromEnd, length - fromEnd} {
		at = line.A.Lerp(line.B, along/length)
		if length > 2*fromEnd && s.leadsTo(at, in, left) && s.leadsTo(at, in.Scale(-1), right) {
			return at, true
		}
	}
	return line.A.Lerp(line.B, 0.5), false
}

// placeShaftDoor favours the side that suits most storeys, so that doors lie above each other, and then the one that
// leaves the most space behind it.
func (f *floor) placeShaftDoor(side, shaft int) (at geom.Vec2, merit float64) {
	const fromEnd = 0.65
	line, depth, share := f.Line(side), f.depth(shaft, side), 0.5
	if f.storey.Rooms[shaft].Type == voxel.Stairs && line.Len() > depth+0.5 {
		share = min(share, fromEnd/line.Len()) // the stair can then run along this wall
	}
	return line.A.Lerp(line.B, share), float64(100*float64(f.landings[side])) + float64(10*depth) + min(line.Len(), 3)
}

func (f *floor) within(space int) func(face int) bool {
	return func(face int) bool { return of(f.spaces, face) == space }
}

// leadsTo reports whether one can stand before an opening, on faces that pass a test.
func (s *Sheet) leadsTo(at, way geom.Vec2, test func(face int) bool) bool {
	const half, depth = 0.8, 1.35
	for _, probe := range [4]geom.Vec2{{X: half, Y: depth}, {X: -half, Y: depth}, {X: half, Y: depth / 3}, {X: -half, Y: depth / 3}} {
		if !test(s.faceAt(at.Add(way.Left().Scale(probe.X)).Add(way.Scale(probe.Y)))) {
			return false
		}
	}
	return true
}

func (f *floor) addWindows() {
	const recess = 0.7
	for i := range f.walls {
		w := &f.walls[i]
		if w.Internal || f.kind(w.left) == voxel.Elevator {
			continue
		}
		bays, in, indoors := rooms.Bays(w.line.Len()), w.line.Dir().Left(), func(face int) bool { return of(f.spaces, face) >= 0 }
		for bay := range bays {
			at := w.line.A.Lerp(w.line.B, (float64(bay)+0.5)/float64(bays))
			if f.leadsTo(at, in, indoors) && of(f.spaces, f.faceAt(at.Add(in.Scale(recess)))) == w.left {
				w.windows, w.Openings = append(w.windows, at), append(w.Openings, plan.Opening{At: f.Place(at)})
			}
		}
	}
}

// doorway is a window that could be a door to the open air.
type doorway struct {
	*wall
	index  int
	at, in geom.Vec2
}

func (f *floor) doorways() iter.Seq[doorway] {
	return func(yield func(doorway) bool) {
		for i := range f.walls {
			w := &f.walls[i]
			if w.Internal || f.kind(w.left).IsShaft() || f.edge(w.side).Neighbour > 0 {
				continue
			}
			for bay, at := range w.windows {
				if !yield(doorway{w, bay, at, w.line.Dir().Left()}) {
					return
				}
			}
		}
	}
}

// isClear reports whether there is space to stand inside a doorway, and on faces that pass a test outside it.
func (f *floor) isClear(d doorway, outside func(face int) bool) bool {
	return f.leadsTo(d.at, d.in, f.within(d.left)) && f.leadsTo(d.at, d.in.Scale(-1), outside)
}

// privacy is what it costs to put an outer door in a room of each type.
var privacy = [voxel.Types]float64{voxel.Office: 20, voxel.Mechanical: 40, voxel.Restroom: 60}

// addEntrances adds the front door and, as the way to the buildings inside a block, one to the yard.
func (f *floor) addEntrances() {
	front, ok := f.openCheapest(func(d doorway) float64 {
		return float64(1000*voxel.One(!d.Street)) + d.at.Dist(d.line.A.Lerp(d.line.B, 0.5)) - min(d.line.Len(), 6)
	})
	if !ok || !front.Street {
		return
	}
	f.openCheapest(func(d doorway) float64 {
		if d.Street {
			return math.Inf(1)
		}
		return float64(30*d.in.Dot(front.in)) - min(d.line.Len(), 6)
	})
}

func (f *floor) openCheapest(cost func(doorway) float64) (best doorway, ok bool) {
	const fringe = 100 // the way on from there may be too narrow
	least := math.Inf(1)
	for d := range f.doorways() {
		c := cost(d) + privacy[f.kind(d.left)]
		if face := f.faceAt(d.at.Add(d.in.Scale(2))); face == Outside || f.Faces[face].Host != f.Faces[face].Cell {
			c += fringe
		}
		if c < least && f.isClear(d, f.within(-1)) {
			best, least, ok = d, c, true
		}
	}
	if ok {
		best.outerDoors = append(best.outerDoors, best.index)
	}
	return best, ok
}

// addTerraceDoors opens one door onto each roof of the storey below.
func (f *floor) addTerraceDoors(below *floor) {
	roofs := make([]int, len(f.Faces))
	for face := range roofs {
		if below.spaces[face] < 0 || f.spaces[face] >= 0 {
			roofs[face] = -1
		}
	}
	terraces, count := f.pieces(roofs)
	reached := make([]bool, count)
	for d := range f.doorways() {
		if count == 0 || f.Sides[d.side].Edge >= 0 || privacy[f.kind(d.left)] > privacy[voxel.Office] {
			continue
		}
		terrace := of(terraces, f.faceAt(d.at.Sub(d.in.Scale(0.1))))
		if terrace >= 0 && !reached[terrace] && f.isClear(d, func(face int) bool { return of(terraces, face) == terrace }) {
			d.outerDoors, reached[terrace] = append(d.outerDoors, d.index), true
			count--
		}
	}
}
