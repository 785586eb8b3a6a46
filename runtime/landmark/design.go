// Package landmark designs a building from three silhouettes, after ShapeArchit (Xiong et al., Computer-Aided Design
// 142, 2022): the solid that shows each of them from its own camera, searched so that it stands up and holds its halls.
//
// [New] gives a [Design], [Design.Search] improves it, [Design.Write] saves it as a file that a mod can hold, and
// [Design.Build] makes its plan. Methods do not change a design, so any number of goroutines may call them.
//
// Lengths are metres, with x east, y north and z up from the middle of the design's base. Angles are degrees.
package landmark

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// The views, as indices into a design's Silhouettes and Views.
const (
	Front = visualhull.Front // seen from the south, before the camera is turned
	Side  = visualhull.Side  // from the east
	Top   = visualhull.Top   // from above, with north up
)

// Design is all that decides a landmark. Its JSON is the stored format.
type Design struct {
	Name  string `json:"name"`
	Style string `json:"style"`
	// Height is that of the box that the landmark is carved from, from 12 to 300. Grid is the box in cubic voxels, east,
	// north and up: each at least 16, and at most 256, 256 and 128.
	Height float64 `json:"height"`
	Grid   [3]int  `json:"grid"`
	// GroundStorey and Storey are heights from floor to floor, from 3 to 8.
	GroundStorey float64 `json:"groundStorey"`
	Storey       float64 `json:"storey"`
	Perspective  bool    `json:"perspective"`
	Views        [3]View `json:"views"`
	// AngleLimits are the least and the most to which a search may turn the Front and the Side camera.
	AngleLimits [2][2]float64 `json:"angleLimits"`
	Units       []Unit        `json:"units,omitempty"` // at most 16
	Weights     Weights       `json:"weights"`
	// Before is how the design measured when its first search began, and After when its last ended. They are only a record.
	Before      *Measures      `json:"before,omitempty"`
	After       *Measures      `json:"after,omitempty"`
	Silhouettes [3]*Silhouette `json:"silhouettes"`
}

// View places one silhouette and its camera.
type View struct {
	// X and Y shift the silhouette right and up, by up to 0.25 of the box. Front and Side stand on the ground, so their
	// Y can only sink them.
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Scale is from 0.5 to 1.25. At 1 the silhouette fills its face of the box.
	Scale float64 `json:"scale"`
	// Angle is where a camera on the ground stands, anticlockwise from the south. The top one has none.
	Angle float64 `json:"angle"`
	// Distance counts only with perspective. It is from 1.5 to 6 times the box's longest side.
	Distance float64 `json:"distance"`
}

// Weights say how much each measure counts. All are from 0 to 1000, except as noted.
type Weights struct {
	Silhouette float64 `json:"silhouette"`
	Stress     float64 `json:"stress"`
	Volume     float64 `json:"volume"`
	Floaters   float64 `json:"floaters"`
	// These three are 0 in the paper. A positive one asks for more and a negative one for less.
	GroundArea  float64 `json:"groundArea"`
	FloorArea   float64 `json:"floorArea"`
	WindowRatio float64 `json:"windowRatio"`
	// External and Collision are about the units.
	External  float64 `json:"external"`
	Collision float64 `json:"collision"`
}

// defaults returns a design without silhouettes or a size. The weights are the paper's.
func defaults() Design {
	view := View{Scale: 0.9, Distance: 3}
	d := Design{
		Name: "landmark", Style: "landmark", GroundStorey: 5, Storey: 4.2, Views: [3]View{view, view, view},
		AngleLimits: [2][2]float64{{-180, 180}, {-180, 180}},
		Weights:     Weights{Silhouette: 0.1, Stress: 5, Volume: 0.75, Floaters: 5, External: 0.4, Collision: 1},
	}
	d.Views[Side].Angle = 90
	return d
}

// New returns the design that has its cameras at right angles. Its box has the proportions of the front and the side,
// and a size that fits a city block; the top is stretched to match. It fails if the silhouettes have nothing in common.
func New(front, side, top *Silhouette) (*Design, error) {
	const (
		voxels                   = 500_000
		longest, widest, highest = 100, 52, 100
		flattest, slimmest       = 8, 0.125
	)
	d := defaults()
	d.Silhouettes = [3]*Silhouette{front, side, top}
	if f := d.checkSilhouettes(); f != nil {
		return nil, f
	}
	width, depth := min(max(front.picture.Aspect(), slimmest), flattest), min(max(side.picture.Aspect(), slimmest), flattest)
	tall := min(portable.Cbrt(voxels/(width*depth)), visualhull.Tallest, mostVoxels/max(width, depth))
	for i, share := range [3]float64{width, depth, 1} {
		d.Grid[i] = max(int(math.Round(tall*share)), leastVoxels)
	}
	d.Height = max(math.Floor(min(highest, longest/max(width, depth), widest/min(width, depth))), leastHeight)
	if err := d.checkInCommon(); err != nil {
		return nil, err
	}
	return &d, nil
}

// checkInCommon looks at the silhouettes as they were drawn, and then at their hull.
func (d *Design) checkInCommon() error {
	for _, pair := range [...]struct {
		a, axisA, b, axisB int
		what               string
	}{{Front, 1, Side, 1, "height"}, {Front, 0, Top, 0, "place from west to east"}, {Side, 0, Top, 1, "place from south to north"}} {
		a, b := d.Silhouettes[pair.a], d.Silhouettes[pair.b]
		if p, q := a.picture.Drawn[pair.axisA], b.picture.Drawn[pair.axisB]; p[1] <= q[0] || q[1] <= p[0] {
			return fmt.Errorf("%s and %s have nothing in common: there is no %s at which both have their shape", a.name, b.name, pair.what)
		}
	}
	var h visualhull.Hull
	if h.Carve(d.scene()); h.Measure(nil).Volume == 0 {
		s := d.Silhouettes
		return fmt.Errorf("%s, %s and %s have nothing in common: no point lies in all three shapes", s[Front].name, s[Side].name, s[Top].name)
	}
	return nil
}

// Size returns the box's width, depth and height.
func (d *Design) Size() [3]float64 {
	return [3]float64{float64(float64(d.Grid[0]) * d.voxel()), float64(float64(d.Grid[1]) * d.voxel()), d.Height}
}

func (d *Design) voxel() float64 { return d.Height / float64(d.Grid[2]) }

func (d *Design) scene() *visualhull.Scene {
	s := &visualhull.Scene{Size: d.Grid, Voxel: d.voxel(), Perspective: d.Perspective}
	for i, view := range d.Views {
		s.Views[i], s.Pictures[i] = visualhull.View(view), d.Silhouettes[i].picture
	}
	return s
}

// level returns the height of a floor, counted from 0.
func (d *Design) level(floor int) float64 {
	if floor == 0 {
		return 0
	}
	return d.GroundStorey + float64(float64(floor-1)*d.Storey)
}

// levels returns the heights of the floors in the box.
func (d *Design) levels() (heights []float64) {
	for floor := 0; d.level(floor) < d.Height; floor++ {
		heights = append(heights, d.level(floor))
	}
	return heights
}
