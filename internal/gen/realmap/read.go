package realmap

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/sprawlgen/sprawl/internal/files/charset"
	"github.com/sprawlgen/sprawl/internal/files/digest"
)

// largestFile bounds a map in bytes, after unzipping.
const largestFile = 2 << 30

// Read reads a map. The format is told from the content, and any of them may be gzipped.
func Read(path string) (*Map, error) {
	m, _, err := ReadFS(nil, path)
	return m, err
}

// ReadFS is Read in a file system, where nil is the disk. It also sums up the file, however that was zipped or encoded.
func ReadFS(fsys fs.FS, path string) (m *Map, fingerprint string, err error) {
	open := func(path string) (fs.File, error) { return os.Open(path) }
	if fsys != nil {
		open = fsys.Open
	}
	file, err := open(path)
	if err != nil {
		return nil, "", err
	}
	defer func() { _ = file.Close() }()
	m, fingerprint, err = decode(file)
	if at, ok := errors.AsType[lineError](err); ok {
		return nil, "", fmt.Errorf("%s:%d: %s", path, at.line, at.cause)
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	return m, fingerprint, nil
}

type lineError struct {
	line  int
	cause string
}

func (e lineError) Error() string { return fmt.Sprintf("line %d: %s", e.line, e.cause) }

func decode(r io.Reader) (m *Map, fingerprint string, err error) {
	data, err := readAll(r)
	if err == nil && bytes.HasPrefix(data, []byte{0x1f, 0x8b}) {
		data, err = gunzip(data)
	}
	if err != nil {
		return nil, "", err
	}
	var s source
	if bytes.Contains(data[:min(len(data), 32)], []byte("OSMHeader")) {
		fingerprint = digest.OfFile("map.pbf", data)
		s, err = readPBF(data)
	} else {
		text := charset.Decode(data) // only ASCII tags are used, so a declared code page does not matter
		fingerprint = digest.OfText(text)
		s, err = parse(text)
	}
	if err == nil {
		m, err = s.project()
	}
	return m, fingerprint, err
}

func parse(text []byte) (source, error) {
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return source{}, errors.New("the file is empty")
	case start[0] == '{':
		return readGeoJSON(text)
	case start[0] == '<':
		return readOSMXML(text)
	}
	return source{}, errors.New("not GeoJSON, OpenStreetMap XML or OpenStreetMap PBF")
}

func gunzip(data []byte) ([]byte, error) {
	r, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = readAll(r)
	}
	if err != nil {
		return nil, fmt.Errorf("unzipping: %w", err)
	}
	return data, nil
}

func readAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, largestFile+1))
	if len(data) > largestFile {
		return nil, fmt.Errorf("larger than the limit of %d GB: cut it to one city", largestFile>>30)
	}
	return data, err
}
