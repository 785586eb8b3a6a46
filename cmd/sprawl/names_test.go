package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/shell"
)

func TestAStyleWhoseNameHasASlashIsNoFile(t *testing.T) {
	assets, err := filepath.Abs("../../assets")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for path, text := range map[string]string{
		"mod/styles/brick.xml": `<style name="acme/brick"/>`,
		"acme/brick/notes.txt": "a folder of the same name",
		"loose/plain":          `<style name="from-a-file"/>`,
	} {
		_ = os.MkdirAll(filepath.Dir(path), 0o777) // WriteFile reports a failure
		err := os.WriteFile(path, []byte(text), 0o666)
		if err != nil {
			t.Fatal(err)
		}
	}
	build := []string{"build", filepath.Join(assets, "plans", "cottage.xml"), "--json"}
	landmark := []string{"landmark", filepath.Join(assets, "landmarks", "whale.json")}
	for _, c := range []struct {
		command     []string
		style, want string
		code        int
	}{
		{build, "acme/brick", `"acme/brick"`, 0},
		{build, "loose/plain", `"from-a-file"`, 0},
		{build, "acme/brik", `no such file, and unknown style "acme/brik"; did you mean "acme/brick"?`, 1},
		{landmark, "acme/brick", `"style": "acme/brick"`, 0},
		{landmark, "loose/plain", "must be a name", 1},
	} {
		code, stdout, stderr := sprawl(t, append(c.command, "--mods", "mod", "--style", c.style)...)
		if code != c.code || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s --style %s: exit %d, %s", c.command[0], c.style, code, stderr)
		}
	}
}

func TestModNewPrintsCommandsThatCanBePasted(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "Bob's mod")
	_, _, stderr := sprawl(t, "mod", "new", dir)
	for _, want := range []string{
		"--mods " + shell.Quote(dir) + " --plan " + shell.Quote(filepath.Join(dir, "plans", "my-house.xml")) + " --style",
		"--mods " + shell.Quote(dir) + " --district",
	} {
		if !strings.Contains(stderr, want) {
			t.Errorf("%q lacks %q", stderr, want)
		}
	}
}
