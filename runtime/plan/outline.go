package plan

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Loop is a closed run of walls with the inside on its left.
type Loop struct {
	Ring  geom.Ring // the corners
	Walls []int     // indices into Floor.Walls; Walls[i] runs from Ring[i] to the next corner
}

// Outline is an anticlockwise loop followed by its clockwise courtyards.
type Outline []Loop

// Polygon returns the outline's rings.
func (o Outline) Polygon() geom.Polygon {
	rings := make(geom.Polygon, len(o))
	for i, loop := range o {
		rings[i] = loop.Ring
	}
	return rings
}

// Outlines returns the outer faces of Floors[floor]: one outline for each separate part.
func (p *Plan) Outlines(floor int) ([]Outline, error) {
	walls := p.Floors[floor].Walls
	exterior := make([]int, 0, len(walls))
	for i, wall := range walls {
		if !wall.Internal {
			exterior = append(exterior, i)
		}
	}
	loops, err := p.trace(walls, exterior)
	if err != nil {
		return nil, err
	}
	return nest(loops), nil
}

// RoomOutline returns the polygon through the points of Floors[floor].Rooms[room]. A room that runs round a core or
// a courtyard lists those walls too, and they become holes.
func (p *Plan) RoomOutline(floor, room int) (Outline, error) {
	f := &p.Floors[floor]
	loops, err := p.trace(f.Walls, f.Rooms[room].Walls)
	if err != nil {
		return nil, err
	}
	outlines := nest(loops)
	if len(outlines) != 1 {
		return nil, fmt.Errorf("the walls enclose %d separate spaces, not one", len(outlines))
	}
	return outlines[0], nil
}

// trace joins the chosen walls into loops. It takes them in any order, and is quickest when they are in sequence.
func (p *Plan) trace(walls []Wall, chosen []int) ([]Loop, error) {
	var loops []Loop
	for left := slices.Clone(chosen); len(left) > 0; {
		loop := Loop{Ring: make(geom.Ring, 0, len(left)), Walls: make([]int, 0, len(left))}
		start := p.Points[walls[left[0]].P1].At
		for at := walls[left[0]].P1; len(loop.Walls) == 0 || p.Points[at].At != start; {
			here := p.Points[at].At
			next := slices.IndexFunc(left, func(w int) bool {
				return p.Points[walls[w].P1].At == here || p.Points[walls[w].P2].At == here
			})
			if next < 0 {
				last := loop.Walls[len(loop.Walls)-1]
				return nil, fmt.Errorf("open loop: no wall goes on from %s, the end of %s",
					label("point", p.Points[at].ID, at), label("wall", walls[last].ID, last))
			}
			w := left[next]
			left[next] = left[0]
			left = left[1:]
			loop.Ring, loop.Walls = append(loop.Ring, here), append(loop.Walls, w)
			if at = walls[w].P1; p.Points[at].At == here {
				at = walls[w].P2
			}
		}
		loops = append(loops, loop)
	}
	return loops, nil
}

// nest makes each loop a hole of the smallest one round it, unless that is itself a hole.
func nest(loops []Loop) []Outline {
	slices.SortStableFunc(loops, func(a, b Loop) int {
		return cmp.Compare(math.Abs(b.Ring.Area()), math.Abs(a.Ring.Area()))
	})
	var outlines []Outline
	for i, loop := range loops {
		probe := loop.Ring[0].Lerp(loop.Ring[len(loop.Ring)-1], 0.5)
		host := slices.IndexFunc(outlines, func(o Outline) bool { return o.Polygon().Contains(probe) })
		if (loop.Ring.Area() > 0) == (host >= 0) {
			slices.Reverse(loop.Ring[1:])
			slices.Reverse(loop.Walls)
		}
		if host >= 0 {
			outlines[host] = append(outlines[host], loop)
		} else {
			outlines = append(outlines, loops[i:i+1:i+1])
		}
	}
	return outlines
}

// label names a thing by its id or, in a generated plan, by its index.
func label(kind, id string, index int) string {
	if id == "" {
		return fmt.Sprintf("%s %d", kind, index)
	}
	return fmt.Sprintf("%s %q", kind, id)
}
