package builders

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// buildRoofs covers what the storey above leaves open.
func (a *Agent) buildRoofs(s *storey) {
	if !s.crown {
		return
	}
	parts := s.shell.Parts
	if !s.Top {
		var err error
		if parts, err = s.shell.Minus(&s.above.shell); err != nil {
			a.warn(fmt.Errorf("the setback above storey %d is left open: %w", s.Level, err))
		}
	}
	for i, part := range parts {
		roof := module.Roof{Outline: part, Base: s.Base + s.Height, MaxRise: a.options.MaxRoofRise, Style: a.style.Roof, Setback: !s.Top}
		describeEdges(s, &roof)
		if roof.Setback {
			a.styleSetback(s.above, &roof)
		}
		a.buildRoof(&roof, s.Level<<16+i)
	}
}

// touch is how near, in metres, a roof's edge must be to a wall to stand against it.
const touch = 0.01

func describeEdges(s *storey, roof *module.Roof) {
	edges := 0
	for _, ring := range roof.Outline {
		edges += len(ring)
	}
	flags := make([]bool, 2*edges)
	roof.Party, roof.Abuts = flags[:0:edges], flags[edges:edges]
	for _, ring := range roof.Outline {
		for i := range ring {
			middle := ring[i].Lerp(ring.Edge(i).B, 0.5)
			abuts := !s.Top && s.above.shell.Dist(middle) < touch
			roof.Party, roof.Abuts = append(roof.Party, abuts || onPartyWall(s, middle)), append(roof.Abuts, abuts)
		}
	}
}

func onPartyWall(s *storey, p geom.Vec2) bool {
	for _, loop := range s.Facades {
		for i := range loop {
			if wall := &loop[i]; wall.Party && (geom.Segment{A: wall.From, B: wall.To}).Dist(p) < touch {
				return true
			}
		}
	}
	return false
}

// styleSetback makes a terrace of a roof that a door leads onto, and flattens one that would bury a window. It reads
// the plan's openings, not the fitted ones, so that Far agrees.
func (a *Agent) styleSetback(above *storey, roof *module.Roof) {
	flat := !hasOpenings(above.source)
	for _, wall := range above.source.Walls {
		for _, o := range wall.Openings {
			if o.Centered {
				o.At = a.plan.Points[wall.P1].At.Lerp(a.plan.Points[wall.P2].At, 0.5)
			}
			for _, ring := range roof.Outline {
				if !wall.Internal && ring.Dist(o.At) < 0.11 {
					flat, roof.Terrace = true, roof.Terrace || o.Door
				}
			}
		}
	}
	if flat {
		roof.Style = a.style.WithRoof("Flat").Roof
		roof.Style.Thickness = min(roof.Style.Thickness, a.style.Floor.MinGroundOffset)
	}
}

func (a *Agent) buildRoof(roof *module.Roof, id int) {
	detail := module.Near
	if a.options.Detail == module.Far {
		detail = module.Far
	}
	parapet := &a.crew.parapet
	if roof.Terrace && parapet.settings.Type == "" {
		parapet = &a.crew.guard
	}
	guarded := roof.Style.Type == "Flat" && parapet.module != nil
	if guarded {
		roof.Style.OuterOffset, roof.Style.Thickness = 0, 0
	}
	first := len(a.out.Solid.Indices)
	switch {
	case roof.Terrace:
		a.out.Floor(roof.Outline, roof.Base, a.paint("Terrace"))
	case !a.call(&a.crew.roof, detail, module.Part{Roof: roof}, id):
		a.out.Floor(roof.Outline, roof.Base, a.paint("FlatRoof"))
	}
	last := len(a.out.Solid.Indices)
	a.collideWith(first, last)
	roof.HeightAt = func(p mesh.Vec2) float64 { return max(roof.Base, a.highest(first, last, p)) }
	if guarded {
		a.call(parapet, detail, module.Part{Roof: roof}, id)
	}
	a.callExtras(detail, module.Part{Roof: roof}, id)
}

// triangle returns, in plan space, the solid triangle that starts at an index.
func (a *Agent) triangle(index int) (corners [3]mesh.Vec3) {
	for i, v := range a.out.Solid.Indices[index : index+3] {
		p := a.out.Solid.Vertices[v].Position
		corners[i] = a.out.Origin.Add(mesh.Vec3{X: float64(p[0]), Y: -float64(p[2]), Z: float64(p[1])})
	}
	return corners
}

func (a *Agent) collideWith(first, last int) {
	for i := first; i < last && a.colliders() != nil; i += 3 {
		t := a.triangle(i)
		a.collider.Triangle(t[0], t[1], t[2], mesh.Paint{Material: a.out.Solid.Vertices[a.out.Solid.Indices[i]].Material})
	}
}

// highest returns the height over p of the highest of a range of solid triangles.
func (a *Agent) highest(first, last int, p mesh.Vec2) float64 {
	const slack = 1e-4
	height := math.Inf(-1)
	for i := first; i < last; i += 3 {
		t := a.triangle(i)
		b, c, q := t[1].Sub(t[0]), t[2].Sub(t[0]), p.Sub(t[0].Ground())
		if area := b.Ground().Cross(c.Ground()); area > slack {
			if u, v := q.Cross(c.Ground())/area, b.Ground().Cross(q)/area; u >= -slack && v >= -slack && u+v <= 1+slack {
				height = max(height, t[0].Z+float64(u*b.Z)+float64(v*c.Z))
			}
		}
	}
	return height
}
