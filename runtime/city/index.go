package city

import (
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
)

// index finds items by where they are. It is safe for any goroutine.
type index[T any] struct {
	items []T
	boxes []Box
	tree  *rtree.RTree
}

func newIndex[T any](items []T, bounds func(T) Box) index[T] {
	boxes, records := make([]Box, len(items)), make([]rtree.BulkItem, len(items))
	for i, item := range items {
		boxes[i] = bounds(item)
		records[i] = rtree.BulkItem{Box: treeBox(boxes[i]), RecordID: i}
	}
	return index[T]{items, boxes, rtree.BulkLoad(records)}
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

// nearest returns the item with the least distance, or zero if there is none.
func (x index[T]) nearest(to Vec2, distance func(T) float64) (nearest T) {
	least := math.Inf(1)
	_ = x.tree.PrioritySearch(treeBox(Box{Min: to, Max: to}), func(id int) error { // only the callback can fail
		if x.boxes[id].Dist(to) > least {
			return rtree.Stop
		}
		if d := distance(x.items[id]); d < least {
			least, nearest = d, x.items[id]
		}
		return nil
	})
	return nearest
}
