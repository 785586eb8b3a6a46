package streaming

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
	"github.com/sprawlgen/sprawl/styles"
)

// Hit is where a ray ends.
type Hit struct {
	Found    bool    // it met a surface; if not, only Distance and At are set
	Distance float64 // how far the way is clear
	At       Vec3
	Normal   Vec3             // of unit length, on the side that the ray came from
	Material *styles.Material // with the attributes that its style gave it; do not change it
	Building *city.Building   // nil for the ground and what else stands on it
	Door     *Door            // if the surface is a door's leaf, which is met where it stands when closed
	Detail   Detail           // in which the surface is loaded
}

// Raycast follows a ray for up to limit metres, which may be infinite, through the surfaces as they are drawn, glass
// included. If the ray leaves what is loaded before it meets one, the error is [ErrNotLoaded] and the hit says where.
// It allocates nothing.
func (w *World) Raycast(from, direction Vec3, limit float64) (Hit, error) {
	if size := direction.Dot(direction); !(size > 0 && size < math.Inf(1) && limit >= 0) {
		return Hit{}, fmt.Errorf("a ray needs a direction and a limit of 0 or more, not %g and %g", direction, limit)
	}
	s, err := w.loadedAt(from)
	if err != nil {
		return Hit{At: from}, err
	}
	limit = min(limit, 2*city.MaxCoordinate)
	ray := bvh.NewRay(from, direction.Unit())
	hit := s.cast(&ray, s.reach(&ray, limit))
	if !hit.Found && hit.Distance < limit {
		return hit, ErrNotLoaded
	}
	return hit, nil
}

// entered is something whose bounds a ray goes into.
type entered[T any] struct {
	item     T
	distance float64
}

func nearestFirst[T any](list []entered[T]) []entered[T] {
	slices.SortFunc(list, func(a, b entered[T]) int { return cmp.Compare(a.distance, b.distance) })
	return list
}

func (s *snapshot) cast(ray *bvh.Ray, limit float64) Hit {
	var piece *Piece
	var which, index int
	chunks := make([]entered[*chunkState], 0, 32)
	for _, c := range s.chunks {
		if distance, ok := ray.Enters(c.low, c.high, limit); ok {
			chunks = append(chunks, entered[*chunkState]{c, distance})
		}
	}
	pieces := make([]entered[*Piece], 0, 64)
	for _, c := range nearestFirst(chunks) {
		pieces = pieces[:0]
		for i := 0; i < len(c.item.pieces) && c.distance <= limit; i++ {
			p := c.item.pieces[i]
			if distance, ok := ray.Enters(p.Min, p.Max, limit); ok {
				// Of those round the start, the finest is likeliest to end the ray soon.
				pieces = append(pieces, entered[*Piece]{p, distance - float64(1e-6*float64(int(p.Detail)+min(len(p.Owners), 1)))})
			}
		}
		for _, p := range nearestFirst(pieces) {
			for i := 0; i < len(p.item.trees) && p.distance <= limit; i++ {
				if distance, at := p.item.trees[i].Cast(ray, limit); at >= 0 {
					limit, piece, which, index = distance, p.item, i, at
				}
			}
		}
	}
	hit := Hit{Distance: limit, At: ray.At(limit)}
	if piece != nil {
		face := piece.trees[which].Triangle(index)
		hit.Found, hit.Normal, hit.Material, hit.Detail = true, face.Normal(), piece.material(face.Material), piece.Detail
		if hit.Normal.Dot(ray.Direction) > 0 {
			hit.Normal = hit.Normal.Scale(-1)
		}
		hit.Building, hit.Door = piece.ownerOf(which, index)
	}
	return hit
}

func (p *Piece) material(index uint16) *styles.Material {
	all := p.Library.Materials()
	if int(index) >= len(all) {
		index = 0 // a module made it up
	}
	return &all[index]
}

// ownerOf returns what a triangle belongs to, by its place in the solid mesh (0) or the glass one (1).
func (p *Piece) ownerOf(which, index int) (building *city.Building, door *Door) {
	holds := func(solid, glass Span) bool { return [...]Span{solid, glass}[which].holds(index) }
	if i := slices.IndexFunc(p.owners, func(o Owner) bool { return holds(o.Solid, o.Glass) }); i >= 0 {
		building = p.owners[i].Building
	}
	if i := slices.IndexFunc(p.Doors, func(d Door) bool { return holds(d.Solid, d.Glass) }); i >= 0 {
		door = &p.Doors[i]
	}
	return building, door
}
