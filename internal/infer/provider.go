package infer

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	ort "github.com/yalue/onnxruntime_go"
)

// Provider is the hardware that runs a network. The zero value means Auto.
type Provider string

// The providers. Only CPU has been tested on hardware.
const (
	Auto     Provider = "auto"
	CPU      Provider = "cpu"
	CUDA     Provider = "cuda"
	DirectML Provider = "directml"
	CoreML   Provider = "coreml"
)

// ParseProvider reads a provider's name in any case. The empty name is Auto.
func ParseProvider(name string) (Provider, error) {
	switch p := Provider(strings.ToLower(strings.TrimSpace(name))); p {
	case "":
		return Auto, nil
	case Auto, CPU, CUDA, DirectML, CoreML:
		return p, nil
	}
	return "", fmt.Errorf("unknown provider %q: use auto, cpu, cuda, directml or coreml", name)
}

// Attempt is what came of trying a provider.
type Attempt struct {
	Provider Provider
	Err      error // nil if it works
}

// Probe tries the providers that Open would, in order, and stops at the first that works.
func Probe(provider Provider) ([]Attempt, error) {
	candidates, err := provider.candidates()
	if err != nil {
		return nil, err
	}
	if _, err := Load(); err != nil {
		return nil, err
	}
	var attempts []Attempt
	for _, candidate := range candidates {
		options, err := candidate.sessionOptions()
		attempts = append(attempts, Attempt{candidate, err})
		if err == nil {
			return attempts, options.Destroy()
		}
	}
	return attempts, attempts[len(attempts)-1].Err
}

func (p Provider) candidates() ([]Provider, error) {
	p, err := ParseProvider(string(p))
	switch {
	case err != nil:
		return nil, err
	case p != Auto:
		return []Provider{p}, nil
	case runtime.GOOS == "darwin":
		return []Provider{CoreML, CPU}, nil
	case runtime.GOOS == "windows":
		return []Provider{CUDA, DirectML, CPU}, nil
	}
	return []Provider{CUDA, CPU}, nil
}

// sessionOptions keeps each call on its caller's thread: the workers are the parallelism, and a thread pool would
// both spin and make sums depend on the core count.
func (p Provider) sessionOptions() (*ort.SessionOptions, error) {
	options, err := ort.NewSessionOptions()
	if err != nil {
		return nil, err
	}
	err = errors.Join(
		options.SetIntraOpNumThreads(1),
		options.SetInterOpNumThreads(1),
		options.AddSessionConfigEntry("session.intra_op.allow_spinning", "0"),
		options.AddSessionConfigEntry("session.inter_op.allow_spinning", "0"),
		options.SetLogSeverityLevel(ort.LoggingLevelFatal),
		p.appendTo(options),
	)
	if err != nil {
		_ = options.Destroy()
		return nil, fmt.Errorf("provider %s is not available: %w", p, err)
	}
	return options, nil
}

func (p Provider) appendTo(options *ort.SessionOptions) error {
	switch {
	case p == CUDA:
		return explainGPU(appendCUDA(options))
	case p == DirectML && runtime.GOOS == "windows":
		return explainGPU(options.AppendExecutionProviderDirectML(0))
	case p == DirectML:
		return errors.New("it needs Windows")
	case p == CoreML && runtime.GOOS == "darwin":
		return options.AppendExecutionProviderCoreMLV2(nil)
	case p == CoreML:
		return errors.New("it needs macOS")
	}
	return nil
}

func appendCUDA(options *ort.SessionOptions) error {
	cuda, err := ort.NewCUDAProviderOptions()
	if err != nil {
		return err
	}
	defer cuda.Destroy()
	return options.AppendExecutionProviderCUDA(cuda)
}

// explainGPU puts the remedy in place of the C++ stack that ONNX Runtime gives for a build without the provider.
func explainGPU(err error) error {
	if err == nil {
		return nil
	}
	if library, _ := Load(); library.Build == "cpu" {
		return errors.New("the installed ONNX Runtime is the CPU build; `sprawl setup --gpu` installs the other")
	}
	return fmt.Errorf("%w (are the graphics driver and, for CUDA, NVIDIA's CUDA and cuDNN libraries installed?)", err)
}
