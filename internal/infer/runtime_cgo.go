//go:build cgo

package infer

import (
	"errors"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"sync"

	ort "github.com/yalue/onnxruntime_go"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

// HasRuntime says whether this program can load ONNX Runtime.
const HasRuntime = true

var process struct {
	sync.Mutex
	library ortlib.Library
}

// Loaded returns the ONNX Runtime that this process has started, if any.
func Loaded() (library Library, started bool) {
	process.Lock()
	defer process.Unlock()
	if !ort.IsInitialized() {
		return Library{}, false
	}
	return Library{process.library, ort.GetVersion()}, true
}

// load starts ONNX Runtime unless this process has already, whichever build that was. It is never unloaded, since the
// host program may share it. Nothing is downloaded: the error says how to get the library.
func load(build string) error {
	process.Lock()
	defer process.Unlock()
	if ort.IsInitialized() {
		return nil
	}
	found, err := ortlib.Find(build)
	if err != nil {
		return err
	}
	if err := start(found.Path); err != nil {
		return fmt.Errorf("%s is not a usable ONNX Runtime 1.24 or later: %w; %s", found.Path, err, ortlib.LoadRemedy(found.Path, build))
	}
	process.library = found
	return nil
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

func tryProvider(p Provider) error {
	defer p.takeTurn()()
	options, err := p.sessionOptions()
	if err != nil {
		return err
	}
	return options.Destroy()
}

// sessionOptions keeps each call on its caller's thread: the workers are the parallelism, and a thread pool would
// both spin and make sums depend on the core count.
func (p Provider) sessionOptions() (*ort.SessionOptions, error) {
	build, err := p.Build()
	if err == nil {
		err = load(build)
	}
	if err != nil {
		return nil, unavailable(p, err)
	}
	options, err := ort.NewSessionOptions()
	if err != nil {
		return nil, unavailable(p, err)
	}
	err = errors.Join(
		options.SetIntraOpNumThreads(1),
		options.SetInterOpNumThreads(1),
		options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0"),
		options.AddSessionConfigEntry("session.inter_op.allow_spinning", "0"),
		options.SetLogSeverityLevel(ort.LoggingLevelFatal),
		p.explain(p.appendTo(options), build),
	)
	if err != nil {
		_ = options.Destroy()
		return nil, unavailable(p, err)
	}
	return options, nil
}

func (p Provider) appendTo(options *ort.SessionOptions) error {
	switch p {
	case CUDA:
		cuda, err := ort.NewCUDAProviderOptions()
		if err != nil {
			return err
		}
		defer cuda.Destroy()
		return options.AppendExecutionProviderCUDA(cuda)
	case DirectML:
		return options.AppendExecutionProviderDirectML(0)
	case CoreML:
		return options.AppendExecutionProviderCoreMLV2(nil)
	case WebGPU:
		return options.AppendExecutionProvider("WebGPU", nil)
	}
	return nil
}

// notBuiltIn is how a library of unknown build says that it lacks a provider, or the provider's own file.
var notBuiltIn = regexp.MustCompile(`in this build|provider is not supported|providers_cuda\.so: cannot open`)

// explain puts the remedy in place of the C++ stack that ONNX Runtime gives for a build without the provider.
func (p Provider) explain(err error, build string) error {
	if err == nil {
		return nil
	}
	if library, _ := Loaded(); library.Build != build && (library.Build != "" || notBuiltIn.MatchString(err.Error())) {
		return fmt.Errorf("%w: %s", errNotBuiltIn, ortlib.Remedy(build))
	}
	needs := "a graphics driver"
	switch {
	case p == CUDA:
		needs = "NVIDIA's driver, CUDA 13 and cuDNN 9"
	case p == WebGPU && runtime.GOOS == "linux":
		needs = "a Vulkan driver and libvulkan.so.1"
	}
	return fmt.Errorf("%w (it needs %s)", err, needs)
}
