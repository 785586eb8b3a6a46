package layout

import (
	"context"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Blocks returns a copy of like for every block that the streets form, the outside of the network included. Streets
// join where they share an end point.
func Blocks(streets []Street, like Block) []Block {
	var blocks []Block
	for _, walk := range citygpt.Walks(convertAll(streets, toStreet)) {
		like.Streets = convertAll(walk, func(s citygpt.Street) Street { return Street(s) })
		blocks = append(blocks, like)
	}
	return blocks
}

// Generate fills the request's blocks with new buildings. It stops early if ctx ends.
func (m *Model) Generate(ctx context.Context, request Request) (Result, error) {
	inner, origins, err := m.translate(request)
	if err != nil {
		return Result{}, err
	}
	return origins.result(m.gpt.Generate(ctx, inner))
}

// Regenerate draws the chosen buildings again, each from the same corner, while the others stay. chosen holds indices
// into request.Existing, and the result has one building for each, in that order. Where nothing else fits, that is the
// old building, with Block -1.
func (m *Model) Regenerate(ctx context.Context, request Request, chosen []int) (Result, error) {
	inner, origins, err := m.translate(request)
	if err != nil {
		return Result{}, err
	}
	for k, i := range chosen {
		if i < 0 || i >= len(request.Existing) || slices.Contains(chosen[:k], i) {
			return Result{}, fmt.Errorf("layout: building %d is chosen twice or is not among the %d existing ones", i, len(request.Existing))
		}
	}
	return origins.result(m.gpt.Regenerate(ctx, inner, chosen))
}

// origins gives the caller's block for each walk, since a block without streets is cut into several.
type origins []int

func (o origins) result(buildings []citygpt.Building, counts citygpt.Counts, err error) (Result, error) {
	if err != nil {
		return Result{}, err
	}
	return Result{convertAll(buildings, func(b citygpt.Building) Building {
		if b.Block >= 0 {
			b.Block = o[b.Block]
		}
		return Building(b)
	}), Counts(counts)}, nil
}

func (m *Model) translate(request Request) (inner citygpt.Request, o origins, err error) {
	if err := request.check(); err != nil {
		return inner, nil, fmt.Errorf("layout: %w", err)
	}
	inner = citygpt.Request{Seed: request.Seed, KeepOut: convertAll(request.KeepOut, geom.Polygon.Oriented), Progress: request.Progress}
	inner.Existing = convertAll(request.Existing, func(b Building) citygpt.Building {
		return citygpt.Building{Footprint: b.Footprint.Oriented(), Height: b.Height}
	})
	for i, block := range request.Blocks {
		b := citygpt.Block{Land: convertAll(block.Land, geom.Polygon.Oriented), Density: block.Density, Grain: block.Grain}
		if b.Fabric, err = m.fabricIndex(block.Fabric); err != nil {
			return inner, nil, fmt.Errorf("layout: block %d: %w", i, err)
		}
		if b.Density == 0 {
			b.Density = 1
		}
		walks := [][]citygpt.Street{convertAll(block.Streets, toStreet)}
		if len(block.Streets) == 0 {
			walks = citygpt.OpenWalks(block.bounds())
		}
		for _, b.Streets = range walks {
			inner.Blocks, o = append(inner.Blocks, b), append(o, i)
		}
	}
	return inner, o, nil
}

func toStreet(s Street) citygpt.Street { return citygpt.Street(s) }

func convertAll[From, To any](values []From, convert func(From) To) []To {
	out := make([]To, len(values))
	for i, v := range values {
		out[i] = convert(v)
	}
	return out
}
