package engine

import (
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// absent stands for an input that is left out.
const absent = -1

// A value is what is known of a tensor before any call.
type value struct {
	known *tensor // in order; nil unless it is the same in every call
	whole bool
}

// A step computes one value.
type step struct {
	name   string // for errors
	op     string
	in     []int
	out    int
	buffer int
	views  bool
	run    func(*workspace)
	dense  *dense // if it is one
}

// A planner turns a graph into steps. Those that read only weights it runs at once.
type planner struct {
	values []*value
	named  map[string]int
	steps  []*step
	folder *workspace
}

func isWhole(t onnx.Type) bool { return t != onnx.Float32 && t != onnx.Float16 }

func (p *planner) define(name string, v *value) int {
	if _, taken := p.named[name]; taken {
		failf("%q is defined twice", name)
	}
	p.named[name] = len(p.values)
	p.values = append(p.values, v)
	p.folder.values = append(p.folder.values, tensor{})
	if v.known != nil {
		p.folder.values[p.named[name]] = *v.known
	}
	return p.named[name]
}

func (p *planner) find(name string) int {
	index, defined := p.named[name]
	if !defined {
		failf("nothing gives %q", name)
	}
	return index
}

func (p *planner) defineWeight(name string, weight *onnx.Tensor) {
	t := &tensor{data: weight.Data}
	for _, length := range weight.Shape {
		t.push(int(min(length, int64(p.folder.limits.numbers)+1)), 0)
	}
	p.folder.measure(t)
	p.folder.hold(len(t.data))
	t.layOut()
	p.define(name, &value{t, isWhole(weight.Type)})
}

// checkOperators names every operator that is lacking, so that a model's author hears of them all at once.
func checkOperators(g *onnx.Graph) {
	const oldest, newest, named = 13, 24, 10
	if g.Opset < oldest || g.Opset > newest {
		abort(onnx.Unsupported("version %d of ONNX's operators; it has %d to %d", g.Opset, oldest, newest))
	}
	var lacking []string
	for _, n := range g.Nodes {
		if _, known := operators[n.Op]; !known && n.Op != "Constant" && len(lacking) < named && !slices.Contains(lacking, n.Op) {
			lacking = append(lacking, n.Op)
		}
	}
	if lacking != nil {
		abort(onnx.Unsupported("the operator %s", strings.Join(lacking, ", and ")))
	}
}

func (p *planner) add(n *onnx.Node) {
	if len(n.Outputs) == 0 {
		failf("a %s has no output", n.Op)
	}
	p.folder.step = &step{name: n.Op + " " + n.Outputs[0]}
	if n.Op == "Constant" {
		p.defineWeight(n.Outputs[0], constantOf(n))
		return
	}
	op := operators[n.Op]
	if len(n.Inputs) < op.least || len(n.Inputs) > op.most || slices.Contains(n.Inputs[:op.least], "") {
		failf("it has the wrong inputs")
	}
	for part, name := range n.Outputs {
		switch {
		case name == "":
		case part > 0 && n.Op != "Split":
			abort(onnx.Unsupported("%s with several outputs", n.Op))
		default:
			p.addPart(n, op, part)
		}
	}
}

func (p *planner) addPart(from *onnx.Node, op operator, part int) {
	s := &step{name: from.Op + " " + from.Outputs[part], op: from.Op, views: op.views}
	known := true
	for _, name := range from.Inputs {
		index := absent
		if name != "" {
			index = p.find(name)
			known = known && p.values[index].known != nil
		}
		s.in = append(s.in, index)
	}
	n := &node{Node: from, planner: p, step: s, part: part, whole: p.values[s.in[0]].whole}
	s.run = op.prepare(n)
	result := &value{whole: n.whole}
	s.out = p.define(from.Outputs[part], result)
	if known {
		result.known = p.fold(s)
	} else {
		p.steps = append(p.steps, s)
	}
}

// fold runs a step now, into memory of its own.
func (p *planner) fold(s *step) *tensor {
	w := p.folder
	w.buffers = []buffer{{}}
	w.run(s)
	result := *w.out()
	if !result.inOrder(0) {
		result = w.copied(&result, &buffer{})
	}
	result.layOut()
	*w.out() = result
	return &result
}

func constantOf(n *onnx.Node) *onnx.Tensor {
	a := n.Attributes
	switch {
	case a["value"] != nil && a["value"].Tensor != nil:
		return a["value"].Tensor
	case a["value_float"] != nil:
		return &onnx.Tensor{Type: onnx.Float32, Data: []float32{a["value_float"].Float}}
	}
	abort(onnx.Unsupported("a Constant that is no tensor"))
	return nil
}
