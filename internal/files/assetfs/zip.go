package assetfs

import (
	"archive/zip"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
)

func openZip(name string) (fs.FS, func() error, error) {
	archive, err := zip.OpenReader(name)
	if errors.Is(err, zip.ErrFormat) {
		return nil, nil, errors.New("neither a folder nor a sound zip file")
	} else if err != nil {
		return nil, nil, err
	}
	if err := tidy(archive.File); err != nil {
		return nil, nil, errors.Join(err, archive.Close())
	}
	return archive, archive.Close, nil
}

// tidy replaces the backslashes that some Windows archivers write, and refuses names that lead outside.
func tidy(files []*zip.File) error {
	if len(files) > MaxFiles {
		return errTooMany
	}
	for _, file := range files {
		file.Name = strings.ToValidUTF8(strings.ReplaceAll(file.Name, `\`, "/"), "?")
		if !fs.ValidPath(path.Clean(file.Name)) {
			return fmt.Errorf("%q: %w", file.Name, errLeaves)
		}
	}
	return nil
}
