package main

import (
	"os"
	"strings"
	"testing"
)

func TestTheAssemblyIsUpToDate(t *testing.T) {
	for name, want := range files() {
		got, err := os.ReadFile("../" + name)
		if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != want {
			t.Errorf("%s is stale: run go generate ./internal/infer/kernel (%v)", name, err)
		}
	}
}
