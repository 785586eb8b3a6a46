package stock

import (
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// profile is a moulding's section: X out from the wall and Y the height, anticlockwise.
type profile []geom.Vec2

// stop is one end of a length of moulding.
type stop struct {
	at     geom.Vec2
	spread geom.Vec2 // the shift for each metre out from the wall
	capped bool
}

// square ends a moulding at right angles to its wall.
func square(at, dir geom.Vec2) stop { return stop{at, dir.Left().Scale(-1), true} }

// corner ends a moulding, on a wall with direction dir, where it meets another wall. If the moulding goes on there the
// two are mitred; if not, it stops in line with the other wall and so keeps off a neighbour's front.
func corner(at, dir, other geom.Vec2, goesOn bool) stop {
	s := square(at, dir)
	cos, across := dir.Dot(other), other.Dot(s.spread)
	switch {
	case goesOn && cos > -0.8:
		return stop{at, s.spread.Sub(other.Left()).Scale(1 / (1 + cos)), false}
	case across*across > 0.25:
		s.spread = other.Scale(1 / across)
	}
	return s
}

// stops returns both ends of a moulding along wall i of a loop, of which only some walls have it.
func stops(loop []module.Wall, i int, has func(*module.Wall) bool) (from, to stop) {
	wall, before, after := &loop[i], &loop[(i+len(loop)-1)%len(loop)], &loop[(i+1)%len(loop)]
	dir := direction(wall)
	return corner(wall.From, dir, direction(before), has(before)), corner(wall.To, dir, direction(after), has(after))
}

func free(w *module.Wall) bool      { return !w.Party }
func ending(w *module.Wall) bool    { return !w.Party && w.Ends }
func continued(w *module.Wall) bool { return !w.Party && !w.Ends }

func direction(w *module.Wall) geom.Vec2 { return w.To.Sub(w.From).Unit() }

func (s stop) point(p geom.Vec2) mesh.Vec3 { return mesh.At(s.at.Add(s.spread.Scale(p.X)), p.Y) }

func (section profile) sweep(w *mesh.Writer, from, to stop, paint mesh.Paint) {
	for i, q := range section[1:] {
		if p := section[i]; p.Y > 0 || q.Y > 0 { // nobody sees a face that lies on the ground
			w.Quad(from.point(p), to.point(p), to.point(q), from.point(q), paint)
		}
	}
	for i, end := range [2]stop{from, to} {
		if !end.capped || len(section) < 3 {
			continue
		}
		outline := make([]mesh.Vec3, 0, 8)
		for _, p := range section {
			outline = append(outline, end.point(p))
		}
		if i == 1 {
			slices.Reverse(outline)
		}
		w.Face(outline, paint)
	}
}

// course runs a moulding along some walls of a storey, broken where an opening is in its way.
func course(p *module.Part, has func(*module.Wall) bool, section profile, paint mesh.Paint) {
	low, high := section[0].Y, section[len(section)-1].Y
	for _, loop := range p.Storey.Facades {
		for i := range loop {
			if !has(&loop[i]) {
				continue
			}
			from, to := stops(loop, i, has)
			for j := range loop[i].Openings {
				o := &loop[i].Openings[j]
				if margin := borderWidth(o); o.Corner.Z-margin < high && o.Corner.Z+o.Height+margin > low {
					section.sweep(p.Out, from, square(o.Point(-margin, 0, 0).Ground(), o.Right), paint)
					from = square(o.Point(o.Width+margin, 0, 0).Ground(), o.Right)
				}
			}
			section.sweep(p.Out, from, to, paint)
		}
	}
}

func plinth(p *module.Part) {
	if p.Storey == nil || p.Storey.Level > 0 {
		return
	}
	lowestSill, _ := openingsExtent(p.Storey)
	height, depth := min(setting(p, "height", 0.5, 0.05, 50), lowestSill), setting(p, "depth", 0.05, 0.02, 0.5)
	if height > 0 {
		course(p, free, profile{{}, {X: depth}, {X: depth, Y: height - float64(min(depth, height)/2)}, {Y: height}}, paintOf(p, "Plinth"))
	}
}

func cornice(p *module.Part) {
	s := p.Storey
	if s == nil {
		return
	}
	ceiling, paint := s.Base+s.Height, paintOf(p, "Trim")
	if slices.ContainsFunc(s.Facades, func(loop []module.Wall) bool {
		return slices.ContainsFunc(loop, func(w module.Wall) bool { return w.Ends })
	}) {
		_, highestHead := openingsExtent(s)
		height := max(min(setting(p, "height", 0.4, 0.05, 3), ceiling-highestHead), 0.07)
		depth, foot := setting(p, "depth", 0.3, 0.02, 2), ceiling-height
		course(p, ending, profile{
			{Y: foot}, {X: depth * 0.3, Y: foot + float64(height*0.1)}, {X: depth * 0.4, Y: foot + float64(height*0.55)},
			{X: depth, Y: foot + float64(height*0.7)}, {X: depth, Y: ceiling - 0.02}, {Y: ceiling - 0.005},
		}, paint)
	}
	if bands := p.Settings.Text("bands", "None"); strings.EqualFold(bands, "All") || strings.EqualFold(bands, "First") && s.Level == 0 {
		const depth, height = 0.06, 0.14
		course(p, continued, profile{{Y: ceiling - height}, {X: depth, Y: ceiling - height}, {X: depth, Y: ceiling - 0.02}, {Y: ceiling}}, paint)
	}
}

// openingsExtent returns the heights of the lowest window and of the top of the highest opening, borders included.
func openingsExtent(s *module.Storey) (lowestSill, highestHead float64) {
	lowestSill, highestHead = s.Ceiling, s.Base
	for _, loop := range s.Facades {
		for _, wall := range loop {
			for i := range wall.Openings {
				o := &wall.Openings[i]
				if highestHead = max(highestHead, o.Corner.Z+o.Height+borderWidth(o)); !o.Door {
					lowestSill = min(lowestSill, o.Corner.Z-borderWidth(o))
				}
			}
		}
	}
	return lowestSill, highestHead
}
