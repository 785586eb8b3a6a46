package city

import (
	"cmp"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// dressReachable dresses a plot's buildings so that each can be reached from the street, and returns the plot that is left.
func dressReachable(seed uint64, p *plot, block int) (*plot, []Building) {
	for {
		buildings := dressBuildings(seed, p, block)
		a := accessTo(buildings)
		a.clearDoorsteps()
		open := a.withoutWalledIn(p)
		if open == p {
			return p, buildings
		}
		p = open // and anew, as party walls have become free
	}
}

// withoutWalledIn makes a light well of the smallest building that is walled in, which may open a way to the others.
// If there is none, it returns p itself.
func (a *access) withoutWalledIn(p *plot) *plot {
	shut := a.walledIn()
	if len(shut) == 0 {
		return p
	}
	i := slices.MinFunc(shut, func(i, k int) int { return cmp.Compare(a.block[i].Footprint.Area(), a.block[k].Footprint.Area()) })
	open := *p
	open.footprints = slices.Concat(p.footprints[:i], p.footprints[i+1:])
	return &open
}

// walledIn lists the generated buildings that no walk from the street enters, whether over open ground or through
// other buildings and their yards.
func (a *access) walledIn() (shut []int) {
	yards := a.yards()
	reached, entered := map[uint64]bool{geom.Outside: true}, make([]bool, len(a.block))
	for more := true; more; {
		more = false
		for i := range a.block {
			if !entered[i] && slices.ContainsFunc(yards[i], func(yard uint64) bool { return reached[yard] }) {
				entered[i], more = true, true
				for _, yard := range yards[i] {
					reached[yard] = true
				}
			}
		}
	}
	for i := range a.block {
		if !entered[i] && generated(a.block[i]) {
			shut = append(shut, i)
		}
	}
	return shut
}

// yards returns, for each building, the regions of open ground that its doors lead to.
func (a *access) yards() [][]uint64 {
	yards := make([][]uint64, len(a.block))
	for i, steps := range a.steps {
		for _, step := range steps {
			yard, fits := a.ground.At(step)
			if fits {
				yards[i] = append(yards[i], yard)
			}
		}
	}
	return yards
}
