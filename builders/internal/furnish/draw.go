package furnish

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/styles"
)

// finish is a stock material and the colours from which each item draws one.
type finish struct {
	paint  mesh.Paint
	colors []uint32
}

func finishOf(material string, colors ...uint32) *finish {
	m, _ := styles.Stock(material)
	return &finish{module.Paint(m), colors}
}

func (f *finish) draw(seed uint64) mesh.Paint {
	paint, c := f.paint, f.colors[seed%uint64(len(f.colors))]
	paint.Color = [4]uint8{uint8(c >> 16), uint8(c >> 8), uint8(c), 255}
	return paint
}

// Draw adds the item, standing on a floor, and one box round it to the collider.
func (it *Item) Draw(out, collider *mesh.Writer, floor, ceiling float64) {
	face, k := it.Face, it.kind
	face.Corner.Z = floor
	defer func(grain geom.Vec2) { out.Grain = grain }(out.Grain)
	out.Grain = face.Right
	for i, b := range k.blocks {
		if b.high > ceiling-floor || it.window && b.low >= k.height {
			continue
		}
		seed := it.seed
		if b.finish == goods {
			seed = rng.Hash(seed, "goods", int64(i))
		}
		b.draw(out, face, b.finish.draw(seed))
	}
	block{0, k.width, 0, k.depth, 0, k.height, nil}.draw(collider, face, k.blocks[0].finish.paint)
}

func (b block) draw(w *mesh.Writer, f module.Face, paint mesh.Paint) {
	at := func(y float64) [4]mesh.Vec3 {
		return [4]mesh.Vec3{f.Point(b.left, y, b.back), f.Point(b.right, y, b.back), f.Point(b.right, y, b.front), f.Point(b.left, y, b.front)}
	}
	low, high := at(b.low), at(b.high)
	w.Quad(high[0], high[1], high[2], high[3], paint)
	if b.low > 1 {
		w.Quad(low[3], low[2], low[1], low[0], paint)
	}
	for i := range 4 {
		w.Quad(low[i], low[(i+1)%4], high[(i+1)%4], high[i], paint)
	}
}

// Lamps spreads lights over the ceiling of a room.
func Lamps(out *mesh.Writer, room geom.Polygon, ceiling float64) {
	const spacing, half, most = 4.5, 0.2, 12
	face := module.Face{Corner: mesh.At(room[0][0], 0), Right: geom.LongestEdge(room[0]).Dir()}
	var bounds geom.Box
	for _, p := range room[0] {
		p = p.Sub(room[0][0])
		bounds = bounds.Union(geom.BoxOf(geom.V(p.Dot(face.Right), face.Right.Cross(p))))
	}
	size := bounds.Max.Sub(bounds.Min)
	columns, rows := min(math.Ceil(size.X/spacing), most), min(math.Ceil(size.Y/spacing), most)
	for row := 0.5; row < rows; row++ {
		for column := 0.5; column < columns; column++ {
			x, depth := bounds.Min.X+size.X*column/columns, bounds.Min.Y+size.Y*row/rows
			if at := face.Point(x, 0, depth).Ground(); room.Contains(at) && room[0].Dist(at) > 1.5*half {
				block{x - half, x + half, depth - half, depth + half, ceiling - 0.05, ceiling + 0.01, nil}.draw(out, face, glow.draw(0))
			}
		}
	}
}
