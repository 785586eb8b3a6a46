package infer

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

// Provider is what runs a network. The zero value means Auto.
type Provider string

// The providers. All but the first two are ONNX Runtime's.
const (
	Auto        Provider = "auto"
	CPU         Provider = "cpu" // the built-in engine
	ONNXRuntime Provider = "onnxruntime"
	WebGPU      Provider = "webgpu"
	CUDA        Provider = "cuda"
	DirectML    Provider = "directml"
	CoreML      Provider = "coreml"
)

// Providers lists them for a message.
const Providers = "auto, cpu, onnxruntime, webgpu, cuda, directml or coreml"

// ParseProvider reads a provider's name in any case. The empty name is Auto.
func ParseProvider(name string) (Provider, error) {
	switch p := Provider(strings.ToLower(strings.TrimSpace(name))); p {
	case "":
		return Auto, nil
	case Auto, CPU, ONNXRuntime, WebGPU, CUDA, DirectML, CoreML:
		return p, nil
	}
	return "", fmt.Errorf("unknown provider %q: use %s", name, Providers)
}

// Build returns the build of ONNX Runtime that holds the provider, or why this system has none.
func (p Provider) Build() (string, error) { return p.buildOn(runtime.GOOS) }

func (p Provider) buildOn(goos string) (string, error) {
	switch {
	case p == DirectML && goos != "windows":
		return "", errors.New("it needs Windows")
	case p == CoreML && goos != "darwin":
		return "", errors.New("it needs macOS")
	case p == CUDA && goos == "windows":
		return ortlib.CUDA, nil
	case p == CUDA, p == DirectML:
		return ortlib.GPU, nil
	case p == WebGPU:
		return ortlib.WebGPU, nil
	}
	return ortlib.CPU, nil
}

// Library is the ONNX Runtime that this process has loaded.
type Library struct {
	ortlib.Library // zero if the host program loaded its own
	Version        string
}

// Attempt is what came of trying a provider.
type Attempt struct {
	Provider Provider
	Err      error // nil if it works
}

// Probe tries the providers that Open would, in order, and stops at the first that works. Auto ends with the built-in
// engine, and tries a GPU only if a build for one was installed or named.
func Probe(provider Provider) ([]Attempt, error) {
	provider, err := ParseProvider(string(provider))
	switch {
	case err != nil:
		return nil, err
	case provider == CPU:
		return []Attempt{{CPU, nil}}, nil
	case provider != Auto:
		err = tryProvider(provider)
		return []Attempt{{provider, err}}, err
	}
	var attempts []Attempt
	library, err := ortlib.FindGPU()
	switch {
	case errors.Is(err, ortlib.ErrNotInstalled), !HasRuntime:
	case err != nil:
		attempts = []Attempt{{ONNXRuntime, err}}
	default:
		for _, gpu := range []Provider{CUDA, DirectML, WebGPU} {
			if build, err := gpu.Build(); err != nil || build != library.Build && library.Build != "" {
				continue
			}
			err := tryProvider(gpu)
			if err == nil {
				return []Attempt{{gpu, nil}}, nil
			}
			// A library that is only named may well be a CPU build.
			if library.Build != "" || !errors.Is(err, errNotBuiltIn) {
				attempts = append(attempts, Attempt{gpu, err})
			}
		}
	}
	return append(attempts, Attempt{CPU, nil}), nil
}

// errNotBuiltIn says that the library which is loaded was built without a provider.
var errNotBuiltIn = errors.New("this build of ONNX Runtime lacks it")

func unavailable(p Provider, err error) error {
	return fmt.Errorf("provider %s is not available: %w", p, err)
}
