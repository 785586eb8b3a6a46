package buildinggan

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Example is a design of the synthetic data set. As in the paper the design comes first, and its brief is read off it.
type Example struct {
	Brief    voxel.Brief
	Layout   voxel.Layout
	Noise    *Noise
	Core     string // central, side or twin
	Corridor string // spine, hall, ring or winged
}

// NewExample returns a design of the data set. Splits of different names, such as "train" and "test", are unrelated.
func NewExample(split string, index int) *Example {
	for attempt := int64(0); ; attempt++ {
		r := rng.New(0, "building-gan "+split, int64(index), attempt)
		if site := randomSite(r); site.Count(len(site.Z)-1) >= 16 {
			if e := newScheme(NewNoise(site, r.Uint64()), r).example(); e != nil {
				return e
			}
		}
	}
}

// scheme is the parameters of one design. Places are in the noise's frame, where the main corridor runs along u.
type scheme struct {
	*Noise
	random     *rand.Rand
	grid       voxel.Grid
	corridor   string
	twin       bool
	core       []coreRoom
	from, to   int   // the stretch of the first axis that the core needs
	wings      []int // where corridors branch off
	wingRooms  bool  // each wing is a room of its own
	stopsShort bool  // the spine ends a cell before the façade
	lobby      bool
	suites     bool // neighbouring offices have doors between them
	offices    int
}

type coreRoom struct {
	kind  voxel.Type
	cells []int
}

func newScheme(n *Noise, r *rand.Rand) *scheme {
	chance := func(p float64) bool { return r.Float64() < p }
	s := &scheme{
		Noise: n, random: r, grid: n.space.Grid(), from: -1,
		corridor: []string{"spine", "spine", "spine", "hall", "ring", "ring", "winged", "winged"}[r.IntN(8)],
		twin:     chance(0.25), wingRooms: chance(0.5), stopsShort: chance(0.2), lobby: chance(0.35), suites: chance(0.15),
		offices: []int{1, 2, 2, 2, 3, 3, 3, 3, 3, 4, 4, 4, 4, 4, 5, 5, 6, 6, 7, 8}[r.IntN(20)],
	}
	for k := 0; k < 16 && s.corridor == "ring"; k++ {
		if !n.tall(k%4-2, k/4) {
			s.corridor = "spine"
		}
	}
	if s.corridor == "winged" {
		s.wings = [][]int{{1}, {-3, 2}}[r.IntN(2)]
	}
	return s
}

// placeCore gives the stairs, lifts and service rooms their cells, and reports whether all fit.
func (s *scheme) placeCore() bool {
	const stairs, lift, restroom, plant = voxel.Stairs, voxel.Elevator, voxel.Restroom, voxel.Mechanical
	kinds := [orders][]voxel.Type{
		{stairs, lift, restroom, plant}, {lift, stairs, plant, restroom}, {lift, restroom, stairs, plant}, {plant, stairs, lift, restroom},
	}[s.order]
	slots := [][2]int{{0, 1}, {-1, 1}, {1, 1}, {-2, 1}, {2, 1}, {-3, 1}, {0, -1}, {-1, -1}}
	switch {
	case s.corridor == "ring":
		slots = [][2]int{{0, 1}, {-1, 1}, {0, 2}, {-1, 2}, {0, -1}, {-1, -1}, {1, -1}}
	case s.straddle:
		slots = [][2]int{{0, 1}, {-1, 1}, {0, -1}, {-1, -1}, {1, 1}, {-2, 1}, {-2, -1}}
	}
	if s.twin && s.second != 0 {
		defer s.addCoreRoom(stairs, s.second, 1, false)
	} else if s.twin {
		kinds = append(kinds, stairs)
	}
	for _, extra := range []voxel.Type{lift, restroom} {
		if s.random.Float64() < 0.2 {
			kinds = append(kinds, extra)
		}
	}
	slots = slices.DeleteFunc(slots, func(at [2]int) bool { return !s.tall(at[0], at[1]) || s.twin && at[0] == s.second && at[0] != 0 })
	if len(slots) < len(kinds) {
		return false
	}
	deep := s.random.Float64() < 0.2 && s.corridor != "ring"
	for i, kind := range kinds {
		if kind == stairs || s.random.Float64() < 0.95 {
			s.addCoreRoom(kind, slots[i][0], slots[i][1], deep && !kind.IsShaft())
		}
	}
	return true
}

func (s *scheme) addCoreRoom(kind voxel.Type, u, v int, deep bool) {
	room := coreRoom{kind, []int{s.cell(u, v)}}
	if deep && s.tall(u, 2*v) {
		room.cells = append(room.cells, s.cell(u, 2*v))
	}
	s.core, s.from, s.to = append(s.core, room), min(s.from, u), max(s.to, u)
}

// heights returns the storeys on each cell when the groups of storeys give way by an amount.
func (s *scheme) heights(amount float64, out [][4]float64) (heights []int, area float64) {
	heights = slices.Clone(s.space.Top)
	for c := range heights {
		u, v := s.local(c)
		needed := u >= s.from && u <= s.to && v >= -1 && v <= 2 || s.corridor == "ring" && u >= -2 && u <= 1 && v == 3
		for level := 0; level < heights[c] && !needed; level++ {
			sides := 0
			for side, readiness := range s.recede[level] {
				if out[c][side] > 0 && out[c][side]+float64(amount*readiness) > 1 {
					sides++
				}
			}
			if sides > int(voxel.One(s.notch && amount < 2)) {
				heights[c] = level
			}
		}
		area += float64(float64(heights[c]) * s.space.Area(c))
	}
	return heights, area
}

// mass returns the storeys on each cell, for a random share of the design space.
func (s *scheme) mass() []int {
	out := make([][4]float64, len(s.grid))
	for c := range out {
		out[c] = s.outwardness(c)
	}
	target := s.space.Capacity() * min(1, 1.03-float64(0.6*portable.Pow(s.random.Float64(), 1.2)))
	low, high := 0.0, 3.0
	for range 6 {
		if _, area := s.heights((low+high)/2, out); area >= target {
			low = (low + high) / 2
		} else {
			high = (low + high) / 2
		}
	}
	heights, _ := s.heights(low, out)
	return heights
}

// example returns nil if the parameters do not suit the site.
func (s *scheme) example() *Example {
	if !s.placeCore() {
		return nil
	}
	e := &Example{Brief: voxel.Brief{Space: s.space}, Noise: s.Noise, Core: "central", Corridor: s.corridor}
	switch {
	case s.twin && s.second != 0:
		e.Core = "twin"
	case !s.space.Holds(s.cell(0, 2), 0):
		e.Core = "side"
	}
	b, heights := &e.Brief, s.mass()
	b.Storeys = make([]voxel.Storey, len(b.Z))
	var floor *floorDraft
	for level := range b.Z {
		if level < 2 || slices.Contains(heights, level) {
			if level > 0 && s.offices > 2 && s.random.Float64() < 0.15 {
				s.offices--
			}
			if floor = s.drawFloor(heights, level); floor == nil {
				return nil
			}
		}
		for i, kind := range floor.kinds {
			b.Add(level, fmt.Sprintf("%s_%d_%d", kind, level, i), kind)
		}
		b.Storeys[level].Doors, e.Layout = floor.doors, append(e.Layout, floor.labels)
	}
	areas := b.Areas(e.Layout)
	total := voxel.Sum(areas[:])
	b.FAR = total / b.Ground()
	for t, area := range areas {
		b.Ratios[t] = area / total
	}
	return e
}
