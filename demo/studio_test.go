//go:build linux

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/tool/cli"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

func TestTheStudioAdjustsSearchesAndSavesALandmark(t *testing.T) {
	small, err := openLandmark("whale", nil)
	if err != nil {
		t.Fatal(err)
	}
	small.Grid, small.Units = [3]int{28, 16, 16}, nil
	path := filepath.Join(t.TempDir(), "small.json")
	if err := cli.WriteFile(path, small.Write); err != nil {
		t.Fatal(err)
	}
	s := start(t, "--landmark", path)
	saved := func(keys ...string) *landmark.Design {
		s.Do(append(append([]string{"key"}, keys...), "s")...)
		d, err := landmark.ReadFile(filepath.Join(s.Dir, strings.TrimPrefix(s.Expect("Saved "), "Saved ")))
		if err != nil {
			t.Fatal(err)
		}
		return d
	}
	s.Do("mousemove", "6", "12", "click", "1") // the left end of the front's scale
	if d := saved("Right", "n", "k", "b"); d.Views[landmark.Front].Scale != 0.51 || len(d.Units) != 1 || d.Units[0].Shape != landmark.Cone {
		t.Errorf("after a click and some keys: %+v, %+v", d.Views, d.Units)
	}
	s.Do("key", "b", "b", "Return")
	s.Expect("Done")
	if d := saved(); !(d.After.Energy < d.Before.Energy) || d.Views[landmark.Front].Scale < 0.7 {
		t.Errorf("the search gave %+v from %+v", d.After, d.Before)
	}
	if d := saved("z"); d.Views[landmark.Front].Scale != 0.51 {
		t.Errorf("undo gave %+v", d.Views)
	}
}

func TestTheStudioSaysWhatItCannotOpen(t *testing.T) {
	for text, want := range map[string]string{"wale": `did you mean "whale"`, "a.png,b.png,c.png": "b.png: cannot read", os.DevNull + ".json": ".json"} {
		if _, err := openLandmark(text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: want %q in: %v", text, want, err)
		}
	}
}
