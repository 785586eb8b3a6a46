//go:build cgo && webgpu

// These tests need the WebGPU build of ONNX Runtime and a device. `make test-webgpu` supplies both.

package infer_test

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// bookkeeping are the operators that may stay on the CPU, where they work on shapes and indices.
var bookkeeping = []string{"Cast", "Concat", "ConstantOfShape", "Equal", "Gather", "Reshape", "Slice", "Split", "Squeeze", "Unsqueeze", "Where"}

func checkNodesRanOnWebGPU(t *testing.T, profile string) {
	text, err := os.ReadFile(profile)
	must(t, err)
	var events []struct {
		Args struct {
			Provider string
			Op       string `json:"op_name"`
		}
	}
	must(t, json.Unmarshal(text, &events))
	products := 0
	for _, e := range events {
		switch node := e.Args; {
		case node.Provider == "WebGpuExecutionProvider" && node.Op == "Gemm":
			products++
		case node.Provider != "WebGpuExecutionProvider" && node.Provider != "" && !slices.Contains(bookkeeping, node.Op):
			t.Errorf("a %s ran on %s", node.Op, node.Provider)
		}
	}
	if products == 0 {
		t.Error("no product ran on WebGPU")
	}
}

func TestWebGPURunsEachNetworksNodesAndAgreesWithTheEngine(t *testing.T) {
	byModel := map[*infer.Model][]call{}
	for _, c := range sampleCalls(t) {
		byModel[c.model] = append(byModel[c.model], c)
	}
	for model, calls := range byModel {
		t.Run(filepath.Base(model.Name), func(t *testing.T) {
			folder := t.TempDir()
			gpu := player{name: "WebGPU", open: func(m infer.Model) (infer.Session, error) {
				return infer.OpenTuned(m, infer.WebGPU, func(o *ort.SessionOptions) error {
					return o.EnableProfiling(filepath.Join(folder, "profile"))
				})
			}}
			gpu.check(t, calls[len(calls)-1:], 5e-4)
			must(t, gpu.sessions[model].Close())
			profiles, err := filepath.Glob(filepath.Join(folder, "*.json"))
			must(t, err)
			checkNodesRanOnWebGPU(t, profiles[0])
		})
	}
}

func TestWebGPUPlansAValidChunkWithEveryNetwork(t *testing.T) {
	defer infer.Listen(func(err error) { t.Error(err) })() // the built-in engine must not take over
	if attempts, err := infer.Probe(infer.Auto); err != nil || attempts[0] != (infer.Attempt{Provider: infer.WebGPU}) {
		t.Errorf("auto tried %v: %v", attempts, err)
	}
	networks, err := city.OpenNetworks(nil, "webgpu")
	must(t, err)
	chunk := planWithEveryNetwork(t, networks)
	citytest.CheckFootprints(t, chunk)
	for _, b := range chunk.Buildings {
		whole, _ := b.Plan()
		err = errors.Join(err, whole.Validate())
	}
	must(t, errors.Join(err, networks.Close()))
}
