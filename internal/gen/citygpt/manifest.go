package citygpt

import (
	"encoding/json"
	"fmt"
	"reflect"
)

// featureVersion changes whenever a feature or token does, so that weights trained on other ones are refused.
const featureVersion = 1

// Manifest goes with a set of weights: it is written with the examples and copied beside the ONNX files.
type Manifest struct {
	Version int      `json:"version"`
	Shape   Shape    `json:"shape"`
	Fabrics []Fabric `json:"fabrics"`
}

// Shape tells training how the examples are laid out.
type Shape struct {
	Summary       int         `json:"summary"`
	Neighbours    int         `json:"neighbours"`
	NeighbourSize int         `json:"neighbourSize"`
	Patches       int         `json:"patches"`
	PatchSize     int         `json:"patchSize"`
	Step          int         `json:"step"`
	Context       int         `json:"context"`
	FabricScale   int         `json:"fabricScale"`
	Kinds         [][]KindRun `json:"kinds"` // by stage
}

// KindRun is the stretch of a stage's output that answers one kind of question.
type KindRun struct {
	Name string `json:"name"`
	Size int    `json:"size"`
}

// Fabric is a training district, with a sample of its blocks.
type Fabric struct {
	Name   string      `json:"name"`
	Blocks []Character `json:"blocks"`
}

// Character sums up a block. A zero Coverage or Grain is unknown.
type Character struct {
	Zone     float64 `json:"zone"`     // m2 of land
	Coverage float64 `json:"coverage"` // built share of it
	Grain    float64 `json:"grain"`    // m2 of the footprint on a typical built square metre
	Typical  float64 `json:"typical"`  // m2: the geometric mean of its footprints
	Attached float64 `json:"attached"` // share of buildings that touch an earlier one
}

// NewManifest describes this version's features.
func NewManifest(fabrics []Fabric) Manifest {
	shape := Shape{summarySize, neighbours, neighbourSize, patches, patchSize, stepSize, contextSize, fabricScale, nil}
	for _, kinds := range kindsOf {
		var runs []KindRun
		for _, k := range kinds {
			runs = append(runs, KindRun{k.name, k.size})
		}
		shape.Kinds = append(shape.Kinds, runs)
	}
	return Manifest{featureVersion, shape, fabrics}
}

// ParseManifest reads a manifest and checks that its weights were trained on this version's features.
func ParseManifest(data []byte) (m Manifest, err error) {
	if err := json.Unmarshal(data, &m); err != nil {
		return m, fmt.Errorf("not a model manifest: %w", err)
	}
	if m.Version != featureVersion || !reflect.DeepEqual(m.Shape, NewManifest(nil).Shape) {
		return m, fmt.Errorf("the model is of version %d and this Sprawl reads version %d, or their sizes differ: "+
			"update Sprawl, or train the model again", m.Version, featureVersion)
	}
	for _, f := range m.Fabrics {
		if len(f.Blocks) == 0 {
			return m, fmt.Errorf("the fabric %q has no sample blocks", f.Name)
		}
		for _, c := range f.Blocks {
			if min(c.Zone, c.Coverage, c.Grain) < 0 {
				return m, fmt.Errorf("the fabric %q has a sample block with a negative figure", f.Name)
			}
		}
	}
	return m, nil
}
