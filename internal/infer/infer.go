// Package infer runs ONNX networks: on the built-in engine, or on ONNX Runtime for a GPU.
package infer

import (
	"errors"
	"fmt"

	"github.com/sprawlgen/sprawl/internal/infer/engine"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// Model is a network whose inputs and outputs are all float32.
type Model struct {
	Name    string // names the model in errors, such as "models/layout.onnx"
	ONNX    []byte
	Inputs  []string
	Outputs []string
	// FewShapes says that the inputs come in some dozens of shapes at most, so that ONNX Runtime may keep a plan of its
	// memory for each.
	FewShapes bool
}

// Tensor is a buffer that the caller owns. Data holds at least the product of Shape.
type Tensor = engine.Tensor

// Session is a loaded model. It is safe for concurrent use.
type Session interface {
	// Run reads the inputs and fills the outputs, both in the Model's order, on the calling thread. On ONNX Runtime the
	// last bits of a row depend on the shapes, so a batch must not depend on the order of work.
	Run(inputs, outputs []Tensor) error
	// Provider says where the session runs now. It is never Auto.
	Provider() Provider
	// Close frees the model once running calls are done with it. Later calls to Run fail.
	Close() error
}

var errClosed = errors.New("the session is closed")

// Open loads a model. A provider that is asked for by name must accept it, but for the built-in engine, which hands
// what it lacks to ONNX Runtime if that is installed.
func Open(model Model, provider Provider) (Session, error) {
	provider, err := ParseProvider(string(provider))
	switch {
	case err != nil:
		return nil, err
	case len(model.ONNX) == 0:
		return nil, fmt.Errorf("model %s is missing or empty", model.Name)
	case len(model.Inputs) == 0 || len(model.Outputs) == 0:
		return nil, fmt.Errorf("model %s needs the names of its inputs and outputs", model.Name)
	case provider == CPU:
		return openCPU(model)
	case provider == ONNXRuntime:
		return openRuntime(model, provider)
	case provider != Auto:
		return openGPU(model, provider)
	}
	attempts, _ := Probe(Auto)
	chosen := attempts[len(attempts)-1].Provider
	if chosen != CPU {
		s, err := openGPU(model, chosen)
		if err == nil {
			return s, nil
		}
		attempts[0].Err = err
	}
	s, err := openCPU(model)
	if err == nil && attempts[0].Err != nil {
		noticeRefusal(attempts[0].Err)
	}
	return s, err
}

// openCPU is a variable so that a benchmark can listen to a city's calls.
var openCPU = func(model Model) (Session, error) {
	s, err := openBuiltin(model, kernel.Available()[0])
	if !errors.Is(err, onnx.ErrUnsupported) {
		return s, err
	}
	s, runtimeErr := openRuntime(model, ONNXRuntime)
	if runtimeErr != nil {
		return nil, fmt.Errorf("%w; and %w", err, runtimeErr)
	}
	notice(fmt.Errorf("%w, so it runs on ONNX Runtime, whose results differ between machines", err))
	return s, nil
}
