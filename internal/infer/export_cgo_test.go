//go:build cgo

package infer

import ort "github.com/yalue/onnxruntime_go"

// OpenTuned opens a model on ONNX Runtime with some option changed.
func OpenTuned(model Model, provider Provider, tune func(*ort.SessionOptions) error) (Session, error) {
	options, err := provider.sessionOptions()
	if err != nil {
		return nil, err
	}
	defer options.Destroy()
	if err := tune(options); err != nil {
		return nil, err
	}
	return newRuntimeSession(model, provider, options)
}
