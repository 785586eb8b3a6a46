package visualhull

import (
	"math"
	"slices"
)

// lattice is point masses joined to their six neighbours by springs that resist stretching, shear, bending and
// twisting, as in Hiller and Lipson's voxel simulator. Each link is a square beam one unit long and thick, with a
// Young's modulus of 1.
//
// Rather than let it swing until it is still, settle solves for the state of rest, which is the same and far quicker.
type lattice struct {
	free  int           // how many nodes can move; the one after them stands for all that are fixed
	links [3][][2]int32 // for each axis, from the lower node to the higher

	moved, residual, direction, pushed, softness []motion
}

// motion is a displacement and then a rotation, or a force and then a moment.
type motion [6]float64

// bending is a link's second moment of area. With it, a beam is as stiff in shear as along its length.
const bending = 1.0 / 12

// resist sets out to the forces that hold the nodes in a pose.
func (l *lattice) resist(out, pose []motion) {
	clear(out)
	for a, links := range l.links {
		b, c := (a+1)%3, (a+2)%3
		for _, link := range links {
			p, q, f, g := &pose[link[0]], &pose[link[1]], &out[link[0]], &out[link[1]]
			stretch := q[a] - p[a]
			shearB, shearC := q[b]-p[b]-float64((p[3+c]+q[3+c])/2), q[c]-p[c]+float64((p[3+b]+q[3+b])/2)
			twist, bendB, bendC := float64(bending*(q[3+a]-p[3+a])), float64(bending*(q[3+b]-p[3+b])), float64(bending*(q[3+c]-p[3+c]))
			f[a], f[b], f[c] = f[a]-stretch, f[b]-shearB, f[c]-shearC
			g[a], g[b], g[c] = g[a]+stretch, g[b]+shearB, g[c]+shearC
			f[3+a], f[3+b], f[3+c] = f[3+a]-twist, f[3+b]-bendB+float64(shearC/2), f[3+c]-bendC-float64(shearB/2)
			g[3+a], g[3+b], g[3+c] = g[3+a]+twist, g[3+b]+bendB+float64(shearC/2), g[3+c]+bendC-float64(shearB/2)
		}
	}
}

// prepare zeroes the vectors, and finds how far each node gives when its neighbours are held.
func (l *lattice) prepare() {
	for _, v := range []*[]motion{&l.moved, &l.residual, &l.direction, &l.pushed, &l.softness} {
		*v = slices.Grow((*v)[:0], l.free+1)[:l.free+1]
		clear(*v)
	}
	for axis, links := range l.links {
		stiffness := motion{1, 1, 1, bending + 0.25, bending + 0.25, bending + 0.25}
		stiffness[3+axis] = bending
		for _, link := range links {
			for k, s := range stiffness {
				l.softness[link[0]][k] += s
				l.softness[link[1]][k] += s
			}
		}
	}
	for i := range l.free {
		for k, s := range l.softness[i] {
			l.softness[i][k] = 1 / s
		}
	}
}

// settle hangs a weight on every node and finds where they come to rest, by conjugate gradients, until the forces
// out of balance are a share of the load. Every node must be joined to a fixed one.
func (l *lattice) settle(weight, tolerance float64) {
	const mostSteps = 5000
	l.prepare()
	unrest := 0.0
	for i := range l.free {
		l.residual[i][2], l.direction[i][2] = -weight, -weight*l.softness[i][2]
		unrest += float64(weight * weight * l.softness[i][2])
	}
	enough := unrest * tolerance * tolerance
	for step := 0; step < mostSteps && unrest > enough; step++ {
		l.resist(l.pushed, l.direction)
		work, left := 0.0, 0.0
		for i := range l.free {
			work += l.direction[i].dot(&l.pushed[i])
		}
		length := unrest / work
		for i := range l.free {
			l.moved[i].add(&l.direction[i], length)
			l.residual[i].add(&l.pushed[i], -length)
			l.pushed[i].product(&l.residual[i], &l.softness[i])
			left += l.pushed[i].dot(&l.residual[i])
		}
		keep := left / unrest
		for i := range l.free {
			l.pushed[i].add(&l.direction[i], keep)
		}
		l.pushed[l.free] = motion{}
		l.direction, l.pushed, unrest = l.pushed, l.direction, left
	}
}

func (m *motion) dot(o *motion) float64 {
	return float64(m[0]*o[0]) + float64(m[1]*o[1]) + float64(m[2]*o[2]) + float64(m[3]*o[3]) + float64(m[4]*o[4]) + float64(m[5]*o[5])
}

func (m *motion) add(o *motion, k float64) {
	m[0], m[1], m[2] = m[0]+float64(k*o[0]), m[1]+float64(k*o[1]), m[2]+float64(k*o[2])
	m[3], m[4], m[5] = m[3]+float64(k*o[3]), m[4]+float64(k*o[4]), m[5]+float64(k*o[5])
}

func (m *motion) product(a, b *motion) {
	m[0], m[1], m[2], m[3], m[4], m[5] = a[0]*b[0], a[1]*b[1], a[2]*b[2], a[3]*b[3], a[4]*b[4], a[5]*b[5]
}

// sag returns how far a node has moved.
func (l *lattice) sag(node int32) float64 {
	m := &l.moved[node]
	return math.Sqrt(float64(m[0]*m[0]) + float64(m[1]*m[1]) + float64(m[2]*m[2]))
}
