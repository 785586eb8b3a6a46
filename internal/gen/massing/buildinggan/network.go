package buildinggan

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
	"github.com/sprawlgen/sprawl/internal/gen/massing/voxel"
	"github.com/sprawlgen/sprawl/internal/infer"
)

const (
	modelFolder  = "models/buildinggan/"
	modelVersion = 1
)

// Generator is the trained network. It is safe for concurrent use.
type Generator struct {
	infer.Session
	name   string
	folder *infer.Folder
}

// Open loads the embedded weights, or those of the last mod that has its own.
func Open(mods []assetfs.Mod, provider string) (*Generator, error) {
	folder, err := infer.OpenFolder(mods, provider, modelFolder, checkManifest)
	if err != nil {
		return nil, err
	}
	model := infer.Model{Inputs: inputNames, Outputs: []string{"used", "choices"}}
	session, err := folder.Network("generator.onnx", &model)
	if err != nil {
		return nil, err
	}
	g := &Generator{session, model.Name, folder}
	if _, _, err := g.run(NewGraphs(1, 2, 2, 2)); err != nil { // a network of the wrong shape should not fail in mid-game
		_ = g.Close()
		return nil, err
	}
	return g, nil
}

// Fingerprint sums up the weights and what runs them.
func (g *Generator) Fingerprint() string { return g.folder.Fingerprint() }

func checkManifest(data []byte) error {
	var manifest struct{ Version int }
	err := json.Unmarshal(data, &manifest)
	if err == nil && manifest.Version != modelVersion {
		err = fmt.Errorf("the weights are of version %d, and this Sprawl reads version %d", manifest.Version, modelVersion)
	}
	return err
}

func (g *Generator) run(graphs *Graphs) (used, choices []float32, err error) {
	used = make([]float32, graphs.Storeys*graphs.Voxels)
	choices = make([]float32, len(used)*graphs.Rooms)
	err = g.Run(graphs.Inputs(), []infer.Tensor{graphs.Tensor(used, graphs.Voxels, 1), graphs.Tensor(choices, graphs.Voxels, graphs.Rooms)})
	isNaN := func(v float32) bool { return math.IsNaN(float64(v)) }
	if err == nil && (slices.ContainsFunc(used, isNaN) || slices.ContainsFunc(choices, isNaN)) {
		err = fmt.Errorf("model %s is damaged: its output is not a number", g.name)
	}
	return used, choices, err
}

// GraphsOf returns a batch of one whole building.
func GraphsOf(b *voxel.Brief, noise *Noise) *Graphs {
	rooms := 0
	for _, storey := range b.Storeys {
		rooms = max(rooms, len(storey.Rooms))
	}
	graphs := NewGraphs(1, len(b.Z), b.Count(0), rooms)
	graphs.Set(0, b, noise, 0)
	return graphs
}

// Design returns the generator's layout and its repair. A program that cannot be met gives repair.ErrNoFit.
func (g *Generator) Design(ctx context.Context, b *voxel.Brief, seed uint64) (raw, repaired voxel.Layout, err error) {
	if err := errors.Join(ctx.Err(), repair.Check(b)); err != nil {
		return nil, nil, err
	}
	proposal, err := g.Propose(b, seed)
	if err != nil {
		return nil, nil, err
	}
	repaired, err = repair.Repair(ctx, b, proposal, seed)
	return proposal.Layout, repaired, err
}

// Propose runs the generator. Every storey of the brief must have a room and a voxel.
func (g *Generator) Propose(b *voxel.Brief, seed uint64) (*voxel.Proposal, error) {
	graphs := GraphsOf(b, NewNoise(b.Space, seed))
	used, choices, err := g.run(graphs)
	if err != nil {
		return nil, err
	}
	p := &voxel.Proposal{Layout: voxel.NewLayout(b.Space)}
	for level, storey := range b.Storeys {
		use, rooms, node := make([]float64, len(b.Top)), make([][]float32, len(b.Top)), level*graphs.Voxels
		for c := range b.Top {
			if !b.Holds(c, level) {
				continue
			}
			use[c], rooms[c] = float64(used[node]), choices[node*graphs.Rooms:][:len(storey.Rooms)]
			if node++; use[c] > 0.5 {
				p.Layout[level][c] = slices.Index(rooms[c], slices.Max(rooms[c]))
			}
		}
		p.Use, p.Rooms = append(p.Use, use), append(p.Rooms, rooms)
	}
	return p, nil
}
