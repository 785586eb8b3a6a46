package kerb

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Patch is a piece of ground and the name of its material.
type Patch struct {
	Polygon  geom.Polygon
	Material string
}

// pave fills in the roadway, cut across to the kerb wherever the surface changes. Where that cannot be done, it all
// takes the surface of the widest street.
func (s *Shape) pave(sides []Side) {
	var changes []int
	widest := sides[0]
	for i, side := range sides {
		if side.Surface != sides[(i+len(sides)-1)%len(sides)].Surface {
			changes = append(changes, i)
		}
		if side.Half > widest.Half {
			widest = side
		}
	}
	if len(changes) > 0 && len(s.Kerb) == 1 && s.paveInParts(sides, changes) {
		return
	}
	band := slices.Clone(s.Outline)
	for _, polygon := range s.Kerb {
		band = append(band, polygon[0].Reversed())
	}
	s.Roadway = []Patch{{band, widest.Surface}}
}

func (s *Shape) paveInParts(sides []Side, changes []int) bool {
	kerb := slices.Clone(s.Kerb[0][0])
	feet := make([]geom.Vec2, len(changes))
	for k, i := range changes {
		kerb, feet[k] = withFoot(kerb, sides[i].A)
	}
	var parts []Patch
	left := s.Outline.Area() - kerb.Area()
	for k, first := range changes {
		next := (k + 1) % len(changes)
		inner := stretch(kerb, slices.Index(kerb, feet[k]), slices.Index(kerb, feet[next]))
		ring := append(stretch(s.Outline[0], first, changes[next]), inner.Reversed()...)
		if !ring.Simple(tolerance/10) || ring.Area() <= 0 {
			return false
		}
		parts, left = append(parts, Patch{geom.Polygon{ring}, sides[first].Surface}), left-ring.Area()
	}
	if left*left > 1e-4 {
		return false
	}
	s.Kerb[0][0], s.Roadway = kerb, parts
	return true
}

// withFoot makes the ring's nearest point to p one of its corners.
func withFoot(ring geom.Ring, p geom.Vec2) (with geom.Ring, foot geom.Vec2) {
	nearest := 0
	for i := range ring {
		if ring.Edge(i).Dist(p) < ring.Edge(nearest).Dist(p) {
			nearest = i
		}
	}
	side := ring.Edge(nearest)
	foot = side.Nearest(p)
	for _, corner := range []geom.Vec2{side.A, side.B} {
		if corner.Dist(foot) < 0.3 {
			return ring, corner
		}
	}
	return slices.Insert(ring, nearest+1, foot), foot
}

// stretch returns a copy of the corners from first round to last.
func stretch(ring geom.Ring, first, last int) geom.Ring {
	return geom.StartAt(ring, first)[:(last-first+len(ring))%len(ring)+1]
}
