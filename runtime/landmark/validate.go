package landmark

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/jsonfile"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/runtime/landmark/internal/visualhull"
)

// The limits that the types' comments give.
const (
	leastHeight, mostHeight     = 12, 300
	leastVoxels, mostVoxels     = 16, 256
	leastStorey, mostStorey     = 3, 8
	leastScale, mostScale       = 0.5, 1.25
	leastDistance, mostDistance = 1.5, 6
	mostShift                   = 0.25
	mostSide                    = 400
	mostUnits                   = 16
	mostWeight                  = 1000
	mostAngle                   = 360
)

type fault = jsonfile.Fault

var faultf, between = jsonfile.Faultf, jsonfile.Between

// Validate returns the first value that is out of its range. Designs from New and Read have passed it, and the other
// methods call it.
func (d *Design) Validate() error {
	if f := d.check(); f != nil {
		return f
	}
	return nil
}

func (d *Design) check() *fault {
	if strings.HasSuffix(strings.ToLower(d.Style), ".xml") {
		return faultf("style", "must be a name, not %q: put the style's file in a mod", d.Style)
	}
	f := cmp.Or(d.checkSilhouettes(), d.checkBox(), d.checkViews(), d.Weights.check())
	if f == nil && len(d.Units) > mostUnits {
		return faultf("units", "has %d entries, and the limit is %d", len(d.Units), mostUnits)
	}
	for i := 0; i < len(d.Units) && f == nil; i++ {
		f = d.checkUnit(i)
	}
	return f
}

func (d *Design) checkSilhouettes() *fault {
	for _, s := range d.Silhouettes {
		if s == nil || s.picture == nil {
			return faultf("silhouettes", "must be three: front, side and top")
		}
	}
	return nil
}

func (d *Design) checkBox() *fault {
	f := cmp.Or(
		between("height", d.Height, leastHeight, mostHeight),
		between("grid.0", float64(d.Grid[0]), leastVoxels, mostVoxels),
		between("grid.1", float64(d.Grid[1]), leastVoxels, mostVoxels),
		between("grid.2", float64(d.Grid[2]), leastVoxels, visualhull.Tallest),
		between("groundStorey", d.GroundStorey, leastStorey, mostStorey),
		between("storey", d.Storey, leastStorey, mostStorey))
	if size := d.Size(); f == nil && max(size[0], size[1]) > mostSide {
		return faultf("height", "of %g m makes the landmark %.0f m long, and the limit is %d m", d.Height, max(size[0], size[1]), mostSide)
	}
	return f
}

func (d *Design) checkViews() (f *fault) {
	for i, v := range d.Views {
		at := fmt.Sprintf("views.%d.", i)
		f = cmp.Or(f,
			between(at+"x", v.X, -mostShift, mostShift), between(at+"y", v.Y, -mostShift, mostLift(i)),
			between(at+"scale", v.Scale, leastScale, mostScale), between(at+"angle", v.Angle, -mostAngle, mostAngle),
			between(at+"distance", v.Distance, leastDistance, mostDistance))
	}
	for i, limits := range d.AngleLimits {
		at := fmt.Sprintf("angleLimits.%d.", i)
		f = cmp.Or(f, between(at+"0", limits[0], -mostAngle, mostAngle), between(at+"1", limits[1], limits[0], min(limits[0]+360, mostAngle)))
	}
	return f
}

func mostLift(view int) float64 {
	if view == Top {
		return mostShift
	}
	return 0
}

func (w *Weights) check() *fault {
	weight := func(name string, value, least float64) *fault {
		return between("weights."+name, value, least, mostWeight)
	}
	return cmp.Or(
		weight("silhouette", w.Silhouette, 0), weight("stress", w.Stress, 0), weight("volume", w.Volume, 0),
		weight("floaters", w.Floaters, 0), weight("external", w.External, 0), weight("collision", w.Collision, 0),
		weight("groundArea", w.GroundArea, -mostWeight), weight("floorArea", w.FloorArea, -mostWeight),
		weight("windowRatio", w.WindowRatio, -mostWeight))
}

func (d *Design) checkUnit(i int) *fault {
	const least, bluntest = 3, 0.95
	u, at, size := &d.Units[i], fmt.Sprintf("units.%d.", i), d.Size()
	if _, known := u.Shape.parse(); !known {
		return faultf(at+"shape", "is unknown: %q%s", u.Shape, xmlfile.Hint(string(u.Shape), shapes))
	}
	if kind := u.roomType(); strings.EqualFold(kind, "Stairs") || strings.EqualFold(kind, "Elevator") {
		return faultf(at+"type", "cannot be %s: the stairs and the lift are placed for you", kind)
	}
	diagonal := math.Ceil(portable.Hypot(size[0], size[1]))
	return cmp.Or(
		between(at+"floor", float64(u.Floor), 0, math.Floor((d.Height-least-d.GroundStorey)/d.Storey)+1),
		between(at+"size.0", u.Size[0], least, diagonal), between(at+"size.1", u.Size[1], least, diagonal),
		between(at+"size.2", u.Size[2], least, d.Height-d.level(u.Floor)), between(at+"top", u.Top, 0, bluntest),
		between(at+"x", u.X, -size[0]/2, size[0]/2), between(at+"y", u.Y, -size[1]/2, size[1]/2),
		between(at+"angle", u.Angle, -mostAngle, mostAngle))
}
