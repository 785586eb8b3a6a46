// Package onnxtest spells out small ONNX files for tests, in the field numbers of onnx.proto.
package onnxtest

import (
	"bytes"
	"encoding/binary"
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// A Part is a piece of a message.
type Part = []byte

// Field is a message or a string within another.
func Field(number protowire.Number, parts ...Part) Part {
	return protowire.AppendBytes(protowire.AppendTag(nil, number, protowire.BytesType), bytes.Join(parts, nil))
}

// Integer is a whole number within a message.
func Integer(number protowire.Number, n int64) Part {
	return protowire.AppendVarint(protowire.AppendTag(nil, number, protowire.VarintType), uint64(n))
}

func integers(number protowire.Number, list []int64) (part Part) {
	for _, n := range list {
		part = append(part, Integer(number, n)...)
	}
	return part
}

func texts(number protowire.Number, list ...string) (part Part) {
	for _, text := range list {
		part = append(part, Field(number, []byte(text))...)
	}
	return part
}

// Model is a file with version 17 of the operators, and a graph of nodes, weights, inputs and outputs.
func Model(graph ...Part) []byte {
	return bytes.Join([]Part{Integer(1, 8), Field(7, append(graph, texts(2, "test"))...), Field(8, Integer(2, 17))}, nil)
}

// Node is an operator.
func Node(op string, inputs, outputs []string, attributes ...Part) Part {
	return Field(1, append([]Part{texts(1, inputs...), texts(2, outputs...), texts(4, op)}, attributes...)...)
}

// Int is an attribute.
func Int(name string, n int64) Part { return Field(5, texts(1, name), Integer(3, n), Integer(20, 2)) }

// Ints is an attribute.
func Ints(name string, list ...int64) Part {
	return Field(5, texts(1, name), integers(8, list), Integer(20, 7))
}

// Floats is a weight.
func Floats(name string, shape []int64, data []float32) Part {
	var raw []byte
	for _, x := range data {
		raw = binary.LittleEndian.AppendUint32(raw, math.Float32bits(x))
	}
	return Field(5, integers(1, shape), Integer(2, 1), texts(8, name), Field(9, raw))
}

// Wholes is a weight of int64.
func Wholes(name string, shape []int64, data ...int64) Part {
	return Field(5, integers(1, shape), Integer(2, 7), integers(7, data), texts(8, name))
}

// List is Wholes of one axis.
func List(name string, data ...int64) Part { return Wholes(name, []int64{int64(len(data))}, data...) }

// Input is one of float32, whose lengths may be -1 for any.
func Input(name string, shape ...int64) Part {
	var lengths []Part
	for _, length := range shape {
		if length < 0 {
			lengths = append(lengths, Field(1))
		} else {
			lengths = append(lengths, Field(1, Integer(1, length)))
		}
	}
	return Field(11, texts(1, name), Field(2, Field(1, Integer(1, 1), Field(2, lengths...))))
}

// Output is one of float32, of any shape.
func Output(name string) Part { return Field(12, texts(1, name), Field(2, Field(1, Integer(1, 1)))) }
