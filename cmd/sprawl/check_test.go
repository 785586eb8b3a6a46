package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestANewModPassesCheckAndIsNeverOverwritten(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "mod")
	if code, _, stderr := sprawl(t, "mod", "new", dir); code != 0 {
		t.Fatal(stderr)
	}
	for _, path := range []string{dir, filepath.Join(dir, "styles"), filepath.Join(dir, "styles", "my-style.xml")} {
		if code, stdout, stderr := sprawl(t, "check", "--strict", path); code != 0 || stdout != "" {
			t.Errorf("%s: exit %d: %s%s", path, code, stdout, stderr)
		}
	}
	modtest.Files{"styles/my-style.xml": "edited"}.Put(t, dir)
	code, _, stderr := sprawl(t, "mod", "new", dir)
	if kept, _ := os.ReadFile(filepath.Join(dir, "styles", "my-style.xml")); code != 1 || string(kept) != "edited" {
		t.Errorf("exit %d, %s, and the style holds %q", code, stderr, kept)
	}
}

func TestCheckReportsEveryProblemWithItsPlace(t *testing.T) {
	mod := modtest.Files{
		"styles/a.xml":    "<style>\n<BuilderModule builderType='Flag' assembly='game/flag'/></style>",
		"plans/b.xml":     "<Plan>\n\n<Floor/></Plan>",
		"districts/c.xml": "<District>\n<Fabric name='lauf'/>\n\n<Plan name='cotage'/></District>",
		"notes.xml":       "<notes/>",
	}.Dir(t)
	code, stdout, _ := sprawl(t, "check", mod, filepath.Join(mod, "zzz.xml"))
	lines := strings.Split(strings.TrimSpace(filepath.ToSlash(stdout)), "\n")
	wants := []string{
		`districts/c.xml:4: unknown plan "cotage"`, "notes.xml:1: warning:", "plans/b.xml:3: the floor has no exterior wall",
		`styles/a.xml:2: unknown module "game/flag"`, "zzz.xml:1: ",
	}
	if code != 1 || len(lines) != len(wants) {
		t.Fatalf("exit %d:\n%s", code, stdout)
	}
	for i, want := range wants {
		if !strings.HasPrefix(lines[i], filepath.ToSlash(mod)+"/"+want) {
			t.Errorf("got %s, want %s", lines[i], want)
		}
	}
	if code, stdout, _ := sprawl(t, "check", "--module", "game/flag", filepath.Join(mod, "styles", "a.xml")); code != 0 {
		t.Errorf("a declared module was refused: %s", stdout)
	}
}

func TestWarningsFailOnlyAStrictCheck(t *testing.T) {
	mod := modtest.Files{"styles/a.xml": "<style><FlorStyle/></style>"}.Zip(t)
	code, stdout, _ := sprawl(t, "check", mod)
	strictCode, _, _ := sprawl(t, "check", "--strict", mod)
	if code != 0 || strictCode != 1 || !strings.Contains(stdout, `did you mean "FloorStyle"?`) {
		t.Errorf("exit %d and %d: %s", code, strictCode, stdout)
	}
}
