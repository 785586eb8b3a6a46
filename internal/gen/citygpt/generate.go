package citygpt

import (
	"context"

	"github.com/sprawlgen/sprawl/internal/rng"
)

// Generate fills the request's blocks.
func (m *Model) Generate(ctx context.Context, request Request) (buildings []Building, counts Counts, err error) {
	samplers, directory, err := m.prepare(ctx, request, &counts)
	if err != nil {
		return nil, counts, err
	}
	for _, b := range request.Existing {
		directory.addExisting(b)
	}
	jobs, done := make([]job, len(samplers)), 0
	for i, s := range samplers {
		block := request.Blocks[i]
		s.target = m.Fabrics[block.Fabric].character(s.lane, block, s.random)
		jobs[i] = job{s, func() {
			s.walk()
			if done++; request.Progress != nil {
				request.Progress(float64(done) / float64(len(jobs)))
			}
		}}
	}
	if err := m.run(ctx, jobs); err != nil {
		return nil, counts, err
	}
	for _, s := range samplers {
		buildings = append(buildings, s.buildings...)
	}
	return buildings, counts, nil
}

// Regenerate has Stage II draw the chosen existing buildings again from the same corner, one after another. One for
// which nothing else fits is returned as it was, with Block -1.
func (m *Model) Regenerate(ctx context.Context, request Request, chosen []int) (buildings []Building, counts Counts, err error) {
	samplers, directory, err := m.prepare(ctx, request, &counts)
	if err != nil {
		return nil, counts, err
	}
	shapes := make([]*shape, len(request.Existing))
	for i, b := range request.Existing {
		shapes[i] = directory.addExisting(b)
	}
	for _, i := range chosen {
		b := request.Existing[i]
		b.Block = -1
		if old, ok := directory.describe(b, directory.scene); ok {
			s := samplers[old.Block]
			s.sideIndex, s.behind, s.last, s.target = old.side, old.behind, nil, Character{Grain: b.Footprint.Area(), Attached: 1}
			shapes[i].lifted = true
			redraw := func() {
				built := false
				for try := 0; try < 4 && !built; try++ {
					built = s.build(old.outline[0], old.along)
				}
				if shapes[i].lifted = built; built {
					b = s.buildings[len(s.buildings)-1]
				}
			}
			if err := m.run(ctx, []job{{s, redraw}}); err != nil {
				return nil, counts, err
			}
		}
		buildings = append(buildings, b)
	}
	return buildings, counts, nil
}

func (m *Model) prepare(ctx context.Context, request Request, counts *Counts) ([]*sampler, directory, error) {
	s := newScene(request.Blocks, request.KeepOut)
	lanes, samplers := make([]*lane, len(request.Blocks)), make([]*sampler, len(request.Blocks))
	for i, block := range request.Blocks {
		if err := ctx.Err(); err != nil {
			return nil, directory{}, err
		}
		lanes[i] = newLane(s, i, block)
		lanes[i].fabric = block.Fabric + 1
		samplers[i] = &sampler{lane: lanes[i], random: rng.New(request.Seed, "citygpt", int64(i)), counts: counts}
	}
	return samplers, newDirectory(s, lanes), nil
}
