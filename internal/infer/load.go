package infer

import (
	"fmt"
	"os"
	"sync"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

// Library is the ONNX Runtime that this process has loaded.
type Library struct {
	ortlib.Library // zero if the host program loaded its own
	Version        string
}

var process struct {
	sync.Mutex
	library Library
}

// Load starts ONNX Runtime unless this process has already. It is never unloaded, since the host program may share
// it. Load does not download: its error says how to get the library.
func Load() (Library, error) {
	process.Lock()
	defer process.Unlock()
	if !ort.IsInitialized() {
		found, err := ortlib.Find()
		if err != nil {
			return Library{}, err
		}
		if err := start(found.Path); err != nil {
			return Library{}, fmt.Errorf("%s is not a usable ONNX Runtime 1.24 or later: %w; %s", found.Path, err, ortlib.Remedy)
		}
		process.library.Library = found
	}
	process.library.Version = ort.GetVersion()
	return process.library, nil
}

func start(path string) error {
	// Microsoft's builds report usage over the network unless told not to before they start.
	if _, chosen := os.LookupEnv("ORT_DISABLE_TELEMETRY"); !chosen {
		if err := os.Setenv("ORT_DISABLE_TELEMETRY", "1"); err != nil {
			return err
		}
	}
	ort.SetSharedLibraryPath(path)
	// Failures come back as errors, so the log would only repeat them, in red.
	if err := ort.InitializeEnvironment(ort.WithLogLevelFatal()); err != nil {
		return err
	}
	return ort.DisableTelemetry()
}
