package landmark

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

const version = 1

// stored is a design's file.
type stored struct {
	Version int `json:"version"`
	*Design
}

// ReadFile reads a design from a file, as Read does.
func ReadFile(path string) (*Design, error) {
	data, err := assetfs.Loose(path).Read(xmlfile.MaxBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return Read(path, data)
}

// Read parses and validates what Write wrote. Values that are left out take their defaults, and the name is the
// file's. The error has the form "file:line: message".
func Read(file string, data []byte) (*Design, error) {
	d, doc := defaults(), jsonfile.New(file, data)
	d.Name = strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	var head struct{ Version int }
	if json.Unmarshal(doc.Text, &head) == nil && head.Version > version {
		return nil, doc.Locate(faultf("version", "is %d, and this Sprawl reads up to %d", head.Version, version))
	}
	if err := doc.Decode(&stored{Design: &d}); err != nil {
		return nil, err
	}
	d.Name, d.Style = strings.TrimSpace(d.Name), strings.TrimSpace(d.Style)
	if f := d.check(); f != nil {
		return nil, doc.Locate(f)
	}
	return &d, nil
}

var listOfNumbers = regexp.MustCompile(`\[\n[-+.,e\d\s]+\]`)

// Write saves the design as JSON, with its silhouettes inside. In a mod's landmarks folder, the file puts it in the city.
func (d *Design) Write(w io.Writer) error {
	if err := d.Validate(); err != nil {
		return err
	}
	text, err := json.MarshalIndent(stored{version, d}, "", "  ")
	if err != nil {
		return err
	}
	text = listOfNumbers.ReplaceAllFunc(text, func(list []byte) []byte {
		return bytes.ReplaceAll(bytes.Join(bytes.Fields(list), nil), []byte(","), []byte(", "))
	})
	_, err = w.Write(append(text, '\n'))
	return err
}
