package assetfs

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Mod says where a mod lies.
type Mod struct {
	name string                 // for messages
	open func() (*Layer, error) // lists its files
}

// Mods puts a game's own mods before those on the disk, so that a player's can change them.
func Mods(own []fs.FS, paths []string) (mods []Mod) {
	for i, fsys := range own {
		name := fmt.Sprintf("ModFS[%d]", i)
		mods = append(mods, Mod{name, func() (*Layer, error) { return openOwn(name, fsys) }})
	}
	for _, path := range paths {
		mods = append(mods, Mod{path, func() (*Layer, error) { return openPath(path) }})
	}
	return mods
}

func openOwn(name string, fsys fs.FS) (*Layer, error) {
	if fsys == nil {
		return nil, errors.New("it is nil")
	}
	l := within(name, fsys)
	err := l.list()
	if err != nil {
		return nil, err
	}
	for l.unwrap() { // go:embed keeps the whole path to a folder
	}
	return l, nil
}

func openPath(mod string) (*Layer, error) {
	info, err := os.Stat(mod)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() && !info.Mode().IsRegular() {
		return nil, errors.New("neither a folder nor a zip file")
	}
	l := folder(mod)
	if !info.IsDir() {
		l.open = func() (fs.FS, func() error, error) { return openZip(mod) }
	}
	err = l.list()
	if err != nil {
		return nil, err
	}
	l.unwrap()
	return l, nil
}
