package builders

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// revealLight darkens the sides of openings, which little of the sky reaches.
const revealLight = 0.85

func (a *Agent) buildExterior(s *storey) {
	paint, sill := a.paint("OutsideWall"), a.paint("Trim")
	reveal, id := paint.Shaded(revealLight), 0
	for _, loop := range s.Facades {
		for w := range loop {
			wall := &loop[w]
			wall.Ends = s.Top || s.crown && s.above.shell.Dist(wall.From.Lerp(wall.To, 0.5)) > touch
			face := upright{geom.Segment{A: wall.From, B: wall.To}, s.Base, s.Base + s.Height}
			a.wall.add(&a.out, face, wall.Openings, false, paint)
			a.wall.add(a.colliders(), face, wall.Openings, true, paint)
			first, bays := a.firstBay(wall.From), float64(rooms.Bays(face.Len()))
			for i := range wall.Openings {
				o := &wall.Openings[i]
				along := o.Point(o.Width/2, 0, 0).Ground().Dist(wall.From) / face.Len()
				o.Bay = geom.V(first+math.Floor(along*max(bays, float64(len(wall.Openings)))), -float64(s.Level+1))
				o.OverRoof = s.below != nil && s.below.crown && s.below.shell.Contains(o.Point(o.Width/2, 0, -0.1).Ground())
				line(&a.out, o, 0, o.Depth, reveal, sill)
				a.fill(s, o, module.Near, id)
				id++
			}
		}
	}
	a.coverShafts(s)
	a.buildOverhangs(s)
	a.callExtras(module.Near, module.Part{Storey: &s.Storey}, 0)
}

func (a *Agent) fill(s *storey, o *module.Opening, detail module.Detail, id int) {
	w := &a.crew.window
	if o.Door {
		w = &a.crew.door
	}
	if !a.call(w, detail, module.Part{Storey: &s.Storey, Opening: o}, id) && detail == module.Near {
		from, to := o.Point(0, 0, o.Depth), o.Point(o.Width, o.Height, o.Depth)
		a.covers().Wall(from.Ground(), to.Ground(), from.Z, to.Z, a.paint("OutsideWall").Shaded(0.1))
	}
}

// buildOverhangs closes the underside of a storey where it juts out over the one below.
func (a *Agent) buildOverhangs(s *storey) {
	if s.below == nil || !s.below.crown {
		return
	}
	parts, err := s.shell.Minus(&s.below.shell)
	if err != nil {
		a.warn(fmt.Errorf("the underside of storey %d is left open: %w", s.Level, err))
	}
	for _, part := range parts {
		for _, w := range [...]*mesh.Writer{&a.out, a.colliders()} {
			w.Ceiling(part, s.Base, a.paint("Soffit"))
		}
	}
}
