package onnx

import (
	"errors"
	"math"
)

// Read parses a model. The numbers in the switches are the field numbers of onnx.proto.
func Read(file []byte) (*Graph, error) {
	r := &reader{}
	g := &Graph{Weights: map[string]*Tensor{}, Inputs: map[string]Input{}, Outputs: map[string]bool{}}
	for f := range r.fields(file) {
		switch f.number {
		case 7:
			r.graph(g, f.bytes)
		case 8:
			if domain, version := r.opset(f.bytes); isOwn(domain) {
				g.Opset = version
			}
		}
	}
	switch {
	case r.err != nil:
		return nil, r.err
	case g.Opset == 0 || len(g.Outputs) == 0:
		return nil, errors.New("it has no graph, or no version of its operators")
	case r.lacking != nil:
		return nil, r.lacking
	}
	g.Numbers = r.numbers
	return g, nil
}

func isOwn(domain string) bool { return domain == "" || domain == "ai.onnx" }

func (r *reader) opset(message []byte) (domain string, version int64) {
	for f := range r.fields(message) {
		switch f.number {
		case 1:
			domain = string(f.bytes)
		case 2:
			version = int64(f.value)
		}
	}
	return domain, version
}

func (r *reader) graph(g *Graph, message []byte) {
	for f := range r.fields(message) {
		r.count()
		switch f.number {
		case 1:
			g.Nodes = append(g.Nodes, r.node(f.bytes))
		case 5:
			name, tensor := r.tensor(f.bytes)
			g.Weights[name] = tensor
		case 11:
			g.Inputs[string(r.find(f.bytes, 1))] = r.input(r.find(r.find(f.bytes, 2), 1))
		case 12:
			g.Outputs[string(r.find(f.bytes, 1))] = true
		case 15:
			r.lacks("sparse weights")
		}
	}
}

// find returns the bytes of one field of a message.
func (r *reader) find(message []byte, number int) (found []byte) {
	for f := range r.fields(message) {
		if int(f.number) == number {
			found = f.bytes
		}
	}
	return found
}

func (r *reader) input(tensorType []byte) (in Input) {
	for f := range r.fields(tensorType) {
		switch f.number {
		case 1:
			in.Type = Type(f.value)
		case 2:
			in.Shaped = true
			for dimension := range r.fields(f.bytes) {
				r.count()
				length := int64(-1)
				for f := range r.fields(dimension.bytes) {
					if f.number == 1 {
						length = int64(f.value)
					}
				}
				in.Shape = append(in.Shape, length)
			}
		}
	}
	return in
}

func (r *reader) node(message []byte) (n Node) {
	domain := ""
	for f := range r.fields(message) {
		switch f.number {
		case 1:
			r.count()
			n.Inputs = append(n.Inputs, string(f.bytes))
		case 2:
			r.count()
			n.Outputs = append(n.Outputs, string(f.bytes))
		case 4:
			n.Op = string(f.bytes)
		case 5:
			r.count()
			if n.Attributes == nil {
				n.Attributes = map[string]*Attribute{}
			}
			n.Attributes[string(r.find(f.bytes, 1))] = r.attribute(f.bytes)
		case 7:
			domain = string(f.bytes)
		}
	}
	if !isOwn(domain) {
		n.Op = domain + "." + n.Op
	}
	return n
}

func (r *reader) attribute(message []byte) *Attribute {
	a := &Attribute{}
	for f := range r.fields(message) {
		switch f.number {
		case 2:
			a.Float = math.Float32frombits(uint32(f.value))
		case 3:
			a.Int = int64(f.value)
		case 5:
			_, a.Tensor = r.tensor(f.bytes)
		case 7:
			a.Floats = r.appendFloats(a.Floats, f)
		case 8:
			a.Ints = r.appendInts(a.Ints, f)
		}
	}
	return a
}
