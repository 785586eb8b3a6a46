// Package engine runs ONNX networks in Go. A graph is planned once: what depends only on weights is computed, weights
// are packed, and steps are fused and given their memory. Shapes are worked out as a call goes, so they may differ in
// each.
//
// A row of a result has the same bits on every processor, whatever else is in its batch.
package engine

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// Tensor is a buffer that the caller owns. Data holds at least the product of Shape.
type Tensor struct {
	Shape []int64
	Data  []float32
}

type port struct {
	name     string
	value    int
	declared onnx.Input
}

// Program is a planned graph. It is safe for concurrent use.
type Program struct {
	inputs, outputs []port
	steps           []*step
	blank           workspace // with the weights among its values, and no memory in its buffers

	mu   sync.Mutex
	idle []*workspace
}

// Plan prepares a graph for calls with the named inputs and outputs. What the engine lacks is an [onnx.ErrUnsupported].
func Plan(g *onnx.Graph, inputs, outputs []string, set kernel.Set) (_ *Program, err error) {
	p := &planner{named: map[string]int{}, folder: &workspace{set: set, limits: limitsFor(g.Numbers)}}
	defer p.folder.catch(&err)
	checkOperators(g)
	program := &Program{}
	for _, name := range inputs {
		if g.Inputs[name].Type != onnx.Float32 {
			failf("it has no input %q of float32", name)
		}
		program.inputs = append(program.inputs, port{name, p.define(name, &value{}), g.Inputs[name]})
	}
	for _, name := range slices.Sorted(maps.Keys(g.Weights)) {
		if !slices.Contains(inputs, name) {
			p.defineWeight(name, g.Weights[name])
		}
	}
	for i := range g.Nodes {
		p.add(&g.Nodes[i])
	}
	p.folder.step = nil
	var results []int
	for _, name := range outputs {
		if !g.Outputs[name] || p.values[p.find(name)].whole {
			failf("it has no output %q of float32", name)
		}
		results = append(results, p.find(name))
		program.outputs = append(program.outputs, port{name: name, value: p.find(name)})
	}
	readers := p.prune(results)
	p.fuse(readers)
	program.blank = workspace{set: set, buffers: make([]buffer, p.dealBuffers(results)), values: make([]tensor, len(p.values))}
	program.steps = p.steps
	for i, v := range p.values {
		if v.known != nil && readers[i] > 0 {
			program.blank.values[i] = *v.known
		}
	}
	return program, nil
}

// Run reads the inputs and fills the outputs, both in Plan's order. It allocates only while calls grow larger, or more
// of them run at once.
func (p *Program) Run(inputs, outputs []Tensor) (err error) {
	if len(inputs) != len(p.inputs) || len(outputs) != len(p.outputs) {
		return fmt.Errorf("it has %d inputs and %d outputs, not %d and %d", len(p.inputs), len(p.outputs), len(inputs), len(outputs))
	}
	w := p.borrow()
	defer p.giveBack(w)
	defer w.catch(&err)
	w.begin(numbersIn(inputs))
	for i, in := range p.inputs {
		w.values[in.value] = w.view(in, inputs[i])
	}
	for _, s := range p.steps {
		w.run(s)
	}
	w.step = nil
	for i, out := range p.outputs {
		dst, src := w.view(out, outputs[i]), &w.values[out.value]
		if !slices.Equal(dst.shape[:dst.rank], src.shape[:src.rank]) {
			failf("its output %q has the shape %s, not %s", out.name, src.String(), dst.String())
		}
		w.copyInto(&dst, src)
	}
	return nil
}

// numbersIn goes by the shapes, since a buffer may be longer.
func numbersIn(tensors []Tensor) (total int64) {
	for _, t := range tensors {
		size := int64(1)
		for _, length := range t.Shape {
			size = min(size*min(max(length, 0), 1<<30), 1<<30)
		}
		total += size
	}
	return total
}

func (w *workspace) view(p port, given Tensor) (t tensor) {
	fits := !p.declared.Shaped || len(given.Shape) == len(p.declared.Shape)
	for axis, length := range given.Shape {
		t.push(int(max(min(length, int64(w.limits.numbers)+1), -1)), 0)
		fits = fits && (!p.declared.Shaped || p.declared.Shape[axis] < 0 || p.declared.Shape[axis] == length)
	}
	if !fits {
		failf("its input %q has the shape %v, not %s", p.name, p.declared.Shape, t.String())
	}
	if w.measure(&t); len(given.Data) < t.size() {
		failf("%q is given %d numbers for the shape %s", p.name, len(given.Data), t.String())
	}
	t.layOut()
	t.data = given.Data[:t.size()]
	return t
}

func (p *Program) borrow() *workspace {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last := len(p.idle) - 1; last >= 0 {
		w := p.idle[last]
		p.idle = p.idle[:last]
		return w
	}
	w := p.blank
	w.values, w.buffers = slices.Clone(w.values), slices.Clone(w.buffers)
	return &w
}

// giveBack lets the memory of a rare large call go.
func (p *Program) giveBack(w *workspace) {
	const mostKept = 8 << 20
	p.mu.Lock()
	defer p.mu.Unlock()
	if w.held <= mostKept {
		p.idle = append(p.idle, w)
	}
}
