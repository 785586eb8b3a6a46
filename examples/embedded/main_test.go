package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/tooltest"
)

func TestTheGameRunsAsWebAssemblyWithNoFileSystem(t *testing.T) {
	program := filepath.Join(t.TempDir(), "game.wasm")
	tooltest.Run(t, "", append(os.Environ(), "GOOS=js", "GOARCH=wasm"), "go", "build", "-o", program, ".")
	glue := filepath.Join(strings.TrimSpace(tooltest.Run(t, "", nil, "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec.js")
	output := tooltest.Run(t, "", nil, "node", "testdata/bare.js", glue, program)

	const line = "city %12s: %d buildings in the harbour style, %d triangles\n"
	var cities [2]string
	var buildings, triangles [2]int
	_, err := fmt.Sscanf(output, line+line, &cities[0], &buildings[0], &triangles[0], &cities[1], &buildings[1], &triangles[1])
	if err != nil || cities[0] != cities[1] || buildings[1] != buildings[0]-1 || triangles[1] == 0 {
		t.Errorf("%v\n%s", err, output)
	}
	native := tooltest.Run(t, "", append(os.Environ(), "CGO_ENABLED=0"), "go", "run", ".")
	if native != output {
		t.Errorf("the cities differ: as WebAssembly\n%sand here\n%s", output, native)
	}
}
