// Package onnx reads an ONNX file as plain data. The file is outside input: what is read takes memory in proportion to
// its size, and nothing in it leads to another file.
package onnx

import (
	"errors"
	"fmt"
)

// ErrUnsupported marks a model that may be sound, but uses a part of ONNX that the built-in engine lacks.
var ErrUnsupported = errors.New("the built-in engine lacks")

// Unsupported returns an ErrUnsupported that names what is lacking.
func Unsupported(format string, args ...any) error {
	return fmt.Errorf("%w %s", ErrUnsupported, fmt.Sprintf(format, args...))
}

// Limits of a graph.
const (
	MaxRank = 6
	// MaxParts is the most nodes, weights, inputs, outputs and attributes that a file may have in all.
	MaxParts = 1 << 18
	// MaxWhole is the largest whole number that float32 holds along with all below it.
	MaxWhole = 1 << 24
)

// Graph is a model's operators, each after those that it reads.
type Graph struct {
	Opset   int64
	Nodes   []Node
	Weights map[string]*Tensor
	Inputs  map[string]Input
	Outputs map[string]bool
	Numbers int64 // in all its tensors
}

// Input is what a graph says of one of its inputs.
type Input struct {
	Type   Type
	Shaped bool
	Shape  []int64 // -1 where any length will do
}

// Node is one operator. An input that is left out has the empty name.
type Node struct {
	Op              string // with its domain in front, unless that is ONNX's own
	Inputs, Outputs []string
	Attributes      map[string]*Attribute
}

// Attribute has the field set that its kind calls for.
type Attribute struct {
	Int    int64
	Float  float32
	Ints   []int64
	Floats []float32
	Tensor *Tensor
}

// Type is an element type, by ONNX's number.
type Type int64

// The types that are read.
const (
	Float32 Type = 1
	Int32   Type = 6
	Int64   Type = 7
	Bool    Type = 9
	Float16 Type = 10
)

// Tensor holds numbers of every type as float32, which is exact for all that are read but whole numbers beyond
// MaxWhole. Those that are too large for 31 bits stand for "no end", and the rest are refused.
type Tensor struct {
	Type  Type
	Shape []int64
	Data  []float32
}
