package roof

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/skeleton"
)

// surface is the underside of a roof.
type surface struct {
	facets []facet
	eaves  float64        // the height of the rim over walls that are not gables; infinite if it varies
	rim    [][2]mesh.Vec3 // the free edges, with the roof on their left
	cliffs [][]mesh.Vec3  // upright faces where a gable carries on between a higher slope and a lower
}

// facet is a flat piece of roof: an anticlockwise ring, then its holes.
type facet struct {
	rings [][]mesh.Vec3
	level bool
}

// band is a stretch of a roof's cross-section, which ends at a distance from the eaves.
type band struct{ end, slope float64 }

// section is a roof's height against the distance from its eaves. Beyond the last band it is level.
type section struct {
	eaves float64
	bands []band
}

func (s section) height(distance float64) float64 {
	z, start := s.eaves, 0.0
	for _, b := range s.bands {
		z, start = z+float64(b.slope*max(min(distance, b.end)-start, 0)), b.end
	}
	return z
}

// pitched raises every side of the eaves that is not a gable along the section.
func pitched(eaves outline, cut section) (surface, error) {
	sides := eaves.sides()
	options := skeleton.Options{Fixed: make([]bool, len(sides))}
	for i, s := range sides {
		options.Fixed[i] = s.gable
	}
	for _, b := range cut.bands {
		options.Stops = append(options.Stops, b.end)
	}
	swept, err := skeleton.Build(eaves.polygon(), options)
	if err != nil {
		return surface{}, err
	}
	s := surface{eaves: cut.eaves}
	for _, f := range swept.Faces {
		ring := make([]mesh.Vec3, len(f.Nodes))
		for i, n := range f.Nodes {
			ring[i] = mesh.At(swept.Nodes[n].At, cut.height(swept.Nodes[n].Time))
		}
		if from := sides[f.Edge]; from.gable {
			s.addGable(ring, from, cut.height(math.Inf(1)))
		} else {
			s.facets = append(s.facets, facet{rings: [][]mesh.Vec3{ring}})
		}
	}
	for _, from := range sides {
		if !from.gable {
			s.rim = append(s.rim, [2]mesh.Vec3{mesh.At(from.A, cut.eaves), mesh.At(from.B, cut.eaves)})
		}
	}
	top := make(geom.Polygon, len(swept.Front))
	for k, front := range swept.Front {
		for _, c := range front {
			top[k] = append(top[k], swept.Nodes[c.Node].At)
		}
	}
	if len(top) > 0 {
		s.addPlane(top, true, func(geom.Vec2) float64 { return cut.height(math.Inf(1)) })
	}
	return s, nil
}

// addGable takes an upright face of the skeleton: its upper edges are verges, and what lies beyond its wall is cliff.
func (s *surface) addGable(face []mesh.Vec3, wall side, top float64) {
	dir := wall.Dir()
	for i, a := range face {
		b := face[(i+1)%len(face)]
		betweenBands := a.Z == b.Z && a.Z < top
		if a.Sub(b).Ground().Dot(dir) > 0 && !betweenBands {
			s.rim = append(s.rim, [2]mesh.Vec3{b, a})
		}
	}
	for _, part := range [2][]mesh.Vec3{beyond(face, wall.B, dir), beyond(face, wall.A, dir.Scale(-1))} {
		if len(part) >= 3 {
			s.cliffs = append(s.cliffs, part)
		}
	}
}

// beyond returns the part of a face that lies past a point in a direction.
func beyond(face []mesh.Vec3, from, dir geom.Vec2) (part []mesh.Vec3) {
	past := func(p mesh.Vec3) float64 { return p.Ground().Sub(from).Dot(dir) - 1e-3 }
	for i, a := range face {
		b := face[(i+1)%len(face)]
		if past(a) > 0 {
			part = append(part, a)
		}
		if (past(a) > 0) != (past(b) > 0) {
			part = append(part, a.Add(b.Sub(a).Scale(past(a)/(past(a)-past(b)))))
		}
	}
	return part
}

// planar returns a roof that is one plane.
func planar(eaves outline, level bool, height func(geom.Vec2) float64) surface {
	s := surface{eaves: math.Inf(1)}
	s.addPlane(eaves.polygon(), level, height)
	for _, e := range eaves.sides() {
		s.rim = append(s.rim, [2]mesh.Vec3{mesh.At(e.A, height(e.A)), mesh.At(e.B, height(e.B))})
	}
	return s
}

// addPlane adds a facet for each anticlockwise ring, with the clockwise rings inside it as holes.
func (s *surface) addPlane(rings []geom.Ring, level bool, height func(geom.Vec2) float64) {
	lift := func(ring geom.Ring) []mesh.Vec3 {
		out := make([]mesh.Vec3, len(ring))
		for i, p := range ring {
			out[i] = mesh.At(p, height(p))
		}
		return out
	}
	holes := slices.DeleteFunc(slices.Clone(rings), func(r geom.Ring) bool { return r.Area() >= 0 })
	for _, ring := range rings {
		if ring.Area() <= 0 {
			continue
		}
		f := facet{[][]mesh.Vec3{lift(ring)}, level}
		for _, hole := range holes {
			if ring.Contains(hole[0].Lerp(hole[1], 0.5)) {
				f.rings = append(f.rings, lift(hole))
			}
		}
		s.facets = append(s.facets, f)
	}
}
