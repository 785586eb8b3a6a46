package main

import (
	"encoding/json"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
)

func TestMapWritesTheSameGeoJSONForAnyWorkerCount(t *testing.T) {
	args := []string{"map", "--area", "-100,-100,100,100", "--district", "Estate", "--provider", "cpu", "--workers"}
	code, text, stderr := sprawl(t, append(args, "1")...)
	if _, again, _ := sprawl(t, append(args, "4")...); code != 0 || again != text {
		t.Fatalf("exit %d, same: %v\n%s", code, again == text, stderr)
	}
	var got struct {
		Units    string
		BBox     [4]float64
		Features []struct {
			Properties map[string]any
			Geometry   struct{ Type string }
		}
	}
	if err := json.Unmarshal([]byte(text), &got); err != nil || got.Units != "m" || got.BBox != [4]float64{-100, -100, 100, 100} {
		t.Fatalf("%v in %.200s", err, text)
	}
	buildings, streets := 0, 0
	for _, f := range got.Features {
		number := func(key string) float64 { value, _ := f.Properties[key].(float64); return value }
		switch p := f.Properties; {
		case p["building"] != nil:
			buildings++
			if f.Geometry.Type != "Polygon" || number("id") == 0 || number("height") < 2.5*number("building:levels") ||
				number("building:levels") < 1 || p["district"] != "estate" || p["source"] != "citygpt" {
				t.Errorf("bad building %v", f)
			}
		case p["highway"] != nil:
			if streets++; f.Geometry.Type != "LineString" || number("width") < 3 {
				t.Errorf("bad street %v", f)
			}
		}
	}
	if buildings == 0 || streets == 0 {
		t.Errorf("%d buildings and %d streets", buildings, streets)
	}
}

func TestMapDrawsAPictureOfTheAreasShape(t *testing.T) {
	path := filepath.Join(t.TempDir(), "map.PNG")
	if code, _, stderr := sprawl(t, "map", "--area", "0,0,200,100", "--district", "estate", "--pixels", "400", "-o", path); code != 0 {
		t.Fatal(stderr)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(strings.NewReader(string(data)))
	if err != nil || picture.Bounds().Dx() != 400 || picture.Bounds().Dy() != 200 {
		t.Fatalf("got %v, %v", picture, err)
	}
	colours := map[any]bool{}
	for x := range 400 {
		colours[picture.At(x, x/2)] = true
	}
	if len(colours) < 5 {
		t.Errorf("only %d colours", len(colours))
	}
}

func TestMapRefusesBadCallsAndWritesNothing(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct {
		args, want string
		code       int
	}{
		{"--area NaN,0,1,1", "finite", 1},
		{"--area 0,0,1e7,1e7", "at most", 1},
		{"--area 1e30,0,1e30,5", "from the origin", 1},
		{"--area 5,5,5,9", "empty", 1},
		{"--area 0,0,9,9 --district subrub", `"suburb"`, 1},
		{"--area 0,0,9,9 --pixels 0", "--pixels", 2},
		{"", "area", 2},
	} {
		code, _, stderr := sprawl(t, append(strings.Fields("map "+c.args), "-o", filepath.Join(dir, "map.geojson"))...)
		if left, _ := os.ReadDir(dir); code != c.code || !strings.Contains(stderr, c.want) || len(left) > 0 {
			t.Errorf("%s: exit %d, left %v, said %s", c.args, code, left, stderr)
		}
	}
}

func TestExportFromARealMap(t *testing.T) {
	village := citytest.Village(t)
	code, glb, stderr := sprawl(t, "export", "--from", village, "--lod", "far")
	if code != 0 || !strings.HasPrefix(glb, "glTF") || !strings.Contains(stderr, "Writing 2 buildings") || !strings.Contains(stderr, "skipped 1 stray") {
		t.Errorf("exit %d: %s", code, stderr)
	}
	if code, _, stderr := sprawl(t, "export", "--from", village, "--area", "5000,0,5100,100"); code != 1 || !strings.Contains(stderr, "lies outside") {
		t.Errorf("exit %d: %s", code, stderr)
	}
}
