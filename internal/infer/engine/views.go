package engine

import "github.com/sprawlgen/sprawl/internal/infer/onnx"

// These operators give another view of their input, and copy it only if they must.

func identity(w *workspace) { *w.out() = *w.in(0) }

func reshape(n *node) func(*workspace) {
	zeroIsZero := n.int("allowzero", 0) != 0
	return func(w *workspace) {
		in, out, lengths, open := w.in(0), w.out(), listOf(w.in(1)), absent
		for axis, length := range lengths.all() {
			switch {
			case length == 0 && !zeroIsZero && axis < in.rank:
				length = in.shape[axis]
			case length == -1 && open == absent:
				length, open = 1, axis
			}
			out.push(length, 0)
		}
		if w.measure(out); open != absent && out.size() > 0 {
			out.shape[open] = in.size() / out.size()
		}
		if out.size() != in.size() {
			failf("a tensor of shape %s cannot take the shape %s", in.String(), out.String())
		}
		out.layOut()
		if out.data = in.data; !in.inOrder(0) {
			out.data = w.copied(in, &w.buffers[w.step.buffer]).data
		}
	}
}

func unsqueeze(w *workspace) {
	in, out, axes := w.in(0), w.out(), listOf(w.in(1))
	var added [2 * len(in.shape)]bool
	for _, axis := range axes.all() {
		if axis = axisOf(axis, in.rank+axes.count); added[axis] {
			failf("axis %d is named twice", axis)
		}
		added[axis] = true
	}
	next := 0
	for _, isNew := range added[:in.rank+axes.count] {
		if isNew {
			out.push(1, 0)
		} else {
			out.pushFrom(in, next, next+1)
			next++
		}
	}
	out.data = in.data
}

func transpose(n *node) func(*workspace) {
	var order []int
	if perm := n.Attributes["perm"]; perm != nil {
		taken := map[int64]bool{}
		for _, axis := range perm.Ints {
			if axis < 0 || axis >= int64(len(perm.Ints)) || taken[axis] {
				failf("%v is not an order of axes", perm.Ints)
			}
			order, taken[axis] = append(order, int(axis)), true
		}
	}
	return func(w *workspace) {
		in, out := w.in(0), w.out()
		if order != nil && len(order) != in.rank {
			failf("%v is not an order of %d axes", order, in.rank)
		}
		for i := range in.rank {
			axis := in.rank - 1 - i
			if order != nil {
				axis = order[i]
			}
			out.pushFrom(in, axis, axis+1)
		}
		out.data = in.data
	}
}

func (w *workspace) shapeFrom(input int) {
	lengths := listOf(w.in(input))
	w.out().rank, w.out().shape = lengths.count, lengths.items
	w.measure(w.out())
}

func expand(w *workspace) {
	in, out := w.in(0), w.out()
	w.shapeFrom(1)
	out.widen(in, in.rank)
	w.measure(out)
	out.data, out.stride = in.data, in.repeated(in.rank, out.rank)
}

func slice(w *workspace) {
	identity(w)
	out, starts, ends, axes, steps := w.out(), listOf(w.in(1)), listOf(w.in(2)), listOf(w.in(3)), listOf(w.in(4))
	if ends.count != starts.count || w.in(3) != nil && axes.count != starts.count || w.in(4) != nil && steps.count != starts.count {
		failf("its lists differ in length")
	}
	var backwards dims
	for i := range starts.count {
		axis, step := i, 1
		if axes.count > 0 {
			axis = axes.items[i]
		}
		if steps.count > 0 {
			step = steps.items[i]
		}
		axis = axisOf(axis, out.rank)
		first, count := sliceRange(starts.items[i], ends.items[i], step, out.shape[axis])
		if out.narrow(axis, first, count); count > 1 {
			out.stride[axis] *= max(step, -step)
			backwards[axis] = min(step, 0)
		}
	}
	if backwards != (dims{}) && out.size() > 0 {
		*out = w.copied(out, &w.buffers[w.step.buffer])
		for axis, step := range backwards {
			if step < 0 {
				reverse(out, axis)
			}
		}
	}
}

// sliceRange returns the lowest index that a slice takes, and how many.
func sliceRange(start, end, step, length int) (first, count int) {
	if start < 0 {
		start += length
	}
	if end < 0 {
		end += length
	}
	switch {
	case step == 0:
		failf("a step is 0")
	case length == 0:
		return 0, 0
	case step > 0:
		start, end = min(max(start, 0), length), min(max(end, 0), length)
		return start, max(end-start+step-1, 0) / step
	}
	start, end = min(max(start, 0), length-1), min(max(end, -1), length-1)
	count = max(start-end-step-1, 0) / -step
	return start + max(count-1, 0)*step, count
}

// reverse turns an axis of a tensor that is in order.
func reverse(t *tensor, axis int) {
	length, stride := t.shape[axis], t.stride[axis]
	for i := range t.data {
		if at := i / stride % length; at < length/2 {
			other := i + (length-1-2*at)*stride
			t.data[i], t.data[other] = t.data[other], t.data[i]
		}
	}
}

func split(n *node) func(*workspace) {
	along, part, parts := n.int("axis", 0), n.part, len(n.Outputs)
	if parts > 256 {
		abort(onnx.Unsupported("a Split in %d parts", parts))
	}
	return func(w *workspace) {
		identity(w)
		out := w.out()
		axis := axisOf(along, out.rank)
		length := out.shape[axis]
		if w.in(1) == nil {
			each := (length + parts - 1) / parts
			out.narrow(axis, part*each, max(min(each, length-part*each), 0))
			return
		}
		if w.in(1).size() != parts {
			failf("it has %d lengths for %d parts", w.in(1).size(), parts)
		}
		total := 0
		for i, size := range w.ordered(w.in(1), 0) {
			if size < 0 || whole(size) > length-total || i == parts-1 && whole(size) != length-total {
				failf("its parts do not add up to %d", length)
			}
			if i == part {
				out.narrow(axis, total, whole(size))
			}
			total += whole(size)
		}
	}
}
