package main

import (
	"bytes"
	"encoding/json"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
	"github.com/sprawlgen/sprawl/internal/tool/picture"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

const twoStoreys = `{"x": [4, 4, 4, 4], "y": [5, 2, 5], "z": [4, 3], "far": 1.8,
"ratios": {"corridor": 0.15, "stairs": 0.1, "office": 0.75},
"rooms": [{"id": "c0", "type": "corridor", "storey": 0}, {"id": "s0", "type": "stairs", "storey": 0}, {"id": "o0", "type": "office", "storey": 0},
  {"id": "c1", "type": "corridor", "storey": 1}, {"id": "s1", "type": "stairs", "storey": 1}, {"id": "o1", "type": "office", "storey": 1}],
"doors": [["c0", "s0"], ["c0", "o0"], ["c1", "s1"], ["c1", "o1"], ["s0", "s1"]]}`

func programFile(t *testing.T, text string) string {
	return filepath.Join(modtest.Files{"p.json": text}.Dir(t), "p.json")
}

func TestMassingListsTheSameVoxelsForAnyWorkerCount(t *testing.T) {
	path := programFile(t, twoStoreys)
	code, one, stderr := sprawl(t, "massing", path, "--count", "3", "--workers", "1")
	_, many, _ := sprawl(t, "massing", path, "--count", "3", "--workers", "3")
	_, raw, _ := sprawl(t, "massing", path, "--count", "3", "--raw")
	var got struct{ Designs []struct{ Voxels [][4]any } }
	if err := json.Unmarshal([]byte(one), &got); code != 0 || err != nil || len(got.Designs) != 3 {
		t.Fatalf("exit %d, %v: %s", code, err, stderr)
	}
	if first := got.Designs[0].Voxels[0]; first[2] != 0.0 || !strings.HasSuffix(first[3].(string), "0") {
		t.Errorf("the first voxel is %v", first)
	}
	if one != many || raw == one || !strings.Contains(raw, `"voxels":[[`) {
		t.Errorf("one worker: %s\nthree: %s\nraw: %s", one, many, raw)
	}
}

func TestMassingWritesAPictureAModelAndAPlan(t *testing.T) {
	path, files := programFile(t, twoStoreys), map[string][]byte{}
	for _, ending := range []string{".png", ".glb", ".xml"} {
		if code, _, stderr := sprawl(t, "massing", path, "--count", "2", "-o", path+ending); code != 0 || strings.Contains(stderr, "warning") {
			t.Fatalf("%s: exit %d: %s", ending, code, stderr)
		}
		files[ending], _ = os.ReadFile(path + ending)
	}
	drawn, err := png.Decode(bytes.NewReader(files[".png"]))
	if err != nil {
		t.Fatal(err)
	}
	stairs := 0
	for y := 0; y < drawn.Bounds().Dy(); y += 4 {
		for x := 0; x < drawn.Bounds().Dx(); x += 4 {
			if drawn.At(x, y) == picture.RoomColors["stairs"] {
				stairs++
			}
		}
	}
	if nodes := glbtest.Check(t, files[".glb"]); len(nodes) != 6 || nodes[3].Name != "design_1_floor_0" || stairs < 200 {
		t.Errorf("%d nodes, and %d samples of stairs in the picture", len(nodes), stairs)
	}
	if p, warnings, err := plan.Read("p.xml", files[".xml"]); err != nil || warnings != nil || len(p.Floors) != 2 || len(p.Floors[1].Rooms) != 6 {
		t.Errorf("the plan: %v, %v", warnings, err)
	}
}

func TestMassingRefusesAnUnknownStyleBeforeItDesigns(t *testing.T) {
	path := programFile(t, twoStoreys)
	if code, _, stderr := sprawl(t, "massing", path, "--style", "modren", "-o", path+".glb"); code != 1 || !strings.HasPrefix(stderr, "sprawl: unknown style") {
		t.Errorf("exit %d: %s", code, stderr)
	}
}

func TestMassingSaysWhyItFailedAndWritesNothing(t *testing.T) {
	for _, c := range []struct {
		from, to, count string
		code            int
		want            string
	}{
		{"1.8", "9", "1", 1, "p.json: the program does not fit: far is 9"},
		{`"type": "office"`, `"type": "pool"`, "1", 1, `p.json:3: rooms.2 ("o0") has the unknown type "pool"`},
		{"", "", "0", 2, "--count must be from 1"},
	} {
		path := programFile(t, strings.Replace(twoStoreys, c.from, c.to, 1))
		code, _, stderr := sprawl(t, "massing", path, "--count", c.count, "-o", path+".png")
		if _, err := os.Stat(path + ".png"); code != c.code || !strings.Contains(stderr, c.want) || err == nil {
			t.Errorf("exit %d: %s; want %q", code, stderr, c.want)
		}
	}
}
