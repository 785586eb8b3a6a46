package engine

import (
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// An operator turns a node into a step.
type operator struct {
	least, most int // inputs; the first so many may not be left out
	// views says that the result may share the memory of the first input.
	views bool
	// prepare reads the node's attributes, and returns what runs it.
	prepare func(n *node) func(*workspace)
}

func plain(run func(*workspace)) func(*node) func(*workspace) {
	return func(*node) func(*workspace) { return run }
}

// operators are those of ONNX's versions 13 to 24, as far as they are the same in all. Constant is read as a weight.
var operators = map[string]operator{
	"Add":     {2, 2, false, arithmetic(kernel.Add)},
	"Sub":     {2, 2, false, arithmetic(kernel.Sub)},
	"Mul":     {2, 2, false, arithmetic(kernel.Mul)},
	"Div":     {2, 2, false, arithmetic(kernel.Div)},
	"Relu":    {1, 1, false, plain(relu)},
	"Clip":    {1, 3, false, plain(clip)},
	"Exp":     {1, 1, false, function(kernel.Exp)},
	"Tanh":    {1, 1, false, function(kernel.Tanh)},
	"Sigmoid": {1, 1, false, function(kernel.Sigmoid)},
	"Sin":     {1, 1, false, wave(0)},
	"Cos":     {1, 1, false, wave(1)},
	"Cast":    {1, 1, true, cast},
	"Equal":   {2, 2, false, equal},
	"Where":   {3, 3, false, where},

	"MatMul": {2, 2, false, matMul},
	"Gemm":   {2, 3, false, gemm},

	"LayerNormalization": {2, 3, false, layerNorm},
	"Softmax":            {1, 1, false, softmax},
	"ReduceSum":          {1, 2, true, reduceSum},

	"Identity":  {1, 1, true, plain(identity)},
	"Reshape":   {2, 2, true, reshape},
	"Unsqueeze": {2, 2, true, plain(unsqueeze)},
	"Transpose": {1, 1, true, transpose},
	"Expand":    {2, 2, true, plain(expand)},
	"Slice":     {3, 5, true, plain(slice)},
	"Split":     {1, 2, true, split},

	"Shape":           {1, 1, false, shape},
	"ConstantOfShape": {1, 1, false, constantOfShape},
	"Concat":          {1, onnx.MaxParts, false, concat},
	"Gather":          {2, 2, true, gather},
}

// A node is one result of an ONNX node, on its way to being a step.
type node struct {
	*onnx.Node
	planner *planner
	step    *step
	part    int  // which of the node's outputs it is
	whole   bool // the result is whole numbers or truth values; unless prepare says otherwise, as the first input is
}

func (n *node) int(name string, otherwise int) int {
	if a := n.Attributes[name]; a != nil {
		return whole(float32(a.Int))
	}
	return otherwise
}

func (n *node) float(name string, otherwise float32) float32 {
	if a := n.Attributes[name]; a != nil {
		return a.Float
	}
	return otherwise
}

// input returns what is known beforehand of an input, or nil if it is left out.
func (n *node) input(i int) *value {
	if i >= len(n.step.in) || n.step.in[i] == absent {
		return nil
	}
	return n.planner.values[n.step.in[i]]
}

// needFloats refuses whole numbers, whose results would have to be checked for size.
func (n *node) needFloats() {
	if n.whole {
		abort(onnx.Unsupported("%s of whole numbers", n.Op))
	}
}
