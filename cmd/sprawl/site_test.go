package main

import (
	"encoding/json"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestSitesAreWrittenChangedAndDrawn(t *testing.T) {
	type output struct {
		Sites []struct {
			Categories []string
			Tiles      [][]string
			Features   map[string]int
			Levels     map[string]string
			Repaired   *bool
		}
		Legend map[string]string
	}
	run := func(args ...string) (out output, stdout, stderr string) {
		t.Helper()
		code, stdout, stderr := sprawl(t, append([]string{"site"}, args...)...)
		if code != 0 || stdout != "" && json.Unmarshal([]byte(stdout), &out) != nil {
			t.Fatalf("%q: exit %d: %s", args, code, stderr)
		}
		return out, stdout, stderr
	}
	first, text, stderr := run("--prompt", "few apartments, a moat", "--count", "2", "--workers", "2")
	if !strings.Contains(stderr, "Understood: units low.\nIgnored: moat.") || len(first.Sites) != 2 || first.Legend["K"] != "core" {
		t.Fatalf("%d sites, the legend %v, and %q", len(first.Sites), first.Legend, stderr)
	}
	s := first.Sites[1]
	if s.Features["units"] != strings.Count(strings.Join(s.Categories, ""), "A") || len(s.Levels) != 5 || s.Repaired == nil || len(s.Tiles[14]) != 25 {
		t.Errorf("got %+v", s)
	}
	dir := modtest.Files{"sites.json": "\ufeff" + text}.Dir(t)
	from := []string{"--from", filepath.Join(dir, "sites.json"), "--pick", "2"}
	changed, _, _ := run(append(from, "--erase", "24,14,0,8", "--prompt", "many apartments")...)
	if rows := changed.Sites[0].Categories; !slices.Equal(rows[:8], s.Categories[:8]) || slices.Equal(rows[8:], s.Categories[8:]) {
		t.Errorf("%q became %q", s.Categories, rows)
	}
	run(append(from, "-o", filepath.Join(dir, "site.png"))...)
	run(append(from, "-o", filepath.Join(dir, "site.glb"), "--storeys", "1")...)
	picture, _ := os.ReadFile(filepath.Join(dir, "site.png"))
	if size, err := png.DecodeConfig(strings.NewReader(string(picture))); err != nil || size.Width < 1000 {
		t.Errorf("the picture is %v: %v", size, err)
	}
	glb, _ := os.ReadFile(filepath.Join(dir, "site.glb"))
	if !slices.ContainsFunc(glbtest.Check(t, glb), func(n glbtest.Node) bool { return strings.HasPrefix(n.Name, "building_") }) {
		t.Error("the GLB has no building")
	}
}

func TestSiteExplainsBadCallsAndBadInput(t *testing.T) {
	t.Chdir(modtest.Files{
		"cut.json": "{\n\"sites\": [", "new.json": `{"version": 2}`, "odd.json": "{\"sites\":\n\n[{\"tiles\": 3}]}", "list.json": "[]",
		"bare.json": `{"sites": [{}]}`,
	}.Dir(t))
	for _, c := range []struct {
		args string
		code int
		want string
	}{
		{"", 2, "give --prompt"},
		{"--prompt many parks", 2, "in quotes"},
		{"--prompt trees --count 0", 2, "--count"},
		{"--prompt trees -o a.txt", 2, ".glb"},
		{"--prompt trees --erase 1,1,2,2", 2, "--from"},
		{"--prompt trees --from cut.json --erase 1,1,2,15", 2, "24,14"},
		{"--prompt trees --pick 2", 2, "needs --from"},
		{"--from bare.json --count 2", 2, "needs --prompt"},
		{"--prompt zebras", 1, `"one huge park"`},
		{"--prompt private,overlooked", 1, "contradicts"},
		{"--from cut.json", 1, "cut.json:2:"},
		{"--from odd.json", 1, "odd.json:3:"},
		{"--from new.json", 1, "version 2"},
		{"--from list.json", 1, "list.json:1:"},
		{"--from bare.json --pick 2", 1, "holds 1 site"},
		{"--from bare.json", 1, "bare.json: site 1: a site needs 15 rows"},
	} {
		if code, stdout, stderr := sprawl(t, strings.Fields("site "+c.args)...); code != c.code || stdout != "" || !strings.Contains(stderr, c.want) {
			t.Errorf("%s: exit %d, %q; want %d, %q", c.args, code, stderr, c.code, c.want)
		}
	}
}

func TestCheckReadsTileSetsAndPrompts(t *testing.T) {
	dir := modtest.Files{
		"tiles/mine.xml": "<TileSet>\n<Tile name='a' category='pond' sides='a a a a'/></TileSet>",
		"districts/mine.xml": `<District><Fabric name="geneva"/><Housing storeys="31">
			<Prompt text="many flats, few flats"/>
			<Prompt text="many flats and a moat"/></Housing></District>`,
	}.Dir(t)
	for _, path := range []string{dir, filepath.Join(dir, "tiles", "mine.xml")} {
		if code, stdout, _ := sprawl(t, "check", path); code != 1 || !strings.Contains(stdout, "mine.xml:2:") || !strings.Contains(stdout, "pond") {
			t.Errorf("%s: exit %d: %s", path, code, stdout)
		}
	}
	_, stdout, _ := sprawl(t, "check", filepath.Join(dir, "districts"))
	for _, want := range []string{"mine.xml:1: a housing site may have at most 30", "mine.xml:2: the prompt contradicts", `ignored: ["moat"]`} {
		if !strings.Contains(stdout, want) {
			t.Errorf("%q is not in %s", want, stdout)
		}
	}
}
