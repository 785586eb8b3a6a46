package main

import (
	"bytes"
	"encoding/json"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

const (
	aUnit         = `{"shape": "cuboid", "size": [6, 5, 4]}`
	smallLandmark = "landmark DIR/arm.png DIR/full.png DIR/full.png --grid 24x16x16 --height 14 --nests 9 --iterations 3 "
)

// blocksOn returns a PNG with black rectangles on white.
func blocksOn(width int, blocks ...image.Rectangle) string {
	picture := image.NewGray(image.Rect(0, 0, width, 40))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	for _, block := range blocks {
		draw.Draw(picture, block, image.Black, image.Point{}, draw.Src)
	}
	var file strings.Builder
	_ = png.Encode(&file, picture)
	return file.String()
}

// drawingBoard writes pictures and other files, and returns a way to run calls in which DIR stands for their folder.
func drawingBoard(t *testing.T, files modtest.Files) (dir string, call func(string) (code int, stdout, stderr string)) {
	files["full.png"] = blocksOn(40, image.Rect(2, 2, 38, 38))
	files["arm.png"] = blocksOn(60, image.Rect(2, 12, 58, 38), image.Rect(10, 2, 50, 7)) // its top floats
	dir = files.Dir(t)
	return dir, func(line string) (int, string, string) {
		args := strings.Fields(line)
		for i := range args {
			args[i] = strings.Replace(args[i], "DIR", dir, 1)
		}
		return sprawl(t, args...)
	}
}

func TestALandmarkIsDesignedCheckedAndConverted(t *testing.T) {
	dir, call := drawingBoard(t, modtest.Files{"units.json": "[" + aUnit + "," + aUnit + "]", "mod/landmarks/cat.json": ""})
	code, stdout, stderr := call(smallLandmark + "--units DIR/units.json --workers 1")
	var record struct{ Before, After map[string]float64 }
	if err := json.Unmarshal([]byte(stdout), &record); code != 0 || err != nil {
		t.Fatal(err, stderr)
	}
	if b, a := record.Before, record.After; b["floaters"] == 0 || a["floaters"] > 0 || a["energy"] >= b["energy"] || a["collision"] >= b["collision"] {
		t.Errorf("from %v to %v", b, a)
	}
	for _, want := range []string{"Shaping the exterior", "Arranging the units", "silhouette error", "units colliding", "m tall"} {
		if !strings.Contains(stderr, want) {
			t.Errorf("no %q in: %s", want, stderr)
		}
	}
	modtest.Files{"mod/landmarks/mine.json": stdout}.Put(t, dir)
	if _, again, stderr := call("landmark DIR/mod/landmarks/mine.json"); again != stdout {
		t.Errorf("converting changed it: %s%s", again, stderr)
	}
	for _, line := range []string{
		"check DIR/mod", "landmark DIR/mod/landmarks/mine.json -o DIR/a.glb", "landmark DIR/mod/landmarks/mine.json -o DIR/a.xml", "check --strict DIR/a.xml",
	} {
		if code, stdout, stderr := call(line); code != 0 {
			t.Errorf("%s: exit %d: %s%s", line, code, stdout, stderr)
		}
	}
	if glb, _ := os.ReadFile(filepath.Join(dir, "a.glb")); !bytes.HasPrefix(glb, []byte("glTF")) || !bytes.Contains(glb, []byte("floor_0")) {
		t.Errorf("the GLB starts %.20q", glb)
	}
}

func TestTheStressPictureShowsFloatersBeforeTheSearchAndNotAfter(t *testing.T) {
	dir, call := drawingBoard(t, modtest.Files{})
	_, _, stderr := call(smallLandmark + "-o DIR/stress.png")
	file, _ := os.ReadFile(filepath.Join(dir, "stress.png"))
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err, stderr)
	}
	var black [2]int
	for x, width := 0, picture.Bounds().Dx(); x < width; x += 4 {
		for y := 90; y < 500; y += 4 {
			if color.GrayModel.Convert(picture.At(x, y)).(color.Gray).Y < 30 {
				black[2*x/width]++
			}
		}
	}
	if black[0] < 100 || black[1] > 0 {
		t.Errorf("black places before and after: %v", black)
	}
}

func TestLandmarkNamesTheFileAndTheCauseAndWritesNothing(t *testing.T) {
	whole := blocksOn(40, image.Rect(2, 2, 38, 38))
	dir, call := drawingBoard(t, modtest.Files{
		"blank.png": blocksOn(40), "wide.png": blocksOn(5000), "text.png": "a cat", "cut.png": whole[:len(whole)-30],
		"high.png": blocksOn(40, image.Rect(0, 0, 40, 15)), "low.png": blocksOn(40, image.Rect(0, 25, 40, 40)),
		"none.json": "[]", "newer.json": `{"version": 2}`, "many.json": "[" + strings.Repeat(aUnit+",", 16) + aUnit + "]",
		"typo.json": "[" + aUnit + ",\n" + strings.Replace(aUnit, "cuboid", "cilinder", 1) + "]",
		"tall.json": `{"units": [{"shape": "cone",` + "\n" + `"size": [9, 9, 30], "floor": 1}]}`,
	})
	const others = " DIR/full.png DIR/full.png"
	for _, c := range []struct {
		line string
		code int
		says string
	}{
		{"landmark DIR/blank.png" + others, 1, "blank.png: the picture is blank"},
		{"landmark DIR/wide.png" + others, 1, "wide.png: the picture is too large"},
		{"landmark DIR/text.png" + others, 1, "text.png: the file is not a PNG or JPEG"},
		{"landmark DIR/cut.png" + others, 1, "cut.png: the picture is damaged"},
		{"landmark DIR/absent.png" + others, 1, "absent.png: cannot read"},
		{"landmark DIR/high.png DIR/low.png DIR/full.png", 1, "low.png have nothing in common"},
		{"landmark DIR/newer.json", 1, "newer.json:1: version is 2"},
		{"landmark" + others, 2, "three pictures"},
		{smallLandmark + "--units DIR/none.json", 1, "none.json:1: units must list at least one"},
		{smallLandmark + "--units DIR/newer.json", 1, "newer.json:1: version is 2"},
		{smallLandmark + "--units DIR/many.json", 1, "the limit is 16"},
		{smallLandmark + "--units DIR/typo.json", 1, `typo.json:2: units.1.shape is unknown: "cilinder"; did you mean "cylinder"?`},
		{smallLandmark + "--units DIR/tall.json", 1, "tall.json:2: units.0.size.2 must be from 3 to 9, not 30"},
		{smallLandmark + "--style landmrak", 1, `did you mean "landmark"`},
		{smallLandmark + "--joint", 2, "--joint needs --units"},
		{smallLandmark + "--strategy pso", 2, "ALPR, FLPR or ORIG"},
		{smallLandmark + "--period -1", 2, "period must be"},
		{smallLandmark + "--grid 9,9", 2, "--grid"},
		{smallLandmark + "--height NaN", 2, "height must be"},
		{smallLandmark + "--front-angles 30,-30", 2, "--front-angles"},
		{smallLandmark + "--weights volum=1", 2, `did you mean "volume"`},
	} {
		if code, _, stderr := call(c.line + " -o DIR/out.json"); code != c.code || !strings.Contains(stderr, c.says) {
			t.Errorf("sprawl %s: exit %d, %q; want %d, %q", c.line, code, stderr, c.code, c.says)
		}
	}
	if left, _ := filepath.Glob(filepath.Join(dir, "*out*")); len(left) > 0 {
		t.Errorf("failures left %v", left)
	}
}

func TestCheckFindsALandmarksProblemsInAModAndOnItsOwn(t *testing.T) {
	dir, call := drawingBoard(t, modtest.Files{})
	_, stored, stderr := call(smallLandmark + "--search=false")
	if !strings.Contains(stderr, "warning: the parts that do not reach the ground are left out") {
		t.Errorf("no word of its floaters in: %s", stderr)
	}
	modtest.Files{
		"mod/landmarks/a.json": strings.Replace(stored, `"style": "landmark"`, `"style": "landmrak"`, 1),
		"mod/landmarks/b.json": strings.Replace(stored, `"storey": 4.2`, `"storey": 42`, 1),
	}.Put(t, dir)
	for _, line := range []string{"check DIR/mod", "check DIR/mod/landmarks", "check DIR/mod/landmarks/a.json DIR/mod/landmarks/b.json"} {
		code, stdout, _ := call(line)
		if code != 1 || !strings.Contains(stdout, `a.json:4: unknown style "landmrak"`) || !strings.Contains(stdout, "b.json:8: storey must be from 3 to 8") {
			t.Errorf("%s: exit %d: %s", line, code, stdout)
		}
	}
}
