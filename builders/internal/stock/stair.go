package stock

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
)

const (
	steepRiser  = 0.23
	leastGoing  = 0.22
	waist       = 0.16 // the thickness of flights and landings
	eye         = 0.08 // the gap between the two flights of a turning stair
	stairBars   = 0.27
	wallClosely = 0.15 // a side of the well that is this near a wall needs no railing
)

// stairs draws in the coordinates of a well.
type stairs struct {
	*module.Part
	*module.Shaft
	tread, plaster, rail mesh.Paint
}

func stair(p *module.Part) {
	if p.Shaft == nil || p.Shaft.Width == 0 {
		return
	}
	s := stairs{p, p.Shaft, paintOf(p, "Stair"), module.Paint(p.Settings.Material("Ceiling", "Stairs")), paintOf(p, "Railing")}
	switch {
	case s.Rise > 0 && s.Straight:
		s.flight(0, s.Width, 0, s.Length, 0, s.Rise, risers(s.Rise, s.Length))
	case s.Rise > 0:
		s.turning()
	}
	if s.Below {
		s.guardWell()
	}
}

// risers picks the number of steps for a flight: easy if there is room, and else steeper.
func risers(rise, run float64) int {
	return int(max(min(math.Ceil(rise/floor.EasyRiser), math.Floor(run/leastGoing)), math.Ceil(rise/steepRiser), 1))
}

// turning goes up the left half of the well and back up the right half; a tall storey takes several such laps.
func (s stairs) turning() {
	half := float64((s.Width - eye) / 2)
	laps, start, turn := floor.Laps(s.Length, s.Rise)
	rise := s.Rise / float64(2*laps)
	steps := risers(rise, turn-start)
	for lap := range laps {
		y := float64(2 * rise * float64(lap))
		s.flight(0, half, start, turn, y, rise, steps)
		s.landing(turn, s.Length, y+rise)
		s.flight(s.Width, s.Width-half, turn, start, y+rise, rise, steps)
		if laps > 1 {
			s.landing(0, start, y+2*rise)
		}
		if lap < laps-1 {
			s.railing(0, y+2*rise, 0, s.Width, y+2*rise, 0)
		}
	}
}

// flight climbs from one depth to another. Seen by one who climbs it, it spans from x0 on the left to x1.
func (s stairs) flight(x0, x1, from, to, y, rise float64, steps int) {
	at, going, riser := s.Well.Point, (to-from)/float64(steps), rise/float64(steps)
	under := func(i int) float64 { return y + float64(float64(i)*riser) - waist/2 }
	for i := range steps {
		near, far, low, high := from+float64(float64(i)*going), from+float64(float64(i+1)*going), y+float64(float64(i)*riser), y+float64(float64(i+1)*riser)
		s.Out.Quad(at(x0, low, near), at(x1, low, near), at(x1, high, near), at(x0, high, near), s.tread.Shaded(0.78))
		s.Out.Quad(at(x0, high, near), at(x1, high, near), at(x1, high, far), at(x0, high, far), s.tread)
		s.Out.Quad(at(x1, under(i), near), at(x1, under(i+1), far), at(x1, high, far), at(x1, high, near), s.plaster)
		s.Out.Quad(at(x0, high, near), at(x0, high, far), at(x0, under(i+1), far), at(x0, under(i), near), s.plaster)
	}
	for _, w := range [...]*mesh.Writer{s.Out, s.Collider} {
		w.Quad(at(x0, under(steps), to), at(x1, under(steps), to), at(x1, under(0), from), at(x0, under(0), from), s.plaster)
	}
	s.Collider.Quad(at(x0, y, from), at(x1, y, from), at(x1, y+rise, to), at(x0, y+rise, to), s.tread)
	inward := math.Copysign(0.015, x1-x0)
	s.railing(x0+inward, y+float64(riser/2), from, x0+inward, y+rise+float64(riser/2), to)
	s.railing(x1-inward, y+float64(riser/2), from, x1-inward, y+rise+float64(riser/2), to)
}

func (s stairs) landing(near, far, y float64) {
	slab := rect{0, y - waist, s.Width, y}
	for _, w := range [...]*mesh.Writer{s.Out, s.Collider} {
		sheet{s.Well, w}.box(slab, near, far, top, s.tread)
		sheet{s.Well, w}.box(slab, near+0.002, far-0.002, all&^(top|ends), s.plaster)
		sheet{s.Well, w}.box(rect{0.002, slab.bottom, s.Width - 0.002, y}, near, far, ends, s.plaster)
	}
	if y < s.Rise-waist {
		s.railing(0, y, near, 0, y, far)
		s.railing(s.Width, y, near, s.Width, y, far)
	}
	if far == s.Length {
		s.railing(0, y, far, s.Width, y, far)
	}
}

// guardWell fences the hole in this floor wherever no stair starts or ends.
func (s stairs) guardWell() {
	const clear = 0.03
	s.railing(-clear, 0, 0, -clear, 0, s.Length)
	s.railing(s.Width+clear, 0, 0, s.Width+clear, 0, s.Length)
	if s.Straight {
		s.railing(0, 0, -clear, s.Width, 0, -clear)
		return
	}
	s.railing(0, 0, s.Length+clear, s.Width, 0, s.Length+clear)
	if s.Rise == 0 {
		s.railing(0, 0, -clear, s.Width/2, 0, -clear)
	}
}

// railing adds one between two points of the well, unless a wall runs there.
func (s stairs) railing(x0, y0, depth0, x1, y1, depth1 float64) {
	a, b := s.Well.Point(x0, y0, depth0), s.Well.Point(x1, y1, depth1)
	for _, share := range [...]float64{0.25, 0.75} {
		if s.Room[0].Dist(a.Ground().Lerp(b.Ground(), share)) > wallClosely {
			railing(s.Part, a, b, stairBars, s.rail)
			return
		}
	}
}
