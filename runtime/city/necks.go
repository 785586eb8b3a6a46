package city

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

const (
	narrowestNeck = 1.7  // metres: two thick walls, and room to pass between them
	smallestLobe  = 6.0  // m2: a lesser part is a mere corner, and stays on
	smallestPart  = 15.0 // m2: a lesser part makes no building of its own
)

// partedAtNecks returns a copy of p in which each generated footprint that is too narrow to walk through somewhere is
// cut there into two buildings.
func partedAtNecks(p *plot) *plot {
	parted := *p
	parted.footprints = make([]footprint, 0, len(p.footprints))
	for _, f := range p.footprints {
		parts := []Polygon{f.polygon}
		if f.source == FromCityGPT {
			parts = lobes(f.polygon)
		}
		for _, f.polygon = range parts {
			parted.footprints = append(parted.footprints, f)
		}
	}
	return &parted
}

func lobes(whole Polygon) []Polygon {
	ring := whole[0]
	for i, corner := range ring {
		if ring.Edge((i+len(ring)-1)%len(ring)).Dir().Cross(ring.Edge(i).Dir()) >= 0 {
			continue // a neck has a corner that points inwards
		}
		for k := 1; k < len(ring)-1; k++ {
			if across := ring.Edge((i + k) % len(ring)).Nearest(corner); across.Dist(corner) < narrowestNeck {
				if parts := cutAcross(whole, i, k, across); parts != nil {
					return parts
				}
			}
		}
	}
	return []Polygon{whole}
}

// cutAcross cuts from corner i to a point on the k-th edge after it. It returns nil unless that gives two sound lobes.
func cutAcross(whole Polygon, i, k int, across Vec2) (parts []Polygon) {
	const snap = 0.05
	ring := slices.Concat(whole[0][i:], whole[0][:i])
	before, after := slices.Clone(ring[:k+1]), append(slices.Clone(ring[k+1:]), ring[0])
	switch {
	case across.Dist(ring[k]) < snap:
		after = append(after, ring[k])
	case across.Dist(ring[k+1]) < snap:
		before = append(before, ring[k+1])
	default:
		before, after = append(before, across), append(after, across)
	}
	var two []Polygon
	for _, outline := range [...]Ring{before, after} {
		lobe := Polygon{outline}
		for _, courtyard := range whole[1:] {
			if outline.Contains(courtyard[0]) {
				lobe = append(lobe, courtyard)
			}
		}
		if outline.Area() < smallestLobe || !geom.Valid(lobe) {
			return nil
		}
		two = append(two, lobe)
	}
	for _, lobe := range two {
		if lobe.Area() >= smallestPart {
			parts = append(parts, lobes(lobe)...)
		}
	}
	return parts
}
