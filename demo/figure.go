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

func plain(color uint32) mesh.Paint {
	return mesh.Paint{Color: [4]uint8{uint8(color >> 16), uint8(color >> 8), uint8(color), 255}}
}

// section is a level ellipse, in metres: its middle, ahead of the feet, to their left and above them, and its radii.
type section struct{ ahead, left, up, deep, wide float64 }

// hexagon runs anticlockwise.
var hexagon = [...]mesh.Vec2{{Y: 1}, {X: -0.87, Y: 0.5}, {X: -0.87, Y: -0.5}, {Y: -1}, {X: 0.87, Y: -0.5}, {X: 0.87, Y: 0.5}}

// drawPerson adds a figure whose limbs swing with its stride.
func drawPerson(w *mesh.Writer, p *person, feet streaming.Vec3) {
	size := 0.92 + 0.14*float64(p.look>>8%16)/15
	ahead, left := p.facing.Scale(size), p.facing.Left().Scale(size)
	paint := func(colors []uint32, shift int) mesh.Paint { return plain(colors[p.look>>shift%uint64(len(colors))]) }
	skin, hair, coat, legs := paint(skins, 16), paint(hairs, 24), paint(coats, 32), paint(trousers, 40)
	sin, cos := math.Sincos(p.walked * 2 * math.Pi / 1.45)
	// loft joins sections from the lowest up.
	loft := func(paint mesh.Paint, sections ...section) {
		at := func(s section, corner int) mesh.Vec3 {
			c := hexagon[corner%len(hexagon)]
			return feet.Add(mesh.At(ahead.Scale(s.ahead+s.deep*c.X).Add(left.Scale(s.left+s.wide*c.Y)), size*s.up*(1-0.02*sin*sin)))
		}
		for i, high := range sections[1:] {
			for c := range hexagon {
				w.Quad(at(sections[i], c), at(sections[i], c+1), at(high, c+1), at(high, c), paint)
			}
		}
	}
	hem, locks := 0.86-0.24*float64(p.look>>52%3/2), 0.16*float64(p.look>>48%2)
	loft(coat, section{0, 0, hem, 0.14, 0.2}, section{0, 0, 1.08, 0.115, 0.16}, section{0.01, 0, 1.42, 0.12, 0.21}, section{0, 0, 1.5, 0.03, 0.04})
	loft(skin, section{0.015, 0, 1.48, 0.045, 0.04}, section{0.025, 0, 1.58, 0.095, 0.075}, section{0.02, 0, 1.69, 0.095, 0.08})
	loft(hair, section{-0.04, 0, 1.58 - locks, 0.07, 0.08}, section{0.005, 0, 1.69, 0.118, 0.092}, section{0.005, 0, 1.75, 0.07, 0.055}, section{0, 0, 1.76, 0, 0})
	for _, side := range [...]float64{-1, 1} {
		swing, lift := side*sin, max(side*cos, 0)
		loft(legs, section{0.33*swing + 0.04, 0.09 * side, 0.09 * lift, 0.11, 0.05}, section{0.33 * swing, 0.09 * side, 0.1 + 0.09*lift, 0.055, 0.05},
			section{0.19*swing + 0.1*lift, 0.09 * side, 0.5, 0.07, 0.065}, section{0, 0.085 * side, 0.94, 0.1, 0.09})
		wrist := section{0.04 - 0.2*swing, 0.25 * side, 0.9, 0.04, 0.035}
		loft(coat, wrist, section{-0.02 - 0.09*swing, 0.245 * side, 1.15, 0.05, 0.045}, section{0, 0.2 * side, 1.41, 0.06, 0.055}, section{0, 0.17 * side, 1.45, 0, 0})
		loft(skin, section{wrist.ahead, wrist.left, 0.78, 0.02, 0.01}, wrist)
	}
}
