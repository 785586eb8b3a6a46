// Package modtest makes mods, and files as people save them, for tests.
package modtest

import (
	"archive/zip"
	"bytes"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Files maps slash-separated names to contents.
type Files map[string]string

// Dir writes the files to a new folder and returns it.
func (f Files) Dir(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "mod")
	f.Put(t, dir)
	return dir
}

// Put writes the files into a folder.
func (f Files) Put(t testing.TB, dir string) {
	t.Helper()
	must(t, os.MkdirAll(dir, 0o777))
	for name, content := range f {
		path := filepath.Join(dir, filepath.FromSlash(name))
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(content), 0o666))
	}
}

// Zip writes the files to a new zip file and returns its path.
func (f Files) Zip(t testing.TB) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, content := range f {
		w, err := archive.Create(name)
		must(t, err)
		_, err = w.Write([]byte(content))
		must(t, err)
	}
	must(t, archive.Close())
	return filepath.Join(Files{"mod.zip": data.String()}.Dir(t), "mod.zip")
}

// FS holds the files in memory, below a folder as go:embed does. The folder may be ".".
func (f Files) FS(folder string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for name, content := range f {
		fsys[path.Join(folder, name)] = &fstest.MapFile{Data: []byte(content)}
	}
	return fsys
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Spellings returns other ways of saving an XML file that declares UTF-8, all of which must read like it.
func Spellings(t testing.TB, clean string) map[string]string {
	t.Helper()
	encode := func(e encoding.Encoding, text string) string {
		encoded, err := e.NewEncoder().String(text)
		must(t, err)
		return encoded
	}
	replace := func(text, pattern, with string) string {
		return regexp.MustCompile(pattern).ReplaceAllString(text, with)
	}
	_, body, _ := strings.Cut(clean, "?>")
	body = replace(body, `(?s)<!--.*?-->`, "")
	recase := func(pattern string, to func(string) string) string {
		return regexp.MustCompile(pattern).ReplaceAllStringFunc(body, to)
	}
	const names = `</?\w+|\w+=`
	return map[string]string{
		"byte-order mark":         "\ufeff" + clean,
		"UTF-16 LE":               encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"UTF-16 BE without mark":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"UTF-8 declared as 16":    strings.Replace(clean, "UTF-8", "UTF-16", 1),
		"declared Windows-1252":   encode(charmap.Windows1252, strings.Replace(clean, "UTF-8", "windows-1252", 1)),
		"undeclared Windows-1252": encode(charmap.Windows1252, body),
		"1252 declared as UTF-8":  encode(charmap.Windows1252, clean),
		"blank first line":        "\n" + clean,
		"CRLF":                    strings.ReplaceAll(clean, "\n", "\r\n"),
		"comments":                strings.ReplaceAll(body, ">", "><!-- a <note> -->"),
		"default namespace":       replace(body, `^\s*<\w+`, `$0 xmlns="urn:x"`),
		"prefixes":                replace(replace(body, `<(/?)(\w)`, "<${1}s:$2"), `^\s*<s:\w+`, `$0 xmlns:s="urn:x"`),
		"spaces round values":     replace(body, `="([^"]*)"`, ` = " $1 "`),
		"upper case":              recase(names, strings.ToUpper),
		"lower case":              recase(names, strings.ToLower),
		"end tags in upper case":  recase(`</\w+`, strings.ToUpper),
		"keywords in upper case":  recase(`(opening|frames|decorationFrameType|assembly|pattern|units)="[^"]*"`, strings.ToUpper),
		"True":                    strings.ReplaceAll(body, `"true"`, `"True"`),
		"1":                       strings.ReplaceAll(body, `"true"`, `"1"`),
		"yes":                     strings.ReplaceAll(body, `"true"`, `"yes"`),
		"decimal comma":           replace(body, `"(-?\d+)\.(\d+)"`, `"$1,$2"`),
	}
}
