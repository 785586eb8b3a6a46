package builders

import (
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// inspection builds one plan in several ways and measures the meshes.
type inspection struct {
	agent    Agent
	origin   mesh.Vec3
	openings int
	rays     int
	faults   []string
}

func (in *inspection) faultf(format string, args ...any) {
	if len(in.faults) < 4 {
		in.faults = append(in.faults, fmt.Sprintf(format, args...))
	}
}

// inspect returns what is wrong with a building, and the Agent's own diagnostics.
func (in *inspection) inspect(p *plan.Plan, style *styles.Draw) (faults []string, diagnostics []error) {
	in.faults, in.origin = nil, mesh.At(p.Points[0].At, 0)
	for _, detail := range []module.Detail{module.Far, module.Near, module.Whole} {
		b, err := in.agent.Build(p, style, Options{Detail: detail, Origin: in.origin, MaxRoofRise: 5})
		if err != nil {
			return []string{err.Error()}, nil
		}
		diagnostics = b.Diagnostics
		in.lookThrough(newScene(drawn(b, in.origin, 0), 3), detail)
	}
	// Without frames, trim and stairs' railings, every edge that is left belongs to the shell or to a room.
	crew, nothing := &in.agent.crew, module.Func(func(*module.Part) error { return nil })
	crew.window.module, crew.door.module, crew.stair.module, crew.lift.module, crew.extras = nothing, nothing, nothing, nothing, nil
	in.agent.build()
	bare := newScene(drawn(&in.agent.building, in.origin, 0), 3)
	in.findOpenEdges(bare)
	in.eachDistinctStorey(func(s *storey) {
		s.layout.Raise(s.Floor)
		in.measureFacades(s, trianglesOf(in.origin, &in.agent.building.Pieces[s.Level].Solid))
		in.probeOpenings(s, bare)
	})
	return in.faults, diagnostics
}

func (in *inspection) eachDistinctStorey(visit func(*storey)) {
	for i := range in.agent.storeys {
		if s := &in.agent.storeys[i]; s.below == nil || s.Top || s.below.planFloor != s.planFloor {
			visit(s)
		}
	}
}

// lookThrough casts rays that only a hole would let pass: into the building, and at Whole also out of its rooms.
func (in *inspection) lookThrough(s *scene, detail module.Detail) {
	random := rng.New(1, "rays")
	in.eachDistinctStorey(func(storey *storey) {
		bounds := storey.shell.Parts[0].Bounds()
		reach := bounds.Max.Dist(bounds.Min) + in.agent.storeys[len(in.agent.storeys)-1].Ceiling + 20
		for range 60 {
			at := geom.V(rng.Between(random, bounds.Min.X, bounds.Max.X), rng.Between(random, bounds.Min.Y, bounds.Max.Y))
			behindReveals := storey.shell.Contains(at) && storey.shell.Dist(at) > in.agent.style.Floor.WallThickness
			if !behindReveals || detail == module.Whole && !inRoom(storey, at) {
				continue
			}
			inside := mesh.At(at, rng.Between(random, storey.Floor+0.01, storey.Ceiling-0.01))
			outside := inside.Add(mesh.At(geom.Heading(random.Float64()*2*math.Pi), 0).Scale(reach))
			outside.Z = max(0.01, outside.Z+reach*rng.Between(random, -0.2, 1)*random.Float64())
			from, to := outside, inside
			if detail == module.Whole {
				from, to = inside, outside
			}
			in.rays++
			if _, ok := s.cast(from, to); !ok {
				in.faultf("at detail %d one can see from %.2f to %.2f", detail, from.Sub(in.origin), to.Sub(in.origin))
			}
		}
	})
}

func inRoom(s *storey, p geom.Vec2) bool {
	for _, space := range s.layout.Spaces {
		if space.Inner.Contains(p) {
			return true
		}
	}
	return false
}

// findOpenEdges wants every edge above the ground to be shared with another triangle or to lie on one.
func (in *inspection) findOpenEdges(s *scene) {
	roofs := in.agent.building.Pieces[len(in.agent.storeys)]
	firstOfRoofs := int32(len(s.triangles) - len(roofs.Solid.Indices)/3)
	for e, owner := range unpaired(s.triangles) {
		if owner >= firstOfRoofs { // they overhang and overlap; the rays test them
			continue
		}
		for _, share := range [...]float64{0.1, 0.5, 0.9} {
			if p := e.from.Add(e.to.Sub(e.from).Scale(share)); p.Z > 1e-3 && !s.touches(p, 0.006, owner) {
				in.faultf("an open edge at %.3f", p.Sub(in.origin))
			}
		}
	}
}

// measureFacades finds the holes in each façade from its triangles. They must be rectangles that lie apart, one for
// each opening, with no junction in them.
func (in *inspection) measureFacades(s *storey, triangles []triangle) {
	for _, wall := range slices.Concat(s.Facades...) {
		line := geom.Segment{A: wall.From, B: wall.To}
		dir, width := line.Dir(), line.Len()
		var face []triangle
		area := width * s.Height
		for _, t := range triangles {
			if t.normal().Ground().Cross(dir) > 0 && !slices.ContainsFunc(t[:], func(p mesh.Vec3) bool { return line.Dist(p.Ground()) > 1e-4 }) {
				face, area = append(face, t), area-length(t.normal())/2
			}
		}
		var holes []geom.Box
		for e := range unpaired(face) {
			if left := e.from.Ground().Sub(line.A).Dot(dir); e.to.Z > e.from.Z && left < width-1e-3 {
				holes = append(holes, holeFrom(face, e, line))
			}
		}
		for i, hole := range holes {
			area -= hole.Ring().Area()
			if slices.ContainsFunc(holes[:i], hole.Grow(0.02).Meets) || hole.Min.X < 0.05 || hole.Max.X > width-0.05 {
				in.faultf("storey %d: the hole %.2f meets another or a corner", s.Level, hole)
			}
			if in.junctionIn(s, geom.Segment{A: line.A.Add(dir.Scale(hole.Min.X)), B: line.A.Add(dir.Scale(hole.Max.X))}) {
				in.faultf("storey %d: a wall ends in the hole %.2f", s.Level, hole)
			}
		}
		if len(holes) != len(wall.Openings) || math.Abs(area) > 1e-3*max(1, width/10) {
			in.faultf("storey %d: a façade has %d holes for %d openings and lacks %.4f m2", s.Level, len(holes), len(wall.Openings), area)
		}
	}
}

// holeFrom returns the hole of which e is the left side.
func holeFrom(face []triangle, e edge, line geom.Segment) geom.Box {
	along := func(p mesh.Vec3) float64 { return p.Ground().Sub(line.A).Dot(line.Dir()) }
	hole := geom.Box{Min: geom.V(along(e.from), e.from.Z), Max: geom.V(math.Inf(1), e.to.Z)}
	for _, t := range face {
		for _, p := range t {
			if p.Z == e.to.Z && along(p) > hole.Min.X+1e-3 {
				hole.Max.X = min(hole.Max.X, along(p))
			}
		}
	}
	return hole
}

func (in *inspection) junctionIn(s *storey, span geom.Segment) bool {
	points := in.agent.plan.Points
	return slices.ContainsFunc(s.source.Walls, func(w plan.Wall) bool {
		return w.Internal && min(span.Dist(points[w.P1].At), span.Dist(points[w.P2].At)) < 0.02
	})
}

// probeOpenings passes rays through the corners of every opening, which any wall in its way would stop, and rays
// just beside them, which the wall must stop.
func (in *inspection) probeOpenings(s *storey, bare *scene) {
	const edge, beyond = 0.005, 0.004
	for i := range s.layout.Openings {
		o := &s.layout.Openings[i]
		in.openings++
		passes := func(x, y float64) (both, either bool) {
			front, back := o.Point(x, y, -beyond), o.Point(x, y, o.Thickness+beyond)
			_, inward := bare.cast(front, back)
			_, outward := bare.cast(back, front)
			return !inward && !outward, !inward || !outward
		}
		for _, x := range [...]float64{edge, o.Width - edge} {
			low, _ := passes(x, edge)
			high, _ := passes(x, o.Height-edge)
			_, beside := passes(x+math.Copysign(0.03, x-o.Width/2), o.Height/2)
			if !low || !high || beside {
				in.faultf("storey %d: the opening at %.2f is blocked, or has no wall beside it", s.Level, o.Corner.Sub(in.origin))
			}
		}
	}
}

// unreached walks in from the street and returns the rooms that it does not get to.
func unreached(b *Building, triangles []triangle) (rooms []string) {
	bounds := b.Storeys[0].Rooms[0].Outline.Bounds()
	for _, room := range b.Storeys[0].Rooms {
		bounds = bounds.Union(room.Outline.Bounds())
	}
	places := newScene(triangles, 0.5).walk(mesh.At(bounds.Grow(1.013).Min, 0), bounds.Grow(1.2))
	for level, s := range b.Storeys {
		for i, room := range s.Rooms {
			if !slices.ContainsFunc(places, func(p mesh.Vec3) bool { return math.Abs(p.Z-s.Floor) < 0.01 && room.Outline.Contains(p.Ground()) }) {
				rooms = append(rooms, fmt.Sprintf("%s %d on storey %d", room.Type, i, level))
			}
		}
	}
	return rooms
}
