package tilegpt

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

const (
	// inputVersion changes whenever an input or a feature does, so that weights trained on other ones are refused.
	inputVersion = 1
	largestCache = 4096
	mostLayers   = 64
)

// Manifest goes with a set of weights. It is written with the examples, and training adds Layers and Cache.
type Manifest struct {
	Version int          `json:"version"`
	Shape   Shape        `json:"shape"`
	Ranges  tiles.Ranges `json:"ranges"`  // whose thirds are low, medium and high
	Reached []int        `json:"reached"` // for each prompt, how many training designs it describes
	Layers  int          `json:"layers"`
	Cache   int          `json:"cache"` // the length of one cell's keys and values in one layer
}

// Shape tells training how the examples are laid out.
type Shape struct {
	Width      int      `json:"width"`
	Height     int      `json:"height"`
	Categories int      `json:"categories"`
	Counts     int      `json:"counts"`
	Window     [][2]int `json:"window"`
}

// NewManifest describes this version's inputs.
func NewManifest(ranges tiles.Ranges, reached []int) Manifest {
	shape := Shape{tiles.Width, tiles.Height, tiles.Categories, countSize, window}
	return Manifest{Version: inputVersion, Shape: shape, Ranges: ranges, Reached: reached}
}

func parseManifest(data []byte) (m Manifest, err error) {
	if err := json.Unmarshal(data, &m); err != nil {
		return m, fmt.Errorf("not a model manifest: %w", err)
	}
	if m.Version != inputVersion || !reflect.DeepEqual(m.Shape, NewManifest(m.Ranges, nil).Shape) {
		return m, fmt.Errorf("the model is of version %d and this Sprawl reads version %d, or their sizes differ: "+
			"update Sprawl, or train the model again", m.Version, inputVersion)
	}
	if len(m.Reached) != tiles.Prompts || min(m.Layers, m.Cache) < 1 || m.Cache > largestCache || m.Layers > mostLayers {
		return m, errors.New(`"reached", "layers" or "cache" is missing or of the wrong size`)
	}
	return m, nil
}
