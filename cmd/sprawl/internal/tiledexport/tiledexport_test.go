package tiledexport

import (
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestTheHashOfTheInputsFollowsEveryTexture(t *testing.T) {
	// A style takes its textures from anywhere in its own mod, even where a later mod has one of the same name.
	hash := func(name, content string) string {
		first := modtest.Files{"styles/mine.xml": "<Style/>", name: content}
		sum, err := HashInputs([]string{first.Dir(t), modtest.Files{"textures/wall.png": "later"}.Dir(t)}, nil)
		if err != nil {
			t.Fatal(err)
		}
		return sum
	}
	for name, counts := range map[string]bool{"textures/wall.png": true, "art/wall.png": true, "Wall.JPG": true, "README.md": false} {
		if differs := hash(name, "red") != hash(name, "blue"); differs != counts {
			t.Errorf("a change to %s changed the hash: %v", name, differs)
		}
	}
}
