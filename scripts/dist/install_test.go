//go:build linux

package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/glbtest"
	"github.com/sprawlgen/sprawl/internal/testkit/tooltest"
)

// exportACity is the main job: the networks lay out a city, and it is dressed and meshed.
func exportACity(t *testing.T, env []string, sprawl string) {
	dir := t.TempDir()
	tooltest.Run(t, dir, env, sprawl, "export", "--district", "industrial", "--area", "0,0,150,150", "--lod", "far", "-o", "city.glb")
	glb, err := os.ReadFile(filepath.Join(dir, "city.glb"))
	if err != nil {
		t.Fatal(err)
	}
	for _, node := range glbtest.Check(t, glb) {
		if strings.HasPrefix(node.Name, "building_") && len(node.Triangles) > 0 {
			return
		}
	}
	t.Error("the city has no building")
}

func TestTheArchiveRunsElsewhereWithNothingInstalled(t *testing.T) {
	t.Chdir("../..")
	archive, err := pack(t.Context(), t.TempDir(), false, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	elsewhere, home := filepath.Join(t.TempDir(), "my games"), t.TempDir()
	if err := os.Mkdir(elsewhere, 0o755); err != nil {
		t.Fatal(err)
	}
	tooltest.Run(t, elsewhere, nil, "tar", "xzf", archive)
	dir := filepath.Join(elsewhere, strings.TrimSuffix(filepath.Base(archive), ".tar.gz"))
	for _, name := range []string{
		"LICENSE", "ATTRIBUTION.txt", "README.txt", "onnxruntime/LICENSE", "onnxruntime/ThirdPartyNotices.txt", "licenses/go/LICENSE",
		"licenses/github.com/g3n/engine/LICENSE", "licenses/github.com/hajimehoshi/ebiten/v2/LICENSE",
	} {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			t.Error(err)
		}
	}

	bare := []string{"HOME=" + home, "PATH=" + home} // no cache, and no pip or npm to fetch with
	link := filepath.Join(t.TempDir(), "sprawl")
	if err := os.Symlink(filepath.Join(dir, "sprawl"), link); err != nil {
		t.Fatal(err)
	}
	exportACity(t, bare, link)
	game := t.TempDir()
	if says := tooltest.Run(t, home, bare, link, "setup", "--into", game); !strings.Contains(says, filepath.Join(game, "onnxruntime")) {
		t.Errorf("setup says %q", says)
	}
	for _, demo := range []string{"sprawl-demo", "sprawl-demo-ebiten"} {
		picture := filepath.Join(t.TempDir(), "view.png")
		tooltest.Run(t, home, nil, "xvfb-run", "-a", "env", "-u", "XDG_CACHE_HOME", "-u", "SPRAWL_ORT_LIB", bare[0], bare[1],
			filepath.Join(dir, demo), "--district", "industrial", "--radius", "30", "--size", "160x100", "--screenshot", picture)
		if info, err := os.Stat(picture); err != nil || info.Size() < 2000 {
			t.Errorf("%s drew nothing: %v", demo, err)
		}
	}
	if _, err := os.Stat(filepath.Join(home, ".cache", "sprawl")); err == nil {
		t.Error("something was installed in the user's cache")
	}
}

func TestGoInstallFromAGitURL(t *testing.T) {
	const module, version = "github.com/sprawlgen/sprawl", "v0.0.1"
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	repository, scratch := t.TempDir(), t.TempDir()
	modules, err := goTool(t.Context(), "env", "GOMODCACHE")
	if err != nil {
		t.Fatal(err)
	}
	// Git may use only local files, and dependencies come from this machine's module cache, which `make test` fills.
	env := append(os.Environ(), "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+repository+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module,
		"GOPROXY=file://"+filepath.Join(modules, "cache", "download"), "GONOPROXY="+module, "GOSUMDB=off",
		"GOMODCACHE="+filepath.Join(scratch, "modules"), "GOFLAGS=-modcacherw -trimpath", "GOBIN="+scratch)
	git := func(args ...string) {
		settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "core.compression=0"}
		tooltest.Run(t, root, env, "git", slices.Concat(settings, []string{"--git-dir", repository}, args)...)
	}
	git("init", "--bare")
	git("--work-tree", root, "add", "--all") // the sources as they are now, less what git ignores
	git("--work-tree", root, "commit", "--message", "Release")
	git("tag", version)

	tooltest.Run(t, scratch, env, "go", "install", "-ldflags=-s -w", module+"/cmd/sprawl@"+version)
	exportACity(t, nil, filepath.Join(scratch, "sprawl"))
}
