package streetnet

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	centreSpacing = 4000.0
	centreJitter  = 0.26 * centreSpacing
	widestRing    = 800.0 // no ring road strays farther from its centre
	avenueSway    = 220.0 // nor an avenue from the line between its ends
)

// site is a point of a triangular lattice. Its centre stands somewhere near it.
type site struct{ i, j int64 }

// neighbour returns the k-th of the six, anticlockwise.
func (s site) neighbour(k int) site {
	step := [6]site{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}[k%6]
	return site{s.i + step.i, s.j + step.j}
}

// regionID names the core inside a centre's ring, or the land between three centres.
type regionID struct {
	site
	part int // core, or the sector from neighbour 0 to 1 or from 1 to 2
}

const core = -1

// sector returns the region between a site's neighbours k and k+1, by the one name that its three sites agree on.
func (s site) sector(k int) regionID {
	if k %= 6; k < 2 {
		return regionID{s, k}
	}
	return s.neighbour(k).sector(k + 2)
}

type centre struct {
	at     geom.Vec2
	radius float64 // of its ring road
	base   float64 // the remoteness of its heart: 0 for a large centre
}

type lattice struct {
	seed  uint64
	angle float64
}

func newLattice(seed uint64) lattice { return lattice{seed, 2 * math.Pi * rng.Unit(seed, "lattice")} }

func (l lattice) centre(s site) centre {
	r := rng.New(l.seed, "centre", s.i, s.j)
	away := geom.Heading(rng.Between(r, 0, 2*math.Pi))
	if s == (site{}) { // a new player starts in a large centre
		return centre{at: away.Scale(230), radius: 540}
	}
	plain := geom.V(float64(s.i)+float64(float64(s.j)/2), float64(s.j)*math.Sqrt(3)/2).Scale(centreSpacing)
	c := centre{at: geom.Rotate(plain, l.angle).Add(away.Scale(centreJitter * math.Sqrt(r.Float64())))}
	if r.Float64() < 0.4 {
		c.radius = rng.Between(r, 480, 620)
	} else {
		c.radius, c.base = rng.Between(r, 300, 420), rng.Between(r, 0.1, 0.24)
	}
	return c
}

// port returns where the avenue to neighbour k leaves a centre's ring, and its direction there.
func (l lattice) port(s site, k int) (at, out geom.Vec2) {
	k %= 6
	c, r := l.centre(s), rng.New(l.seed, "port", s.i, s.j, int64(k))
	even := geom.Heading(l.angle + float64(k)*math.Pi/3)
	out = l.centre(s.neighbour(k)).at.Sub(c.at).Unit().Add(even).Unit()
	return geom.Snap(c.at.Add(out.Scale(c.radius * rng.Between(r, 0.86, 1.18)))), out
}

// regionsMeeting returns the regions that may meet a box, in a fixed order.
func (l lattice) regionsMeeting(box geom.Box) (found []regionID) {
	p := geom.Rotate(box.Center(), -l.angle).Scale(1 / centreSpacing)
	row := p.Y * 2 / math.Sqrt(3)
	middle := site{int64(math.Round(p.X - float64(row/2))), int64(math.Round(row))}
	radius := float64(box.Max.Dist(box.Min) / 2)
	span := 2 + int64(1.2*radius/centreSpacing+0.5)
	for j := middle.j - span; j <= middle.j+span; j++ {
		for i := middle.i - span; i <= middle.i+span; i++ {
			s := site{i, j}
			at := l.centre(s).at
			if box.Dist(at) < widestRing {
				found = append(found, regionID{s, core})
			}
			for k := range 2 {
				corners := geom.Ring{at, l.centre(s.neighbour(k)).at, l.centre(s.neighbour(k + 1)).at}
				if corners.Contains(box.Center()) || corners.Dist(box.Center()) < radius+2*avenueSway {
					found = append(found, regionID{s, k})
				}
			}
		}
	}
	return found
}
