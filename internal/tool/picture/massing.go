package picture

import (
	"cmp"
	"fmt"
	"image/color"
	"io"
	"math"
	"slices"

	"github.com/fogleman/gg"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/massing"
)

// The layout, in pixels. Each design has a panel.
const (
	panelWidth, panelHeight = 720, 400
	solidWidth              = 320
	margin, heading, key    = 16, 36, 36
)

// RoomColors are those of the room types.
var RoomColors = map[string]color.RGBA{
	"corridor": {240, 200, 90, 255}, "restroom": {70, 180, 160, 255}, "stairs": {220, 80, 60, 255},
	"elevator": {150, 90, 190, 255}, "office": {165, 200, 235, 255}, "mechanical": {120, 125, 130, 255},
}

var ground = color.RGBA{238, 238, 234, 255}

type painter struct {
	*gg.Context
	x, y, z []float64 // where the cells start, and the last one ends
}

func starts(sizes []float64) []float64 {
	list := []float64{0}
	for i, size := range sizes {
		list = append(list, list[i]+size)
	}
	return list
}

func last(list []float64) float64 { return list[len(list)-1] }

// WriteMassing draws the designs of one program as a PNG.
func WriteMassing(w io.Writer, program *massing.Program, designs []*massing.Design) error {
	columns := int(math.Ceil(math.Sqrt(float64(len(designs)) / 2)))
	rows := (len(designs) + columns - 1) / columns
	canvas, err := New(columns*panelWidth, rows*panelHeight+key, 14)
	if err != nil {
		return err
	}
	p := painter{canvas, starts(program.X), starts(program.Y), starts(program.Z)}
	for i, d := range designs {
		corner := geom.V(float64(i%columns*panelWidth+margin), float64(i/columns*panelHeight+heading))
		p.SetColor(Ink)
		p.DrawString(fmt.Sprintf("connectivity %.2f, FAR %.2f of %.2f, TPR accuracy %.2f, changed by repair %.0f%%",
			d.Connectivity, d.FAR, program.FAR, d.TPRAccuracy, 100*d.Changed), corner.X, corner.Y-12)
		p.drawSolid(d.Voxels, corner)
		p.drawStoreys(d.Voxels, corner.Add(geom.V(solidWidth+margin, 0)))
	}
	for i, name := range voxel.TypeNames {
		corner := geom.V(float64(margin+110*i), float64(rows*panelHeight+8))
		p.fill(corner, geom.V(16, 0), geom.V(0, 16), RoomColors[name], 1)
		p.SetColor(Ink)
		p.DrawString(name, corner.X+22, corner.Y+13)
	}
	return p.EncodePNG(w)
}

// fill paints the parallelogram that two edges span from a corner, with a darker rim.
func (p painter) fill(corner, u, v geom.Vec2, tint color.RGBA, light float64) {
	for _, at := range [4]geom.Vec2{corner, corner.Add(u), corner.Add(u).Add(v), corner.Add(v)} {
		p.LineTo(at.X, at.Y)
	}
	p.ClosePath()
	p.SetColor(Shaded(tint, light))
	p.FillPreserve()
	p.SetColor(Shaded(tint, 0.88*light))
	p.SetLineWidth(0.7)
	p.Stroke()
}

// drawSolid paints from the back to the front, as seen from the south-east.
func (p painter) drawSolid(voxels []massing.Voxel, corner geom.Vec2) {
	east, north, up := geom.V(0.82, 0.3), geom.V(0.57, -0.42), geom.V(0, -0.88)
	above := -last(p.y)*north.Y - last(p.z)*up.Y
	scale := min(solidWidth/(last(p.x)*east.X+last(p.y)*north.X), (panelHeight-heading)/(above+last(p.x)*east.Y))
	east, north, up, corner.Y = east.Scale(scale), north.Scale(scale), up.Scale(scale), corner.Y+above*scale
	p.fill(corner, east.Scale(last(p.x)), north.Scale(last(p.y)), ground, 1)
	for _, v := range slices.SortedFunc(slices.Values(voxels), func(a, b massing.Voxel) int { return cmp.Or(a.Storey-b.Storey, b.J-a.J, a.I-b.I) }) {
		at := corner.Add(east.Scale(p.x[v.I])).Add(north.Scale(p.y[v.J])).Add(up.Scale(p.z[v.Storey]))
		x, y, z := east.Scale(p.x[v.I+1]-p.x[v.I]), north.Scale(p.y[v.J+1]-p.y[v.J]), up.Scale(p.z[v.Storey+1]-p.z[v.Storey])
		p.fill(at, x, z, RoomColors[v.Type], 0.86)
		p.fill(at.Add(x), y, z, RoomColors[v.Type], 0.68)
		p.fill(at.Add(z), x, y, RoomColors[v.Type], 1)
	}
}

// drawStoreys lays the plans out from the ground floor on, like words on a page, with lines between the rooms.
func (p painter) drawStoreys(voxels []massing.Voxel, corner geom.Vec2) {
	const width, height, spacing = panelWidth - solidWidth - 2*margin, panelHeight - heading, 1.1
	storeys, size := len(p.z)-1, geom.V(last(p.x), last(p.y)).Scale(spacing)
	columns, scale := 1, 0.0
	for n := 1; n <= storeys; n++ {
		if fit := min(width/(float64(n)*size.X), height/(float64((storeys+n-1)/n)*size.Y)); fit > scale {
			columns, scale = n, fit
		}
	}
	at := func(i, j, storey int) geom.Vec2 {
		return corner.Add(geom.V(float64(storey%columns)*size.X+p.x[i], float64(storey/columns)*size.Y+last(p.y)-p.y[j]).Scale(scale))
	}
	for storey := range storeys {
		p.fill(at(0, 0, storey), geom.V(last(p.x)*scale, 0), geom.V(0, -last(p.y)*scale), ground, 1)
	}
	rooms := map[[3]int]string{}
	for _, v := range voxels {
		from := at(v.I, v.J, v.Storey)
		p.fill(from, at(v.I+1, v.J, v.Storey).Sub(from), at(v.I, v.J+1, v.Storey).Sub(from), RoomColors[v.Type], 1)
		rooms[[3]int{v.I, v.J, v.Storey}] = v.Room
	}
	p.SetColor(Ink)
	p.SetLineWidth(1.2)
	for _, v := range voxels {
		for _, step := range [4][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			if rooms[[3]int{v.I + step[0], v.J + step[1], v.Storey}] != v.Room {
				a := at(v.I+max(step[0], 0), v.J+max(step[1], 0), v.Storey)
				b := at(v.I+1+min(step[0], 0), v.J+1+min(step[1], 0), v.Storey)
				p.DrawLine(a.X, a.Y, b.X, b.Y)
				p.Stroke()
			}
		}
	}
}
