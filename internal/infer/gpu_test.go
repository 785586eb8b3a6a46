package infer

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

// failingGPU writes nonsense as it fails.
type failingGPU struct {
	Session
	lost bool
}

func (*failingGPU) Provider() Provider { return WebGPU }

func (g *failingGPU) Run(inputs, outputs []Tensor) error {
	if g.lost {
		outputs[0].Data[0] = 99
		return errors.New("the device is lost")
	}
	return g.Session.Run(inputs, outputs)
}

func TestAGPUThatFailsGivesWayWithOneNotice(t *testing.T) {
	var heard []error
	defer Listen(func(err error) { heard = append(heard, err) })()
	gpu := &failingGPU{Session: openAdder(t)}
	sessions := []Session{&backedUp{gpu, openAdder(t), workingDevice()}, &backedUp{gpu, openAdder(t), workingDevice()}}
	add := func(s Session, width int64) error {
		in, out := Tensor{Shape: []int64{1, width}, Data: []float32{1, 2, 3}}, make([]float32, 3)
		err := s.Run([]Tensor{in, in}, []Tensor{{Shape: in.Shape, Data: out}})
		if err == nil && !slices.Equal(out, []float32{2, 4, 0}) {
			t.Errorf("got %v", out)
		}
		return err
	}
	if add(sessions[0], 2) != nil || add(sessions[0], 3) == nil || sessions[0].Provider() != WebGPU || heard != nil {
		t.Fatalf("a wrong call was taken for the GPU's failure: %v", heard)
	}
	gpu.lost = true
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			if s := sessions[i%2]; add(s, 2) != nil || s.Provider() != CPU {
				t.Errorf("a call failed, or stayed on %s", s.Provider())
			}
		})
	}
	group.Wait()
	if len(heard) != 1 || !strings.Contains(heard[0].Error(), "webgpu failed") || !strings.Contains(heard[0].Error(), "the device is lost") {
		t.Errorf("heard %v", heard)
	}
	if workingDevice().failed.Load() {
		t.Error("a later session does not try the GPU again")
	}
}

func TestEachSystemIsSentToTheBuildThatHasTheProvider(t *testing.T) {
	for _, c := range []struct {
		goos     string
		provider Provider
		says     string
	}{
		{"linux", CUDA, "`sprawl setup --gpu`"},
		{"windows", CUDA, "`sprawl setup --provider cuda`"},
		{"windows", DirectML, "`sprawl setup --gpu`"},
		{"windows", WebGPU, "`sprawl setup --provider webgpu`"},
		{"darwin", CoreML, "`sprawl setup`"},
		{"linux", DirectML, "needs Windows"},
		{"linux", CoreML, "needs macOS"},
	} {
		build, err := c.provider.buildOn(c.goos)
		got := ortlib.Remedy(build)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.says) {
			t.Errorf("%s on %s: %s", c.provider, c.goos, got)
		}
	}
}
