// Package floor turns one floor of a plan into exact geometry: straight façades, the inner faces of rooms, fitted
// openings and stair wells. It makes no meshes.
package floor

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// straightness is how far, in metres, a point may stand off a line and still be merged into it.
const straightness = 1e-5

// Shell is the outside of a floor.
type Shell struct {
	Parts   []geom.Polygon  // one for each separate part; its edges are the façades, in order
	Facades [][]module.Wall // one loop for each ring of each part
	Runs    [][]Run         // the plan's walls behind each façade
}

// Run is the walls that make up one façade.
type Run struct {
	Walls  []int       // indices into the floor's walls
	Starts []geom.Vec2 // where each begins
}

// NewShell traces the exterior walls of a floor and merges those that lie in a line.
func NewShell(p *plan.Plan, floor int) (Shell, error) {
	outlines, err := p.Outlines(floor)
	if err != nil {
		return Shell{}, err
	}
	var s Shell
	for _, outline := range outlines {
		part := make(geom.Polygon, len(outline))
		for i, loop := range outline {
			part[i] = s.addLoop(loop, p.Floors[floor].Walls)
		}
		s.Parts = append(s.Parts, part)
	}
	return s, nil
}

func (s *Shell) addLoop(loop plan.Loop, walls []plan.Wall) geom.Ring {
	n := len(loop.Ring)
	breaksAt := func(i int) bool {
		before := (i + n - 1) % n
		a, b := &walls[loop.Walls[before]], &walls[loop.Walls[i]]
		return a.Party != b.Party || a.Street != b.Street || !straight(loop.Ring[before], loop.Ring[i], loop.Ring[(i+1)%n])
	}
	for first := range n {
		if breaksAt(first) {
			loop.Ring = geom.StartAt(loop.Ring, first)
			loop.Walls = slices.Concat(loop.Walls[first:], loop.Walls[:first])
			break
		}
	}
	ring, facades, runs := make(geom.Ring, 0, n), make([]module.Wall, 0, n), make([]Run, 0, n)
	for start, end := 0, 1; start < n; end++ {
		if end == n || breaksAt(end) {
			wall := &walls[loop.Walls[start]]
			ring = append(ring, loop.Ring[start])
			facades = append(facades, module.Wall{From: loop.Ring[start], To: loop.Ring[end%n], Party: wall.Party, Street: wall.Street})
			runs = append(runs, Run{loop.Walls[start:end], loop.Ring[start:end]})
			start = end
		}
	}
	s.Facades, s.Runs = append(s.Facades, facades), append(s.Runs, runs)
	return ring
}

func straight(a, b, c geom.Vec2) bool {
	chord := c.Sub(a)
	cross := chord.Cross(b.Sub(a))
	return cross*cross <= straightness*straightness*chord.Dot(chord) && b.Sub(a).Dot(c.Sub(b)) > 0
}

// Dist returns the distance from the nearest façade to p.
func (s *Shell) Dist(p geom.Vec2) float64 {
	nearest := math.Inf(1)
	for _, part := range s.Parts {
		for _, ring := range part {
			nearest = min(nearest, ring.Dist(p))
		}
	}
	return nearest
}

// Contains reports whether p is indoors.
func (s *Shell) Contains(p geom.Vec2) bool {
	return slices.ContainsFunc(s.Parts, func(part geom.Polygon) bool { return part.Contains(p) })
}

// Same reports whether two shells have one outline, however their walls are divided.
func (s *Shell) Same(other *Shell) bool { return s.liesOn(other) && other.liesOn(s) }

func (s *Shell) liesOn(other *Shell) bool {
	for i, loop := range s.Facades {
		for j, wall := range loop {
			if i < len(other.Facades) && j < len(other.Facades[i]) {
				if twin := &other.Facades[i][j]; twin.From == wall.From && twin.To == wall.To {
					continue
				}
			}
			if other.Dist(wall.From) > 2*straightness || other.Dist(wall.From.Lerp(wall.To, 0.5)) > 2*straightness {
				return false
			}
		}
	}
	return true
}

// plainlyWithin spares most setbacks one of their two polygon overlays. It may miss one in a host that is not convex.
func (s *Shell) plainlyWithin(host *Shell) bool {
	if len(host.Facades) > 1 {
		return false
	}
	for _, wall := range host.Facades[0] { // what is left of every edge is inside any ring
		dir := wall.To.Sub(wall.From).Unit()
		for _, part := range s.Parts {
			if slices.ContainsFunc(part[0], func(p geom.Vec2) bool { return dir.Cross(p.Sub(wall.From)) < -straightness }) {
				return false
			}
		}
	}
	return true
}

// Minus returns what s covers and other does not.
func (s *Shell) Minus(other *Shell) ([]geom.Polygon, error) {
	if s.plainlyWithin(other) {
		return nil, nil
	}
	parts := s.Parts
	for _, cut := range other.Parts {
		left, err := subtract(parts, cut)
		if err != nil {
			return nil, err
		}
		parts = slices.DeleteFunc(left, func(p geom.Polygon) bool { return p.Area() < straightness*p[0].Perimeter() })
	}
	return parts, nil
}
