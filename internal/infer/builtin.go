package infer

import (
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/internal/infer/engine"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

type builtin struct {
	name    string
	program atomic.Pointer[engine.Program] // nil once closed
}

func openBuiltin(model Model, set kernel.Set) (Session, error) {
	graph, err := onnx.Read(model.ONNX)
	var program *engine.Program
	if err == nil {
		program, err = engine.Plan(graph, model.Inputs, model.Outputs, set)
	}
	switch {
	case errors.Is(err, onnx.ErrUnsupported):
		return nil, fmt.Errorf("model %s: %w", model.Name, err)
	case err != nil:
		return nil, fmt.Errorf("model %s is damaged: %w", model.Name, err)
	}
	s := &builtin{name: model.Name}
	s.program.Store(program)
	return s, nil
}

func (s *builtin) Provider() Provider { return CPU }

func (s *builtin) Run(inputs, outputs []Tensor) error {
	err := errClosed
	if program := s.program.Load(); program != nil {
		err = program.Run(inputs, outputs)
	}
	if err != nil {
		return fmt.Errorf("model %s: %w", s.name, err)
	}
	return nil
}

func (s *builtin) Close() error {
	s.program.Store(nil)
	return nil
}
