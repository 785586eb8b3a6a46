package main

import (
	"bytes"
	"testing"
)

// sprawl runs the command line in this process.
func sprawl(t *testing.T, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	code = run(t.Context(), args, &out, &errs)
	return code, out.String(), errs.String()
}
