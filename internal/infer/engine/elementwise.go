package engine

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// fillBroadcast gives the result the shape that all the inputs can be repeated to.
func (w *workspace) fillBroadcast() (out *tensor, some bool) {
	for i := range w.step.in {
		if in := w.in(i); in != nil {
			w.out().widen(in, in.rank)
		}
	}
	return w.fill()
}

// binary sets dst, which is in order and not empty, to a op b. It may be a.
func (w *workspace) binary(op kernel.Op, dst, a, b *tensor) {
	var s sweep
	aStride, bStride := a.repeated(a.rank, dst.rank), b.repeated(b.rank, dst.rank)
	s.start(dst.shape[:dst.rank], &dst.stride, &aStride, &bStride)
	cols, col := s.take()
	switch {
	case col[1] > 1:
		ordered := w.copied(a, &w.spare[0])
		w.binary(op, dst, &ordered, b)
		return
	case col[2] > 1:
		ordered := w.copied(b, &w.spare[1])
		w.binary(op, dst, a, &ordered)
		return
	case col[1]+col[2] == 0:
		w.copyInto(dst, a)
		w.binary(op, dst, dst, b)
		return
	}
	rows, row := s.take()
	for more := true; more; more = s.next() {
		w.set.Binary(op, kernel.Matrix{Data: dst.data[s.offset[0]:], Row: row[0], Col: 1},
			kernel.Matrix{Data: a.data[s.offset[1]:], Row: row[1], Col: col[1]},
			kernel.Matrix{Data: b.data[s.offset[2]:], Row: row[2], Col: col[2]}, rows, cols)
	}
}

func arithmetic(op kernel.Op) func(*node) func(*workspace) {
	return func(n *node) func(*workspace) {
		isWhole := n.whole
		return func(w *workspace) {
			if out, some := w.fillBroadcast(); some {
				w.binary(op, out, w.in(0), w.in(1))
				if isWhole {
					truncate(out.data, out.data)
				}
			}
		}
	}
}

// truncate rounds towards zero, and refuses what float32 may have held inexactly.
func truncate(dst, src []float32) {
	for i, x := range src {
		if !(x > -onnx.MaxWhole && x < onnx.MaxWhole) {
			abort(onnx.Unsupported("whole numbers such as %g", x))
		}
		dst[i] = float32(int32(x))
	}
}

// fillLike gives the result the shape of the first input, and returns the numbers of both.
func (w *workspace) fillLike() (dst, src []float32) {
	w.out().pushFrom(w.in(0), 0, w.in(0).rank)
	out, _ := w.fill()
	return out.data, w.ordered(w.in(0), 0)
}

var zero = tensor{data: []float32{0}}

func relu(w *workspace) {
	if out, some := w.fillBroadcast(); some {
		w.binary(kernel.Max, out, &zero, w.in(0))
	}
}

func clip(w *workspace) {
	out, some := w.fillBroadcast()
	if !some {
		return
	}
	w.copyInto(out, w.in(0))
	for i, op := range [...]kernel.Op{kernel.Max, kernel.Min} {
		if bound := w.in(1 + i); bound != nil {
			if bound.size() != 1 {
				failf("a bound of shape %s is not one number", bound.String())
			}
			w.binary(op, out, bound, out)
		}
	}
}

// functionCost is the work of an exponential, and so of all that is not plain arithmetic.
const functionCost = 32

func function(op kernel.Op) func(*node) func(*workspace) {
	return func(n *node) func(*workspace) {
		n.needFloats()
		return func(w *workspace) {
			dst, src := w.fillLike()
			w.charge(int64(len(dst)) * functionCost)
			w.set.Unary(op, dst, src)
		}
	}
}

// wave is the sine, so many quarter turns on.
func wave(quarters float64) func(*node) func(*workspace) {
	return func(n *node) func(*workspace) {
		n.needFloats()
		return func(w *workspace) {
			dst, src := w.fillLike()
			w.charge(int64(len(dst)) * 8 * functionCost)
			for i, x := range src {
				dst[i] = float32(sine(float64(x), quarters))
			}
		}
	}
}

// sine is Taylor's series within a quarter turn of a zero. math.Sin differs between processors.
func sine(x, quarters float64) float64 {
	halves := math.Floor(x/math.Pi + float64(0.5*quarters) + 0.5)
	x -= float64((halves - float64(0.5*quarters)) * math.Pi)
	sum := 1.0
	for power := 17.0; power > 1; power -= 2 {
		sum = 1 - sum*x*x/(power*(power-1))
	}
	if math.Floor(halves/2) != halves/2 {
		return -x * sum
	}
	return x * sum
}

func cast(n *node) func(*workspace) {
	to, fromWhole := onnx.Type(n.int("to", 0)), n.whole
	n.whole = to != onnx.Float32
	switch {
	case to == onnx.Bool:
		return func(w *workspace) {
			dst, src := w.fillLike()
			for i, x := range src {
				dst[i] = truth(x != 0)
			}
		}
	case to != onnx.Float32 && to != onnx.Int32 && to != onnx.Int64:
		abort(onnx.Unsupported("Cast to type %d", to))
	case n.whole && !fromWhole:
		return func(w *workspace) { truncate(w.fillLike()) }
	}
	return identity
}

func truth(holds bool) float32 {
	if holds {
		return 1
	}
	return 0
}

// spread returns an input's numbers, repeated over the result.
func (w *workspace) spread(input int) []float32 {
	t := tensor{rank: w.out().rank, shape: w.out().shape}
	w.reserve(&t, &w.spare[input])
	w.copyInto(&t, w.in(input))
	return t.data
}

func equal(n *node) func(*workspace) {
	n.whole = true
	return func(w *workspace) {
		out, _ := w.fillBroadcast()
		a, b := w.spread(0), w.spread(1)
		for i := range out.data {
			out.data[i] = truth(a[i] == b[i])
		}
	}
}

func where(n *node) func(*workspace) {
	n.whole = n.input(1).whole
	return func(w *workspace) {
		out, _ := w.fillBroadcast()
		w.copyInto(out, w.in(2))
		chosen := w.spread(1)
		for i, holds := range w.spread(0) {
			if holds != 0 {
				out.data[i] = chosen[i]
			}
		}
	}
}
