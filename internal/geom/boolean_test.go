package geom

import (
	"math"
	"math/rand/v2"
	"testing"

	sf "github.com/peterstace/simplefeatures/geom"
)

// simplefeatures is the reference. It cannot be used in generation, as its products are fused on some processors.
func feature(p Polygon) sf.Geometry {
	var rings []sf.LineString
	for _, r := range p {
		var flat []float64
		for _, q := range r {
			flat = append(flat, q.X, q.Y)
		}
		rings = append(rings, sf.NewLineString(sf.NewSequence(append(flat, flat[:2]...), sf.DimXY)))
	}
	return sf.NewPolygon(rings).AsGeometry()
}

// scribble has its corners on a small grid, so that they often coincide or lie on edges.
func scribble(r *rand.Rand) (p Polygon) {
	if r.IntN(2) == 0 {
		p = Polygon{Box{Max: V(6, 6)}.Ring()}
	}
	for range 1 + r.IntN(3) {
		ring := make(Ring, 3+r.IntN(2)*r.IntN(4))
		for i := range ring {
			ring[i] = V(float64(r.IntN(7)), float64(r.IntN(7)))
		}
		p = append(p, ring)
	}
	return p
}

func TestValidAgreesWithTheReference(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		p := scribble(r)
		// The reference misses a misplaced hole whose first corner touches the other ring, so each corner has a turn.
		var err error
		for first := 0; first < 6 && err == nil; first++ {
			var turned Polygon
			for _, ring := range p {
				turned = append(turned, StartAt(ring, first%len(ring)))
			}
			err = feature(turned).Validate()
		}
		if Valid(p) != (err == nil) {
			t.Fatalf("%v: got %v, and the reference says %v", p, Valid(p), err)
		}
	}
}

func TestOverlaysAgreeWithTheReferenceAtAnyAngle(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	valid := func() Polygon {
		for {
			if p := scribble(r); Valid(p) {
				return p
			}
		}
	}
	for trial := range 4000 {
		a, b := valid(), valid()
		ours, theirs := Difference, sf.Difference
		if trial%2 == 0 {
			ours, theirs = Intersection, sf.Intersection
		}
		want, err := theirs(feature(a), feature(b))
		if err != nil {
			t.Fatal(err)
		}
		pieces := 0
		for _, part := range want.Dump() {
			if part.Area() > 0 {
				pieces++
			}
		}
		// Once turned, what coincided does so only to within rounding.
		angle := float64(trial%3) * r.Float64()
		for _, ring := range append(a[:len(a):len(a)], b...) {
			for i, p := range ring {
				ring[i] = Rotate(p, angle)
			}
		}
		parts, err := ours(a, b)
		area := 0.0
		for _, part := range parts {
			area += part.Area()
			if !Valid(part) {
				t.Fatalf("%v and %v give the invalid %v", a, b, part)
			}
		}
		if err != nil || len(parts) != pieces || math.Abs(area-want.Area()) > 1e-9 {
			t.Fatalf("%v and %v give %v, %v; want %s turned by %v", a, b, parts, err, want.AsText(), angle)
		}
	}
}

func TestOverlaysRefuseWhatIsNotFinite(t *testing.T) {
	square := Polygon{Box{Max: V(6, 6)}.Ring()}
	for _, x := range []float64{math.NaN(), math.Inf(-1)} {
		if _, err := Difference(square, Polygon{{V(1, 1), V(x, 2), V(3, 3)}}); err == nil {
			t.Errorf("took %v", x)
		}
	}
}
