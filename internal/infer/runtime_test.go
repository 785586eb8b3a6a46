//go:build cgo

package infer_test

import (
	"testing"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/sprawlgen/sprawl/internal/infer"
)

// ONNX Runtime runs these graphs as they stand. Optimised, it gets a transposed matrix times a vector wrong.
func TestRandomGraphsAgreeWithONNXRuntime(t *testing.T) {
	eachRandomCall(t, func(t *testing.T, c call) {
		peer := player{name: "ONNX Runtime", open: func(m infer.Model) (infer.Session, error) {
			return infer.OpenTuned(m, infer.ONNXRuntime, func(o *ort.SessionOptions) error {
				return o.SetGraphOptimizationLevel(ort.GraphOptimizationLevelDisableAll)
			})
		}}
		peer.check(t, []call{c}, 1e-3)
	})
}
