package wfc

// Pose is one of the eight ways to lay a tile. Poses 0 to 3 are that many quarter turns clockwise. Poses 4 to 7 swap
// left and right first.
type Pose uint8

const poses = 8

// Side returns where a side of the tile comes to lie. Sides are numbered clockwise from 0, the top.
func (p Pose) Side(side int) int {
	if p&4 != 0 {
		side = -side
	}
	return (side + int(p)) & 3
}

// then returns the pose of a tile laid as p, in a design that is then laid as q.
func (p Pose) then(q Pose) Pose { return (p^q)&4 | Pose(q.Side(p.Side(top))) }

// Symmetry has bit p set for each Pose p that leaves a tile looking the same. The zero value is no symmetry.
type Symmetry uint8

// Common symmetries, named for letters that have them.
const (
	SymmetryX Symmetry = 0xff               // the same in every pose
	SymmetryI Symmetry = 1<<2 | 1<<4 | 1<<6 // two poses: a straight line
	SymmetryT Symmetry = 1 << 4             // four poses: left and right are alike
	SymmetryL Symmetry = 1 << 5             // four poses: a bend that joins the top and the right
)

// least returns the lowest pose that looks like p.
func (s Symmetry) least(p Pose) Pose {
	alike := 1 << p
	for range poses { // often enough to take in the poses that the given ones imply
		for same := range Pose(poses) {
			for q := range Pose(poses) {
				if s>>same&1 != 0 && alike>>q&1 != 0 {
					alike |= 1 << same.then(q)
					p = min(p, same.then(q))
				}
			}
		}
	}
	return p
}
