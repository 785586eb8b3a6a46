package infer

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/onnxtest"
)

// adder is sum = a + b on rows of two.
func adder() Model {
	file := onnxtest.Model(onnxtest.Node("Add", []string{"a", "b"}, []string{"sum"}), onnxtest.Input("a", -1, 2), onnxtest.Input("b", -1, 2), onnxtest.Output("sum"))
	return Model{Name: "adder.onnx", ONNX: file, Inputs: []string{"a", "b"}, Outputs: []string{"sum"}}
}

func openAdder(t testing.TB) Session {
	s, err := Open(adder(), Auto)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { s.Close() })
	return s
}

func TestGoroutinesShareASessionWithAnyBatchSize(t *testing.T) {
	s := openAdder(t)
	var group sync.WaitGroup
	for batch := 1; batch <= 4; batch++ {
		group.Go(func() {
			in := Tensor{Shape: []int64{int64(batch), 2}, Data: []float32{1, 2, 3, 4, 5, 6, 7, 8}}
			out := Tensor{Shape: in.Shape, Data: make([]float32, 8)}
			want := make([]float32, 8)
			copy(want, []float32{2, 4, 6, 8, 10, 12, 14, 16}[:2*batch])
			for range 200 {
				if err := s.Run([]Tensor{in, in}, []Tensor{out}); err != nil || !slices.Equal(out.Data, want) {
					t.Errorf("batch %d: got %v, %v; want %v", batch, out.Data, err, want)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestBadCallsFailAndNameTheModel(t *testing.T) {
	s := openAdder(t)
	good := Tensor{Shape: []int64{1, 2}, Data: make([]float32, 2)}
	for name, bad := range map[string]Tensor{
		"short buffer": {Shape: []int64{2, 2}, Data: make([]float32, 2)},
		"wrong width":  {Shape: []int64{1, 3}, Data: make([]float32, 3)},
		"no shape":     {},
	} {
		if err := s.Run([]Tensor{good, bad}, []Tensor{good}); err == nil || !strings.Contains(err.Error(), "adder.onnx") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	s.Close()
	if err := s.Run([]Tensor{good, good}, []Tensor{good}); err == nil {
		t.Error("a closed session ran")
	}
}

func TestDamagedModelsAreNamed(t *testing.T) {
	whole := adder().ONNX
	for _, onnx := range [][]byte{nil, []byte("version https://git-lfs"), whole[:len(whole)/2]} {
		model := adder()
		model.ONNX = onnx
		if _, err := Open(model, Auto); err == nil || !strings.Contains(err.Error(), "model adder.onnx is") {
			t.Errorf("%q: got %v", onnx, err)
		}
	}
}

func TestANamedProviderNeverFallsBack(t *testing.T) {
	for _, provider := range []Provider{CPU, ONNXRuntime, WebGPU, CUDA, DirectML, CoreML, "abacus"} {
		s, err := Open(adder(), provider)
		if err != nil {
			if provider == CPU || provider == ONNXRuntime && HasRuntime || !strings.Contains(err.Error(), string(provider)) {
				t.Errorf("%s: %v", provider, err)
			}
			continue
		}
		if s.Provider() != provider {
			t.Errorf("asked for %s and got %s", provider, s.Provider())
		}
		s.Close()
	}
}

func TestProbeAgreesWithOpen(t *testing.T) {
	attempts, err := Probe(Auto)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := attempts[len(attempts)-1].Provider, openAdder(t).Provider(); got != want {
		t.Errorf("Probe chose %s and Open chose %s", got, want)
	}
}

func BenchmarkCallOverhead(b *testing.B) {
	s := openAdder(b)
	row := Tensor{Shape: []int64{1, 2}, Data: make([]float32, 2)}
	inputs, outputs := []Tensor{row, row}, []Tensor{{Shape: row.Shape, Data: make([]float32, 2)}}
	for b.Loop() {
		if err := s.Run(inputs, outputs); err != nil {
			b.Fatal(err)
		}
	}
}
