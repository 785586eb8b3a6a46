package cli

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// OpenLandmark reads one stored design, or starts one from three pictures.
func OpenLandmark(paths []string) (*landmark.Design, error) {
	if len(paths) == 1 {
		return landmark.ReadFile(paths[0])
	}
	var views [3]*landmark.Silhouette
	var errs [3]error
	for i := range views {
		views[i], errs[i] = landmark.ReadSilhouette(paths[i])
	}
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	return landmark.New(views[0], views[1], views[2])
}

// ReadUnits gives a valid design the units of a JSON file: a list of them, or an object with such a list under "units".
// The error has the form "file:line: message".
func ReadUnits(d *landmark.Design, path string) error {
	const version = 1
	data, err := assetfs.Loose(path).Read(xmlfile.MaxBytes)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	doc := jsonfile.New(path, data)
	if bytes.HasPrefix(bytes.TrimSpace(doc.Text), []byte("[")) {
		doc.Text = slices.Concat([]byte(`{"units":`), doc.Text, []byte("}"))
	}
	var list struct {
		Version int             `json:"version"`
		Units   []landmark.Unit `json:"units"`
	}
	if err := doc.Decode(&list); err != nil {
		return err
	}
	d.Units = list.Units
	var fault *jsonfile.Fault
	switch {
	case list.Version > version:
		fault = jsonfile.Faultf("version", "is %d, and this Sprawl reads up to %d", list.Version, version)
	case len(list.Units) == 0:
		fault = jsonfile.Faultf("units", `must list at least one, such as {"shape": "cuboid", "size": [20, 12, 9]}`)
	case !errors.As(d.Validate(), &fault):
		return nil
	}
	return doc.Locate(fault)
}
