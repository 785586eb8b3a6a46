package main

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// request asks for a batch, which is a function of it.
type request struct {
	seed   uint64
	voxels int  // about how many in all; 0 asks for the first design, whole and without its rooms
	window int  // how many consecutive storeys of each building; 0 for all
	fresh  bool // new noise, in place of that which made each design
}

// serve answers each line "seed voxels window fresh" with the network's inputs and then the voxels' rooms. A tensor is
// four sizes as 32-bit integers and then its values, all little-endian.
func serve(in io.Reader, out io.Writer, designs int) error {
	library := shelve(designs)
	var buffer []byte
	for lines := bufio.NewScanner(in); lines.Scan(); {
		var q request
		if _, err := fmt.Sscan(lines.Text(), &q.seed, &q.voxels, &q.window, &q.fresh); err != nil {
			return fmt.Errorf("request %q: %w", lines.Text(), err)
		}
		buffer = buffer[:0]
		for _, t := range library.batch(q) {
			for _, size := range t.Shape {
				buffer = binary.LittleEndian.AppendUint32(buffer, uint32(size))
			}
			for _, v := range t.Data {
				buffer = binary.LittleEndian.AppendUint32(buffer, math.Float32bits(v))
			}
		}
		if _, err := out.Write(buffer); err != nil {
			return err
		}
	}
	return nil
}

type entry struct{ index, storeys, cells int }

// shelves list the data set by size, so that a batch of neighbours needs little padding.
type shelves struct{ byCells, byStoreys []entry }

func shelve(designs int) shelves {
	var byCells []entry
	for index := range designs {
		b := buildinggan.NewExample("train", index).Brief
		byCells = append(byCells, entry{index, len(b.Z), b.Count(0)})
	}
	slices.SortStableFunc(byCells, func(a, b entry) int { return cmp.Compare(a.cells, b.cells) })
	byStoreys := slices.Clone(byCells)
	slices.SortStableFunc(byStoreys, func(a, b entry) int { return cmp.Compare(a.storeys, b.storeys) })
	return shelves{byCells, byStoreys}
}

func (s shelves) batch(q request) []infer.Tensor {
	if q.voxels == 0 {
		e := buildinggan.NewExample("train", 0)
		graphs := buildinggan.GraphsOf(&e.Brief, e.Noise)
		return append(graphs.Inputs(), graphs.Tensor(nil, 0, 1))
	}
	designs := len(s.byCells)
	r, shelf, spread := rng.New(q.seed, "batch"), s.byCells, designs/8
	if q.window == 0 {
		shelf, spread = s.byStoreys, designs/100
	}
	middle := r.IntN(designs)
	storeys := min(cmp.Or(q.window, shelf[middle].storeys), shelf[middle].storeys)
	var examples []*buildinggan.Example
	var voxels, rooms int
	for at := middle; len(examples)*storeys*voxels < q.voxels; at = middle + r.IntN(2*spread+1) - spread {
		if at < 0 || at >= designs || shelf[at].storeys < storeys {
			continue
		}
		e := buildinggan.NewExample("train", shelf[at].index)
		examples, voxels = append(examples, e), max(voxels, shelf[at].cells)
		for _, storey := range e.Brief.Storeys {
			rooms = max(rooms, len(storey.Rooms))
		}
	}
	graphs := buildinggan.NewGraphs(len(examples), storeys, voxels, rooms)
	labels := slices.Repeat([]float32{voxel.Unused}, len(examples)*storeys*voxels)
	for i, e := range examples {
		first, noise := r.IntN(len(e.Layout)-storeys+1), e.Noise
		if q.fresh {
			noise = buildinggan.NewNoise(e.Brief.Space, r.Uint64())
		}
		graphs.Set(i, &e.Brief, noise, first)
		for k := range storeys {
			row := labels[(i*storeys+k)*voxels:][:0]
			for c, room := range e.Layout[first+k] {
				if e.Brief.Holds(c, first+k) {
					row = append(row, float32(room))
				}
			}
		}
	}
	return append(graphs.Inputs(), graphs.Tensor(labels, voxels, 1))
}
