package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

const village = "../../internal/gen/realmap/testdata/village.osm"

// completed returns the outline of each building by source and id.
func completed(t *testing.T, out string, args ...string) map[string]map[string]any {
	t.Helper()
	if code, _, stderr := sprawl(t, append([]string{"complete", "--fabric", "tokyo_nerima", "-o", out}, args...)...); code != 0 {
		t.Fatal(stderr)
	}
	var file struct {
		Features []struct {
			Properties struct{ ID, Source string }
			Geometry   struct{ Coordinates any }
		}
	}
	data, err := os.ReadFile(out)
	if err != nil || json.Unmarshal(data, &file) != nil {
		t.Fatal("unreadable output", err)
	}
	found := map[string]map[string]any{"input": {}, "citygpt": {}, "": {}}
	for _, f := range file.Features {
		found[f.Properties.Source][f.Properties.ID] = f.Geometry.Coordinates
	}
	return found
}

func TestCompleteKeepsReplacesAndRegenerates(t *testing.T) {
	first, second := filepath.Join(t.TempDir(), "first.geojson"), filepath.Join(t.TempDir(), "second.geojson")
	filled := completed(t, first, village)
	if len(filled["input"]) != 2 || len(filled["citygpt"]) < 3 || len(filled[""]) != 3 {
		t.Fatalf("%d kept, %d new, %d streets", len(filled["input"]), len(filled["citygpt"]), len(filled[""]))
	}
	if replaced := completed(t, second, village, "--replace", "--area", "0,0,0.0005,0.0008"); len(replaced["input"]) != 0 {
		t.Errorf("--replace kept %v", replaced["input"])
	}
	if kept := completed(t, second, village, "--keep-out", "-1,-1,1,1"); len(kept["citygpt"]) != 0 {
		t.Errorf("--keep-out let %d in", len(kept["citygpt"]))
	}
	again := completed(t, second, first, "--regenerate", "way/4")
	if len(again["citygpt"]) != 1 || len(again["input"]) != len(filled["citygpt"])+1 || reflect.DeepEqual(again["citygpt"]["way/4"], filled["input"]["way/4"]) {
		t.Errorf("--regenerate changed %v and kept %d", again["citygpt"], len(again["input"]))
	}
}

func TestCompleteSaysWhatIsWrong(t *testing.T) {
	for want, args := range map[string][]string{
		"the model knows baltimore": {village, "--fabric", "atlantis"},
		"is not on the map":         {village, "--fabric", "lauf", "--area", "11,48,12,49"},
		`no building has the id`:    {village, "--fabric", "lauf", "--regenerate", "way/77"},
		"nowhere.osm":               {"nowhere.osm", "--fabric", "lauf"},
	} {
		if code, _, stderr := sprawl(t, append([]string{"complete"}, args...)...); code != 1 || !strings.Contains(stderr, want) {
			t.Errorf("%v: exit %d, %s", args, code, stderr)
		}
	}
}
