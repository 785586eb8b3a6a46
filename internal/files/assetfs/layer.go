package assetfs

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/sprawlgen/sprawl/assets"
)

// MaxFiles is the most files and folders that a mod may hold.
const MaxFiles = 10_000

var folders = []string{"styles", "plans", "districts", "textures", "models", "tiles", "landmarks", "silhouettes"}

var (
	errLeaves  = errors.New("the path leaves the mod")
	errMissing = errors.New("no such file in the mod")
	errTooMany = fmt.Errorf("more files than the limit of %d", MaxFiles)
)

// Layer is the embedded assets or one mod.
type Layer struct {
	root  string
	names []string          // sorted; nil for a loose file's folder, which is never listed
	homes map[string]string // the folder in which each XML file that lies outside them all belongs
	open  func() (fs.FS, func() error, error)

	builtIn bool
	journal *journal // nil if reading is not noted
}

var embedded = sync.OnceValue(func() Layer {
	l := within("(built in)", assets.FS)
	l.builtIn = true
	_ = l.list() // reading from memory cannot fail
	return *l
})

// within reads a file system that needs no opening or closing.
func within(name string, fsys fs.FS) *Layer {
	return &Layer{root: name, open: func() (fs.FS, func() error, error) { return fsys, func() error { return nil }, nil }}
}

// folder reads through os.Root, which refuses links that lead outside.
func folder(dir string) *Layer {
	return &Layer{root: dir, open: func() (fs.FS, func() error, error) {
		root, err := os.OpenRoot(dir)
		if err != nil {
			return nil, nil, err
		}
		return root.FS(), root.Close, nil
	}}
}

// Loose returns a file named by the user. Its mod is its folder, or the folder above if it lies in one such as styles/.
func Loose(name string) File {
	if info, err := os.Lstat(name); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if target, err := filepath.EvalSymlinks(name); err == nil {
			name = target
		}
	}
	dir, base := filepath.Dir(name), filepath.Base(name)
	if abs, err := filepath.Abs(dir); err == nil && IsFolder(filepath.Base(abs)) {
		return File{path.Join(filepath.Base(abs), base), folder(filepath.Join(dir, ".."))}
	}
	return File{base, folder(dir)}
}

// IsFolder reports whether a name is one of the folders that a mod may have at its top.
func IsFolder(name string) bool { return slices.Contains(folders, strings.ToLower(name)) }

// litter reports whether a name is one that editors, archivers and version control leave behind.
func litter(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~") || name == "__MACOSX"
}

func (l *Layer) list() error {
	fsys, done, err := l.open()
	if err != nil {
		return err
	}
	defer done() //nolint:errcheck // only read
	l.names = []string{}
	seen := 0
	return fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		seen++
		switch {
		case err != nil:
			return err
		case seen > MaxFiles:
			return errTooMany
		case name != "." && litter(entry.Name()):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type()&fs.ModeSymlink != 0 && IsFolder(name):
			return fmt.Errorf("%s is a link; a mod's folders must lie inside it", name)
		case !entry.IsDir():
			l.names = append(l.names, name)
		}
		return nil
	})
}

// unwrap steps into the one folder that holds everything, as when a mod's folder was zipped rather than its contents.
func (l *Layer) unwrap() bool {
	if len(l.names) == 0 {
		return false
	}
	top, _, _ := strings.Cut(l.names[0], "/")
	inner := make([]string, len(l.names))
	for i, name := range l.names {
		var ok bool
		if inner[i], ok = strings.CutPrefix(name, top+"/"); !ok || IsFolder(top) {
			return false
		}
	}
	outer := l.open
	l.root, l.names = filepath.Join(l.root, top), inner
	l.open = func() (fs.FS, func() error, error) {
		fsys, done, err := outer()
		if err == nil {
			fsys, err = fs.Sub(fsys, top)
		}
		return fsys, done, err
	}
	return true
}

// List returns the files below dir that end in ext.
func (l *Layer) List(dir, ext string) []File {
	var files []File
	for _, name := range l.names {
		lower := strings.ToLower(name)
		if (strings.HasPrefix(lower, dir+"/") || l.homes[name] == dir) && strings.HasSuffix(lower, ext) {
			files = append(files, File{name, l})
		}
	}
	return files
}

// Find returns the layer's file with this name.
func (l *Layer) Find(name string) (File, bool) {
	if l.names == nil {
		return l.search(name)
	}
	i := slices.Index(l.names, name)
	if i < 0 {
		i = slices.IndexFunc(l.names, func(n string) bool { return strings.EqualFold(n, name) })
	}
	if i < 0 {
		return File{}, false
	}
	return File{l.names[i], l}, true
}

// search finds a file one folder at a time, without listing the rest.
func (l *Layer) search(name string) (File, bool) {
	if !fs.ValidPath(name) {
		return File{}, false
	}
	found := "."
	for step := range strings.SplitSeq(name, "/") {
		if _, err := os.Lstat(l.path(path.Join(found, step))); err != nil {
			entries, _ := os.ReadDir(l.path(found)) // with no listing there is no match
			i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return strings.EqualFold(e.Name(), step) })
			if i < 0 {
				return File{}, false
			}
			step = entries[i].Name()
		}
		found = path.Join(found, step)
	}
	return File{found, l}, true
}

func (l *Layer) path(name string) string { return filepath.Join(l.root, filepath.FromSlash(name)) }

func (l *Layer) read(name string, limit int64) ([]byte, error) {
	fsys, done, err := l.open()
	if err != nil {
		return nil, err
	}
	defer done() //nolint:errcheck // only read
	info, err := fs.Stat(fsys, name)
	switch {
	case err != nil && strings.Contains(err.Error(), "escapes"): // os does not export this error
		return nil, errLeaves
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("not a regular file")
	case info.Size() > limit || info.Size() < 0:
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, limit))
}

// cause drops the operation and path from an error, since messages name the file already.
func cause(err error) error {
	var inPath *fs.PathError
	if errors.As(err, &inPath) {
		return inPath.Err
	}
	return err
}
