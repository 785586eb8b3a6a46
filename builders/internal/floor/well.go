package floor

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Landing is one floor's room of a stairwell.
type Landing struct {
	Room  geom.Polygon
	Doors []geom.Segment // the doorways, along the room's outline
}

// Landing returns a space with its doorways.
func (l *Layout) Landing(s *Space) Landing {
	landing := Landing{Room: s.Inner}
	for i, ring := range s.Inner {
		for j := range ring {
			for _, o := range l.OpeningsIn(s, i, j) {
				if wall := ring.Edge(j); o.Door {
					landing.Doors = append(landing.Doors, geom.Segment{
						A: wall.Nearest(o.Corner.Ground()), B: wall.Nearest(o.Point(o.Width, 0, 0).Ground()),
					})
				}
			}
		}
	}
	return landing
}

// Well is the rectangle that a stair takes up. The stair starts on its face and runs into its depth.
type Well struct {
	module.Face
	Width, Length float64
	Straight      bool
}

// Ring returns the well's corners, anticlockwise.
func (w Well) Ring() geom.Ring {
	corners := w.rectangle(0, w.Length)
	return corners[:]
}

func (w Well) rectangle(near, far float64) [4]geom.Vec2 {
	return [4]geom.Vec2{
		w.Point(0, 0, near).Ground(), w.Point(w.Width, 0, near).Ground(),
		w.Point(w.Width, 0, far).Ground(), w.Point(0, 0, far).Ground(),
	}
}

const (
	rim          = 0.001 // between a well and the walls, which keeps it a hole in the floor
	leastLanding = 0.8
	leastFlight  = 0.75
	widestWell   = 3.4
	doorway      = 0.75 // kept clear in front of a door
	shortening   = 0.1
)

// FindWell places a stair that fits every landing and blocks no door. It prefers an easy stair that turns, and makes
// it steeper until it fits. Between just two floors, a narrow room may get a straight stair.
func FindWell(landings []Landing, rise float64, storeys int) (Well, bool) {
	const halfLanding = 1.2
	search := wellSearch{landings: landings}
	for _, landing := range landings {
		room := corners(landing.Room[0])
		for i := range room {
			if !slices.Contains(search.walls, room.Edge(i)) {
				search.walls = append(search.walls, room.Edge(i))
			}
		}
	}
	for length := min(rise/EasyRiser/2*easyGoing, 3.4) + halfLanding; length >= 1.8 && !search.found; length -= shortening {
		search.against(Well{Length: length}, rim)
		if !search.found {
			search.facingDoors(Well{Length: length})
		}
	}
	for length := rise / EasyRiser * easyGoing; length >= rise*0.8 && storeys == 2 && !search.found; length -= shortening {
		search.against(Well{Length: length, Straight: true}, leastLanding+rim)
	}
	return search.best, search.found
}

type wellSearch struct {
	landings []Landing
	walls    []geom.Segment // of all landings, with the room on their left
	best     Well
	found    bool
}

// against tries wells that end a gap short of each wall.
func (s *wellSearch) against(well Well, gap float64) {
	for _, wall := range s.walls {
		out := wall.Dir().Left().Scale(well.Length + gap)
		s.across(well, geom.Segment{A: wall.B.Add(out), B: wall.A.Add(out)}, wall.Len()/2)
	}
}

// facingDoors tries wells that start a landing's depth from a wall with a door, for rooms whose far wall is askew.
func (s *wellSearch) facingDoors(well Well) {
	for _, wall := range s.walls {
		for _, door := range s.landings[0].Doors {
			if middle := door.A.Lerp(door.B, 0.5); wall.Dist(middle) < rim {
				out := wall.Dir().Left().Scale(leastLanding + 0.1)
				s.across(well, geom.Segment{A: wall.A.Add(out), B: wall.B.Add(out)}, middle.Dist(wall.A))
			}
		}
	}
}

// across tries wells that start on a line: at either end of it, or about a middle. It keeps the widest that suits.
func (s *wellSearch) across(well Well, start geom.Segment, middle float64) {
	span, least, widths := start.Len()-2*rim, 2*leastFlight, [...]float64{0, 2.6, 2.2, 1.85, 1.6}
	if well.Straight {
		least, widths = leastFlight, [...]float64{0, 1.0, 0.8, 0, 0}
	}
	well.Right, widths[0] = start.Dir(), span
	for _, width := range widths {
		if width < least || width > min(span, widestWell) {
			continue
		}
		for _, shift := range [...]float64{0, span - width, middle - float64(width/2)} {
			well.Corner, well.Width = mesh.At(start.A.Add(well.Right.Scale(rim+shift)), 0), width
			if width > s.best.Width && well.suits(s.landings) {
				s.best, s.found = well, true
			}
		}
	}
}

func corners(r geom.Ring) geom.Ring {
	kept := make(geom.Ring, 0, len(r))
	for i, p := range r {
		before, after := r[(i+len(r)-1)%len(r)], r.Edge(i).B
		if (geom.Segment{A: before, B: after}).Dist(p) > rim/2 {
			kept = append(kept, p)
		}
	}
	return kept
}

func (w Well) suits(landings []Landing) bool {
	far := w.Length
	if w.Straight {
		far += leastLanding
	}
	taken := w.rectangle(-leastLanding, far)
	for i, landing := range landings {
		if !within(taken, landing.Room) {
			return false
		}
		for _, door := range landing.Doors {
			if w.blocks(door) || w.Straight && !w.reaches(door, landing.Room, i == 0) {
				return false
			}
		}
	}
	return true
}

func within(corners [4]geom.Vec2, room geom.Polygon) bool {
	rectangle := geom.Ring(corners[:])
	if slices.ContainsFunc(rectangle, func(p geom.Vec2) bool { return !room.Contains(p) }) {
		return false
	}
	return !slices.ContainsFunc(room, func(r geom.Ring) bool { return crosses(r, rectangle) || rectangle.Contains(r[0]) })
}

// local returns p as x and depth.
func (w Well) local(p geom.Vec2) geom.Vec2 {
	p = p.Sub(w.Corner.Ground())
	return geom.V(p.Dot(w.Right), w.Right.Cross(p))
}

func (w Well) blocks(door geom.Segment) bool {
	const brush = 0.02 // a well may just touch the end of a doorway
	box := geom.Box{Max: geom.V(w.Width, w.Length)}
	a, b := w.local(door.A), w.local(door.B)
	if max(a.Y, b.Y) < brush {
		return false // it is on the landing
	}
	return box.Dist(a.Lerp(b, 0.5)) < doorway || min(box.Dist(a), box.Dist(b)) < doorway/2
}

// reaches reports whether one can get from a door to the foot or the head of a straight stair.
func (w Well) reaches(door geom.Segment, room geom.Polygon, lower bool) bool {
	if depth := w.local(door.A).Y; lower && depth < w.Length/2 || !lower && depth > w.Length/2 {
		return true
	}
	const passage = 0.6
	return slices.ContainsFunc([]float64{-passage, w.Width}, func(x float64) bool {
		beside := Well{Face: module.Face{Corner: w.Point(x, 0, 0), Right: w.Right}, Width: passage}
		return within(beside.rectangle(-passage, w.Length+passage), room)
	})
}

// Overlap reports whether two rooms lie above each other.
func Overlap(a, b geom.Polygon) bool {
	if math.Abs(a.Area()) > math.Abs(b.Area()) {
		a, b = b, a
	}
	if center := a.Centroid(); a.Contains(center) {
		return b.Contains(center)
	}
	shared, err := geom.Intersection(a, b)
	return err == nil && slices.ContainsFunc(shared, func(p geom.Polygon) bool { return p.Area() > 1 })
}
