package isosurface

import (
	"math"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

var yard = geom.Box{}.Grow(10)

func dome(p geom.Vec2, z float64) float64 { return 9 - math.Hypot(p.Len(), z) }

func (m *Mesh) volume() (sum float64) {
	for _, t := range m.Triangles {
		a, b, c := m.Points[t[0]], m.Points[t[1]], m.Points[t[2]]
		sum += b.Ground().Sub(a.Ground()).Cross(c.Ground().Sub(a.Ground())) * (a[2] + b[2] + c[2]) / 6
	}
	return sum
}

// rim returns the points of the edges that have a triangle on one side only.
func (m *Mesh) rim() (points []Point) {
	sides := map[[2]int32]int{}
	for _, t := range m.Triangles {
		for k := range t {
			sides[[2]int32{t[k], t[(k+1)%3]}]++
		}
	}
	for edge, count := range sides {
		if sides[[2]int32{edge[1], edge[0]}] != count {
			points = append(points, m.Points[edge[0]])
		}
	}
	return points
}

func TestNoiseGivesASurfaceThatIsOpenOnlyAtTheGround(t *testing.T) {
	r := rng.New(1, "noise") // enough cubes for all 256 cases
	m := March(func(p geom.Vec2, z float64) float64 {
		return min(r.NormFloat64(), 8-max(math.Abs(p.X), math.Abs(p.Y), z))
	}, yard, 10, 1)
	for _, p := range m.rim() {
		if p[2] != 0 {
			t.Fatalf("a hole at %v", p)
		}
	}
	if m.volume() < 500 {
		t.Errorf("it holds %g m3", m.volume())
	}
}

func TestSmoothingKeepsADomesSizeAndFloatersGo(t *testing.T) {
	m := March(func(p geom.Vec2, z float64) float64 {
		return math.Copysign(1, max(dome(p, z), 2-math.Hypot(p.Len(), z-13))) // only a sign, so the surface is in steps
	}, yard, 16, 0.5)
	m.DropFloaters()
	roughness := func() (sum float64) {
		for _, p := range m.Points {
			sum += math.Pow(dome(p.Ground(), p[2]), 2)
		}
		return math.Sqrt(sum / float64(len(m.Points)))
	}
	before := roughness()
	if m.Smooth(5); roughness() > 0.7*before {
		t.Errorf("the points were %.3f m off the dome, and are %.3f m off", before, roughness())
	}
	rings := m.Section(4)
	if len(rings) != 1 || math.Abs(rings[0].Area()/(math.Pi*65)-1) > 0.02 || math.Abs(m.volume()/(2*math.Pi*243)-1) > 0.02 {
		t.Errorf("a volume of %g and the sections %v", m.volume(), rings)
	}
}

func TestANearlyLevelRoofBecomesLevelAndAPitchedOneStays(t *testing.T) {
	for slope, wantLevel := range map[float64]bool{0.03: true, 0.4: false} {
		m := March(func(p geom.Vec2, z float64) float64 { return min(9-p.Len(), 5.5+slope*p.X-z) }, yard, 10, 1)
		m.FlattenRoofs(0.5)
		heights := map[float64]bool{}
		for _, p := range m.Points {
			if p.Ground().Len() < 7 {
				heights[p[2]] = true
			}
		}
		if len(heights) == 1 != wantLevel {
			t.Errorf("a slope of %g has %d heights", slope, len(heights))
		}
	}
}

func TestPiercingOpensExactlyThePorch(t *testing.T) {
	m := March(dome, yard, 10, 1)
	porch := geom.Ring{{X: -2.2, Y: -12}, {X: 3.3, Y: -11}, {X: 2.3, Y: -3}, {X: -3.2, Y: -4}}
	m.Pierce(porch, 3.7, 0, 3)
	lintel := 0
	for _, p := range m.rim() {
		if math.Abs(p[2]-3.7) < 0.002 {
			lintel++
		} else if p[2] != 0 && (porch.Dist(p.Ground()) > 0.002 || p[2] > 3.7) {
			t.Errorf("the surface is open at %v", p)
		}
	}
	for _, p := range m.Points {
		if porch.Contains(p.Ground()) && porch.Dist(p.Ground()) > 0.002 && p[2] < 3.69 {
			t.Errorf("%v is left in the porch", p)
		}
	}
	if lintel < 5 {
		t.Errorf("only %d points along the top", lintel)
	}
}
