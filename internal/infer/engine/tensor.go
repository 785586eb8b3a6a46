package engine

import (
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

type dims [onnx.MaxRank]int

// A tensor is a view of numbers. Whole numbers and truth values are held as float32 too.
type tensor struct {
	data          []float32
	rank          int
	shape, stride dims
}

// String copies the shape, or else every tensor that an error may name would be allocated.
func (t *tensor) String() string { return fmt.Sprint(slices.Clone(t.shape[:t.rank])) }

func (t *tensor) size() int { return t.span(0, t.rank) }

// span is the product of some of the lengths.
func (t *tensor) span(from, to int) int {
	size := 1
	for _, length := range t.shape[from:to] {
		size *= length
	}
	return size
}

// layOut gives the tensor the strides of numbers in order.
func (t *tensor) layOut() {
	stride := 1
	for axis := t.rank - 1; axis >= 0; axis-- {
		t.stride[axis] = stride
		stride *= t.shape[axis]
	}
}

// inOrder reports whether the axes from one on lie in order with no gaps.
func (t *tensor) inOrder(from int) bool {
	stride := 1
	for axis := t.rank - 1; axis >= from; axis-- {
		if t.shape[axis] != 1 && t.stride[axis] != stride {
			return false
		}
		stride *= t.shape[axis]
	}
	return true
}

// push adds an axis at the end.
func (t *tensor) push(length, stride int) {
	if t.rank == onnx.MaxRank {
		abort(onnx.Unsupported("tensors of more than %d axes", onnx.MaxRank))
	}
	t.shape[t.rank], t.stride[t.rank] = length, stride
	t.rank++
}

// pushFrom adds some axes of another tensor.
func (t *tensor) pushFrom(other *tensor, from, to int) {
	for axis := from; axis < to; axis++ {
		t.push(other.shape[axis], other.stride[axis])
	}
}

// narrow keeps so many elements of an axis, from one on.
func (t *tensor) narrow(axis, start, length int) {
	if t.shape[axis] = length; t.size() > 0 {
		t.data = t.data[start*t.stride[axis]:]
	}
}

// widen makes the shape one that the first axes of another tensor can be repeated to.
func (t *tensor) widen(other *tensor, axes int) {
	if more := axes - t.rank; more > 0 {
		copy(t.shape[more:], t.shape[:t.rank])
		for axis := range more {
			t.shape[axis] = 1
		}
		t.rank = axes
	}
	for axis, length := range other.shape[:axes] {
		if own := &t.shape[t.rank-axes+axis]; *own == 1 {
			*own = length
		} else if length != 1 && length != *own {
			failf("a length of %d meets one of %d", *own, length)
		}
	}
}

// repeated returns the strides by which the tensor's first axes are repeated over so many.
func (t *tensor) repeated(axes, over int) (stride dims) {
	for axis := range axes {
		if t.shape[axis] != 1 {
			stride[over-axes+axis] = t.stride[axis]
		}
	}
	return stride
}

// axisOf checks an axis, which counts from the end if it is negative.
func axisOf(axis, rank int) int {
	if axis < -rank || axis >= rank {
		failf("there is no axis %d among %d", axis, rank)
	}
	return (axis + rank) % rank
}

// A list is a short tensor of whole numbers, such as a shape.
type list struct {
	items dims
	count int
}

func (l *list) all() []int { return l.items[:l.count] }

func listOf(t *tensor) (l list) {
	if t == nil {
		return l
	}
	if t.rank > 1 {
		failf("a tensor of shape %s is not a list", t.String())
	}
	if l.count = t.size(); l.count > len(l.items) {
		abort(onnx.Unsupported("tensors of more than %d axes", onnx.MaxRank))
	}
	for i := range l.count {
		l.items[i] = whole(t.data[i*t.stride[0]])
	}
	return l
}

// whole converts alike on every processor. It stops at a size beyond every limit, which is also what it makes of NaN.
func whole(x float32) int {
	const most = 1 << 30
	switch {
	case x <= -most:
		return -most
	case x < most:
		return int(x)
	}
	return most
}
