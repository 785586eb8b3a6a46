package nav

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// House is the inside of a building: the storeys of a survey.
type House []builders.Storey

// Spot is a place in a house.
type Spot struct {
	Level, Space int
	At           mesh.Vec3
}

// Find returns the space that holds a point, or the nearest if the point is within a wall. It is false out of doors.
func (h House) Find(p mesh.Vec3) (Spot, bool) {
	const under = 0.1 // feet may be this little below a floor
	level := slices.IndexFunc(h, func(s builders.Storey) bool { return p.Z+under >= s.Base-under && p.Z+under < s.Base+s.Height })
	if level < 0 {
		return Spot{}, false
	}
	at, storey := p.Ground(), &h[level]
	spot := Spot{level, slices.IndexFunc(storey.Spaces, func(s builders.Space) bool { return s.Floor.Contains(at) }), p}
	if spot.Space < 0 && slices.ContainsFunc(storey.Rooms, func(r builders.Room) bool { return r.Outline.Contains(at) }) {
		least := math.Inf(1)
		for i := range storey.Spaces {
			for _, ring := range storey.Spaces[i].Floor {
				if distance := ring.Dist(at); distance < least {
					spot.Space, least = i, distance
				}
			}
		}
	}
	return spot, spot.Space >= 0
}

func (h House) space(s Spot) *builders.Space { return &h[s.Level].Spaces[s.Space] }

func fieldOf(s *builders.Space) *field {
	rings := make(geom.Polygon, len(s.Floor))
	for i, ring := range s.Floor {
		rings[i] = ring.Reversed()
	}
	walls := newObstacle(rings)
	furniture := group{make([]obstacle, len(s.Obstacles)), walls.box}
	for i := range s.Obstacles {
		furniture.obstacles[i] = newObstacle(s.Obstacles[i : i+1])
	}
	return &field{walls: &walls, groups: []*group{&furniture}, bounds: walls.box}
}

// Stand returns the nearest place on the floor of the same space that has room for a person.
func (h House) Stand(s Spot) (Spot, bool) {
	f := fieldOf(h.space(s))
	at, ok := f.standNear(s.At.Ground(), f.bounds.Min.Dist(f.bounds.Max))
	s.At = mesh.At(at, h[s.Level].Floor)
	return s, ok
}

// Middle returns a place to stand near the middle of a space, from which a door can be reached if it has one.
func (h House) Middle(level, space int) (Spot, bool) {
	s := &h[level].Spaces[space]
	spot, ok := h.Stand(Spot{level, space, mesh.At(s.Floor.Centroid(), 0)})
	first := slices.IndexFunc(s.Doorways, func(d builders.Doorway) bool { return h.passable(level, space, d) })
	if first < 0 {
		return spot, ok
	}
	_, reached := fieldOf(s).route(nil, spot.At.Ground(), s.Doorways[first].Here)
	if !ok || !reached {
		spot.At = mesh.At(s.Doorways[first].Here, h[level].Floor)
	}
	return spot, true
}

// passable reports whether a body fits before a doorway of a space, and after it unless that is out of doors.
func (h House) passable(level, space int, d builders.Doorway) bool {
	fits := func(space int, at geom.Vec2) bool {
		floor := h[level].Spaces[space].Floor
		return floor.Contains(at) && !brushes(floor, at)
	}
	return fits(space, d.Here) && (d.To < 0 || fits(d.To, d.Past))
}

// ShaftAt returns the space of a storey that belongs to a shaft, or -1.
func (h House) ShaftAt(level, shaft int) int {
	if level < 0 || level >= len(h) || shaft == 0 {
		return -1
	}
	return slices.IndexFunc(h[level].Spaces, func(s builders.Space) bool { return s.Shaft == shaft })
}

// stair returns the line up from a space, or nil.
func (h House) stair(level, space int) []mesh.Vec3 {
	s := &h[level].Spaces[space]
	if h.ShaftAt(level+1, s.Shaft) < 0 {
		return nil
	}
	line := slices.Clone(s.Stair)
	for i := range line {
		line[i].Z += h[level].Floor
	}
	return line
}

// settle returns where a route from a spot can start, and the way there: down the stair, if the spot is on one.
func (h House) settle(s Spot) (Spot, []mesh.Vec3, bool) {
	if space, line := h.space(s), h.stair(s.Level, s.Space); len(line) > 0 && space.Obstacles[len(space.Obstacles)-1].Contains(s.At.Ground()) {
		nearest, on, least := 0, s.At, math.Inf(1)
		for i, a := range line[:len(line)-1] {
			step := line[i+1].Sub(a)
			point := a.Add(step.Scale(min(max(s.At.Sub(a).Dot(step)/step.Dot(step), 0), 1)))
			if away := point.Sub(s.At); away.Dot(away) < least {
				nearest, on, least = i, point, away.Dot(away)
			}
		}
		s.At = line[0]
		return s, reversed(append(line[:nearest+1], on)), true
	}
	s, ok := h.Stand(s)
	return s, []mesh.Vec3{s.At}, ok
}

func reversed[T any](list []T) []T {
	slices.Reverse(list)
	return list
}
