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
func (w Well) Ring() geom.Ring { return w.rectangle(0, w.Length) }

func (w Well) rectangle(near, far float64) geom.Ring {
	return geom.Ring{
		w.Point(0, 0, near).Ground(), w.Point(w.Width, 0, near).Ground(),
		w.Point(w.Width, 0, far).Ground(), w.Point(0, 0, far).Ground(),
	}
}

const (
	rim          = 0.004 // between a well and the walls, which keeps it a hole in the floor
	leastLanding = 0.8
	leastFlight  = 0.75
	widestWell   = 3.4
	doorway      = 0.75 // kept clear in front of a door
	shortening   = 0.1
)

// FindWell places a stair that fits every landing and blocks no door. It prefers an easy stair that turns, and makes
// it steeper until it fits. Between just two floors, a narrow room may get a straight stair.
func FindWell(landings []Landing, rise float64, storeys int) (Well, bool) {
	const riser, going, halfLanding = 0.175, 0.28, 1.2
	easy := min(rise/riser/2*going, 3.4) + halfLanding
	for _, straight := range [...]bool{false, true} {
		longest, shortest := easy, 1.8
		if straight {
			longest, shortest = rise/riser*going, rise*0.8
		}
		for length := longest; length >= shortest && (!straight || storeys == 2); length -= shortening {
			for _, landing := range landings {
				if well, ok := against(landing.Room[0], landings, length, straight); ok {
					return well, true
				}
			}
		}
	}
	return Well{}, false
}

// against tries wells that end at each wall of a room, in either of its corners.
func against(room geom.Ring, landings []Landing, length float64, straightStair bool) (best Well, ok bool) {
	room = corners(room)
	for i := range room {
		end := room.Edge(i)
		span, dir := end.Len()-2*rim, end.Dir()
		least, behind, widths := 2*leastFlight, rim, []float64{span, 2.6, 2.0, 1.6}
		if straightStair {
			least, behind, widths = leastFlight, leastLanding+rim, []float64{span, 1.0, 0.8}
		}
		for _, width := range widths {
			if width < least || width > min(span, widestWell) || ok && width <= best.Width {
				continue
			}
			for _, shift := range [...]float64{0, span - width, (span - width) / 2} {
				corner := end.B.Sub(dir.Scale(rim + shift)).Add(dir.Left().Scale(length + behind))
				well := Well{module.Face{Corner: mesh.At(corner, 0), Right: dir.Scale(-1)}, width, length, straightStair}
				if well.suits(landings) {
					best, ok = well, true
					break
				}
			}
		}
	}
	return best, ok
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

func within(rectangle geom.Ring, room geom.Polygon) bool {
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
