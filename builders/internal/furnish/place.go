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

// meets reports whether the patch overlaps any of some others.
func (p *patch) meets(others []patch) bool {
	for i := range others {
		q := &others[i]
		between, cos, sin := q.center.Sub(p.center), math.Abs(p.axis.Dot(q.axis)), math.Abs(p.axis.Cross(q.axis))
		if math.Abs(between.Cross(q.axis)) < q.half.Y+float64(sin*p.half.X)+float64(cos*p.half.Y) &&
			math.Abs(between.Dot(q.axis)) < q.half.X+float64(cos*p.half.X)+float64(sin*p.half.Y) &&
			math.Abs(between.Cross(p.axis)) < p.half.Y+float64(sin*q.half.X)+float64(cos*q.half.Y) &&
			math.Abs(between.Dot(p.axis)) < p.half.X+float64(cos*q.half.X)+float64(sin*q.half.Y) {
			return true
		}
	}
	return false
}

// room is a space while it is furnished.
type room struct {
	inner   geom.Polygon
	walls   []wall  // of its outer ring
	solid   []patch // walls and furniture, which no aisle may meet
	free    []patch // aisles and doorways, which no furniture may meet
	windows []patch
	items   []Item // of the whole floor
	tried   []int
}

type wall struct {
	module.Face
	length float64
}

// Place furnishes each space of a layout. A type that it does not know stays empty.
func Place(l *floor.Layout, seed uint64) [][]Item {
	var r room
	furniture := make([][]Item, len(l.Spaces))
	for i := range l.Spaces {
		if wishes := programs[strings.ToLower(l.Spaces[i].Type)]; wishes != nil {
			first := len(r.items)
			r.measure(l, &l.Spaces[i])
			r.furnish(wishes, rng.Hash(seed, "furniture", int64(i)))
			furniture[i] = slices.Clip(r.items[first:])
		}
	}
	return furniture
}

func (r *room) measure(l *floor.Layout, space *floor.Space) {
	r.inner, r.walls, r.solid, r.free, r.windows = space.Inner, r.walls[:0], r.solid[:0], r.free[:0], r.windows[:0]
	for i, ring := range space.Inner {
		for j := range ring {
			w := wall{faceOf(ring.Edge(j)), ring.Edge(j).Len()}
			if r.solid = append(r.solid, patchOn(w.Face, 0, w.length, 0, 0)); i == 0 {
				r.walls = append(r.walls, w)
			}
			openings := l.OpeningsIn(space, i, j)
			for k := range openings {
				o := &openings[k]
				x := o.Point(o.Width/2, 0, 0).Ground().Sub(ring[j]).Dot(w.Right)
				if p := patchOn(w.Face, x-float64(o.Width/2)-0.08, x+float64(o.Width/2)+0.08, 0, doorSweep); o.Door || o.Shopfront {
					r.free = append(r.free, p)
				} else {
					r.windows = append(r.windows, p)
				}
			}
		}
	}
}

// furnish counts, for each kind of a wish, the spots that it has tried on each wall or in the open. A room only fills
// up, so none is worth a second try.
func (r *room) furnish(wishes []wish, seed uint64) {
	for i, w := range wishes {
		count := 1
		if w.every > 0 {
			count = min(int(math.Ceil(r.inner.Area()/w.every)), 9)
		}
		r.tried = append(r.tried[:0], make([]int, len(w.kinds)*len(r.walls))...)
		for n, placed := 0, true; n < count && placed; n++ {
			own := rng.Hash(seed, "item", int64(i), int64(n))
			for j, k := range w.kinds {
				if placed = r.place(k, own, r.tried[j*len(r.walls):]); placed {
					break
				}
			}
		}
	}
}

func faceOf(wall geom.Segment) module.Face {
	return module.Face{Corner: mesh.At(wall.A, 0), Right: wall.Dir()}
}

func (r *room) place(k *kind, seed uint64, tried []int) bool {
	if k.island {
		return r.placeInTheOpen(k, seed, &tried[0])
	}
	n := len(r.walls)
	for turn := range n {
		i := (turn + int(seed>>8%uint64(n))) % n
		w, before, after := &r.walls[i], &r.walls[(i+n-1)%n], &r.walls[(i+1)%n]
		spare := w.length - k.width
		if spare < 2*gap {
			continue
		}
		// In a corner the other wall takes the place of an aisle, if it runs past the piece.
		nook := func(other *wall, bend float64) bool { return bend > 0.9 && other.length > k.depth+aisle }
		left, right := aisle, aisle
		if nook(before, before.Right.Cross(w.Right)) {
			left = 0
		}
		if nook(after, w.Right.Cross(after.Right)) {
			right = 0
		}
		spots := [...]struct{ x, left, right float64 }{
			{spare / 2, aisle, aisle}, {gap, left, aisle}, {spare - gap, aisle, right}, {min(0.25, spare/2), left, aisle},
			{spare / 4, aisle, aisle}, {spare * 3 / 4, aisle, aisle},
		}
		for _, spot := range spots[tried[i]:] {
			tried[i]++
			face := module.Face{Corner: w.Point(spot.x, 0, gap), Right: w.Right}
			if r.try(&Item{Face: face, kind: k, seed: seed}, patchOn(face, -spot.left, k.width+spot.right, 0, k.depth+aisle)) {
				return true
			}
		}
	}
	return false
}

// placeInTheOpen tries the cells of a grid that follows the longest wall, from the middle of the room outwards.
func (r *room) placeInTheOpen(k *kind, seed uint64, tried *int) bool {
	steps := [...]float64{0, 1, -1, 2, -2}
	middle := module.Face{Corner: mesh.At(r.inner.Centroid(), 0), Right: geom.LongestEdge(r.inner[0]).Dir()}
	for *tried < len(steps)*len(steps) {
		row, column := steps[*tried/len(steps)], steps[*tried%len(steps)]
		*tried++
		face := module.Face{Corner: middle.Point(float64(column*(k.width+1.1))-float64(k.width/2), 0, float64(row*(k.depth+1.1))-float64(k.depth/2)), Right: middle.Right}
		if r.try(&Item{Face: face, kind: k, seed: seed}, patchOn(face, -aisle, k.width+aisle, -aisle, k.depth+aisle)) {
			return true
		}
	}
	return false
}

func (r *room) try(it *Item, around patch) bool {
	body := patchOn(it.Face, 0, it.kind.width, 0, it.kind.depth)
	if body.meets(r.free) || around.meets(r.solid) || !r.inner.Contains(body.center) {
		return false
	}
	if it.window = body.meets(r.windows); it.window && it.kind.height > 1.05 {
		return false
	}
	r.items, r.solid, r.free = append(r.items, *it), append(r.solid, body), append(r.free, around)
	return true
}
