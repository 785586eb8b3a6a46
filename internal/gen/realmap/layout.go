package realmap

import (
	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Walks returns the blocks formed by the parts of the streets that lie in an area.
func (m *Map) Walks(area geom.Box) [][]citygpt.Street {
	var streets []citygpt.Street
	eachSegment(m.Streets, area, func(road Road, s geom.Segment) {
		streets = append(streets, citygpt.Street{A: s.A, B: s.B, Width: road.Width, Highway: road.Highway})
	})
	return citygpt.Walks(streets)
}

// OpenGround returns the parks and water that meet an area.
func (m *Map) OpenGround(area geom.Box) (ground []geom.Polygon) {
	for _, polygons := range [][]geom.Polygon{m.Parks, m.Water} {
		for _, polygon := range polygons {
			if polygon.Bounds().Meets(area) {
				ground = append(ground, polygon)
			}
		}
	}
	return ground
}

// AlleyGround returns what the service roads in an area cover.
func (m *Map) AlleyGround(area geom.Box) (ground []geom.Polygon) {
	eachSegment(m.Alleys, area, func(road Road, s geom.Segment) { ground = append(ground, citygpt.Strip(s, road.Width)) })
	return ground
}

func eachSegment(roads []Road, area geom.Box, visit func(Road, geom.Segment)) {
	for _, road := range roads {
		for i := 1; i < len(road.Line); i++ {
			s, ok := geom.Clip(geom.Segment{A: road.Line[i-1], B: road.Line[i]}, area)
			if area.Dist(road.Line[i]) == 0 {
				s.B = road.Line[i] // to the bit, so that streets still join there
			}
			if ok && s.Len() > 0.01 {
				visit(road, s)
			}
		}
	}
}
