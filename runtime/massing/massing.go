// Package massing designs multi-storey office buildings with Building-GAN (Chang et al., 2021). A [Program] lists the
// rooms, their doors and the space to build in; a [Design] gives the space's voxels to those rooms, and becomes a plan.
// The city's offices are made the same way.
package massing

import (
	"context"
	"io/fs"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/massing/buildinggan"
	"github.com/sprawlgen/sprawl/internal/gen/massing/repair"
)

// ErrNoFit is in the error for a well-formed program that cannot be met. The rest of the message says why.
var ErrNoFit = repair.ErrNoFit

// Options choose the weights and where they run. The zero value works.
type Options struct {
	Mods     []string // folders or zip files; the last that has models/buildinggan replaces the embedded weights
	Provider string   // "auto" or empty, "cpu", "onnxruntime", "webgpu", "cuda", "directml" or "coreml"
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods.
	ModFS []fs.FS
}

// Model is the trained generator. It is safe from any goroutine.
type Model struct{ generator *buildinggan.Generator }

// Open loads the generator.
func Open(options Options) (*Model, error) {
	generator, err := buildinggan.Open(assetfs.Mods(options.ModFS, options.Mods), options.Provider)
	if err != nil {
		return nil, err
	}
	return &Model{generator}, nil
}

// Close frees the network.
func (m *Model) Close() error { return m.generator.Close() }

// Design returns a repaired design: every room is present and in one piece, every door is on a shared wall, stairs and
// elevators are straight shafts, and nothing floats. It is a function of the program, the seed and the weights.
func (m *Model) Design(ctx context.Context, program *Program, seed uint64) (*Design, error) {
	brief, fault := program.brief()
	if fault != nil {
		return nil, fault
	}
	raw, repaired, err := m.generator.Design(ctx, brief, seed)
	if err != nil {
		return nil, err
	}
	return newDesign(brief, raw, repaired), nil
}

// Raw returns the network's output for the same seed as it is, with none of Design's promises.
func (m *Model) Raw(program *Program, seed uint64) (*Design, error) {
	brief, fault := program.brief()
	if fault != nil {
		return nil, fault
	}
	if err := repair.Check(brief); err != nil {
		return nil, err
	}
	proposal, err := m.generator.Propose(brief, seed)
	if err != nil {
		return nil, err
	}
	return newDesign(brief, proposal.Layout, proposal.Layout), nil
}
