package repair

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
)

// shaft is a chain of stairs or lifts.
type shaft struct {
	kind     voxel.Type
	first    int   // storey
	rooms    []int // on each storey from the first
	landings []int // the room that each opens onto, or -1
}

func (s *shaft) last() int { return s.first + len(s.rooms) - 1 }

// shafts lists the tallest first, as they have the fewest places to stand.
func (j *job) shafts() (shafts []*shaft) {
	var below []*shaft
	for level := range j.Storeys {
		storey := &j.Storeys[level]
		here := make([]*shaft, len(storey.Rooms))
		for i, room := range storey.Rooms {
			switch {
			case room.Below >= 0:
				here[i] = below[room.Below]
			case room.Type.IsShaft():
				here[i] = &shaft{kind: room.Type, first: level}
				shafts = append(shafts, here[i])
			default:
				continue
			}
			here[i].rooms, here[i].landings = append(here[i].rooms, i), append(here[i].landings, landingOf(storey, i))
		}
		below = here
	}
	slices.SortStableFunc(shafts, func(a, b *shaft) int { return cmp.Or(b.last()-a.last(), int(a.kind-b.kind)) })
	return shafts
}

func landingOf(storey *voxel.Storey, room int) int {
	landing := -1
	for _, other := range storey.Neighbours(room) {
		if kind := storey.Rooms[other].Type; kind == voxel.Corridor {
			return other
		} else if !kind.IsShaft() && landing < 0 {
			landing = other
		}
	}
	return landing
}

// place is a rectangle of cells for a shaft. Its landing is the row along one side, the same on every storey, so that
// the doors lie above each other and a stair fits behind them.
type place struct {
	i, j, wide, deep, side int
	score                  float64
}

// appendCells appends a place's cells, and those of its landing.
func (j *job) appendCells(cells, landing []int, p place) (_, _ []int) {
	for k := range p.wide * p.deep {
		di, dj := k%p.wide, k/p.wide
		c := j.Cell(p.i+di, p.j+dj)
		cells = append(cells, c)
		if [4]bool{di == p.wide-1, dj == p.deep-1, di == 0, dj == 0}[p.side] {
			landing = append(landing, j.grid[c][p.side])
		}
	}
	return cells, landing
}

func (j *job) placeShafts() error {
	j.pins = voxel.NewLayout(j.Space)
	shafts := j.shafts()
	for _, s := range shafts {
		places := j.places(s, shafts)
		slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(b.score, a.score) })
		const mostTries = 400
		if !slices.ContainsFunc(places[:min(len(places), mostTries)], func(p place) bool { return j.pin(s, p) }) {
			return fmt.Errorf("no cell reaches storey %d with space for %q, its landing and the rooms round them",
				s.last(), j.Storeys[s.last()].Rooms[s.rooms[len(s.rooms)-1]].ID)
		}
	}
	return nil
}

// votes returns what each cell is worth as part of the shaft and as its landing, or minus infinity if it is taken.
func (j *job) votes(s *shaft, all []*shaft) (inside, before []float64) {
	inside, before = make([]float64, len(j.grid)), make([]float64, len(j.grid))
	for c := range inside {
		if j.Top[c] <= s.last() {
			inside[c], before[c] = math.Inf(-1), math.Inf(-1)
			continue
		}
		for k, room := range s.rooms {
			level := s.first + k
			use := j.proposal.Use[level][c] / float64(len(s.rooms))
			inside[c] += float64(use * (0.2 + float64(1.5*j.chance(level, c, room))))
			if landing := s.landings[k]; landing >= 0 {
				inside[c] -= float64(use * 0.5 * j.chance(level, c, landing))
				before[c] += float64(use * (0.2 + j.chance(level, c, landing)))
			}
			if pin := j.pins[level][c]; pin >= 0 {
				if inside[c] = math.Inf(-1); pin != s.landings[k] && s.landings[k] >= 0 {
					before[c] = math.Inf(-1)
				}
			}
		}
		for _, other := range all { // leaves each its own place
			if top := other.last(); other != s && j.Holds(c, top) {
				claim := float64(j.chance(top, c, other.rooms[len(other.rooms)-1]) / 2)
				inside[c], before[c] = inside[c]-claim, before[c]-claim
			}
		}
		if j.Cramped != nil && j.Cramped[c] {
			inside[c] = math.Inf(-1)
		}
		inside[c] += float64(0.4*float64(j.attempt)*(float64(j.random.Float64())-1)) - 0.7
	}
	return inside, before
}

func (j *job) places(s *shaft, all []*shaft) (places []place) {
	inside, before := j.votes(s, all)
	target := j.targets[s.kind]
	var cells, landing []int
	for c := range inside {
		if math.IsInf(inside[c], -1) {
			continue
		}
		i0, j0 := j.At(c)
		for wide := 1; i0+wide <= len(j.X) && wide <= 6; wide++ {
			for deep := 1; j0+deep <= len(j.Y) && deep <= 6; deep++ {
				size := [2]float64{voxel.Sum(j.X[i0 : i0+wide]), voxel.Sum(j.Y[j0 : j0+deep])}
				if wide*deep > 1 && size[0]*size[1] > max(2*target, 30) {
					break
				}
				for side := range 4 {
					p := place{i0, j0, wide, deep, side, sizeScore(s.kind, size[1-side%2], size[side%2])}
					if cells, landing = j.appendCells(cells[:0], landing[:0], p); landing[0] < 0 {
						continue
					}
					p.score -= 0.6 * math.Abs(float64(size[0]*size[1])-target) / j.meanArea
					for _, c := range cells {
						p.score += inside[c]
					}
					for _, c := range landing {
						p.score += before[c] / float64(len(landing))
					}
					if !math.IsInf(p.score, -1) {
						places = append(places, p)
					}
				}
			}
		}
	}
	return places
}

// sizeScore holds it against a place if the stair or the lift would be cramped.
func sizeScore(kind voxel.Type, width, depth float64) float64 {
	const cramped, easyStair = -4, 4.5
	switch {
	case min(width, depth) < 1.5:
		return 2 * cramped
	case kind == voxel.Elevator:
		return 0
	case width < 2 || depth < 3:
		return cramped
	}
	return 0.2 * min(0, depth-easyStair)
}

// pin settles a shaft's place, unless that would cut the floor in two or leave the shaft apart from its rooms.
func (j *job) pin(s *shaft, p place) bool {
	cells, landing := j.appendCells(nil, nil, p)
	for _, k := range [2]int{len(s.rooms) - 1, 0} {
		level := s.first + k
		_, before := j.regions(level, j.Top)
		heights := slices.Clone(j.Top)
		for _, c := range cells {
			heights[c] = 0
		}
		piece, after := j.regions(level, heights)
		if after > before && j.attempt < attempts/2 || s.landings[k] >= 0 && !j.servesGroup(level, s.landings[k], piece, piece[landing[0]]) {
			return false
		}
	}
	for k, room := range s.rooms {
		for _, c := range cells {
			j.pins[s.first+k][c] = room
		}
		for _, c := range landing {
			if s.landings[k] >= 0 {
				j.pins[s.first+k][c] = s.landings[k]
			}
		}
	}
	return true
}

// servesGroup reports whether a region has space for the rooms that doors connect with one, and all their landings.
func (j *job) servesGroup(level, room int, piece []int, region int) bool {
	groups, spare := j.groups[level], 0
	for c, pin := range j.pins[level] {
		if piece[c] == region {
			spare++
		} else if pin >= 0 && piece[c] >= 0 && groups[pin] == groups[room] {
			return false
		}
	}
	for other, group := range groups {
		if group == groups[room] && !j.Storeys[level].Rooms[other].Type.IsShaft() {
			spare--
		}
	}
	return spare >= 0
}
