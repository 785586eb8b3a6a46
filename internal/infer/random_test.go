package infer_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/onnxtest"
)

// A draft is a random graph in the making. Each operator takes the last tensor, so views meet every other operator.
type draft struct {
	*rand.Rand
	parts  []onnxtest.Part
	model  infer.Model
	inputs []infer.Tensor
	last   string
	shape  []int64
	names  int
	story  []string
}

func sizeOf(shape []int64) (size int64) {
	size = 1
	for _, length := range shape {
		size *= length
	}
	return size
}

func (d *draft) name() string {
	d.names++
	return fmt.Sprint("t", d.names)
}

func (d *draft) length() int64 { return []int64{1, 1, 2, 3, 4, 5, 9, 16, 17}[d.IntN(9)] }

// operand is a weight or another input, of numbers that are well away from 0.
func (d *draft) operand(shape ...int64) string {
	name, data := d.name(), make([]float32, sizeOf(shape)+1)
	for i := range data {
		data[i] = float32(2*d.IntN(2)-1) * (0.5 + float32(d.IntN(64))/64)
	}
	if len(shape) == 0 || d.IntN(2) == 0 && d.last != "" {
		d.parts = append(d.parts, onnxtest.Floats(name, shape, data[1:]))
		return name
	}
	d.parts = append(d.parts, onnxtest.Input(name, slices.Repeat([]int64{-1}, len(shape))...))
	d.model.Inputs, d.inputs = append(d.model.Inputs, name), append(d.inputs, infer.Tensor{Shape: slices.Clone(shape), Data: data})
	return name
}

func (d *draft) list(items ...int64) string {
	name := d.name()
	d.parts = append(d.parts, onnxtest.List(name, items...))
	return name
}

// node adds an operator whose result becomes the last tensor.
func (d *draft) node(op string, inputs []string, attributes ...onnxtest.Part) string {
	d.last = d.name()
	if inputs[len(inputs)-1] == "" { // which may crash ONNX Runtime
		inputs = inputs[:len(inputs)-1]
	}
	d.parts = append(d.parts, onnxtest.Node(op, inputs, []string{d.last}, attributes...))
	d.story = append(d.story, fmt.Sprint(op, d.shape))
	return d.last
}

// axis returns one, and either way of naming it.
func (d *draft) axis() (int, int64) {
	axis := d.IntN(len(d.shape))
	return axis, int64(axis - d.IntN(2)*len(d.shape))
}

// partner returns a shape that goes with some axes, which it may lengthen.
func (d *draft) partner(shape []int64) (other []int64) {
	for i := d.IntN(len(shape) + 1); i < len(shape); i++ {
		if shape[i] == 1 {
			shape[i] = d.length()
		}
		other = append(other, shape[i])
	}
	return other
}

// thinned returns the last axes of the shape, some of them with length 1.
func (d *draft) thinned(shape []int64) (other []int64) {
	for _, length := range shape[d.IntN(len(shape)+1):] {
		other = append(other, []int64{1, length}[d.IntN(2)])
	}
	return other
}

func (d *draft) pick(ops ...string) string { return ops[d.IntN(len(ops))] }

func (d *draft) elementwise() {
	x := d.last
	switch d.IntN(6) {
	case 0:
		d.node(d.pick("Add", "Sub", "Mul", "Div"), []string{x, d.operand(d.thinned(d.shape)...)})
	case 1:
		d.node(d.pick("Add", "Sub", "Mul"), []string{d.operand(d.partner(d.shape)...), x})
	case 2:
		d.node(d.pick("Relu", "Tanh", "Sigmoid", "Sin", "Cos", "Identity"), []string{x})
	case 3:
		d.node("Exp", []string{d.node("Clip", []string{x, d.pick("", d.operand()), d.operand()})})
	case 4:
		a := d.operand(d.thinned(d.shape)...)
		whole := func(x string) string { return d.node("Cast", []string{x}, onnxtest.Int("to", 7)) }
		d.node("Where", []string{d.node("Equal", []string{whole(a), whole(d.operand(d.thinned(d.shape)...))}), a, x})
	case 5:
		halved := d.node("Div", []string{d.node("Shape", []string{x}), d.list(-2)})
		d.node("Add", []string{x, d.node("ReduceSum", []string{d.node("Cast", []string{halved}, onnxtest.Int("to", 1))})})
	}
}

func (d *draft) product() {
	x, last, cols := d.last, len(d.shape)-1, []int64{d.length(), 70}[d.IntN(2)]
	switch {
	case len(d.shape) == 2 && d.IntN(2) == 0:
		flipA, flipB := d.Int64N(2), d.Int64N(2)
		weights := []int64{d.shape[1-flipA], cols}
		if d.shape = []int64{d.shape[flipA], cols}; flipB == 1 {
			slices.Reverse(weights)
		}
		d.node("Gemm", []string{x, d.operand(weights...), d.pick("", d.operand(d.thinned(d.shape)...))}, onnxtest.Int("transA", flipA), onnxtest.Int("transB", flipB))
	case last > 0 && d.IntN(3) == 0:
		rows := d.length()
		d.node("MatMul", []string{d.operand(append(d.thinned(d.shape[:last-1]), rows, d.shape[last-1])...), x})
		d.shape[last-1] = rows
	case last > 0 && d.IntN(4) == 0:
		d.node("MatMul", []string{x, d.operand(d.shape[last])})
		d.shape = d.shape[:last]
	default:
		product := d.node("MatMul", []string{x, d.operand(append(d.thinned(d.shape[:max(last-1, 0)]), d.shape[last], cols)...)})
		d.shape[last] = cols
		d.node(d.pick("Relu", "Identity"), []string{d.node("Add", []string{d.operand(cols), product})})
		if d.IntN(3) == 0 { // a product with two readers must not be fused with either
			d.node("Add", []string{d.last, product})
		}
	}
}

func (d *draft) reduction() {
	axis, named := d.axis()
	switch x := d.last; d.IntN(3) {
	case 0:
		d.node("Softmax", []string{x}, onnxtest.Int("axis", named))
	case 1: // with noise added, as a row of equal numbers would make much of rounding
		x = d.node("Add", []string{d.node("Tanh", []string{x}), d.operand(d.shape...)})
		d.node("LayerNormalization", []string{x, d.operand(d.shape[axis:]...), d.pick("", d.operand(d.shape[axis:]...))}, onnxtest.Int("axis", named))
	case 2:
		if axis > 1 {
			d.node("ReduceSum", []string{x, d.list(named, 0)}, onnxtest.Int("keepdims", 0))
			d.shape = slices.Delete(d.shape, axis, axis+1)[1:]
		} else {
			d.node("ReduceSum", []string{x, d.list(named)})
			d.shape[axis] = 1
		}
	}
}

func (d *draft) view() {
	x := d.last
	axis, named := d.axis()
	switch length := d.shape[axis]; d.IntN(6) {
	case 0:
		var order, shape []int64
		for _, axis := range d.Perm(len(d.shape)) {
			order, shape = append(order, int64(axis)), append(shape, d.shape[axis])
		}
		d.node("Transpose", []string{x}, onnxtest.Ints("perm", order...))
		d.shape = shape
	case 1:
		d.node("Reshape", []string{x, d.list(append(make([]int64, axis), -1)...)})
		d.shape = append(d.shape[:axis], sizeOf(d.shape[axis:]))
	case 2:
		if len(d.shape) < 5 {
			d.node("Unsqueeze", []string{x, d.list(int64(axis))})
			d.shape = slices.Insert(d.shape, axis, 1)
		}
	case 3:
		d.node("Expand", []string{x, d.list(append([]int64{1}, d.partner(d.shape[1:])...)...)})
	case 4:
		start, step := d.Int64N(length), 1+d.Int64N(3)
		end := int64(math.MaxInt64)
		if d.shape[axis] = (length - start + step - 1) / step; d.IntN(2) == 0 {
			d.shape[axis], end, step = start/step+1, math.MinInt64+1, -step
		}
		d.node("Slice", []string{x, d.list(start - d.Int64N(2)*length), d.list(end), d.list(named), d.list(step)})
	case 5:
		first, outputs := d.Int64N(length), []string{d.name(), d.name()}
		d.parts = append(d.parts, onnxtest.Node("Split", []string{x, d.list(first, length-first)}, outputs, onnxtest.Int("axis", named)))
		if d.node("Concat", []string{outputs[1], outputs[0]}, onnxtest.Int("axis", named)); d.IntN(2) == 0 {
			d.last, d.shape[axis] = outputs[1], length-first
		}
	}
}

func (d *draft) assembly() {
	x := d.last
	axis, named := d.axis()
	if d.IntN(2) == 0 {
		other := slices.Clone(d.shape)
		other[axis] = d.length()
		filled := d.node("ConstantOfShape", []string{d.node("Shape", []string{x})})
		d.node("Concat", []string{d.operand(other...), x, filled}, onnxtest.Int("axis", named))
		d.shape[axis] = 2*d.shape[axis] + other[axis]
		return
	}
	shape := [][]int64{{3}, {}, {2, 2}}[d.IntN(min(len(d.shape), 3))%max(6-len(d.shape), 1)]
	name, picks := d.name(), make([]int64, sizeOf(shape))
	for i := range picks {
		picks[i] = d.Int64N(2*d.shape[axis]) - d.shape[axis]
	}
	d.parts = append(d.parts, onnxtest.Wholes(name, shape, picks...))
	d.node("Gather", []string{x, name}, onnxtest.Int("axis", named))
	d.shape = slices.Replace(d.shape, axis, axis+1, shape...)
}

// randomCall has room for its outputs, which are a tensor from half way and the last.
func randomCall(seed uint64) call {
	d := &draft{Rand: rand.New(rand.NewPCG(seed, 0))}
	for range 1 + d.IntN(4) {
		d.shape = append(d.shape, d.length())
	}
	d.last = d.operand(d.shape...)
	c := call{model: &d.model}
	for range 2 {
		for step := 0; step < 4 && sizeOf(d.shape) < 3000; step++ {
			[]func(){d.elementwise, d.product, d.reduction, d.view, d.view, d.assembly}[d.IntN(6)]()
		}
		out := d.node("Identity", []string{d.last})
		d.parts, d.model.Outputs = append(d.parts, onnxtest.Output(out)), append(d.model.Outputs, out)
		c.outputs = append(c.outputs, infer.Tensor{Shape: slices.Clone(d.shape), Data: make([]float32, sizeOf(d.shape))})
	}
	d.model.Name, d.model.ONNX, c.inputs = fmt.Sprint(seed, d.story), onnxtest.Model(d.parts...), d.inputs
	return c
}

// eachRandomCall gives calls with the outputs of plain Go.
func eachRandomCall(t *testing.T, check func(*testing.T, call)) {
	count := uint64(300)
	if footprinttest.Long() {
		count = 20_000
	}
	for seed := range count {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			c, plain := randomCall(seed), builtinPlayer(kernel.Plain)
			plain.play(t, c)
			c.outputs = plain.outputs
			check(t, c)
		})
	}
}

func TestRandomGraphsAgreeInEveryBit(t *testing.T) {
	eachRandomCall(t, func(t *testing.T, c call) {
		for _, set := range kernel.Available() {
			builtinPlayer(set).check(t, []call{c, c}, 0)
		}
	})
}
