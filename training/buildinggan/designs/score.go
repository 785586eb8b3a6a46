package main

import (
	"context"
	"encoding/json"
	"io"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// record is one design's figures.
type record struct {
	voxel.Measures
	Changed  float64  // the share of voxels, built before or after repair, whose room it changed
	Variety  *float64 // the same share against the design of another seed; for every fifth program
	Features []float64
}

type scores struct {
	Data, Raw, Repaired []record
	Failures            []string // the programs that repair refused
}

// score designs each program with noise that is unrelated to the design that it was read from.
func score(out io.Writer, mods []string, split string, designs int) error {
	generator, err := buildinggan.Open(assetfs.Mods(nil, mods), "cpu")
	if err != nil {
		return err
	}
	defer generator.Close()
	var all scores
	for index := range designs {
		e := buildinggan.NewExample(split, index)
		b := &e.Brief
		all.Data = append(all.Data, describe(b, []voxel.Layout{e.Layout}))
		var raw, repaired []voxel.Layout
		for draw := range 1 + int(voxel.One(index%5 == 0)) {
			seed := rng.Hash(uint64(index), "score", int64(draw))
			proposal, err := generator.Propose(b, seed)
			if err != nil {
				return err
			}
			raw = append(raw, proposal.Layout)
			layout, err := repair.Repair(context.Background(), b, proposal, seed)
			if err != nil && draw == 0 {
				all.Failures = append(all.Failures, err.Error())
				break
			} else if err == nil {
				repaired = append(repaired, layout)
			}
		}
		all.Raw = append(all.Raw, describe(b, raw))
		if repaired != nil {
			r := describe(b, repaired)
			r.Changed = voxel.Difference(raw[0], repaired[0])
			all.Repaired = append(all.Repaired, r)
		}
	}
	return json.NewEncoder(out).Encode(all)
}

func describe(b *voxel.Brief, draws []voxel.Layout) record {
	r := record{Measures: b.Measure(draws[0]), Features: features(b, draws[0])}
	if len(draws) > 1 {
		variety := voxel.Difference(draws[0], draws[1])
		r.Variety = &variety
	}
	return r
}

// features are what the Fréchet distance compares: the shares of the five types other than office; the share of the
// design space that is built; the top storey's voxels over the lowest's; outside and inside wall faces for each voxel;
// the share of voxels whose type is that of the one below; and the shares of office and of core voxels on a façade.
func features(b *voxel.Brief, layout voxel.Layout) []float64 {
	var outside, inside, stacked, upper float64
	var voxels, lit [2]float64 // of offices, and of the core
	built, grid := make([]float64, len(layout)), b.Grid()
	for level, labels := range layout {
		rooms := b.Storeys[level].Rooms
		for c, room := range labels {
			if room == voxel.Unused {
				continue
			}
			built[level]++
			before := outside
			for _, n := range grid[c] {
				if n < 0 || labels[n] == voxel.Unused {
					outside++
				} else if labels[n] != room {
					inside++
				}
			}
			if kind := rooms[room].Type; kind != voxel.Corridor {
				core := int(voxel.One(kind != voxel.Office))
				voxels[core], lit[core] = voxels[core]+1, lit[core]+voxel.One(outside > before)
			}
			if level > 0 {
				below := layout[level-1][c]
				upper, stacked = upper+1, stacked+voxel.One(below >= 0 && b.Storeys[level-1].Rooms[below].Type == rooms[room].Type)
			}
		}
	}
	share := func(part, whole float64) float64 { return part / max(whole, 1) }
	areas, all := b.Areas(layout), voxel.Sum(built)
	floor := voxel.Sum(areas[:])
	list := []float64{
		floor / b.Capacity(), share(built[len(built)-1], built[0]), share(outside, all), share(inside, all),
		share(stacked, upper), share(lit[0], voxels[0]), share(lit[1], voxels[1]),
	}
	for kind, area := range areas {
		if voxel.Type(kind) != voxel.Office {
			list = append(list, share(area, floor))
		}
	}
	return list
}
