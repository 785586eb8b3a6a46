package massing

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxelplan"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Design is a building as voxels, with how well it meets its program.
type Design struct {
	Voxels []Voxel `json:"voxels"` // those that are built, storey by storey

	Connectivity  float64 `json:"connectivity"` // the share of the doors whose rooms touch
	PiecesPerRoom float64 `json:"piecesPerRoom"`
	FAR           float64 `json:"far"`
	TPRAccuracy   float64 `json:"tprAccuracy"` // 1 less the sum of the six ratios' distances from their targets
	Changed       float64 `json:"changed"`     // the share of the voxels that repair changed

	brief  *voxel.Brief
	layout voxel.Layout
}

// Voxel is a cell of the grid and the room that it is part of.
type Voxel struct {
	I, J, Storey int
	Room         string // its id
	Type         string // the room's, by its first name in [Room]
}

// MarshalJSON writes [i, j, storey, room].
func (v Voxel) MarshalJSON() ([]byte, error) { return json.Marshal([]any{v.I, v.J, v.Storey, v.Room}) }

func newDesign(brief *voxel.Brief, raw, layout voxel.Layout) *Design {
	m := brief.Measure(layout)
	d := &Design{
		Voxels: []Voxel{}, Connectivity: m.Connectivity, PiecesPerRoom: m.PiecesPerRoom, FAR: m.FAR, TPRAccuracy: m.TPRAccuracy,
		Changed: voxel.Difference(raw, layout), brief: brief, layout: layout,
	}
	for storey, labels := range layout {
		for cell, label := range labels {
			if label != voxel.Unused {
				i, j := brief.At(cell)
				room := brief.Storeys[storey].Rooms[label]
				d.Voxels = append(d.Voxels, Voxel{i, j, storey, room.ID, room.Type.String()})
			}
		}
	}
	return d
}

// Plan draws the design as the Model made it, with the grid's south-west corner at the origin. Besides the program's
// doors it has an entrance, doors to the terraces, and windows.
func (d *Design) Plan() (*plan.Plan, error) {
	if d.brief == nil {
		return nil, errors.New("massing: the design was not made by a Model")
	}
	b := voxelplan.Building{
		Sheet: voxelplan.Whole(d.brief.Space), Brief: d.brief, Layout: d.layout,
		Repeats: slices.Repeat([]int{1}, len(d.layout)), Axis: geom.V(1, 0),
	}
	return b.Plan()
}
