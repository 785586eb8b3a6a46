package picture

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// The layout, in pixels.
const (
	stressWidth, stressHeight = 600, 720
	stressMargin, inset       = 20, 128
	solidTop, solidHeight     = 90, 420
	insetTop                  = solidTop + solidHeight + stressMargin
)

// StressColor is a voxel's: pale if it is sound, from yellow to red as it is stressed, and black if it floats.
func StressColor(v landmark.Voxel) color.RGBA {
	const moderate = 0.5
	switch {
	case v.Floating:
		return color.RGBA{25, 25, 28, 255}
	case v.Stress > 1:
		return color.RGBA{220, 35, 30, 255}
	case v.Stress > moderate:
		return color.RGBA{250, uint8(225 - 180*(v.Stress-moderate)), 60, 255}
	}
	return color.RGBA{uint8(170 + 120*v.Stress), uint8(205 + 60*v.Stress), 235, 255}
}

// UnitColor tells units apart.
func UnitColor(index int) color.RGBA {
	return [...]color.RGBA{{30, 130, 90, 255}, {140, 70, 180, 255}, {30, 100, 200, 255}, {200, 90, 140, 255}}[index%4]
}

// WriteStress draws a design before and after its search, side by side, as a PNG.
func WriteStress(w io.Writer, before, after *landmark.Design) error {
	c, err := New(2*stressWidth, stressHeight, 15)
	if err != nil {
		return err
	}
	for i, d := range []*landmark.Design{before, after} {
		in, err := d.Inspect()
		if err != nil {
			return err
		}
		c.Push()
		c.Translate(float64(i*stressWidth+stressMargin), 0)
		drawFigures(c, [...]string{"Before", "After"}[i], d, in)
		drawSolid(c, d, in.Voxels)
		drawInsets(c, d, in)
		c.Pop()
	}
	drawKey(c)
	return c.EncodePNG(w)
}

func drawFigures(c *gg.Context, title string, d *landmark.Design, in *landmark.Inspection) {
	c.SetColor(Ink)
	c.DrawString(fmt.Sprintf("%s: energy %.4f", title, in.Energy), 0, 30)
	c.DrawString(fmt.Sprintf("silhouette error %.3f, stressed %.1f%%, floaters %.1f%%, volume %.3f",
		in.SilhouetteError, 100*in.Stressed, 100*in.Floaters, in.Volume), 0, 52)
	if len(d.Units) > 0 {
		c.DrawString(fmt.Sprintf("units outside %.1f%%, in each other %.1f%%", 100*in.External, 100*in.Collision), 0, 74)
	}
}

// drawSolid paints cubes from the back to the front, as seen from a little to the right of the south.
func drawSolid(c *gg.Context, d *landmark.Design, voxels []landmark.Voxel) {
	east, north, up := geom.V(0.87, 0.2), geom.V(0.5, -0.35), geom.V(0, -0.92)
	size := [3]float64{float64(d.Grid[0]), float64(d.Grid[1]), float64(d.Grid[2])}
	scale := min((stressWidth-2*stressMargin)/(size[0]*east.X+size[1]*north.X), solidHeight/(size[0]*east.Y-size[1]*north.Y-size[2]*up.Y))
	east, north, up = east.Scale(scale), north.Scale(scale), up.Scale(scale)
	at := func(x, y, z float64) geom.Vec2 {
		return geom.V(stressWidth/2-stressMargin, solidTop+solidHeight/2).
			Add(east.Scale(x - size[0]/2)).Add(north.Scale(y - size[1]/2)).Add(up.Scale(z - size[2]/2))
	}
	fillPixels(c, at(0, 0, 0), east.Scale(size[0]), north.Scale(size[1]), color.RGBA{236, 236, 232, 255}, 1)
	voxels = slices.Clone(voxels)
	slices.SortFunc(voxels, func(a, b landmark.Voxel) int { return cmp.Or(b.At[1]-a.At[1], a.At[0]-b.At[0], a.At[2]-b.At[2]) })
	for _, v := range voxels {
		corner := at(float64(v.At[0]), float64(v.At[1]), float64(v.At[2]))
		fillPixels(c, corner, east, up, StressColor(v), 0.86)
		fillPixels(c, corner.Add(east), north, up, StressColor(v), 0.66)
		fillPixels(c, corner.Add(up), east, north, StressColor(v), 1)
	}
}

// fillPixels paints the parallelogram that two edges span from a corner. Soft edges would leave seams between the cubes.
func fillPixels(c *gg.Context, corner, u, v geom.Vec2, tint color.RGBA, light float64) {
	corner = geom.V(c.TransformPoint(corner.X, corner.Y))
	c.SetColor(Shaded(tint, light))
	box, area := geom.BoxOf(corner, corner.Add(u), corner.Add(v), corner.Add(u).Add(v)), u.Cross(v)
	for y := math.Floor(box.Min.Y); y < box.Max.Y; y++ {
		for x := math.Floor(box.Min.X); x < box.Max.X; x++ {
			p := geom.V(x+0.5, y+0.5).Sub(corner)
			if s, t := p.Cross(v)/area, u.Cross(p)/area; min(s, t) > -1e-6 && max(s, t) < 1+1e-6 {
				c.SetPixel(int(x), int(y))
			}
		}
	}
}

func drawInsets(c *gg.Context, d *landmark.Design, in *landmark.Inspection) {
	const step = inset + 16
	degrees := func(view int) string { return fmt.Sprintf("%d°", int(math.Round(d.Views[view].Angle))) }
	labels := []string{"front, " + degrees(landmark.Front), "side, " + degrees(landmark.Side), "top"}
	for i, seen := range in.Seen {
		c.DrawImage(seen, i*step, insetTop)
	}
	if len(d.Units) > 0 {
		labels = append(labels, "units")
		drawUnits(c, d, in, geom.V(3*step+inset/2, insetTop+inset/2))
	}
	c.SetColor(Ink)
	for i, label := range labels {
		c.DrawStringAnchored(label, float64(i*step+inset/2), insetTop+inset+12, 0.5, 0.5)
	}
}

// drawUnits shows them from above, over the solid's shadow and its outline on the ground.
func drawUnits(c *gg.Context, d *landmark.Design, in *landmark.Inspection, middle geom.Vec2) {
	size := d.Size()
	scale := inset / max(size[0], size[1])
	cell := scale * size[0] / float64(d.Grid[0])
	for _, light := range []float64{1, 0.6} {
		for _, v := range in.Voxels {
			if corner := geom.V(float64(2*v.At[0]-d.Grid[0]), float64(d.Grid[1]-2*v.At[1]-2)).Scale(cell / 2); light == 1 || v.At[2] == 0 {
				fillPixels(c, middle.Add(corner), geom.V(cell, 0), geom.V(0, cell), color.RGBA{222, 226, 230, 255}, light)
			}
		}
	}
	for i, cage := range in.Cages {
		for ends := range slices.Chunk(cage, 2) {
			if a, b := ends[0], ends[1]; a[2] == cage[0][2] {
				c.DrawLine(middle.X+scale*a[0], middle.Y-scale*a[1], middle.X+scale*b[0], middle.Y-scale*b[1])
			}
		}
		c.SetColor(UnitColor(i))
		c.SetLineWidth(1.5)
		c.Stroke()
	}
}

func drawKey(c *gg.Context) {
	x := float64(stressMargin)
	for _, entry := range []struct {
		voxel landmark.Voxel
		label string
	}{{landmark.Voxel{}, "sound"}, {landmark.Voxel{Stress: 0.6}, "sagging"}, {landmark.Voxel{Stress: 2}, "stressed"}, {landmark.Voxel{Floating: true}, "floating"}} {
		c.SetColor(StressColor(entry.voxel))
		c.DrawRectangle(x, stressHeight-26, 14, 14)
		c.Fill()
		c.SetColor(Ink)
		c.DrawString(entry.label, x+20, stressHeight-14)
		x += 110
	}
	c.DrawString("Orange pixels differ from the silhouette.", stressWidth+stressMargin, stressHeight-14)
}
