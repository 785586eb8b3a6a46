package landmark

import (
	"image"

	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// Measures say how good a design is. As in the paper, the active voxels are those on the solid's surface.
type Measures struct {
	// Energy is what the search of the exterior minimises: the weighted sum of SilhouetteError, Stressed, 1 - Volume,
	// Floaters and the optional terms.
	Energy          float64 `json:"energy"`
	SilhouetteError float64 `json:"silhouetteError"` // the share of pixels that differ, summed over the three views
	Stressed        float64 `json:"stressed"`        // the share of the structure whose Stress is above 1
	Volume          float64 `json:"volume"`          // the share of the box's voxels that are active
	Floaters        float64 `json:"floaters"`        // the share of the active voxels that are not joined to the ground
	GroundArea      float64 `json:"groundArea"`      // square metres
	FloorArea       float64 `json:"floorArea"`       // square metres, of the solid's sections at every floor
	WindowRatio     float64 `json:"windowRatio"`     // the share of the solid's voxels with a side in the open air
	External        float64 `json:"external"`        // the share of the units' volume that lies outside
	Collision       float64 `json:"collision"`       // the share of it that lies in another unit
}

// Voxel is one on the solid's surface.
type Voxel struct {
	At [3]int // in the Grid
	// Stress is how far it sags under gravity, over the most that is allowed. From 0.5 it is moderate.
	Stress   float64
	Floating bool
}

// Inspection is a design's measures, and what an editor needs to show them.
type Inspection struct {
	Measures
	Voxels []Voxel
	// Seen is each camera's picture: dark where the solid fills the silhouette, and orange where they differ.
	Seen [3]image.Image
	// Cages outline each unit with lines, as pairs of points.
	Cages [][][3]float64
}

// Inspect carves the solid and measures it, in some tens of milliseconds.
func (d *Design) Inspect() (*Inspection, error) {
	if err := d.Validate(); err != nil {
		return nil, err
	}
	var h visualhull.Hull
	in := &Inspection{Measures: *d.measure(&h)}
	h.Surface(func(x, y, z int, sag float64, floating bool) {
		in.Voxels = append(in.Voxels, Voxel{[3]int{x, y, z}, sag / visualhull.Severe, floating})
	})
	for view := range in.Seen {
		in.Seen[view] = h.Seen(view)
	}
	for _, u := range d.units() {
		in.Cages = append(in.Cages, cage(u))
	}
	return in, nil
}

func (d *Design) measure(h *visualhull.Hull) *Measures {
	h.Carve(d.scene())
	levels, size := d.levels(), d.Size()
	shares, stressed, fit := h.Measure(levels), h.Stressed(), h.Fit(d.units())
	return &Measures{
		Energy:          d.Weights.quickEnergy(shares) + float64(d.Weights.Stress*stressed),
		SilhouetteError: shares.Mismatch, Stressed: stressed, Volume: shares.Volume, Floaters: shares.Floaters,
		GroundArea: shares.Ground * size[0] * size[1], FloorArea: shares.Floors * size[0] * size[1] * float64(len(levels)),
		WindowRatio: shares.Windows, External: fit.External, Collision: fit.Collision,
	}
}

// quickEnergy is the energy without its structural term.
func (w *Weights) quickEnergy(s visualhull.Shares) float64 {
	wish := func(weight, share float64) float64 { return max(weight*(1-share), -weight*share) }
	return float64(w.Silhouette*s.Mismatch) + float64(w.Volume*(1-s.Volume)) + float64(w.Floaters*s.Floaters) +
		wish(w.GroundArea, s.Ground) + wish(w.FloorArea, s.Floors) + wish(w.WindowRatio, s.Windows)
}

// spaceEnergy is the paper's f3, which weighs each unit alike.
func (w *Weights) spaceEnergy(fit visualhull.Fit) float64 {
	return float64(w.External*fit.MeanExternal) + float64(w.Collision*fit.MeanCollision)
}
