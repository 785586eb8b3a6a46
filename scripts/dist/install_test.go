//go:build linux

package main

import (
	"archive/zip"
	"errors"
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
func exportACity(t *testing.T, env []string, sprawl ...string) {
	dir := t.TempDir()
	tooltest.Run(t, dir, env, sprawl[0], append(sprawl[1:], "export", "--district", "industrial", "--area", "0,0,150,150", "--lod", "far", "-o", "city.glb")...)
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

// showACity runs a demo on a display of its own, and wants more in its picture than sky and bare ground have.
func showACity(t *testing.T, env []string, demo ...string) {
	dir := t.TempDir()
	flags := []string{"--district", "industrial", "--radius", "60", "--size", "160x100", "--hud=false", "--screenshot", "view.png"}
	const withDisplay = `exec env -i DISPLAY="$DISPLAY" XAUTHORITY="$XAUTHORITY" "$@"`
	tooltest.Run(t, dir, nil, "xvfb-run", slices.Concat([]string{"-a", "sh", "-c", withDisplay, "sh"}, env, demo, flags)...)
	info, err := os.Stat(filepath.Join(dir, "view.png"))
	if err != nil || info.Size() < 4000 {
		t.Errorf("%v drew nothing: %v", demo, err)
	}
}

// unpacked packs an archive and returns its folder elsewhere, which has the files that all have and the ones named.
func unpacked(t *testing.T, to target, files ...string) string {
	t.Chdir("../..")
	archive, err := pack(t.Context(), t.TempDir(), to, false, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	elsewhere := filepath.Join(t.TempDir(), "my games")
	name, zipped := strings.CutSuffix(strings.TrimSuffix(filepath.Base(archive), ".tar.gz"), ".zip")
	err = os.Mkdir(elsewhere, 0o755)
	if err == nil && zipped {
		err = unzip(archive, elsewhere)
	} else {
		tooltest.Run(t, elsewhere, nil, "tar", "xzf", archive)
	}
	dir := filepath.Join(elsewhere, name)
	for _, name := range append(files, "LICENSE", "ATTRIBUTION.txt", "README.txt", "licenses/go/LICENSE", "licenses/github.com/hajimehoshi/ebiten/v2/LICENSE") {
		_, missing := os.Stat(filepath.Join(dir, name))
		err = errors.Join(err, missing)
	}
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func unzip(archive, to string) error {
	files, err := zip.OpenReader(archive)
	if err != nil {
		return err
	}
	return errors.Join(os.CopyFS(to, files), files.Close())
}

func TestTheArchiveRunsElsewhereWithNothingInstalled(t *testing.T) {
	dir := unpacked(t, here, "onnxruntime/LICENSE", "onnxruntime/ThirdPartyNotices.txt", "licenses/github.com/g3n/engine/LICENSE")
	home := t.TempDir()
	bare := []string{"HOME=" + home, "PATH=" + home} // no cache, and no pip or npm to fetch with
	link := filepath.Join(t.TempDir(), "sprawl")
	if err := os.Symlink(filepath.Join(dir, "sprawl"), link); err != nil {
		t.Fatal(err)
	}
	exportACity(t, bare, link)
	tooltest.Run(t, home, bare, link, "doctor", "--provider", "onnxruntime")
	game := t.TempDir()
	if says := tooltest.Run(t, home, bare, link, "setup", "--into", game); !strings.Contains(says, filepath.Join(game, "onnxruntime")) {
		t.Errorf("setup says %q", says)
	}
	for _, demo := range []string{"sprawl-demo", "sprawl-demo-ebiten"} {
		showACity(t, bare, filepath.Join(dir, demo))
	}
	if _, err := os.Stat(filepath.Join(home, ".cache", "sprawl")); err == nil {
		t.Error("something was installed in the user's cache")
	}
}

func TestAReleaseRunsOnAMachineWithOnlyGo(t *testing.T) {
	const module, version = "github.com/sprawlgen/sprawl", "v0.0.1"
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	repository, scratch := t.TempDir(), t.TempDir()
	modules, err := goTool(t.Context(), nil, "env", "GOMODCACHE")
	if err != nil {
		t.Fatal(err)
	}
	// Git may use only local files, and dependencies come from this machine's module cache, which `make test` fills.
	env := append(os.Environ(), "GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_GLOBAL="+os.DevNull, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+repository+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module,
		"GOPROXY=file://"+filepath.Join(modules, "cache", "download"), "GONOPROXY="+module, "GOSUMDB=off",
		"GOMODCACHE="+filepath.Join(scratch, "modules"), "GOFLAGS=-modcacherw -trimpath")
	git := func(args ...string) {
		settings := []string{"-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "core.compression=0"}
		tooltest.Run(t, root, env, "git", slices.Concat(settings, []string{"--git-dir", repository}, args)...)
	}
	git("init", "--bare")
	git("--work-tree", root, "add", "--all") // the sources as they are now, less what git ignores
	git("--work-tree", root, "commit", "--message", "Release")
	git("tag", version)
	tooltest.Run(t, scratch, env, "go", "mod", "download", module+"@"+version)

	// What was fetched through git now stands in for the public proxy. Go finds no C compiler, and so builds without cgo.
	settings, err := goTool(t.Context(), nil, "env", "GOROOT", "GOCACHE")
	if err != nil {
		t.Fatal(err)
	}
	goRoot, buildCache, _ := strings.Cut(settings, "\n")
	home, goCommand := t.TempDir(), filepath.Join(goRoot, "bin", "go")
	onlyGo := []string{
		"HOME=" + home, "PATH=" + filepath.Dir(goCommand), "GOCACHE=" + buildCache, "GOFLAGS=-modcacherw -trimpath", "GOSUMDB=off",
		"GOPROXY=file://" + filepath.Join(scratch, "modules", "cache", "download") + ",file://" + filepath.Join(modules, "cache", "download"),
	}
	cgo := tooltest.Run(t, home, onlyGo, goCommand, "env", "CGO_ENABLED")
	if cgo != "0\n" {
		t.Fatalf("CGO_ENABLED is %q", cgo)
	}
	exportACity(t, onlyGo, goCommand, "run", module+"/cmd/sprawl@"+version)
	showACity(t, onlyGo, goCommand, "run", module+"/demo/ebiten@"+version)
	tooltest.Run(t, home, onlyGo, goCommand, "install", module+"/cmd/sprawl@"+version)
	exportACity(t, onlyGo, filepath.Join(home, "go", "bin", "sprawl"))
	_, err = os.Stat(filepath.Join(home, ".cache", "sprawl"))
	if err == nil {
		t.Error("something was installed in the user's cache")
	}
}
