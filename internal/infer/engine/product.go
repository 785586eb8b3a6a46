package engine

import (
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// A dense is a product with weights that are known beforehand, and what has been fused with it.
type dense struct {
	weights *kernel.Weights
	finish  kernel.Finish
}

func matMul(n *node) func(*workspace) {
	n.needFloats()
	if d := n.dense(false); d != nil {
		return d.run
	}
	return func(w *workspace) { w.product(*w.in(0), *w.in(1)) }
}

func gemm(n *node) func(*workspace) {
	n.needFloats()
	flipA, flipB := n.int("transA", 0) != 0, n.int("transB", 0) != 0
	if n.float("alpha", 1) != 1 || n.float("beta", 1) != 1 {
		abort(onnx.Unsupported("Gemm with an alpha or a beta"))
	}
	if bias := n.input(2); !flipA && (bias == nil || bias.fits(n.input(1), flipB)) {
		if d := n.dense(flipB); d != nil {
			if bias != nil {
				d.finish.Bias = bias.known.data
			}
			return d.run
		}
	}
	return func(w *workspace) {
		w.product(flipped(*w.in(0), flipA), flipped(*w.in(1), flipB))
		if out, bias := w.out(), w.in(2); bias != nil && len(out.data) > 0 {
			both := *out
			if both.widen(bias, bias.rank); both.rank != out.rank || both.shape != out.shape {
				failf("a bias of shape %s does not fit %s", bias.String(), out.String())
			}
			w.binary(kernel.Add, out, out, bias)
		}
	}
}

// fits reports whether the value is a known bias for each column of some known weights.
func (v *value) fits(weights *value, flip bool) bool {
	return v.known != nil && weights.known != nil && v.known.rank == 1 && v.known.shape[0] == flipped(*weights.known, flip).shape[1]
}

func flipped(t tensor, flip bool) tensor {
	if t.rank != 2 {
		failf("a tensor of shape %s is not a matrix", t.String())
	}
	if flip {
		t.shape[0], t.shape[1], t.stride[0], t.stride[1] = t.shape[1], t.shape[0], t.stride[1], t.stride[0]
	}
	return t
}

// dense packs the second input, if it is a known matrix, and leaves the step only the first.
func (n *node) dense(flip bool) *dense {
	known := n.input(1).known
	if known == nil || known.rank != 2 || known.size() == 0 {
		return nil
	}
	b, w := flipped(*known, flip), n.planner.folder
	const widestVector = 16
	w.hold(b.shape[0] * min(2*b.shape[1]+widestVector, w.limits.numbers/b.shape[0]+1)) // at most
	n.step.in = n.step.in[:1]
	n.step.dense = &dense{weights: w.set.Pack(kernel.Matrix{Data: b.data, Row: b.stride[0], Col: b.stride[1]}, b.shape[0], b.shape[1])}
	return n.step.dense
}

// productWork counts narrow results as the whole vectors that they take.
func productWork(rows, depth, cols int) int64 { return int64(rows) * int64(depth) * int64(cols+15) }

func (d *dense) run(w *workspace) {
	a, depth, cols := w.in(0), d.weights.Depth, d.weights.Cols
	if a.rank == 0 || a.shape[a.rank-1] != depth {
		failf("a tensor of shape %s meets weights of %d rows", a.String(), depth)
	}
	w.out().pushFrom(a, 0, a.rank-1)
	w.out().push(cols, 1)
	out, some := w.fill()
	if !some {
		return
	}
	rows := len(out.data) / cols
	w.charge(productWork(rows, depth, cols))
	w.set.Dense(kernel.Matrix{Data: out.data, Row: cols, Col: 1}, kernel.Matrix{Data: w.ordered(a, 0), Row: depth, Col: 1}, d.weights, rows, d.finish)
}

// product is NumPy's matmul: the last two axes are matrices, and the others are repeated to match.
func (w *workspace) product(a, b tensor) {
	if a.rank == 0 || b.rank == 0 {
		failf("a single number is no matrix")
	}
	hasRows, hasCols := a.rank > 1, b.rank > 1
	if !hasRows {
		a.rank, a.shape[0], a.shape[1], a.stride[1] = 2, 1, a.shape[0], a.stride[0]
	}
	if !hasCols {
		b.push(1, 1)
	}
	rows, depth, cols := a.shape[a.rank-2], a.shape[a.rank-1], b.shape[b.rank-1]
	if b.shape[b.rank-2] != depth {
		failf("a tensor of shape %s cannot be multiplied by one of %s", a.String(), b.String())
	}
	out := w.out()
	out.widen(&a, a.rank-2)
	out.widen(&b, b.rank-2)
	batch := out.rank
	if hasRows {
		out.push(rows, 0)
	}
	if hasCols {
		out.push(cols, 0)
	}
	if _, some := w.fill(); !some || depth == 0 {
		clear(out.data)
		return
	}
	w.charge(productWork(len(out.data)/cols, depth, cols))
	if !b.inOrder(b.rank - 1) {
		b = w.copied(&b, &w.spare[1])
	}
	var s sweep
	aStride, bStride := a.repeated(a.rank-2, batch), b.repeated(b.rank-2, batch)
	s.start(out.shape[:batch], &out.stride, &aStride, &bStride)
	for more := true; more; more = s.next() {
		w.set.Product(kernel.Matrix{Data: out.data[s.offset[0]:], Row: cols, Col: 1},
			kernel.Matrix{Data: a.data[s.offset[1]:], Row: a.stride[a.rank-2], Col: a.stride[a.rank-1]},
			kernel.Matrix{Data: b.data[s.offset[2]:], Row: b.stride[b.rank-2], Col: 1}, rows, depth, cols)
	}
}
