package main

import (
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/groundmesh"
	"github.com/sprawlgen/sprawl/styles"
)

var carColors = []uint32{0xe9e9e6, 0x26282c, 0xa9adb2, 0x9c2a24, 0x274a78, 0x5d6268, 0xe0b02e, 0x35594a, 0xe9e9e6}

// carShape is a side view of the cabin, in metres ahead of the car's middle and above the road.
type carShape struct{ rear, roofRear, roofFront, front, roof float64 }

var carShapes = [...]carShape{{-1.5, -0.95, 0.25, 1, 1.42}, {-2, -1.6, 0.3, 1.05, 1.5}, {-2.05, -1.95, 0.75, 1.35, 1.8}, {-1.5, -0.95, 0.25, 1, 1.42}}

func stock(name string, color uint32) mesh.Paint {
	m, _ := styles.Stock(name)
	paint := module.Paint(m)
	paint.Color, paint.SeeThrough = plain(color).Color, false
	return paint
}

var carGlass, headlight, tailLight, tyre = stock("marble", 0x222c36), stock("lamp", 0xfff8e6), stock("lamp", 0xb01810), plain(0x1b1b1d)

// drawCar leaves out the small parts of a distant car.
func drawCar(w *mesh.Writer, c *car, near bool) {
	const long, wide, waist = 2.15, 0.88, 0.92
	shape, body := carShapes[c.look>>8%uint64(len(carShapes))], stock("metal", carColors[c.look>>16%uint64(len(carColors))])
	at := func(ahead, left, up float64) mesh.Vec3 {
		return mesh.At(c.at.Add(c.facing.Scale(ahead)).Add(c.facing.Left().Scale(left)), up-groundmesh.KerbHeight)
	}
	// layer is a level rectangle; shell joins some from the lowest up, and closes the last.
	type layer struct{ rear, front, half, up float64 }
	shell := func(left float64, sides, top mesh.Paint, layers ...layer) {
		ring := func(l layer) [4]mesh.Vec3 {
			return [4]mesh.Vec3{at(l.rear, left-l.half, l.up), at(l.front, left-l.half, l.up), at(l.front, left+l.half, l.up), at(l.rear, left+l.half, l.up)}
		}
		low := ring(layers[0])
		for _, l := range layers[1:] {
			high := ring(l)
			for i := range low {
				w.Quad(low[i], low[(i+1)%4], high[(i+1)%4], high[i], sides)
			}
			low = high
		}
		w.Quad(low[0], low[1], low[2], low[3], top)
	}
	shell(0, tyre, tyre, layer{0.15 - long, long - 0.15, wide - 0.06, 0.035}) // its shadow, where shadow maps are too coarse
	shell(0, body, body, layer{0.08 - long, long - 0.08, wide - 0.02, 0.22}, layer{-long, long, wide, 0.45}, layer{-long, long - 0.04, wide, 0.74},
		layer{0.08 - long, shape.front + 0.15, wide - 0.06, waist})
	shell(0, carGlass, body, layer{shape.rear, shape.front, wide - 0.08, waist}, layer{shape.roofRear, shape.roofFront, wide - 0.22, shape.roof})
	for _, side := range [...]float64{-1, 1} {
		shell(0.62*side, headlight, body, layer{long - 0.1, long + 0.01, 0.17, 0.58}, layer{long - 0.1, long - 0.01, 0.17, 0.72})
		shell(0.64*side, tailLight, body, layer{-long - 0.02, -long, 0.18, 0.62}, layer{-long - 0.02, -long, 0.18, 0.73})
		if !near {
			continue
		}
		shell((wide-0.14)*side, body, body, layer{-0.4, -0.3, 0.075, waist}, layer{-0.4, -0.3, 0.01, shape.roof - 0.3})
		for _, axle := range [...]float64{-1.3, 1.35} {
			wheel := func(radius, out float64, paint mesh.Paint) {
				const sides = 10
				rim := func(i int, left float64) mesh.Vec3 {
					p := geom.Heading(-side * 6.2832 * float64(i) / sides).Scale(radius)
					return at(axle+p.X, side*left, 0.32+p.Y)
				}
				for i := range sides {
					w.Triangle(at(axle, side*out, 0.32), rim(i, out), rim(i+1, out), paint)
					w.Quad(rim(i, out), rim(i, out-0.2), rim(i+1, out-0.2), rim(i+1, out), paint)
				}
			}
			wheel(0.33, wide+0.015, tyre)
			wheel(0.18, wide+0.025, plain(0xb4b7bb))
		}
	}
	if near {
		shell(0, tyre, tyre, layer{long - 0.1, long + 0.012, 0.38, 0.47}, layer{long - 0.1, long - 0.01, 0.4, 0.68})
		shell(0, plain(0xe6e4dc), tyre, layer{-long - 0.015, -long, 0.25, 0.5}, layer{-long - 0.015, -long, 0.25, 0.61})
	}
}

func (t *traffic) draw(w *mesh.Writer, eye mesh.Vec3) {
	for _, c := range t.cars {
		if away := mesh.At(c.at, 0).Sub(eye); c.at.Dist(eye.Ground()) < 0.9*t.world.Radius() {
			drawCar(w, c, away.Dot(away) < 80*80)
		}
	}
}
