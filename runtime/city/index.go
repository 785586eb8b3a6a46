package city

import (
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
)

// index finds items by where they are. It is safe for any goroutine.
type index[T any] struct {
	items []T
	tree  *rtree.RTree
}

func newIndex[T any](items []T, bounds func(T) Box) index[T] {
	records := make([]rtree.BulkItem, len(items))
	for i, item := range items {
		records[i] = rtree.BulkItem{Box: treeBox(bounds(item)), RecordID: i}
	}
	return index[T]{items, rtree.BulkLoad(records)}
}

func treeBox(b Box) rtree.Box {
	return rtree.Box{MinX: b.Min.X, MinY: b.Min.Y, MaxX: b.Max.X, MaxY: b.Max.Y}
}

// meeting returns the items whose bounds meet a box, in their own order.
func (x index[T]) meeting(box Box) []T {
	var ids []int
	_ = x.tree.RangeSearch(treeBox(box), func(id int) error { ids = append(ids, id); return nil }) // only the callback can fail
	slices.Sort(ids)
	found := make([]T, len(ids))
	for i, id := range ids {
		found[i] = x.items[id]
	}
	return found
}

// nearest returns the first item with the least distance, or zero if there is none. It searches ever wider boxes, since
// the tree's own order by distance differs between platforms.
func (x index[T]) nearest(to Vec2, distance func(T) float64) (nearest T) {
	for reach := 16.0; !math.IsInf(reach, 1); reach *= 4 {
		near, least := x.meeting(Box{Min: to, Max: to}.Grow(reach)), math.Inf(1)
		for _, item := range near {
			if d := distance(item); d < least {
				least, nearest = d, item
			}
		}
		if least <= reach || len(near) == len(x.items) {
			break
		}
	}
	return nearest
}
