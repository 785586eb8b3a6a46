//go:build cgo

package infer

import (
	"errors"
	"fmt"
	"sync"

	ort "github.com/yalue/onnxruntime_go"
)

var gpuTurn sync.Mutex

// takeTurn keeps other goroutines off a GPU that takes one call at a time, until done is called. WebGPU's sessions all
// share one queue.
func (p Provider) takeTurn() (done func()) {
	if p != DirectML && p != WebGPU {
		return func() {}
	}
	gpuTurn.Lock()
	return gpuTurn.Unlock
}

type runtimeSession struct {
	name     string
	provider Provider
	mu       sync.RWMutex
	native   *ort.DynamicAdvancedSession // nil once closed
}

func openRuntime(model Model, provider Provider) (Session, error) {
	defer provider.takeTurn()()
	options, err := provider.sessionOptions()
	if err != nil {
		return nil, err
	}
	defer options.Destroy()
	return newRuntimeSession(model, provider, options)
}

func newRuntimeSession(model Model, provider Provider, options *ort.SessionOptions) (Session, error) {
	if err := options.SetMemPattern(model.FewShapes && provider == ONNXRuntime); err != nil {
		return nil, err
	}
	native, err := ort.NewDynamicAdvancedSessionWithONNXData(model.ONNX, model.Inputs, model.Outputs, options)
	if err != nil {
		return nil, fmt.Errorf("model %s is damaged or cannot run on %s: %w", model.Name, provider, err)
	}
	return &runtimeSession{name: model.Name, provider: provider, native: native}, nil
}

func (s *runtimeSession) Provider() Provider { return s.provider }

func (s *runtimeSession) Run(inputs, outputs []Tensor) error {
	if err := s.run(inputs, outputs); err != nil {
		return fmt.Errorf("model %s: %w", s.name, err)
	}
	return nil
}

func (s *runtimeSession) run(inputs, outputs []Tensor) error {
	defer s.provider.takeTurn()()
	s.mu.RLock()
	defer s.mu.RUnlock()
	if s.native == nil {
		return errClosed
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

func (s *runtimeSession) Close() error {
	defer s.provider.takeTurn()()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.native == nil {
		return nil
	}
	native := s.native
	s.native = nil
	return native.Destroy()
}
