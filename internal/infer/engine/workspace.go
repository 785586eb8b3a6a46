package engine

import (
	"fmt"
	"math/bits"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
)

// limits are what one call may take, and loading a model too. They are counted, never timed, so that a model fails on
// every machine or on none.
type limits struct {
	numbers int   // held at once; each takes four bytes
	work    int64 // in products, of which an element that is only moved counts as moveCost
}

// limitsFor grows with the numbers that a call is given, or that a file holds: the largest office is a thousand times
// the smallest.
func limitsFor(given int64) limits {
	return limits{int(min(1<<24+given<<7, 1<<28)), min(1<<28+given<<16, 1<<36)}
}

const (
	moveCost = 8
	stepCost = 1 << 10
)

// A failure ends a call from deep within an operator.
type failure struct{ error }

func abort(err error) { panic(failure{err}) }

//go:noinline
func failf(format string, args ...any) { abort(fmt.Errorf(format, args...)) }

// A buffer is memory that tensors take turns in.
type buffer struct {
	data []float32
	used int // the most in this call
}

// A workspace is the memory of one call. It grows to fit the largest, and then nothing is allocated.
type workspace struct {
	set     kernel.Set
	limits  limits
	values  []tensor
	buffers []buffer  // as the plan deals them out
	spare   [4]buffer // for what does not outlast its step
	indices []int32
	held    int
	work    int64
	step    *step // that is running
}

func (w *workspace) begin(given int64) {
	w.limits, w.held, w.work, w.step = limitsFor(given), 0, 0, nil
	for i := range w.buffers {
		w.buffers[i].used = 0
	}
	for i := range w.spare {
		w.spare[i].used = 0
	}
}

// catch turns a failure into the error of the function that defers it.
func (w *workspace) catch(err *error) {
	switch caught := recover().(type) {
	case nil:
	case failure:
		*err = caught.error
		if w.step != nil {
			*err = fmt.Errorf("%s: %w", w.step.name, caught.error)
		}
	default:
		panic(caught)
	}
}

// in returns an input of the running step, or nil if it is left out.
func (w *workspace) in(i int) *tensor {
	if i >= len(w.step.in) || w.step.in[i] == absent {
		return nil
	}
	return &w.values[w.step.in[i]]
}

// out returns the running step's result, which starts with no axes.
func (w *workspace) out() *tensor { return &w.values[w.step.out] }

// fill gives the result memory for its shape, and reports whether it has any element.
func (w *workspace) fill() (out *tensor, some bool) {
	out = w.out()
	w.reserve(out, &w.buffers[w.step.buffer])
	return out, len(out.data) > 0
}

// measure refuses a shape that is too large, even with an empty axis, since operators loop over the others.
func (w *workspace) measure(t *tensor) {
	size := int64(1)
	for _, length := range t.shape[:t.rank] {
		if size *= int64(max(length, 1)); length < 0 || length > w.limits.numbers || size > int64(w.limits.numbers) {
			failf("a tensor of shape %s is beyond the limit of %d numbers", t.String(), w.limits.numbers)
		}
	}
}

func (w *workspace) reserve(t *tensor, b *buffer) {
	w.measure(t)
	t.layOut()
	t.data = w.take(b, t.size())
}

func (w *workspace) take(b *buffer, size int) []float32 {
	w.charge(int64(size) * moveCost)
	if size > b.used {
		w.hold(size - b.used)
		b.used = size
	}
	if size > len(b.data) {
		// Doubling makes growth rare, and Go starts such sizes on a cache line.
		b.data = make([]float32, min(1<<bits.Len(uint(size-1)), size+1<<20))
	}
	return b.data[:size]
}

func (w *workspace) hold(numbers int) {
	if w.held += numbers; w.held > w.limits.numbers {
		failf("the model needs more than %d MB at once", w.limits.numbers>>18)
	}
}

func (w *workspace) charge(work int64) {
	if w.work += work; w.work > w.limits.work {
		failf("the model needs more than %d operations in one call", w.limits.work)
	}
}

// ordered returns a tensor's numbers in order, copying them to a spare buffer if they are not.
func (w *workspace) ordered(t *tensor, spare int) []float32 {
	if t.inOrder(0) {
		return t.data[:t.size()]
	}
	return w.copied(t, &w.spare[spare]).data
}

func (w *workspace) copied(t *tensor, to *buffer) tensor {
	c := tensor{rank: t.rank, shape: t.shape}
	w.reserve(&c, to)
	w.copyInto(&c, t)
	return c
}

func (w *workspace) run(s *step) {
	w.step = s
	w.charge(stepCost)
	w.out().rank = 0
	s.run(w)
}
