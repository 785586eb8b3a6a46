package visualhull

import (
	"slices"

	"github.com/sprawlgen/sprawl/internal/rng"
)

const (
	coarseness = 4 // voxels to the side of a node

	nodeMass  = 50   // kilograms
	gravity   = 9.81 // metres a second squared
	stiffness = 2e6  // the newtons that would stretch a link by its own length
	restless  = 0.05 // the share of the load left out of balance, which puts a sag about 1% out

	// Severe is how far a node may sag, in node spacings, before it counts as stressed.
	Severe = 1.0
)

// structure is the hull at a quarter of its resolution, hollowed to a shell and stood on the ground.
type structure struct {
	solid, shell grid
	first        []int32 // for each column of the shell, the number of its lowest free node
	lattice      lattice
}

// coarsen takes a node wherever there is a voxel, so that what is joined to the ground stays so.
func (s *structure) coarsen(fine *grid) {
	var size [3]int
	for i, n := range fine.size {
		size[i] = (n + coarseness - 1) / coarseness
	}
	s.solid.reset(size)
	for y := range fine.size[1] {
		row := s.solid.row(y / coarseness)
		for x, c := range fine.row(y) {
			row[x/coarseness] = row[x/coarseness].or(c)
		}
	}
	for i, c := range s.solid.columns {
		var nodes column
		for !c.empty() {
			from, to, rest := c.firstRun()
			nodes, c = nodes.or(span(from/coarseness, (to+coarseness-1)/coarseness)), rest
		}
		s.solid.columns[i] = nodes
	}
}

// key is a hash of the nodes.
func (s *structure) key() (key uint64) {
	for _, c := range s.solid.columns {
		key = rng.Hash(key, "", int64(c.low), int64(c.high))
	}
	return key
}

// hollow keeps the nodes that have air at any of their 26 neighbours, which leaves a shell joined face to face.
func (s *structure) hollow() {
	s.shell.reset(s.solid.size)
	s.first, s.lattice.free = slices.Grow(s.first[:0], len(s.shell.columns))[:len(s.shell.columns)], 0
	for i, c := range s.solid.columns {
		if c.empty() {
			continue
		}
		inner := c
		for _, row := range [3]int{i - s.solid.stride, i, i + s.solid.stride} {
			inner = inner.and(s.solid.columns[row-1]).and(s.solid.columns[row]).and(s.solid.columns[row+1])
		}
		s.shell.columns[i], s.first[i] = c.without(inner.covered()), int32(s.lattice.free)
		s.lattice.free += s.shell.columns[i].without(below[1]).count()
	}
}

// node returns the number of a node of the shell. Those on the ground are fixed.
func (s *structure) node(i, z int) int32 {
	if z == 0 {
		return int32(s.lattice.free)
	}
	return s.first[i] + int32(s.shell.columns[i].and(span(1, z)).count())
}

// stressed lets the shell settle, and returns the share of its nodes that sag severely.
func (s *structure) stressed() float64 {
	s.hollow()
	l, nodes, severe := &s.lattice, 0, 0
	for axis, step := range [3][2]int{{1, 0}, {s.shell.stride, 0}, {0, 1}} {
		l.links[axis] = l.links[axis][:0]
		for i, c := range s.shell.columns {
			for z := c.lowest(); z < s.shell.size[2]; z++ {
				if next, height := i+step[0], z+step[1]; height > 0 && c.has(z) && s.shell.columns[next].has(height) {
					l.links[axis] = append(l.links[axis], [2]int32{s.node(i, z), s.node(next, height)})
				}
			}
		}
	}
	l.settle(nodeMass*gravity/stiffness, restless)
	for _, c := range s.shell.columns {
		nodes += c.count()
	}
	for node := range int32(l.free) {
		if l.sag(node) > Severe {
			severe++
		}
	}
	return float64(severe) / float64(max(nodes, 1))
}

// sagAt returns how far the node that holds a voxel has moved.
func (s *structure) sagAt(x, y, z int) float64 {
	i := s.shell.index(x/coarseness, y/coarseness)
	// A voxel in a narrow crevice has no node of its own, and takes the next one up.
	return s.lattice.sag(s.node(i, s.shell.columns[i].without(below[z/coarseness]).lowest()))
}
