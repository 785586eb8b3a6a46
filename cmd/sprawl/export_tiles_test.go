package main

import (
	"bytes"
	"errors"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
)

func TestShardsResumeAndAddUpToTheWholeExport(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "tiles")
	common := []string{"export", "--from", citytest.Village(t), "--area", "-40,-30,40,60", "--lod", "far"}
	export := func(wantCode int, says string, more ...string) string {
		t.Helper()
		code, stdout, stderr := sprawl(t, append(common, more...)...)
		if code != wantCode || !strings.Contains(stderr, says) {
			t.Fatalf("%v: exit %d, %q; want %d, %q", more, code, stderr, wantCode, says)
		}
		return stdout
	}
	export(0, "Wrote 2 tiles", "--tile", "250", "--shard", "2/2", "-o", dir)
	export(0, "Wrote 2 tiles", "--tile", "250", "--shard", "1/2", "-o", dir)
	paths, _ := filepath.Glob(filepath.Join(dir, "*.glb"))
	tiled, whole, files := map[string]any{}, map[string]any{}, [][]byte{}
	for _, path := range paths {
		glb, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, glb)
		for _, node := range glbtest.Check(t, glb) {
			if tiled[node.Name] != nil {
				t.Errorf("%s is in two tiles", node.Name)
			}
			tiled[node.Name] = node.Triangles
		}
	}
	for _, node := range glbtest.Check(t, []byte(export(0, "2 buildings"))) {
		whole[node.Name] = node.Triangles
	}
	if len(paths) != 4 || !reflect.DeepEqual(tiled, whole) {
		t.Fatalf("%d tiles have %d nodes, and the whole has %d", len(paths), len(tiled), len(whole))
	}

	if err := errors.Join(os.Remove(paths[0]), os.Truncate(paths[3], 100)); err != nil {
		t.Fatal(err)
	}
	export(0, "Wrote 2 tiles to "+dir+"; 2 were there already", "--tile", "250", "-o", dir)
	for i, path := range paths {
		if again, _ := os.ReadFile(path); !bytes.Equal(again, files[i]) {
			t.Errorf("%s is not as the shard wrote it", path)
		}
	}

	export(1, `--seed "0", not "1"`, "--tile", "250", "--seed", "1", "-o", dir)
	export(1, `--tile "250", not "500"`, "--shard", "1/1", "-o", dir)
	export(1, "other models, mods", "--tile", "250", "--style", "../../assets/styles/warehouse.xml", "-o", dir)
	if err := os.Truncate(filepath.Join(dir, "tiles.json"), 30); err != nil {
		t.Fatal(err)
	}
	export(1, "tiles.json: it is not an index", "--tile", "250", "-o", dir)
	if err := os.Remove(filepath.Join(dir, "tiles.json")); err != nil {
		t.Fatal(err)
	}
	export(1, "no tiles.json", "--tile", "250", "-o", dir)
	for _, shard := range []string{"0/2", "3/2", "1", "a/b", ""} {
		export(2, "from 1 to N", "--shard", shard, "-o", dir)
	}
	export(2, "multiple of 250", "--tile", "100", "-o", dir)
	export(2, "-o FOLDER", "--tile", "250", "-o", "city.glb")
}

func TestTilesAreNotResumedAfterAStyleFilesTextureHasChanged(t *testing.T) {
	dir := t.TempDir()
	style := `<style name="mine" inherit="default"><BuilderModules><BuilderModule builderType="Plinth" assembly="sprawl/plinth">
		<Materials><Material type="Plinth" texture="stone.png"/></Materials></BuilderModule></BuilderModules></style>`
	for want, shade := range []uint8{10, 200} {
		var picture bytes.Buffer
		err := png.Encode(&picture, &image.Gray{Pix: []byte{shade}, Stride: 1, Rect: image.Rect(0, 0, 1, 1)})
		if err := errors.Join(err, os.WriteFile(filepath.Join(dir, "stone.png"), picture.Bytes(), 0o644),
			os.WriteFile(filepath.Join(dir, "mine.xml"), []byte(style), 0o644)); err != nil {
			t.Fatal(err)
		}
		code, _, stderr := sprawl(t, "export", "--from", citytest.Village(t), "--lod", "far", "--tile", "500",
			"--style", filepath.Join(dir, "mine.xml"), "-o", filepath.Join(dir, "tiles"))
		if code != want || strings.Contains(stderr, "other models, mods") != (want == 1) {
			t.Fatalf("exit %d, want %d: %s", code, want, stderr)
		}
	}
}
