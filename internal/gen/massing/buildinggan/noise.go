// Package buildinggan runs the generator of Chang et al., "Building-GAN" (2021), and makes its synthetic data set.
package buildinggan

import (
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Noise is the generator's random input. Most of it is drawn once for the building, so that distant voxels can agree.
// It knows nothing of the program. The data set's designs are made from such draws too, which lets the warm-up pair
// each design with the noise that led to it.
type Noise struct {
	frame
	seed     uint64       // of the white noise and the Gumbel noise
	order    int          // below orders
	straddle bool         // the core lies on both sides of the first axis
	notch    bool         // storeys give up corners rather than sides
	second   int          // a place on the first axis away from the origin, or 0
	recede   [][4]float64 // by storey: how readily it gives way towards +u, +v, -u and -v
}

const orders = 4

// frame is a system of cell coordinates (u, v): one of the grid's eight symmetries, about a cell.
type frame struct {
	space        *voxel.Space
	i, j         int
	swap         bool
	signU, signV int
}

func (f *frame) cell(u, v int) int {
	if u, v = u*f.signU, v*f.signV; f.swap {
		u, v = v, u
	}
	return f.space.Cell(f.i+u, f.j+v)
}

func (f *frame) local(cell int) (u, v int) {
	u, v = f.space.At(cell)
	if u, v = u-f.i, v-f.j; f.swap {
		u, v = v, u
	}
	return u * f.signU, v * f.signV
}

// size returns a cell's sizes along u and v.
func (f *frame) size(cell int) (du, dv float64) {
	i, j := f.space.At(cell)
	if f.swap {
		return f.space.Y[j], f.space.X[i]
	}
	return f.space.X[i], f.space.Y[j]
}

// reach returns how many cells the grid has beyond the origin towards +u, +v, -u and -v.
func (f *frame) reach() [4]int {
	u0, v0 := f.local(0)
	u1, v1 := f.local(len(f.space.Top) - 1)
	return [4]int{max(u0, u1), max(v0, v1), -min(u0, u1), -min(v0, v1)}
}

// tall reports whether a cell may be built to the top.
func (f *frame) tall(u, v int) bool { return f.space.Holds(f.cell(u, v), len(f.space.Z)-1) }

// outwardness says how far a cell lies towards each side: 0 near the origin, and nearly 1 at the grid's edge.
func (f *frame) outwardness(cell int) (out [4]float64) {
	u, v := f.local(cell)
	near, reach := [4]int{2, 2, 3, 1}, f.reach()
	for side, distance := range [4]int{u, v, -u, -v} {
		if distance > near[side] {
			out[side] = (float64(distance-near[side]) - 0.5) / float64(reach[side]-near[side])
		}
	}
	return out
}

// NewNoise draws the noise for a seed.
func NewNoise(space *voxel.Space, seed uint64) *Noise {
	r := rng.New(seed, "noise")
	n := &Noise{frame: drawFrame(space, r), seed: seed, order: r.IntN(orders), notch: r.Float64() < 0.2}
	n.straddle = r.Float64() < 0.35 && n.tall(0, -1) && n.tall(-1, -1)
	far := 4 + r.IntN(3)
	for _, sign := range [2]int{-1, 1} {
		for u := 1; u <= far && n.tall(sign*u, 0) && n.tall(sign*u, 1); u++ {
			if u >= 3 && u >= max(n.second, -n.second) {
				n.second = sign * u
			}
		}
	}
	n.drawTiers(r)
	return n
}

// drawFrame favours an origin with tall cells round it, in a narrow and long row, either central or near a side.
func drawFrame(space *voxel.Space, r *rand.Rand) (chosen frame) {
	atSide, total := r.Float64() < 0.25, 0.0
	for c := range space.Top {
		for symmetry := range 8 {
			f := frame{space: space, swap: symmetry&4 != 0, signU: 1 - symmetry&1*2, signV: 1 - symmetry&2}
			if f.i, f.j = space.At(c); !f.tall(0, 0) {
				break
			}
			_, width := f.size(c)
			reach := f.reach()
			along, across := float64(reach[0]+reach[2]+1), float64(reach[1]+reach[3]+1)
			offU, offV := float64(reach[0]-reach[2]+1)/along, float64(reach[1]-reach[3]-1)/across
			if atSide {
				offU, offV = offU/2, float64(reach[1]-1)/2
			}
			weight := along * along / (width * width * width * width) / (1 + float64(200*square(float64(offU*offU)+float64(offV*offV))))
			for k := range 8 {
				if !f.tall(k%4-2, k/4) {
					weight *= 0.01
				}
			}
			if total += weight; r.Float64()*total <= weight {
				chosen = f
			}
		}
	}
	return chosen
}

func square(v float64) float64 { return v * v }

// drawTiers puts the storeys in groups, each of which gives way on more sides than the one below.
func (n *Noise) drawTiers(r *rand.Rand) {
	storeys := len(n.space.Z)
	n.recede = make([][4]float64, storeys)
	level := 1 + r.IntN(max(1, storeys/2))
	if r.Float64() < 0.2 {
		level = 0
	}
	level = max(level, n.space.Podium)
	for tier := 0; tier < 3 && level < storeys; tier++ {
		surely := r.IntN(4)
		for side := range 4 {
			if step := rng.Between(r, 0.3, 1); side == surely || r.Float64() < 0.55 {
				for above := level; above < storeys; above++ {
					n.recede[above][side] += float64(step / 2)
				}
			}
		}
		level += 1 + r.IntN(max(1, storeys*2/3))
	}
}

// gumbel is shared by all voxels, and by the like rooms of all storeys. Each voxel still gets a fair draw, but
// neighbours in doubt fall the same way instead of scattering.
func (n *Noise) gumbel(call int, t voxel.Type, rank int) float64 {
	const scale = 0.5
	return -scale * portable.Log(-portable.Log(max(rng.Unit(n.seed, "gumbel", int64(call), int64(t), int64(rank)), 1e-12)))
}
