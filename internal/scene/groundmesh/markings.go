package groundmesh

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Lengths in metres.
const (
	paintHeight   = -KerbHeight + 0.025 // enough for a 24-bit depth buffer at near range
	lineWidth     = 0.13
	cornerRoom    = 3.5 // between the other street's kerb and a crossing
	crossingDepth = 3.0
	stripeWidth   = 0.5
	narrowestLane = 2.9
)

// Markings adds a street's share of Near: its lines, crossings and stop lines.
func Markings(w *mesh.Writer, s *city.Street) {
	if s.Surface != "asphalt" || len(s.Line) < 2 {
		return
	}
	lanes := math.Floor(s.Width / 2 / narrowestLane) // each way
	divided := s.Width >= 7.5
	var clear [2]float64
	for i, line := range [2][]mesh.Vec2{s.Line, city.Ring(s.Line).Reversed()} {
		end := s.Ends[i]
		if clear[i] = end.Clear + cornerRoom; end.Crossing {
			crossing(w, line, clear[i], s.Width)
			if clear[i] += crossingDepth + 1.2; divided { // traffic keeps right, so it comes in on the left of the way out
				stripe(w, line, clear[i], clear[i]+0.4, float64(s.Width/4)-0.1, float64(s.Width/2)-0.4)
				clear[i] += 0.5
			}
		}
	}
	from, to := clear[0], geom.LineLength(s.Line)-clear[1]
	switch {
	case !divided || to-from < 3:
	case lanes < 2:
		dashes(w, s.Line, from, to, 0)
	default:
		for _, side := range []float64{-1, 1} {
			stripe(w, s.Line, from, to, side*lineWidth, lineWidth)
			for lane := 1.0; lane < lanes; lane++ {
				dashes(w, s.Line, from, to, side*lane*s.Width/2/lanes)
			}
		}
	}
}

func crossing(w *mesh.Writer, line []mesh.Vec2, from, width float64) {
	count := math.Floor((width - 0.3) / (2 * stripeWidth))
	for i := range int(count) {
		stripe(w, line, from, from+crossingDepth, (float64(i)-float64((count-1)/2))*2*stripeWidth, stripeWidth)
	}
}

func dashes(w *mesh.Writer, line []mesh.Vec2, from, to, left float64) {
	const dash, period = 3.0, 9.0
	gaps := math.Round((to - from - dash) / period)
	for i := 0.0; i <= gaps; i++ {
		start := from + (to-from-dash)*i/max(gaps, 1)
		stripe(w, line, start, start+dash, left, lineWidth)
	}
}

// stripe paints a stretch of a line, some way to its left, following its bends.
func stripe(w *mesh.Writer, line []mesh.Vec2, from, to, left, width float64) {
	white := paint("road-paint")
	at, dir := geom.AlongLine(line, from)
	across := dir.Left()
	advance := func(next, nextAcross mesh.Vec2) {
		corner := func(p, across mesh.Vec2, side float64) mesh.Vec3 {
			return mesh.At(p.Add(across.Scale(left+float64(side*width/2))), paintHeight)
		}
		w.Quad(corner(at, across, -1), corner(next, nextAcross, -1), corner(next, nextAcross, 1), corner(at, across, 1), white)
		at, across = next, nextAcross
	}
	along := 0.0
	for i := 1; i < len(line)-1; i++ {
		if along += line[i-1].Dist(line[i]); along > from+1 && along < to-1 {
			advance(line[i], line[i].Sub(line[i-1]).Unit().Add(line[i+1].Sub(line[i]).Unit()).Unit().Left())
		}
	}
	end, dir := geom.AlongLine(line, to)
	advance(end, dir.Left())
}
