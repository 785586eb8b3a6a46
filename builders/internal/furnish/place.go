// Package furnish gives rooms simple furniture by their type.
//
// Each piece stands against a wall or in the open, with an aisle on all its free sides and clear of the doors. So
// furniture never closes a way that the empty room had.
package furnish

import (
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/internal/floor"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	aisle     = 0.68
	doorSweep = 1.0
	gap       = 0.02 // between a piece and the wall
)

// Item is a piece of furniture in its place. Its back is on the face, and its depth runs into the room.
type Item struct {
	module.Face
	kind   *kind
	seed   uint64
	window bool // one is behind it, so nothing hangs above it
}

// Ring returns the floor that the item takes up, anticlockwise.
func (it *Item) Ring() geom.Ring {
	w, d := it.kind.width, it.kind.depth
	return geom.Ring{it.Point(0, 0, 0).Ground(), it.Point(w, 0, 0).Ground(), it.Point(w, 0, d).Ground(), it.Point(0, 0, d).Ground()}
}

// patch is a rectangle at any angle.
type patch struct{ center, axis, half geom.Vec2 }

func patchOn(f module.Face, left, right, near, far float64) patch {
	return patch{f.Point((left+right)/2, 0, (near+far)/2).Ground(), f.Right, geom.V((right-left)/2, (far-near)/2)}
}

func (p patch) overlaps(q patch) bool {
	between, cos, sin := q.center.Sub(p.center), math.Abs(p.axis.Dot(q.axis)), math.Abs(p.axis.Cross(q.axis))
	sees := func(p, q patch) bool {
		return math.Abs(between.Dot(p.axis)) < p.half.X+cos*q.half.X+sin*q.half.Y &&
			math.Abs(between.Cross(p.axis)) < p.half.Y+sin*q.half.X+cos*q.half.Y
	}
	return sees(p, q) && sees(q, p)
}

// room is a space while it is furnished.
type room struct {
	inner   geom.Polygon
	solid   []patch // walls and furniture, which no aisle may meet
	free    []patch // aisles and doorways, which no furniture may meet
	windows []patch
	items   []Item
}

// Place furnishes one space of a layout. A type that it does not know stays empty.
func Place(l *floor.Layout, space *floor.Space, seed uint64) []Item {
	wishes := programs[strings.ToLower(space.Type)]
	if wishes == nil {
		return nil
	}
	r := room{inner: space.Inner}
	for i, ring := range space.Inner {
		for j := range ring {
			wall := ring.Edge(j)
			r.solid = append(r.solid, patchOn(faceOf(wall), 0, wall.Len(), 0, 0))
			for _, o := range l.OpeningsIn(space, i, j) {
				x := o.Point(o.Width/2, 0, 0).Ground().Sub(wall.A).Dot(wall.Dir())
				if p := patchOn(faceOf(wall), x-o.Width/2-0.08, x+o.Width/2+0.08, 0, doorSweep); o.Door || o.Shopfront {
					r.free = append(r.free, p)
				} else {
					r.windows = append(r.windows, p)
				}
			}
		}
	}
	for i, w := range wishes {
		count := 1
		if w.every > 0 {
			count = min(int(math.Ceil(space.Inner.Area()/w.every)), 9)
		}
		for n := range count {
			own := rng.Hash(seed, "item", int64(i), int64(n))
			if !slices.ContainsFunc(w.kinds, func(k *kind) bool { return r.place(k, own) }) {
				break
			}
		}
	}
	return r.items
}

func faceOf(wall geom.Segment) module.Face {
	return module.Face{Corner: mesh.At(wall.A, 0), Right: wall.Dir()}
}

func (r *room) place(k *kind, seed uint64) bool {
	if k.island {
		return r.placeInTheOpen(k, seed)
	}
	ring := r.inner[0]
	for turn := range ring {
		i := (turn + int(seed>>8%uint64(len(ring)))) % len(ring)
		wall, before, after := ring.Edge(i), ring.Edge((i+len(ring)-1)%len(ring)), ring.Edge((i+1)%len(ring))
		spare := wall.Len() - k.width
		if spare < 2*gap {
			continue
		}
		// In a corner the other wall takes the place of an aisle, if it runs past the piece.
		nook := func(other geom.Segment, bend float64) bool { return bend > 0.9 && other.Len() > k.depth+aisle }
		left, right := aisle, aisle
		if nook(before, before.Dir().Cross(wall.Dir())) {
			left = 0
		}
		if nook(after, wall.Dir().Cross(after.Dir())) {
			right = 0
		}
		for _, spot := range [...]struct{ x, left, right float64 }{
			{spare / 2, aisle, aisle}, {gap, left, aisle}, {spare - gap, aisle, right}, {min(0.25, spare/2), left, aisle},
			{spare / 4, aisle, aisle}, {spare * 3 / 4, aisle, aisle},
		} {
			face := faceOf(wall)
			face.Corner = face.Point(spot.x, 0, gap)
			if r.try(Item{Face: face, kind: k, seed: seed}, patchOn(face, -spot.left, k.width+spot.right, 0, k.depth+aisle)) {
				return true
			}
		}
	}
	return false
}

// placeInTheOpen tries the cells of a grid that follows the longest wall, from the middle of the room outwards.
func (r *room) placeInTheOpen(k *kind, seed uint64) bool {
	face := module.Face{Corner: mesh.At(r.inner.Centroid(), 0), Right: along(r.inner[0])}
	for _, row := range [...]float64{0, 1, -1, 2, -2} {
		for _, column := range [...]float64{0, 1, -1, 2, -2} {
			at := face
			at.Corner = face.Point(column*(k.width+1.1)-k.width/2, 0, row*(k.depth+1.1)-k.depth/2)
			if r.try(Item{Face: at, kind: k, seed: seed}, patchOn(at, -aisle, k.width+aisle, -aisle, k.depth+aisle)) {
				return true
			}
		}
	}
	return false
}

func along(ring geom.Ring) geom.Vec2 {
	longest := ring.Edge(0)
	for i := range ring {
		if ring.Edge(i).Len() > longest.Len()+1e-6 {
			longest = ring.Edge(i)
		}
	}
	return longest.Dir()
}

func (r *room) try(it Item, around patch) bool {
	body := patchOn(it.Face, 0, it.kind.width, 0, it.kind.depth)
	if slices.ContainsFunc(r.solid, around.overlaps) || slices.ContainsFunc(r.free, body.overlaps) || !r.inner.Contains(body.center) {
		return false
	}
	if it.window = slices.ContainsFunc(r.windows, body.overlaps); it.window && it.kind.height > 1.05 {
		return false
	}
	r.items, r.solid, r.free = append(r.items, it), append(r.solid, body), append(r.free, around)
	return true
}
