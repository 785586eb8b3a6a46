package texture

import (
	"math"
	"sync"
)

func lerp(a, b, t float32) float32 { return a + (b-a)*t }

func clamp(x float32) float32 {
	switch {
	case x < 0:
		return 0
	case x > 1:
		return 1
	}
	return x
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

// ramp rises smoothly from 0 at low to 1 at high.
func ramp(low, high, x float32) float32 {
	t := clamp((x - low) / (high - low))
	return t * t * (3 - 2*t)
}

// wave is a sine with a period of 1.
func wave(x float32) float32 { return float32(math.Sin(2 * math.Pi * float64(x))) }

// split returns the whole part of x, wrapped into 0 to n-1, and the fraction.
func split(x float32, n int) (int, float32) {
	whole := int(x)
	if x < float32(whole) {
		whole--
	}
	fraction := x - float32(whole)
	if whole < 0 || whole >= n {
		whole = (whole%n + n) % n
	}
	return whole, fraction
}

// random returns a fixed number from -1 to 1 for a pair of integers.
func random(x, y int) float32 {
	h := uint32(x+1)*0x9e3779b1 ^ uint32(y+1)*0x85ebca6b
	h = (h ^ h>>15) * 0x2c1b3c6d
	h = (h ^ h>>12) * 0x297a2d39
	return float32(int32(h^h>>15)) / (1 << 31)
}

// noise is smooth, runs from -1 to 1, and has the given numbers of cells across and down one repeat.
func noise(u, v float32, across, down int) float32 {
	x, s := split(u*float32(across), across)
	y, t := split(v*float32(down), down)
	right, below := x+1, y+1
	if right == across {
		right = 0
	}
	if below == down {
		below = 0
	}
	s, t = s*s*(3-2*s), t*t*(3-2*t)
	x, right = x+across*977, right+across*977
	return lerp(lerp(random(x, y), random(right, y), s), lerp(random(x, below), random(right, below), s), t)
}

// fine differs at every pixel.
func fine(u, v float32) float32 { return random(int(u*side), int(v*side)+4099) }

// cloud is noise of many sizes at once. All patterns read one table, which saves most of their cost.
func cloud(u, v float32) float32 {
	const wrap = side - 1
	return cloudTable()[int((v+8)*side)&wrap*side+int((u+8)*side)&wrap]
}

var cloudTable = sync.OnceValue(func() *[side * side]float32 {
	var table [side * side]float32
	for i := range table {
		u, v := float32(i%side)/side, float32(i/side)/side
		table[i] = 0.45*noise(u, v, 5, 5) + 0.45*noise(u+v, v, 11, 11) + 0.35*noise(u, v-u, 23, 23) + 0.3*noise(u, v, 57, 57)
	}
	return &table
})

// unit is the place of a point in a brick, slab, tile or plank.
type unit struct {
	id            int
	x, y          float32 // from 0 to 1 within it
	width, height float32 // in pixels
}

// bond lays units in rows, each shifted from the one above by a share of a unit.
func bond(u, v float32, columns, rows int, shift float32) unit {
	row, y := split(v*float32(rows), rows)
	column, x := split(u*float32(columns)+shift*float32(row), columns)
	return unit{row*columns + column, x, y, side / float32(columns), side / float32(rows)}
}

// own returns the unit's nth fixed number from -1 to 1.
func (b unit) own(n int) float32 { return random(b.id, n+int(b.width)*31) }

// inset is the distance to the unit's edge in pixels.
func (b unit) inset() float32 { return min((0.5-abs(b.x-0.5))*b.width, (0.5-abs(b.y-0.5))*b.height) }

// joint is 1 in a joint of the given width in pixels, and 0 on the unit.
func (b unit) joint(width float32) float32 { return 1 - ramp(width/2-0.6, width/2+0.6, b.inset()) }

// bevel is positive along the unit's top edge and negative along its bottom, as if lit from above.
func (b unit) bevel(width float32) float32 {
	return ramp(0, width, (1-b.y)*b.height) - ramp(0, width, b.y*b.height)
}

// pebble is the place of a point among scattered centres.
type pebble struct {
	id    int
	below float32 // how far below its centre, in cells
	inset float32 // about how far from its edge, in cells
}

func scatter(u, v float32, across, down int) pebble {
	column, x := split(u*float32(across), across)
	row, y := split(v*float32(down), down)
	var p pebble
	first, second := float32(9), float32(9)
	for j := -1; j <= 1; j++ {
		r, _ := split(float32(row+j), down)
		for i := -1; i <= 1; i++ {
			c, _ := split(float32(column+i), across)
			dx, dy := x-float32(i)-0.5-0.42*random(c, r), y-float32(j)-0.5-0.42*random(c+down, r+999)
			if d := dx*dx + dy*dy; d < first {
				first, second, p = d, first, pebble{id: r*across + c, below: dy}
			} else if d < second {
				second = d
			}
		}
	}
	p.inset = float32(math.Sqrt(float64(second))-math.Sqrt(float64(first))) / 2
	return p
}
