package footprinttest

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Random returns a valid footprint that is hard on geometry: full of right angles, equal lengths, collinear corners
// and courtyards, or jagged; and then perhaps sheared, turned, shaken, rounded or moved far from the origin.
func Random(seed int) geom.Polygon {
	r := rng.New(uint64(seed), "footprint")
	for {
		var p geom.Polygon
		switch r.IntN(5) {
		case 0:
			p = jagged(r)
		case 1:
			p = chamfered(cells(r), 1+float64(r.IntN(2))/2)
		default:
			p = cells(r)
		}
		if p = distorted(p, r); geom.Valid(p) {
			return p.Oriented()
		}
	}
}

// cells traces a random clump of 4 m squares.
func cells(r *rand.Rand) geom.Polygon {
	type cell struct{ x, y int }
	steps := [4]cell{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}
	clump, filled := []cell{{}}, map[cell]bool{{}: true}
	for range 1 + r.IntN(90) {
		c, s := clump[r.IntN(len(clump))], steps[r.IntN(4)]
		if c = (cell{c.x + s.x, c.y + s.y}); !filled[c] {
			clump, filled[c] = append(clump, c), true
		}
	}
	keepCollinear := r.IntN(4) == 0
	traced := map[[3]int]bool{}
	p := geom.Polygon{nil}
	for i := range 4 * len(clump) {
		var ring geom.Ring
		for c, way := clump[i/4], i%4; !traced[[3]int{c.x, c.y, way}]; {
			ahead, right := steps[way], steps[(way+3)%4]
			if filled[cell{c.x + right.x, c.y + right.y}] {
				break
			}
			traced[[3]int{c.x, c.y, way}] = true
			corner, before := geom.V(float64(4*c.x+2*(ahead.x+right.x)), float64(4*c.y+2*(ahead.y+right.y))), way
			next := cell{c.x + ahead.x, c.y + ahead.y}
			switch round := (cell{next.x + right.x, next.y + right.y}); {
			case filled[round]:
				c, way = round, (way+3)%4
			case filled[next]:
				c = next
			default:
				way = (way + 1) % 4
			}
			if keepCollinear || way != before {
				ring = append(ring, corner)
			}
		}
		if ring.Area() > 0 {
			p[0] = ring
		} else if len(ring) > 0 {
			p = append(p, ring)
		}
	}
	return p
}

func chamfered(p geom.Polygon, by float64) geom.Polygon {
	out := make(geom.Polygon, len(p))
	for k, ring := range p {
		for i := range ring {
			e := ring.Edge(i)
			out[k] = append(out[k], e.A.Add(e.Dir().Scale(by)), e.B.Sub(e.Dir().Scale(by)))
		}
	}
	return out
}

// jagged returns a star or a blob, sometimes round a courtyard.
func jagged(r *rand.Rand) geom.Polygon {
	star := func(low, high float64) geom.Ring {
		ring, regular := make(geom.Ring, 3+r.IntN(30)), r.IntN(3) == 0
		for i := range ring {
			radius := rng.Between(r, low, high)
			if regular {
				radius = high - (high-low)*float64(i%2)
			}
			ring[i] = geom.Heading(2 * math.Pi * float64(i) / float64(len(ring))).Scale(radius)
		}
		return ring
	}
	p := geom.Polygon{star(rng.Between(r, 6, 20), 20)}
	if r.IntN(3) == 0 {
		p = append(p, star(2, 5))
	}
	return p
}

func distorted(p geom.Polygon, r *rand.Rand) geom.Polygon {
	sometimes := func(value float64) float64 {
		if r.IntN(3) == 0 {
			return value
		}
		return 0
	}
	shear, angle := sometimes(r.Float64()), sometimes(7*r.Float64())
	noise, grid := sometimes(math.Pow(10, -rng.Between(r, 1, 10))), sometimes(0.001)
	shift := geom.V(1, -0.7).Scale(sometimes(1e7))
	for _, ring := range p {
		for i, q := range ring {
			q = geom.Rotate(geom.V(q.X+shear*q.Y, q.Y), angle).Add(geom.V(r.NormFloat64(), r.NormFloat64()).Scale(noise))
			if grid > 0 {
				q = geom.V(math.Round(q.X/grid), math.Round(q.Y/grid)).Scale(grid)
			}
			ring[i] = q.Add(shift)
		}
	}
	return p
}
