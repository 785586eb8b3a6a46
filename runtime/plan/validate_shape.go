package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// checkCrossings sweeps from west to east, so that only walls near each other are compared.
func (c *checker) checkCrossings(floor int) {
	const enough = 20
	walls, before := c.Floors[floor].Walls, c.errors
	boxes, order := make([]geom.Box, len(walls)), make([]int, len(walls))
	for i, wall := range walls {
		line := c.segment(wall)
		boxes[i], order[i] = geom.BoxOf(line.A, line.B).Grow(touching), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(boxes[a].Min.X, boxes[b].Min.X) })
	for n, a := range order {
		for _, b := range order[n+1:] {
			if boxes[b].Min.X > boxes[a].Max.X || c.errors-before >= enough {
				break
			}
			if !boxes[a].Meets(boxes[b]) {
				continue
			}
			i, j := min(a, b), max(a, b)
			if verb, at := c.clash(walls[j], walls[i]); verb != "" {
				c.errorf(part{"wall", floor, j}, "%s %s %s at (%.4g, %.4g)",
					label("wall", walls[j].ID, j), verb, label("wall", walls[i].ID, i), at.X, at.Y)
			}
		}
	}
}

// clash says how and where two walls are in each other's way. They may share a corner, and an internal wall may end
// anywhere on another.
func (c *checker) clash(a, b Wall) (verb string, at Vec2) {
	s, t := c.segment(a), c.segment(b)
	var contacts []Vec2
	for i, end := range [4]Vec2{s.A, s.B, t.A, t.B} {
		other := t
		if i >= 2 {
			other = s
		}
		if other.Dist(end) > touching {
			continue
		}
		if len(contacts) > 0 && contacts[0].Dist(end) > minWall/2 {
			return "overlaps", contacts[0].Lerp(end, 0.5)
		}
		contacts = append(contacts, end)
	}
	if len(contacts) == 1 && !a.Internal && !b.Internal {
		return "touches the middle of the exterior", contacts[0]
	}
	if share, _, crosses := s.Intersect(t); len(contacts) == 0 && crosses && math.Abs(s.Dir().Cross(t.Dir())) > 1e-9 {
		return "crosses", s.A.Lerp(s.B, share)
	}
	return "", Vec2{}
}

// checkCorners makes sure that exactly two exterior walls meet at each of their corners, so they form loops.
func (c *checker) checkCorners(floor int) {
	walls := c.Floors[floor].Walls
	meeting := map[Vec2]int{}
	for _, wall := range walls {
		if !wall.Internal {
			meeting[c.Points[wall.P1].At]++
			meeting[c.Points[wall.P2].At]++
		}
	}
	for i, wall := range slices.Backward(walls) {
		for _, end := range [2]int{wall.P1, wall.P2} {
			point := c.Points[end]
			count := meeting[point.At]
			if wall.Internal || count == 2 {
				continue
			}
			meeting[point.At] = 2
			if count == 1 {
				c.errorf(part{"wall", floor, i}, "open loop: no exterior wall goes on from %s, the end of %s",
					label("point", point.ID, end), label("wall", wall.ID, i))
			} else {
				c.errorf(part{"wall", floor, i}, `%d exterior walls meet at %s; does %s lack IsInternal="true"?`,
					count, label("point", point.ID, end), label("wall", wall.ID, i))
			}
		}
	}
}

func (c *checker) checkRooms(index int) {
	floor, before := &c.Floors[index], c.errors
	outlines, _ := c.Outlines(index) // checkCorners has ruled out open loops
	var shell geom.Polygon           // Contains and Area work on the rings of all parts together
	for _, outline := range outlines {
		shell = append(shell, outline.Polygon()...)
	}
	for i, wall := range floor.Walls {
		if line := c.segment(wall); wall.Internal && !shell.Contains(line.A.Lerp(line.B, 0.5)) {
			c.errorf(part{"wall", index, i}, "the internal %s lies outside the building", label("wall", wall.ID, i))
		}
	}
	area := 0.0
	for i := range floor.Rooms {
		area += c.checkRoom(part{"room", index, i})
	}
	if len(floor.Rooms) == 0 || c.errors > before || math.Abs(area-shell.Area()) < 0.01+shell.Area()/1000 {
		return
	}
	cause := "part of it is in no room"
	if area > shell.Area() {
		cause = "rooms overlap, or one runs round a core or courtyard without listing its walls"
	}
	message := fmt.Sprintf("the rooms cover %.1f m2 of a floor of %.1f m2: %s", area, shell.Area(), cause)
	c.report(fault{part{"floor", index, index}, message, true})
}

// checkRoom returns the room's area.
func (c *checker) checkRoom(at part) float64 {
	floor := &c.Floors[at.floor]
	room := floor.Rooms[at.index]
	name, sorted := label("room", room.ID, at.index), slices.Sorted(slices.Values(room.Walls))
	switch {
	case len(sorted) < 3:
		c.errorf(at, "%s has fewer than three walls", name)
	case sorted[0] < 0 || sorted[len(sorted)-1] >= len(floor.Walls):
		c.errorf(at, "%s refers to an unknown wall", name)
	case len(slices.Compact(sorted)) < len(room.Walls):
		c.errorf(at, "%s lists a wall twice", name)
	default:
		outline, err := c.RoomOutline(at.floor, at.index)
		if err == nil {
			return outline.Polygon().Area()
		}
		c.errorf(at, "%s: %v", name, err)
	}
	return 0
}
