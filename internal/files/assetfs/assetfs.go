// Package assetfs layers mods over the embedded assets. A mod is a folder, a zip file or an fs.FS, and nothing outside
// it is ever read. Names are slash-separated and match in any case, as they do where most mods are made.
package assetfs

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// FS is the embedded assets and the mods, as they were listed when it was opened. It holds nothing open, and is safe
// for any goroutine.
type FS struct {
	layers  []*Layer // the embedded assets first
	journal journal
}

// Open is OpenMods for mods that are all on the disk.
func Open(paths ...string) (*FS, error) { return OpenMods(Mods(nil, paths)) }

// OpenMods lists the embedded assets and each mod. Later mods win.
func OpenMods(mods []Mod) (*FS, error) {
	f := &FS{layers: []*Layer{new(embedded())}}
	for _, mod := range mods {
		layer, err := mod.open()
		if err != nil {
			return nil, &xmlfile.Problem{Place: xmlfile.Place{File: mod.name}, Message: "cannot read the mod: " + cause(err).Error()}
		}
		layer.adopt()
		f.layers = append(f.layers, layer)
	}
	for _, layer := range f.layers {
		layer.journal = &f.journal
	}
	return f, nil
}

// Layers returns the embedded assets and then each mod.
func (f *FS) Layers() []*Layer { return f.layers }

// List returns the files below dir that end in ext, sorted by name. Of files with one name, the last mod's is given.
func (f *FS) List(dir, ext string) []File {
	byName := map[string]File{}
	for _, layer := range f.layers {
		for _, file := range layer.List(dir, ext) {
			byName[strings.ToLower(file.Name)] = file
		}
	}
	var files []File
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		files = append(files, byName[name])
	}
	return files
}

// Find returns the last mod's file with this name, such as "models/layout.onnx", or else the embedded one.
func (f *FS) Find(name string) (File, error) {
	for _, layer := range slices.Backward(f.layers) {
		if file, ok := layer.Find(name); ok {
			return file, nil
		}
	}
	return File{}, fmt.Errorf("%s: %w", name, fs.ErrNotExist)
}

// File is one file of a layer.
type File struct {
	Name  string // within the layer, such as "styles/brick.xml"
	Layer *Layer
}

// Path is what messages call the file.
func (f File) Path() string { return f.Layer.path(f.Name) }

// Stem is the name without folder and ending.
func (f File) Stem() string { return strings.TrimSuffix(path.Base(f.Name), path.Ext(f.Name)) }

// Read returns the file if it has at most limit bytes. The error gives the cause alone: add Path.
func (f File) Read(limit int64) ([]byte, error) {
	data, err := f.Layer.read(f.Name, limit)
	if err == nil {
		f.Layer.journal.note(f, data)
	}
	return data, cause(err)
}

// Resolve finds a file that f refers to, by a path from f's folder, from the top of its mod or from textures/.
func (f File) Resolve(ref string) (File, error) {
	ref = strings.ReplaceAll(ref, `\`, "/")
	beside := path.Join(path.Dir(f.Name), ref)
	if path.IsAbs(ref) || strings.Contains(ref, ":") || !fs.ValidPath(beside) {
		return File{}, errLeaves
	}
	for _, name := range []string{beside, path.Clean(ref), path.Join("textures", ref)} {
		if file, ok := f.Layer.Find(name); ok {
			f.Layer.journal.noteReference(file)
			return file, nil
		}
	}
	return File{}, errMissing
}
