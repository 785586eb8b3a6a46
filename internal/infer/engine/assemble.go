package engine

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// These operators make a new tensor out of pieces.

func shape(n *node) func(*workspace) {
	n.whole = true
	start, end := n.int("start", 0), n.int("end", onnx.MaxRank)
	return func(w *workspace) {
		first, count := sliceRange(start, end, 1, w.in(0).rank)
		w.out().push(count, 1)
		out, _ := w.fill()
		for i := range out.data {
			out.data[i] = float32(w.in(0).shape[first+i])
		}
		truncate(out.data, out.data)
	}
}

func constantOfShape(n *node) func(*workspace) {
	filler := zero
	n.whole = false
	if a := n.Attributes["value"]; a != nil {
		if a.Tensor == nil || len(a.Tensor.Data) != 1 {
			failf("its value is not one number")
		}
		filler.data, n.whole = a.Tensor.Data, isWhole(a.Tensor.Type)
	}
	return func(w *workspace) {
		w.shapeFrom(0)
		out, _ := w.fill()
		w.copyInto(out, &filler)
	}
}

func concat(n *node) func(*workspace) {
	along := n.int("axis", 0)
	if slices.Contains(n.step.in, absent) {
		failf("an input is left out")
	}
	return func(w *workspace) {
		w.charge(int64(len(w.step.in)) * stepCost)
		out := w.out()
		out.pushFrom(w.in(0), 0, w.in(0).rank)
		axis := axisOf(along, out.rank)
		for i := 1; i < len(w.step.in); i++ {
			in := w.in(i)
			if in.rank != out.rank || !slices.Equal(in.shape[:axis], out.shape[:axis]) || !slices.Equal(in.shape[axis+1:in.rank], out.shape[axis+1:in.rank]) {
				failf("a tensor of shape %s cannot join one of %s", in.String(), out.String())
			}
			out.shape[axis] = min(out.shape[axis]+in.shape[axis], w.limits.numbers+1)
		}
		w.fill()
		start := 0
		for i := range w.step.in {
			part := *out
			part.narrow(axis, start, w.in(i).shape[axis])
			w.copyInto(&part, w.in(i))
			start += part.shape[axis]
		}
	}
}

func gather(n *node) func(*workspace) {
	along := n.int("axis", 0)
	return func(w *workspace) {
		table, picks, out := w.in(0), w.in(1), w.out()
		axis := axisOf(along, table.rank)
		indices := w.indicesOf(picks, table.shape[axis])
		out.pushFrom(table, 0, axis)
		out.pushFrom(picks, 0, picks.rank)
		out.pushFrom(table, axis+1, table.rank)
		if picks.rank == 0 {
			one := *table
			one.narrow(axis, int(indices[0]), 1)
			out.data = one.data
			return
		}
		if _, some := w.fill(); !some {
			return
		}
		src, cols := w.ordered(table, 0), table.span(axis+1, table.rank)
		for block := range table.span(0, axis) {
			w.set.Gather(kernel.Matrix{Data: out.data[block*len(indices)*cols:], Row: cols, Col: 1}, src[block*table.shape[axis]*cols:], indices, cols)
		}
	}
}

// indicesOf checks indices into an axis, which count from its end if they are negative.
func (w *workspace) indicesOf(picks *tensor, length int) []int32 {
	w.charge(int64(picks.size()) * moveCost)
	w.indices = w.indices[:0]
	for _, pick := range w.ordered(picks, 1) {
		index := whole(pick)
		if index < 0 {
			index += length
		}
		if index < 0 || index >= length {
			failf("there is no element %g among %d", pick, length)
		}
		w.indices = append(w.indices, int32(index))
	}
	return w.indices
}
