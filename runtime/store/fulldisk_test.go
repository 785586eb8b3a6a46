//go:build unix

package store

import (
	"errors"
	"os"
	"os/exec"
	"reflect"
	"syscall"
	"testing"

	"github.com/sprawlgen/sprawl/runtime/city"
)

// A limit on the size of files fails writes part of the way through, as a full disk does.
func TestAFullDiskLosesNothingAndTheGameGoesOn(t *testing.T) {
	if os.Getenv("SPRAWL_TEST_ALONE") == "" { // the limit would hit the log of `go test` too
		self, err := os.Executable()
		must(t, err)
		alone := exec.CommandContext(t.Context(), self, "-test.run", t.Name())
		alone.Env = append(os.Environ(), "SPRAWL_TEST_ALONE=1")
		if output, err := alone.CombinedOutput(); err != nil {
			t.Errorf("%v: %s", err, output)
		}
		return
	}
	s, chunk := open(t, t.TempDir(), hamlet{3})
	buildings := chunk(0).Buildings
	must(t, s.Remove(&buildings[0]))
	before := chunk(0)
	var unsaved error
	source, err := s.Over(hamlet{3}, City{}, func(err error) { unsaved = err })
	var roomy syscall.Rlimit
	must(t, errors.Join(err, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &roomy)))

	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 40, Max: roomy.Max}))
	fresh, freshErr := source.Chunk(t.Context(), city.Coord{X: 1})
	removeErr, reserveErr := s.Remove(&buildings[1]), s.Reserve("a", before.Bounds.Ring())
	must(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &roomy))

	if freshErr != nil || len(fresh.Buildings) != houses {
		t.Errorf("the new chunk was not given: %v", freshErr)
	}
	for _, err := range []error{unsaved, removeErr, reserveErr} {
		if !errors.Is(err, syscall.EFBIG) {
			t.Errorf("got %v", err)
		}
	}
	if must(t, s.Check()); !reflect.DeepEqual(chunk(0), before) {
		t.Errorf("left standing: %v", ids(chunk(0)))
	}
	must(t, s.Remove(&fresh.Buildings[0])) // with room again, the edit saves its chunk
	if !reflect.DeepEqual(chunk(1).Buildings, fresh.Buildings[1:]) {
		t.Errorf("left standing: %v", ids(chunk(1)))
	}
}
