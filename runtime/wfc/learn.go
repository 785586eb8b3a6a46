package wfc

import (
	"errors"
	"fmt"
)

// Tile describes a tile to Learn.
type Tile struct {
	// Weight is shared among the tile's poses. 0 means the number of times that it occurs in the examples.
	Weight   float64
	Symmetry Symmetry
	// Sides may name the tile's sides, clockwise from the top. Sides of one name are interchangeable, so what an example
	// shows for one holds for all, on any tile. A side with no name meets only what it met in an example.
	Sides [4]string
}

// Placed is a tile in a pose. In an example, a negative Tile leaves the cell blank.
type Placed struct {
	Tile int // an index into the tiles given to Learn
	Pose Pose
}

// Example is a design to learn from, as rows from the top.
type Example [][]Placed

// Learn makes rules that allow the neighbours seen in the examples, and in their rotations and reflections. Each distinct
// pose of a tile becomes a tile of the rules, and placed says which.
func Learn(tiles []Tile, examples ...Example) (rules *Rules, placed []Placed, err error) {
	if len(examples) == 0 {
		return nil, nil, errors.New("wfc: there is no example to learn from")
	}
	l := lesson{tiles: tiles, number: make([][poses]int, len(tiles)), met: map[meeting]bool{}, seen: make([]float64, len(tiles))}
	if err := l.layTiles(); err != nil {
		return nil, nil, err
	}
	for i, example := range examples {
		if err := l.study(example); err != nil {
			return nil, nil, fmt.Errorf("wfc: example %d: %w", i, err)
		}
	}
	rules, err = NewRules(l.weights(), l.pairs(right), l.pairs(bottom))
	return rules, l.placed, err
}

type lesson struct {
	tiles  []Tile
	placed []Placed
	number [][poses]int // of each tile in each pose: an index into placed
	edges  [][4]int     // for each of placed; interchangeable sides have the same number
	met    map[meeting]bool
	seen   []float64
}

// meeting is an edge, the side of its cell that it lay on, and the edge across from it.
type meeting struct{ edge, side, other int }

func (l *lesson) layTiles() error {
	named := map[string]int{}
	for t, tile := range l.tiles {
		for p := range Pose(poses) {
			if least := tile.Symmetry.least(p); least != p {
				l.number[t][p] = l.number[t][least]
				for side, name := range tile.Sides {
					if edge := l.edges[l.number[t][p]][p.Side(side)]; min(edge, 0) != named[name] {
						return fmt.Errorf("wfc: tile %d: its symmetry makes sides alike that have different names", t)
					}
				}
				continue
			}
			var edges [4]int
			for side, name := range tile.Sides {
				edges[p.Side(side)] = len(l.placed)
				if name != "" {
					if named[name] == 0 {
						named[name] = -1 - len(named)
					}
					edges[p.Side(side)] = named[name]
				}
			}
			l.number[t][p] = len(l.placed)
			l.placed, l.edges = append(l.placed, Placed{t, p}), append(l.edges, edges)
		}
		if len(l.placed) > MaxTiles {
			return fmt.Errorf("wfc: the tiles have more than %d poses in all", MaxTiles)
		}
	}
	return nil
}

func (l *lesson) study(example Example) error {
	for y, row := range example {
		if len(row) != len(example[0]) {
			return fmt.Errorf("row %d has %d cells and the first has %d", y, len(row), len(example[0]))
		}
		for x, cell := range row {
			if cell.Tile >= len(l.tiles) || cell.Pose >= poses {
				return fmt.Errorf("cell (%d, %d): there is no tile %d in pose %d", x, y, cell.Tile, cell.Pose)
			}
			if cell.Tile < 0 {
				continue
			}
			l.seen[cell.Tile]++
			if x > 0 {
				l.meet(cell, left, row[x-1])
			}
			if y > 0 {
				l.meet(cell, top, example[y-1][x])
			}
		}
	}
	return nil
}

func (l *lesson) meet(a Placed, side int, b Placed) {
	if b.Tile < 0 {
		return
	}
	for whole := range Pose(poses) {
		facing := whole.Side(side)
		ours := l.edges[l.number[a.Tile][a.Pose.then(whole)]][facing]
		theirs := l.edges[l.number[b.Tile][b.Pose.then(whole)]][facing^2]
		l.met[meeting{ours, facing, theirs}], l.met[meeting{theirs, facing ^ 2, ours}] = true, true
	}
}

func (l *lesson) pairs(side int) (pairs [][2]int) {
	for a := range l.placed {
		for b := range l.placed {
			if l.met[meeting{l.edges[a][side], side, l.edges[b][side^2]}] {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}

func (l *lesson) weights() []float64 {
	weights := make([]float64, len(l.placed))
	for t, tile := range l.tiles {
		if tile.Weight == 0 {
			tile.Weight = l.seen[t]
		}
		for _, number := range l.number[t] {
			weights[number] += float64(tile.Weight / poses)
		}
	}
	return weights
}
