package city

import (
	"math"
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/kerb"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	pathWidth    = 3.0
	smallestPark = 1200.0 // square metres; anything smaller is one lawn
	pondPark     = 22_000.0
)

// landscape lays out a park or a square: lawns with paths between them, which meet at a round place.
func landscape(b *Block, p *plot) {
	if b.Kind == Built {
		return
	}
	r := rng.New(p.id, "landscape")
	margin := 2.0
	if b.Ground.Land = "gravel"; b.Kind == Square {
		b.Ground.Land, margin = "cobbles", 4
		if p.district.Blocks.Ground == "cobbles" {
			b.Ground.Land = "pavement"
		}
	}
	lawns := kerb.Inside(p.walk, margin)
	if len(lawns) != 1 {
		return
	}
	edge := lawns[0][0]
	middle, area := edge.Centroid(), edge.Area()
	room := edge.Dist(middle)
	if !edge.Contains(middle) {
		room = 0
	}
	switch {
	case b.Kind == Square && room > 7:
		lawns, b.Patches = nil, []Patch{{circle(middle, min(room/3, 5)), "water"}}
	case b.Kind == Park && area > smallestPark && room > 12:
		place := min(room/3, 9)
		if area > pondPark && room > 45 {
			place = room * rng.Between(r, 0.3, 0.42)
			b.Patches = []Patch{{circle(middle, place-pathWidth-1), "water"}}
		}
		lawns = kerb.Subtract(lawns, circle(middle, place))
		for _, gate := range gates(b.Land[0][0], r) {
			lawns = kerb.Subtract(lawns, path(middle, gate, r))
		}
	}
	for _, lawn := range lawns {
		if lawn.Area() > 20 {
			if len(lawn) == 1 {
				lawn = Polygon{kerb.Round(lawn[0], 2.5, nil)}
			}
			b.Patches = append(b.Patches, Patch{lawn, "grass"})
		}
	}
}

func circle(middle Vec2, radius float64) Polygon {
	ring := make(Ring, 16+int(radius/2))
	for i := range ring {
		ring[i] = middle.Add(geom.Heading(2 * math.Pi * float64(i) / float64(len(ring))).Scale(radius))
	}
	return Polygon{ring}
}

// gates returns where paths come in: at the corners, and along the sides between corners that are far apart.
func gates(land Ring, r *rand.Rand) (points []Vec2) {
	since := 60.0
	for i, corner := range land {
		side := land.Edge(i)
		turn := geom.Turn(land.Edge((i+len(land)-1)%len(land)).Dir(), side.Dir())
		if turn > 0.7 && since > 35 || since > 170 {
			points, since = append(points, corner), 0
		}
		if since += side.Len(); side.Len() > 170 {
			points, since = append(points, side.A.Lerp(side.B, rng.Between(r, 0.4, 0.6))), side.Len()/2
		}
	}
	return points
}

// path returns the ground of a winding path that ends a little past a gate.
func path(from, gate Vec2, r *rand.Rand) Polygon {
	way := gate.Sub(from)
	steps, sway := math.Ceil(way.Len()/10), rng.Between(r, -0.07, 0.07)*min(1, way.Len()/100)
	half := way.Unit().Left().Scale(pathWidth / 2)
	var left, right Ring
	for i := 0.0; i <= steps; i++ {
		t := i / steps
		at := from.Add(way.Scale(1.02 * t)).Add(way.Left().Scale(sway * math.Sin(2*math.Pi*t)))
		left, right = append(left, at.Add(half)), append(right, at.Sub(half))
	}
	return Polygon{append(right, left.Reversed()...)}
}
