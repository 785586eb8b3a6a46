// Package infer runs ONNX networks. It is the only package that touches ONNX Runtime.
package infer

import (
	"errors"
	"fmt"
	"sync"

	ort "github.com/yalue/onnxruntime_go"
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
type Tensor struct {
	Shape []int64
	Data  []float32
}

// Session is a loaded model. It is safe for concurrent use.
type Session interface {
	// Run reads the inputs and fills the outputs, both in the Model's order, on the calling thread.
	// The last bits of a row depend on the shapes, so a batch must not depend on the order of work.
	Run(inputs, outputs []Tensor) error
	// Provider says where the session runs. It is never Auto.
	Provider() Provider
	// Close waits for running calls and frees the model. Later calls to Run fail.
	Close() error
}

// Open loads a model. With Auto it takes the first provider that accepts the model, and the CPU last.
func Open(model Model, provider Provider) (Session, error) {
	candidates, err := provider.candidates()
	if err != nil {
		return nil, err
	}
	if len(model.ONNX) == 0 {
		return nil, fmt.Errorf("model %s is missing or empty", model.Name)
	}
	if len(model.Inputs) == 0 || len(model.Outputs) == 0 {
		return nil, fmt.Errorf("model %s needs the names of its inputs and outputs", model.Name)
	}
	if _, err = Load(); err != nil {
		return nil, err
	}
	for _, candidate := range candidates {
		var s Session
		if s, err = openOn(model, candidate); err == nil {
			return s, nil
		}
	}
	return nil, err
}

func openOn(model Model, provider Provider) (Session, error) {
	options, err := provider.sessionOptions()
	if err != nil {
		return nil, err
	}
	defer options.Destroy()
	if err := options.SetMemPattern(model.FewShapes && provider == CPU); err != nil {
		return nil, err
	}
	native, err := ort.NewDynamicAdvancedSessionWithONNXData(model.ONNX, model.Inputs, model.Outputs, options)
	if err != nil {
		return nil, fmt.Errorf("model %s is damaged or cannot run on %s: %w", model.Name, provider, err)
	}
	return &session{name: model.Name, provider: provider, native: native}, nil
}

type session struct {
	name     string
	provider Provider
	mu       sync.RWMutex
	native   *ort.DynamicAdvancedSession // nil once closed
}

func (s *session) Provider() Provider { return s.provider }

func (s *session) Run(inputs, outputs []Tensor) error {
	if err := s.run(inputs, outputs); err != nil {
		return fmt.Errorf("model %s: %w", s.name, err)
	}
	return nil
}

func (s *session) run(inputs, outputs []Tensor) error {
	if s.provider == DirectML { // it allows one call at a time
		s.mu.Lock()
		defer s.mu.Unlock()
	} else {
		s.mu.RLock()
		defer s.mu.RUnlock()
	}
	if s.native == nil {
		return errors.New("the session is closed")
	}
	values := make([]ort.Value, 0, len(inputs)+len(outputs))
	defer func() {
		for _, v := range values {
			_ = v.Destroy() // frees only the wrapper round the caller's buffer
		}
	}()
	for _, tensors := range [2][]Tensor{inputs, outputs} {
		for _, t := range tensors {
			if len(t.Shape) == 0 {
				return errors.New("a tensor has no shape")
			}
			v, err := ort.NewTensor(t.Shape, t.Data)
			if err != nil {
				return err
			}
			values = append(values, v)
		}
	}
	return s.native.Run(values[:len(inputs)], values[len(inputs):])
}

func (s *session) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.native == nil {
		return nil
	}
	native := s.native
	s.native = nil
	return native.Destroy()
}
