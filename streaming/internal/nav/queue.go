package nav

// queue is a binary heap. Unlike container/heap it does not allocate for each item, which would be most of a search.
type queue[T any] []queued[T]

type queued[T any] struct {
	rank float64
	item T
}

func (q *queue[T]) push(rank float64, item T) {
	*q = append(*q, queued[T]{rank, item})
	for h, i := *q, len(*q)-1; i > 0 && h[i].rank < h[(i-1)/2].rank; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
}

// pop takes out the item of the lowest rank.
func (q *queue[T]) pop() T {
	h, last := *q, len(*q)-1
	top := h[0].item
	h[0], *q = h[last], h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1].rank < h[child].rank {
			child++
		}
		if h[i].rank <= h[child].rank {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	return top
}
