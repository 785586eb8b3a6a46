package assetfs

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

func TestWatchSeesSavesAsEditorsMakeThem(t *testing.T) {
	t.Run("as on this system", func(t *testing.T) { checkWatching(t, Watch) })
	if runtime.GOOS == "linux" {
		t.Run("as on the others", func(t *testing.T) { checkWatching(t, poll) })
	}
}

func checkWatching(t *testing.T, watch func(context.Context, []string, func()) error) {
	mod, single := modtest.Files{"styles/a.xml": ""}.Dir(t), modtest.Files{"p.xml": ""}.Dir(t)
	changes := make(chan struct{}, 100)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	if err := watch(ctx, []string{mod, filepath.Join(single, "p.xml")}, func() { changes <- struct{}{} }); err != nil {
		t.Fatal(err)
	}
	expect := func(what string, wanted bool, wait time.Duration) {
		t.Helper()
		select {
		case <-changes:
			if !wanted {
				t.Errorf("%s was announced", what)
			}
		case <-time.After(wait):
			if wanted {
				t.Fatalf("%s was missed", what)
			}
		}
	}
	modtest.Files{"styles/.a.xml.swp": "", "notes.txt": ""}.Put(t, mod)
	modtest.Files{"neighbour.xml": ""}.Put(t, single)
	expect("an unrelated file", false, 3*quiet+pollInterval)
	for _, name := range []string{"styles/a.xml", "plans/new/b.xml", "plans/new/b.xml"} {
		modtest.Files{name: "1"}.Put(t, mod)
		expect(name, true, 10*time.Second)
	}
	if err := os.Rename(filepath.Join(mod, "plans", "new"), filepath.Join(t.TempDir(), "new")); err != nil {
		t.Fatal(err)
	}
	expect("a folder that was moved away", true, 10*time.Second)
	for range 2 {
		modtest.Files{"p.tmp": "2"}.Put(t, single)
		if err := os.Rename(filepath.Join(single, "p.tmp"), filepath.Join(single, "p.xml")); err != nil {
			t.Fatal(err)
		}
		expect("a save by renaming", true, 10*time.Second)
	}
	rename := func(from, to string) {
		err := os.Rename(from, to)
		if err != nil {
			t.Fatal(err)
		}
	}
	rename(mod, mod+".old")
	expect("a mod that was renamed", true, 10*time.Second)
	rename(modtest.Files{"styles/b.xml": ""}.Dir(t), mod)
	expect("a mod that took its place", true, 10*time.Second)
	modtest.Files{"styles/b.xml": "3"}.Put(t, mod)
	expect("a save in the new mod", true, 10*time.Second)
}

func TestWatchingNothingIsAnError(t *testing.T) {
	absent := filepath.Join(t.TempDir(), "absent")
	err := Watch(t.Context(), []string{absent}, func() {})
	if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), absent) {
		t.Errorf("got %v", err)
	}
}
