package assetfs

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

// readStyles reads as the styles' loader does: every style, and each picture once.
func readStyles(t *testing.T, ref string, mods ...string) string {
	files := open(t, mods...)
	styles := files.List("styles", "mine.xml")
	for _, style := range styles {
		_, _ = style.Read(100)
	}
	pictures := map[File]bool{}
	for _, style := range styles {
		picture, err := style.Resolve(ref)
		if err == nil && !pictures[picture] {
			pictures[picture] = true
			_, _ = picture.Read(100)
		}
	}
	return files.Fingerprint()
}

func TestTheFingerprintFollowsEveryTexture(t *testing.T) {
	// A style takes its textures from anywhere in its own mod, even where a later mod has one of the same name.
	later := modtest.Files{"textures/wall.png": "later"}.Dir(t)
	sum := func(ref, name, content string) string {
		return readStyles(t, ref, modtest.Files{"styles/mine.xml": "<Style/>", name: content}.Dir(t), later)
	}
	for name, ref := range map[string]string{"textures/wall.png": "wall.png", "art/wall.png": "art/wall.png", "Wall.JPG": "wall.jpg", "README.md": ""} {
		differs := sum(ref, name, "red") != sum(ref, name, "blue")
		if differs != (ref != "") {
			t.Errorf("a change to %s changed the fingerprint: %v", name, differs)
		}
	}
}

func TestTheFingerprintTellsWhoseTextureAStyleHas(t *testing.T) {
	var sums [2]string
	for owner := range sums {
		mods := []modtest.Files{{"styles/a-mine.xml": "", "wall.png": "red"}, {"styles/c-mine.xml": "", "wall.png": "blue"}}
		mods[owner]["styles/b-mine.xml"] = ""
		sums[owner] = readStyles(t, "wall.png", mods[0].Dir(t), mods[1].Dir(t))
	}
	if sums[0] == sums[1] {
		t.Error("red walls and blue have one fingerprint")
	}
}
