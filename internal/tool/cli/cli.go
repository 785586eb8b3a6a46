// Package cli holds what the command line and the demos share.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/infer/ortlib"
)

// EnsureRuntime installs ONNX Runtime's CPU build on first need, which only two providers have. A GPU build is never
// installed unasked, since "auto" would take it from then on.
func EnsureRuntime(ctx context.Context, providerName string, log io.Writer) error {
	provider, err := infer.ParseProvider(providerName)
	if _, elsewhere := provider.Build(); !infer.HasRuntime || elsewhere != nil || provider != infer.ONNXRuntime && provider != infer.CoreML {
		return err
	}
	_, err = ortlib.Find(ortlib.CPU)
	if errors.Is(err, ortlib.ErrNotInstalled) {
		_, err = ortlib.Install(ctx, ortlib.CPU, log)
	}
	return err
}

// MaxWorkers is the most that --workers may be.
const MaxWorkers = 256

// CheckWorkers checks the value of --workers, where 0 stands for the default.
func CheckWorkers(workers int) error {
	if workers < 0 || workers > MaxWorkers {
		return fmt.Errorf("--workers must be from 1 to %d, not %d", MaxWorkers, workers)
	}
	return nil
}

// ParseNumbers reads finite numbers with commas between them, as many as form shows, such as "X,Y,Z".
func ParseNumbers(text, form string) ([]float64, error) {
	fields := strings.Split(text, ",")
	if want := strings.Count(form, ",") + 1; len(fields) != want {
		return nil, fmt.Errorf("%q is not %d numbers of the form %s", text, want, form)
	}
	numbers := make([]float64, len(fields))
	for i, field := range fields {
		n, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			return nil, fmt.Errorf("%q in %q is not a finite number", field, text)
		}
		numbers[i] = n
	}
	return numbers, nil
}
