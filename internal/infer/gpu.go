package infer

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
)

// A device is a GPU as the sessions that are open know it. When it fails one, it has failed them all.
type device struct{ failed atomic.Bool }

var devices struct {
	sync.Mutex
	latest *device
}

// workingDevice gives sessions that are opened after a failure a new try.
func workingDevice() *device {
	devices.Lock()
	defer devices.Unlock()
	if devices.latest == nil || devices.latest.failed.Load() {
		devices.latest = &device{}
	}
	return devices.latest
}

// A backedUp session goes on with the built-in engine if its GPU fails.
type backedUp struct {
	gpu, backup Session
	device      *device
}

func openGPU(model Model, provider Provider) (Session, error) {
	backup, err := openBuiltin(model, kernel.Available()[0])
	if err != nil && !errors.Is(err, onnx.ErrUnsupported) {
		return nil, err
	}
	gpu, err := openRuntime(model, provider)
	if err != nil || backup == nil {
		return gpu, err
	}
	return &backedUp{gpu, backup, workingDevice()}, nil
}

func (s *backedUp) Provider() Provider {
	if s.device.failed.Load() {
		return CPU
	}
	return s.gpu.Provider()
}

func (s *backedUp) Run(inputs, outputs []Tensor) error {
	if s.device.failed.Load() {
		return s.backup.Run(inputs, outputs)
	}
	failure := s.gpu.Run(inputs, outputs)
	if failure == nil {
		return nil
	}
	// A call that fails on both is at fault itself.
	err := s.backup.Run(inputs, outputs)
	if err == nil && !errors.Is(failure, errClosed) && s.device.failed.CompareAndSwap(false, true) {
		notice(fmt.Errorf("provider %s failed, so the networks go on with the built-in engine: %w", s.gpu.Provider(), failure))
	}
	return err
}

func (s *backedUp) Close() error { return errors.Join(s.backup.Close(), s.gpu.Close()) }
