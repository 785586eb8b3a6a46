package infer_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/kernel"
	"github.com/sprawlgen/sprawl/internal/infer/onnx"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/onnxtest"
)

// xToY is a model of one input and one output, each of two numbers.
func xToY(parts ...onnxtest.Part) infer.Model {
	file := onnxtest.Model(append(parts, onnxtest.Input("x", 2), onnxtest.Output("y"))...)
	return infer.Model{Name: "mod/net.onnx", ONNX: file, Inputs: []string{"x"}, Outputs: []string{"y"}}
}

func node(op, inputs, output string, attributes ...onnxtest.Part) onnxtest.Part {
	return onnxtest.Node(op, strings.Split(inputs, " "), []string{output}, attributes...)
}

func runOnce(s infer.Session) ([]float32, error) {
	y := make([]float32, 2)
	return y, s.Run([]infer.Tensor{{Shape: []int64{2}, Data: []float32{-3, 4}}}, []infer.Tensor{{Shape: []int64{2}, Data: y}})
}

func TestAModelThatIsWrongOrGreedyIsRefusedByName(t *testing.T) {
	square := slices.Concat(onnxtest.List("side", 1000, 1000), node("Slice", "x zero one", "first"), onnxtest.List("zero", 0), onnxtest.List("one", 1), node("Expand", "first side", "big"))
	var doubling, held []onnxtest.Part
	for i := range 40 {
		doubling = append(doubling, node("Concat", fmt.Sprintf("c%d c%[1]d", i), fmt.Sprint("c", i+1), onnxtest.Int("axis", 0)))
		held = append(held, node("ConstantOfShape", "side", fmt.Sprint("h", i)))
	}
	for says, model := range map[string]infer.Model{
		"beyond the limit":           xToY(onnxtest.List("huge", 1<<20, 1<<20, 2), node("Expand", "x huge", "y")),
		"is beyond the limit":        xToY(onnxtest.List("huge", 1<<20, 0, 1<<20), node("ConstantOfShape", "huge", "y")),
		"operations in one call":     xToY(square, node("MatMul", "big big", "y")),
		"MB at once":                 xToY(square, slices.Concat(held...), node("Identity", "x", "y")),
		"Concat c":                   xToY(node("Identity", "x", "c0"), slices.Concat(doubling...), node("Identity", "c40", "y")),
		`nothing gives "y"`:          xToY(node("Add", "x y", "y")),
		`"y" is defined twice`:       xToY(node("Relu", "x", "y"), node("Relu", "x", "y")),
		"no element 2 among 2":       xToY(onnxtest.List("i", 0, 2), node("Gather", "x i", "y")),
		"no axis 1 among 1":          xToY(node("Softmax", "x", "y", onnxtest.Int("axis", 1))),
		"2 meets one of 3":           xToY(onnxtest.Floats("w", []int64{3}, make([]float32, 3)), node("Add", "x w", "y")),
		"the wrong inputs":           xToY(node("Add", "x", "y")),
		"has the shape [1], not [2]": xToY(node("ReduceSum", "x", "y")),
		"1 numbers for its shape":    xToY(onnxtest.Floats("w", []int64{1 << 40}, []float32{1}), node("Add", "x w", "y")),
		"lie in another file":        xToY(onnxtest.Field(5, onnxtest.Integer(2, 1), onnxtest.Field(13)), node("Relu", "x", "y")),
		"parts":                      xToY(slices.Repeat(onnxtest.Field(1), onnx.MaxParts+1)),
	} {
		s, err := infer.Open(model, infer.CPU)
		if err == nil {
			_, err = runOnce(s)
		}
		if err == nil || !strings.Contains(err.Error(), says) || !strings.Contains(err.Error(), model.Name) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestAnOperatorThatTheEngineLacksRunsOnONNXRuntimeOrIsNamed(t *testing.T) {
	model := xToY(node("Abs", "x", "size"), node("Neg", "size", "y"))
	_, err := infer.OpenBuiltin(model, kernel.Plain)
	if !errors.Is(err, onnx.ErrUnsupported) || !strings.Contains(err.Error(), "lacks the operator Abs, and Neg") {
		t.Errorf("the engine says %v", err)
	}
	var heard []error
	defer infer.Listen(func(err error) { heard = append(heard, err) })()
	s, err := infer.Open(model, infer.CPU)
	if !infer.HasRuntime {
		if err == nil || !strings.Contains(err.Error(), "Abs") || !strings.Contains(err.Error(), "cgo") {
			t.Errorf("got %v", err)
		}
		return
	}
	must(t, err)
	y, err := runOnce(s)
	if !slices.Equal(y, []float32{-3, -4}) || s.Provider() != infer.ONNXRuntime || len(heard) != 1 || !strings.Contains(heard[0].Error(), "Abs") {
		t.Errorf("got %v on %s, and heard %v", y, s.Provider(), heard)
	}
	must(t, errors.Join(err, s.Close()))
}

// checkSurvives makes a call on a file that has been changed. An error is fine, and a panic is not.
func checkSurvives(t *testing.T, c call, file []byte) (ran bool) {
	model := *c.model
	model.ONNX = file
	var outputs [2][]infer.Tensor
	var errs [2]error
	for i, set := range []kernel.Set{kernel.Available()[0], kernel.Plain} {
		var s infer.Session
		outputs[i] = copyOf(nil, c.outputs)
		if s, errs[i] = infer.OpenBuiltin(model, set); errs[i] == nil {
			errs[i] = s.Run(c.inputs, outputs[i])
		}
	}
	if fmt.Sprint(errs[0]) != fmt.Sprint(errs[1]) || !slices.EqualFunc(outputs[0], outputs[1], func(a, b infer.Tensor) bool {
		return slices.Compare(a.Data, b.Data) == 0
	}) {
		t.Fatalf("the kernels differ on %s, changed to %x: %v", model.Name, file, errs)
	}
	return errs[0] == nil
}

// Changing a byte in place leaves the file's structure whole, and so reaches further in than most of a fuzzer's changes.
func TestAGraphWithBytesChangedNeverPanics(t *testing.T) {
	r, ran, tries := rand.New(rand.NewPCG(1, 1)), 0, 3000
	if footprinttest.Long() {
		tries = 300_000
	}
	for i := range tries / 20 {
		c := randomCall(uint64(i))
		for range 20 {
			file := slices.Clone(c.model.ONNX)
			for range 1 + r.IntN(3) {
				at := r.IntN(len(file))
				for tries := 0; tries < 50 && (at == 0 || !slices.Contains([]byte{0x08, 0x18, 0x38, 0x40, 't'}, file[at-1])); tries++ {
					at = r.IntN(len(file)) // until it is a length, a whole number or a tensor's name
				}
				file[at] = []byte{0, 1, file[at] + 1, file[at] - 1, 127}[r.IntN(5)]
			}
			if checkSurvives(t, c, file) {
				ran++
			}
		}
	}
	if ran < tries/20 || ran > tries*19/20 {
		t.Errorf("%d of %d ran, so the changes are too wild or too tame", ran, tries)
	}
}

func FuzzModel(f *testing.F) {
	var calls []call
	for seed := range uint8(60) {
		calls = append(calls, randomCall(uint64(seed)))
		f.Add(seed, calls[seed].model.ONNX)
	}
	f.Fuzz(func(t *testing.T, seed uint8, file []byte) { checkSurvives(t, calls[int(seed)%len(calls)], file) })
}
