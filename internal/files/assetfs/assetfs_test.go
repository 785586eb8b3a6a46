package assetfs

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func open(t *testing.T, mods ...string) *FS {
	t.Helper()
	files, err := Open(mods...)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func content(files *FS, name string) (string, error) {
	file, err := files.Find(name)
	if err != nil {
		return "", err
	}
	data, err := file.Read(1 << 20)
	return string(data), err
}

func TestLaterModsWinInEveryPacking(t *testing.T) {
	first := modtest.Files{"styles/default.xml": "first", "models/a.onnx": "weights"}.Dir(t)
	for name, second := range map[string]string{
		"folder":        modtest.Files{"Styles/Default.XML": "second"}.Dir(t),
		"zip":           modtest.Files{"styles/default.xml": "second"}.Zip(t),
		"zipped folder": modtest.Files{"m/styles/default.xml": "second", "__MACOSX/m/._x.xml": "", ".DS_Store": ""}.Zip(t),
		"backslashes":   modtest.Files{`styles\default.xml`: "second"}.Zip(t),
	} {
		files := open(t, first, second)
		for file, want := range map[string]string{"styles/default.xml": "second", "models/a.onnx": "weights"} {
			if got, err := content(files, file); got != want {
				t.Errorf("%s: %s holds %q, %v", name, file, got, err)
			}
		}
		if got, want := len(files.List("styles", ".xml")), len(open(t).List("styles", ".xml")); got != want {
			t.Errorf("%s: %d styles, want %d", name, got, want)
		}
	}
}

func TestAGamesOwnModsComeFirstHoweverDeepTheyLie(t *testing.T) {
	disk := modtest.Files{"styles/c.xml": "disk"}.Dir(t)
	for _, folder := range []string{".", "mod", "data/mods/base"} {
		first := modtest.Files{"styles/a.xml": "first", "styles/b.xml": "first", "models/m": "first"}.FS(folder)
		second := modtest.Files{"styles/b.xml": "second", "styles/c.xml": "second"}.FS(folder)
		files, err := OpenMods(Mods([]fs.FS{first, second}, []string{disk}))
		if err != nil {
			t.Fatal(err)
		}
		for name, want := range map[string]string{"styles/a.xml": "first", "styles/b.xml": "second", "styles/c.xml": "disk", "models/m": "first"} {
			got, err := content(files, name)
			if got != want {
				t.Errorf("in %s, %s holds %q, %v", folder, name, got, err)
			}
		}
	}
	for _, bad := range []fs.FS{nil, os.DirFS(filepath.Join(disk, "absent"))} {
		_, err := OpenMods(Mods([]fs.FS{os.DirFS(disk), bad}, nil))
		if err == nil || !strings.HasPrefix(err.Error(), "ModFS[1]:1: cannot read the mod") {
			t.Errorf("got %v", err)
		}
	}
}

func TestXMLOutsideTheFoldersIsSortedByItsRoot(t *testing.T) {
	mod := open(t, modtest.Files{"a.xml": "<Style/>", "b/c.xml": "<Plan broken", "d.xml": "<notes/>", "styles/.#e.xml": ""}.Dir(t)).Layers()[1]
	for want, files := range map[string][]File{
		"a.xml": mod.List("styles", ".xml"), "b/c.xml": mod.List("plans", ".xml"), "d.xml": mod.Homeless(),
	} {
		if len(files) != 1 || files[0].Name != want {
			t.Errorf("got %v, want %s", files, want)
		}
	}
}

func TestNothingOutsideAModIsRead(t *testing.T) {
	top := modtest.Files{"outside.png": "x", "m/styles/s.xml": "", "m/textures/Wall.png": "wall"}.Dir(t)
	mod := filepath.Join(top, "m")
	link, throughLink := filepath.Join(mod, "textures", "link.png"), errLeaves
	err := os.Symlink("../../outside.png", link)
	if err == nil {
		_, err = os.Lstat(link)
	}
	if err != nil && runtime.GOOS == "windows" { // where links need a privilege, and Wine only pretends to make them
		throughLink = errMissing
	}
	inMod, _ := open(t, mod).Find("styles/s.xml")
	for _, style := range []File{inMod, Loose(filepath.Join(mod, "styles", "s.xml"))} {
		for ref, want := range map[string]error{
			"wall.png": nil, "textures/Wall.png": nil, `..\textures\WALL.png`: nil, "other.png": errMissing,
			"../../outside.png": errLeaves, filepath.Join(top, "outside.png"): errLeaves, `C:\a.png`: errLeaves, "link.png": throughLink,
		} {
			file, err := style.Resolve(ref)
			if err == nil {
				_, err = file.Read(100)
			}
			if !errors.Is(err, want) {
				t.Errorf("%s: got %v, want %v", ref, err, want)
			}
		}
	}
}

func TestBadModsSayWhy(t *testing.T) {
	for want, mod := range map[string]string{
		"cannot read the mod": filepath.Join(t.TempDir(), "absent"),
		"nor a sound zip":     filepath.Join(modtest.Files{"m.zip": "text"}.Dir(t), "m.zip"),
		"leaves the mod":      modtest.Files{"../styles/a.xml": ""}.Zip(t),
	} {
		if _, err := Open(mod); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), mod) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	large := open(t, modtest.Files{"models/a": strings.Repeat("0", 1<<20+1)}.Zip(t))
	if _, err := content(large, "models/a"); err == nil || !strings.Contains(err.Error(), "limit of 1 MB") {
		t.Errorf("a large file gave %v", err)
	}
}
