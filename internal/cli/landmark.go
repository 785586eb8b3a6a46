package cli

import (
	"errors"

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
