package city

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/kerb"
)

const (
	pathWidth    = 3.0
	smallestPark = 1200.0 // square metres; anything smaller is one lawn
	pondPark     = 22_000.0
)

// landscape covers what lies inside a block's kerb.
func landscape(p *plot) (surfaces []surface) {
	rules := &p.district.Blocks
	ground := surface{Patch{Material: rules.Ground}, rules.Trees, gardenCrown}
	var islands []surface
	switch p.kind {
	case Park:
		ground, islands = surface{Patch: Patch{Material: "gravel"}}, layOutOpenGround(p, 2)
	case Square:
		ground, islands = surface{Patch: Patch{Material: "cobbles"}}, layOutOpenGround(p, 4)
		if rules.Ground == "cobbles" {
			ground.Material = "pavement"
		}
	}
	for _, polygon := range p.shape.Kerb {
		surfaces = append(surfaces, surface{Patch: Patch{withHoles(polygon, p.shape.Land), rules.Pavement}})
	}
	holes := make([]Polygon, len(islands))
	for i, island := range islands {
		holes[i] = island.Polygon
	}
	for _, polygon := range p.shape.Land {
		ground.Polygon = withHoles(polygon, holes)
		surfaces = append(surfaces, ground)
	}
	return append(surfaces, islands...)
}

// withHoles returns the polygon with those of the islands cut out that lie in it.
func withHoles(polygon Polygon, islands []Polygon) Polygon {
	holed := slices.Clone(polygon)
	for _, island := range islands {
		if polygon.Contains(island[0][0]) {
			holed = append(holed, island[0].Reversed())
		}
	}
	return holed
}

func lawn(polygon Polygon) surface { return surface{Patch{polygon, "grass"}, parkTrees, parkCrown} }

func pond(polygon Polygon) surface { return surface{Patch: Patch{polygon, "water"}} }

// layOutOpenGround returns a square's fountain, or a park's lawns, whose paths meet at a round place or a pond.
func layOutOpenGround(p *plot, margin float64) (islands []surface) {
	r, lawns := rng.New(p.id, "landscape"), kerb.Inside(p.walk, margin)
	if len(lawns) != 1 || len(p.shape.Land) != 1 {
		return nil
	}
	edge := lawns[0][0]
	middle, area := edge.Centroid(), edge.Area()
	room := edge.Dist(middle)
	if !edge.Contains(middle) {
		room = 0
	}
	switch {
	case p.kind == Square && room > 7:
		return []surface{pond(circle(middle, min(room/3, 5)))}
	case p.kind == Park && area > smallestPark && room > 12:
		place := min(room/3, 9)
		if area > pondPark && room > 45 {
			place = float64(room * rng.Between(r, 0.3, 0.42))
			islands = []surface{pond(circle(middle, place-pathWidth-1))}
		}
		lawns = kerb.Subtract(lawns, circle(middle, place))
		for _, gate := range gates(p.shape.Land[0][0], r) {
			lawns = kerb.Subtract(lawns, path(middle, gate, r))
		}
	}
	for _, grass := range lawns {
		if grass.Area() > 20 && len(grass) == 1 {
			islands = append(islands, lawn(Polygon{kerb.Round(grass[0], 2.5, nil)}))
		}
	}
	return islands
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
		at := from.Add(way.Scale(1.02 * t)).Add(way.Left().Scale(sway * portable.Sin(2*math.Pi*t)))
		left, right = append(left, at.Add(half)), append(right, at.Sub(half))
	}
	return Polygon{append(right, left.Reversed()...)}
}
