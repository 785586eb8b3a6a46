//go:build !cgo

package infer

import "errors"

// HasRuntime says whether this program can load ONNX Runtime.
const HasRuntime = false

var errNoCgo = errors.New("ONNX Runtime needs a program that is built with cgo, and so with a C compiler")

// Loaded returns the ONNX Runtime that this process has started, if any.
func Loaded() (library Library, started bool) { return Library{}, false }

func tryProvider(p Provider) error { return unavailable(p, errNoCgo) }

func openRuntime(_ Model, p Provider) (Session, error) { return nil, tryProvider(p) }
