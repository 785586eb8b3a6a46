package repair

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/internal/testkit/voxeltest"
)

func TestEvenNoiseIsRepaired(t *testing.T) {
	for seed := range footprinttest.Count(20, 500) {
		b := voxeltest.Foreign(seed)
		layout, err := Repair(t.Context(), b, voxeltest.Noise(b, seed), 1)
		if err != nil {
			t.Errorf("seed %d: %v", seed, err)
			continue
		}
		if m := b.Measure(layout); m.Connectivity != 1 || m.PiecesPerRoom != 1 || m.Present != 1 || m.Floating > 0 || m.FARDistance > 0.1 {
			t.Errorf("seed %d: %+v", seed, m)
		}
		for level := 1; level < len(layout); level++ {
			for c, room := range layout[level] {
				if room != voxel.Unused && b.Storeys[level].Rooms[room].Type.IsShaft() && layout[level-1][c] != b.Storeys[level].Rooms[room].Below {
					t.Errorf("seed %d: a shaft shifts on storey %d", seed, level)
				}
			}
		}
	}
}

// small is two storeys of 3 by 3 cells, each with a corridor, stairs and three offices.
func small() *voxel.Brief {
	sizes := []float64{4, 4, 4}
	b := &voxel.Brief{Space: voxel.NewSpace(sizes, sizes, sizes[:2]), Program: voxel.Program{Storeys: make([]voxel.Storey, 2), FAR: 2}}
	b.Ratios[voxel.Corridor], b.Ratios[voxel.Stairs], b.Ratios[voxel.Office] = 1.0/9, 1.0/9, 7.0/9
	for level := range b.Storeys {
		b.Add(level, "hall", voxel.Corridor)
		for i, id := range []string{"stairs", "a", "b", "c"} {
			kind := []voxel.Type{voxel.Stairs, voxel.Office}[min(i, 1)]
			b.Storeys[level].Doors = append(b.Storeys[level].Doors, [2]int{0, b.Add(level, id, kind)})
		}
	}
	return b
}

func TestASoundLayoutIsLeftAlone(t *testing.T) {
	b, floor := small(), []int{2, 1, 3, 2, 0, 3, 4, 4, 4}
	p := voxeltest.Noise(b, 1)
	for level := range p.Layout {
		for c, room := range floor {
			clear(p.Rooms[level][c])
			p.Layout[level][c], p.Use[level][c], p.Rooms[level][c][room] = room, 1, 1
		}
	}
	if layout, err := Repair(t.Context(), b, p, 1); err != nil || !slices.Equal(layout[0], floor) || !slices.Equal(layout[1], floor) {
		t.Errorf("got %v, %v", layout, err)
	}
}

func TestAProgramThatCannotFitSaysWhy(t *testing.T) {
	for want, spoil := range map[string]func(*voxel.Brief){
		"holds at most 2.000":     func(b *voxel.Brief) { b.FAR = 3 },
		"one cell for each room":  func(b *voxel.Brief) { b.FAR = 0.5 },
		"5 rooms but only 3":      func(b *voxel.Brief) { copy(b.Top, []int{1, 1, 1, 1, 1, 1}) },
		"no stairs or elevator":   func(b *voxel.Brief) { b.Storeys[1].Rooms[1].Below = -1 },
		"can share walls in":      func(b *voxel.Brief) { b.Storeys[0].Doors = slices.Repeat(b.Storeys[0].Doors, 3) },
		"no cell reaches storey ": func(b *voxel.Brief) { b.Top, b.FAR = []int{2, 1, 2, 1, 2, 1, 2, 1, 2}, 1.5 },
	} {
		b := small()
		spoil(b)
		if _, err := Repair(t.Context(), b, voxeltest.Noise(b, 1), 1); !errors.Is(err, ErrNoFit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestRepairStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Repair(ctx, small(), voxeltest.Noise(small(), 1), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
