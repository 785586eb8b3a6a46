package engine

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
)

// strands is how many partial sums a long row is summed in. Like every order of summing here, it follows from the row's
// length alone.
const strands = 16

// sumRows gives the sum of each row.
func (w *workspace) sumRows(sums, rows []float32) {
	length := len(rows) / len(sums)
	if length%strands == 0 {
		partial := w.take(&w.spare[3], len(sums)*strands)
		w.set.Reduce(kernel.Add, partial, rows, len(sums), length/strands, strands)
		rows, length = partial, strands
	}
	w.set.Reduce(kernel.Add, sums, rows, len(sums), length, 1)
}

func layerNorm(n *node) func(*workspace) {
	n.needFloats()
	axis, epsilon := n.int("axis", -1), n.float("epsilon", 1e-5)
	return func(w *workspace) {
		dst, src := w.fillLike()
		if len(dst) == 0 {
			return
		}
		out := w.out()
		length := out.span(axisOf(axis, out.rank), out.rank)
		rows := len(dst) / length
		each := w.take(&w.spare[1], rows)
		x, y, perRow := kernel.Matrix{Data: src, Row: length, Col: 1}, kernel.Matrix{Data: dst, Row: length, Col: 1}, kernel.Matrix{Data: each, Row: 1}
		w.sumRows(each, src)
		for i := range each {
			each[i] /= float32(length)
		}
		w.set.Binary(kernel.Sub, y, x, perRow, rows, length)
		squares := kernel.Matrix{Data: w.take(&w.spare[2], len(dst)), Row: length, Col: 1}
		w.set.Binary(kernel.Mul, squares, y, y, 1, len(dst))
		w.sumRows(each, squares.Data)
		for i := range each {
			each[i] = 1 / float32(math.Sqrt(float64(each[i]/float32(length)+epsilon)))
		}
		w.set.Binary(kernel.Mul, y, y, perRow, rows, length)
		for i, op := range [...]kernel.Op{kernel.Mul, kernel.Add} {
			if in := w.in(1 + i); in != nil {
				if in.size() != length {
					failf("%d weights do not fit rows of %d", in.size(), length)
				}
				w.set.Binary(op, y, y, kernel.Matrix{Data: w.ordered(in, 2), Col: 1}, rows, length)
			}
		}
	}
}

func softmax(n *node) func(*workspace) {
	n.needFloats()
	along := n.int("axis", -1)
	return func(w *workspace) {
		dst, src := w.fillLike()
		if len(dst) == 0 {
			return
		}
		w.charge(int64(len(dst)) * functionCost)
		axis := axisOf(along, w.out().rank)
		blocks, depth, cols := w.out().span(0, axis), w.out().shape[axis], w.out().span(axis+1, w.out().rank)
		x := tensor{data: src, rank: 3, shape: dims{blocks, depth, cols}, stride: dims{depth * cols, cols, 1}}
		y, folded := x, tensor{rank: 3, shape: dims{blocks, 1, cols}}
		y.data = dst
		w.reserve(&folded, &w.spare[2])
		w.set.Reduce(kernel.Max, folded.data, src, blocks, depth, cols)
		w.binary(kernel.Sub, &y, &x, &folded)
		w.set.Unary(kernel.Exp, dst, dst)
		w.set.Reduce(kernel.Add, folded.data, dst, blocks, depth, cols)
		w.binary(kernel.Div, &y, &y, &folded)
	}
}

func reduceSum(n *node) func(*workspace) {
	n.needFloats()
	keep, noneMeansNone := n.int("keepdims", 1) != 0, n.int("noop_with_empty_axes", 0) != 0
	return func(w *workspace) {
		in, axes := w.in(0), listOf(w.in(1))
		if axes.count == 0 && noneMeansNone {
			identity(w)
			return
		}
		var summed [len(in.shape)]bool
		for _, axis := range axes.all() {
			summed[axisOf(axis, in.rank)] = true
		}
		for axis, length := range in.shape[:in.rank] {
			if summed[axis] = summed[axis] || axes.count == 0; !summed[axis] {
				w.out().push(length, 0)
			} else if keep {
				w.out().push(1, 0)
			}
		}
		out, some := w.fill()
		if !some || in.size() == 0 {
			clear(out.data)
			return
		}
		w.charge(int64(in.size()) * moveCost)
		rest, data, turn := *in, w.ordered(in, 0), 0
		for axis := in.rank - 1; axis >= 0; axis-- {
			if depth := rest.shape[axis]; summed[axis] {
				rest.shape[axis], turn = 1, turn^1
				sums := w.take(&w.spare[1+turn], rest.size())
				w.set.Reduce(kernel.Add, sums, data, rest.span(0, axis), depth, rest.span(axis, rest.rank))
				data = sums
			}
		}
		copy(out.data, data)
	}
}
