package main

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/streaming"
)

var (
	skins    = []uint32{0xe8bf9f, 0xd2a07a, 0xa9744f, 0x6f4a33}
	hairs    = []uint32{0x241c18, 0x4a3220, 0xa9834a, 0x8d8a86, 0x241c18}
	coats    = []uint32{0xb0433a, 0x2f5d8a, 0xe3ddd0, 0x3f6b4a, 0xd9a441, 0x33353b, 0x7b4f86, 0x8fb0c4, 0xb98a5e}
	trousers = []uint32{0x2b3a55, 0x26272b, 0x6a6254, 0x4a5a74}
)

// drawPerson adds a figure of a few boxes, whose limbs swing with its stride.
func drawPerson(w *mesh.Writer, p *person, feet streaming.Vec3) {
	size := 0.92 + 0.14*float64(p.look>>8%16)/15
	ahead, left, up := mesh.At(p.facing.Scale(size), 0), mesh.At(p.facing.Left().Scale(size), 0), mesh.Vec3{Z: size}
	paint := func(colors []uint32, shift int) mesh.Paint {
		c := colors[p.look>>shift%uint64(len(colors))]
		return mesh.Paint{Color: [4]uint8{uint8(c >> 16), uint8(c >> 8), uint8(c), 255}}
	}
	skin, hair, coat, legs := paint(skins, 16), paint(hairs, 24), paint(coats, 32), paint(trousers, 40)
	swing := 0.42 * math.Sin(p.walked*2*math.Pi/1.45)
	hips := feet.Add(up.Scale(0.88 * math.Cos(swing)))
	// hang adds a box that hangs from the middle of its top, swung forward by an angle, and returns its lower end.
	hang := func(top mesh.Vec3, angle, width, depth, length float64, paint mesh.Paint) mesh.Vec3 {
		sin, cos := math.Sincos(angle)
		down, front := ahead.Scale(sin).Sub(up.Scale(cos)).Scale(length), ahead.Scale(cos).Add(up.Scale(sin)).Scale(depth)
		w.Box(top.Sub(left.Scale(width/2)).Sub(front.Scale(0.5)), left.Scale(width), front, down, paint)
		return top.Add(down)
	}
	hang(hips.Add(up.Scale(0.58)), 0, 0.36, 0.21, 0.62, coat)
	hang(hips.Add(up.Scale(0.83)), 0, 0.16, 0.19, 0.23, skin)
	hang(hips.Add(up.Scale(0.86)).Sub(ahead.Scale(0.025)), 0, 0.18, 0.18, 0.1+0.16*float64(p.look>>48%2), hair)
	for _, side := range [...]float64{-1, 1} {
		hang(hips.Add(left.Scale(0.09*side)), side*swing, 0.145, 0.16, 0.88, legs)
		wrist := hang(hips.Add(up.Scale(0.55)).Add(left.Scale(0.225*side)), -0.8*side*swing, 0.085, 0.1, 0.54, coat)
		hang(wrist, -0.8*side*swing, 0.06, 0.08, 0.1, skin)
	}
}
