package ortlib

import (
	"archive/tar"
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// unpack copies the libraries in one folder of a wheel or an npm tarball, and the licences, to a new folder.
func unpack(archive, folder, to string) error {
	if err := os.Mkdir(to, 0o755); err != nil {
		return err
	}
	walk := walkTarball
	if strings.HasSuffix(archive, ".whl") {
		walk = walkWheel
	}
	return walk(archive, func(entry string, content io.Reader) error {
		name := installedName(entry, folder)
		if name == "" {
			return nil
		}
		file, err := os.Create(filepath.Join(to, name))
		if err != nil {
			return err
		}
		_, err = io.Copy(file, content)
		return errors.Join(err, file.Close())
	})
}

// installedName returns the name under which an archive's entry is kept, or "" if it is not.
func installedName(entry, folder string) string {
	dir, name := path.Split(entry)
	switch {
	case name == "LICENSE" || name == "ThirdPartyNotices.txt":
		return name
	case dir != folder:
		return ""
	case strings.HasPrefix(name, "libonnxruntime."):
		return libraryName()
	case strings.HasPrefix(name, "libonnxruntime_providers_") || strings.HasSuffix(name, ".dll"):
		return name
	}
	return ""
}

func walkWheel(archive string, visit func(string, io.Reader) error) error {
	wheel, err := zip.OpenReader(archive)
	if err != nil {
		return err
	}
	defer wheel.Close()
	for _, entry := range wheel.File {
		content, err := entry.Open()
		if err != nil {
			return err
		}
		if err := errors.Join(visit(entry.Name, content), content.Close()); err != nil {
			return err
		}
	}
	return nil
}

func walkTarball(archive string, visit func(string, io.Reader) error) error {
	file, err := os.Open(archive)
	if err != nil {
		return err
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return err
	}
	for entries := tar.NewReader(unzipped); ; {
		entry, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil && entry.Typeflag == tar.TypeReg {
			err = visit(entry.Name, entries)
		}
		if err != nil {
			return err
		}
	}
}
