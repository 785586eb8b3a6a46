// Package voxel holds what volumetric design works on: a design space of uneven voxels, a program of rooms, and a
// layout that gives voxels to rooms. It follows Chang et al., "Building-GAN" (2021), section 3.
package voxel

// Space is a grid of uneven cells, each with the number of storeys that may stand on it. Cell (i, j) has the index
// j*len(X)+i.
type Space struct {
	X, Y, Z []float64 // sizes in metres
	Top     []int     // for each cell
	Podium  int       // how many storeys must fill the space
	Front   []bool    // the cells that could take a door to the street; may be nil
	Cramped []bool    // the cells that the lot's edge cuts into, so that stairs and lifts avoid them; may be nil
}

// NewSpace returns a full box.
func NewSpace(x, y, z []float64) *Space {
	s := &Space{X: x, Y: y, Z: z, Top: make([]int, len(x)*len(y))}
	for c := range s.Top {
		s.Top[c] = len(z)
	}
	return s
}

// Cell returns the index of cell (i, j), or -1 outside the grid.
func (s *Space) Cell(i, j int) int {
	if i < 0 || j < 0 || i >= len(s.X) || j >= len(s.Y) {
		return -1
	}
	return j*len(s.X) + i
}

// At is the inverse of Cell.
func (s *Space) At(cell int) (i, j int) { return cell % len(s.X), cell / len(s.X) }

// Holds reports whether a voxel is in the design space. The cell may be -1.
func (s *Space) Holds(cell, storey int) bool { return cell >= 0 && storey < s.Top[cell] }

// Area returns a cell's area.
func (s *Space) Area(cell int) float64 {
	i, j := s.At(cell)
	return float64(s.X[i] * s.Y[j])
}

// Ground returns the area of the whole grid.
func (s *Space) Ground() float64 { return Sum(s.X) * Sum(s.Y) }

// Capacity returns the floor area of the whole design space.
func (s *Space) Capacity() (area float64) {
	for c, top := range s.Top {
		area += float64(s.Area(c) * float64(top))
	}
	return area
}

// Count returns how many voxels a storey has.
func (s *Space) Count(storey int) (n int) {
	for c := range s.Top {
		if s.Holds(c, storey) {
			n++
		}
	}
	return n
}

// Grid lists each cell's neighbours to the east, north, west and south, with -1 beyond the edge.
type Grid [][4]int

// Grid returns the cells' neighbours.
func (s *Space) Grid() Grid {
	g := make(Grid, len(s.Top))
	for c := range g {
		i, j := s.At(c)
		g[c] = [4]int{s.Cell(i+1, j), s.Cell(i, j+1), s.Cell(i-1, j), s.Cell(i, j-1)}
	}
	return g
}

// Pieces numbers the connected runs of equal labels, in the order of their first cells. Negative labels get -1.
func (g Grid) Pieces(labels []int) (piece []int, count int) {
	return g.PiecesIn(make([]int, 2*len(g)), labels)
}

// PiecesIn is Pieces in a buffer of twice the grid's length.
func (g Grid) PiecesIn(buffer, labels []int) (piece []int, count int) {
	piece, stack := buffer[:len(g):len(g)], buffer[len(g):len(g)]
	for c := range piece {
		piece[c] = -1
	}
	for first, label := range labels {
		if label < 0 || piece[first] >= 0 {
			continue
		}
		piece[first], stack = count, append(stack, first)
		for len(stack) > 0 {
			c := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, n := range g[c] {
				if n >= 0 && piece[n] < 0 && labels[n] == label {
					piece[n], stack = count, append(stack, n)
				}
			}
		}
		count++
	}
	return piece, count
}

// Contacts returns, for each of a number of rooms, the set of rooms that it shares a wall with. A room that is present
// is in its own set.
func (g Grid) Contacts(labels []int, rooms int) []RoomSet {
	sets := make([]RoomSet, rooms)
	for c, a := range labels {
		if a < 0 {
			continue
		}
		sets[a] |= 1 << a
		for _, n := range g[c] {
			if n >= 0 && labels[n] >= 0 {
				sets[a] |= 1 << labels[n]
			}
		}
	}
	return sets
}

// RoomSet is a set of one storey's rooms.
type RoomSet uint64

// Has reports whether the room is in the set.
func (s RoomSet) Has(room int) bool { return s>>room&1 != 0 }

// Sum adds the values up.
func Sum(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum
}
