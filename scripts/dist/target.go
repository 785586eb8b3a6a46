package main

import (
	"fmt"
	"os/exec"
	"runtime"
	"strings"
)

// A target is a system and a processor, as Go names them.
type target struct{ system, processor string }

var (
	here    = target{runtime.GOOS, runtime.GOARCH}
	windows = target{"windows", "amd64"}
	usual   = []target{windows, {"darwin", "arm64"}, {"darwin", "amd64"}, {"linux", "arm64"}}
)

const windowsCompiler = "x86_64-w64-mingw32-gcc"

func parseTarget(text string) (target, error) {
	if text == "here" {
		return here, nil
	}
	system, processor, found := strings.Cut(text, "/")
	if !found {
		return target{}, fmt.Errorf("give here, or a system and a processor such as %v", windows)
	}
	return target{system, processor}, nil
}

func (t target) String() string { return t.system + "/" + t.processor }

// A program is one file of an archive.
type program struct {
	name, source string
	env          []string // for the go tool
}

const g3nDemo = "sprawl-demo"

// programs lists what can be built for a target on this system. Only the g3n demo needs a C compiler.
func (t target) programs() []program {
	var plain, withC []string
	if t != here {
		plain = []string{"GOOS=" + t.system, "GOARCH=" + t.processor, "CGO_ENABLED=0"}
		withC = []string{"GOOS=" + t.system, "GOARCH=" + t.processor, "CGO_ENABLED=1", "CC=" + windowsCompiler}
	}
	list := []program{{"sprawl", "./cmd/sprawl", plain}, {"sprawl-demo-ebiten", "./demo/ebiten", plain}}
	_, err := exec.LookPath(windowsCompiler)
	if t == here || t == windows && err == nil {
		list = append(list, program{g3nDemo, "./demo", withC})
	}
	return list
}
