package streaming

import (
	"context"
	"fmt"

	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// pursue starts a job for a wish that is not met, and queues it.
func (w *World) pursue(wish wish) {
	t, version := wish.task, w.edition.planVersion
	if wish.part != nil {
		version = w.edition.meshVersion
	}
	if t.version == version {
		return
	}
	if p := wish.part; p != nil && p.detail == Interior && !p.tile.near.ready {
		return // it went with its tile, for lack of memory
	}
	w.pending++
	if t.job == nil {
		work := w.workFor(wish)
		if work == nil {
			return
		}
		const underfoot = 60 // metres
		t.job = &job{task: t, work: work, version: version, leads: t == &t.chunk.planning && wish.rank < underfoot}
		t.job.ctx, t.job.cancel = context.WithCancel(w.ctx)
	}
	t.job.rank = wish.rank
	w.jobs = append(w.jobs, t.job)
}

// workFor returns nil while what the work would start from is out of date.
func (w *World) workFor(wish wish) work {
	c, p := wish.task.chunk, wish.part
	switch {
	case wish.task == &c.measure:
		return w.measureWork(c)
	case wish.task == &c.planning && c.distant:
		return w.skylineWork(c)
	case wish.task == &c.planning:
		return w.planWork(c)
	case c.planning.version != w.edition.planVersion:
		return nil
	case p.detail == Interior && (p.tile.near.version != w.edition.meshVersion || p.tile.near.arrival != nil):
		return nil
	}
	return w.meshWork(p)
}

func (w *World) measureWork(c *chunk) work {
	source := w.edition.source
	return func(ctx context.Context, _ *mesher) (func(), error) {
		extent, err := source.Extent(ctx, c.coord)
		return func() { c.extent = extent }, err
	}
}

func (w *World) planWork(c *chunk) work {
	edition := w.edition
	return func(ctx context.Context, _ *mesher) (func(), error) {
		plan, err := edition.plan(ctx, c.coord)
		if plan == nil && err != nil {
			return nil, err
		}
		outlines, ground := cutIntoTiles(plan), nav.NewGround(plan)
		return func() {
			c.plan, c.state = ground, nil
			w.setTiles(c, outlines)
			w.planned++
			if err != nil {
				w.fail(c, err)
			}
		}, nil
	}
}

func (w *World) meshWork(p *part) work {
	o := order{wardrobe: w.edition.wardrobe, plan: p.chunk.plan.Chunk, outline: p.tile.outline, detail: p.detail}
	if o.isLandmark() {
		o.reach = w.landmarkReach()
	}
	if p.interior != nil {
		o.floors = p.interior.floors
	}
	return func(ctx context.Context, m *mesher) (func(), error) {
		made, err := m.make(ctx, o)
		if o.detail == Interior { // so that the game's questions about this building are quick
			_, _ = w.houses.Get(ctx, houseKey{o.floors.building, o.wardrobe})
		}
		return func() {
			w.reportProblems(p.chunk, made.problems)
			w.stage.receive(p, made)
			w.meshed++
		}, err
	}
}

// collect takes in what the workers have finished, and reports whether there was any.
func (w *World) collect() bool {
	w.jobs = w.pool.collect(w.jobs)
	some := len(w.jobs) > 0
	for _, j := range w.jobs {
		t := j.task
		if t.job != j {
			continue // cancelled
		}
		t.cancel()
		t.version = j.version // also on failure, which would only happen again
		if j.err != nil {
			w.fail(t.chunk, j.err)
		} else {
			j.deliver()
		}
	}
	clear(w.jobs)
	w.jobs = w.jobs[:0]
	return some
}

func (w *World) fail(c *chunk, err error) {
	w.failure = fmt.Errorf("chunk %d,%d: %w", c.coord.X, c.coord.Y, err)
	w.report(w.failure)
}

// reportProblems raises one diagnostic for a building, however many times it is meshed.
func (w *World) reportProblems(c *chunk, problems []problem) {
	for _, p := range problems {
		if c.reported == nil {
			c.reported = map[uint64]bool{}
		}
		if !c.reported[p.building] {
			c.reported[p.building] = true
			w.report(p.err)
		}
	}
}

func (w *World) report(err error) {
	w.diagnostics++
	w.options.OnDiagnostic(err)
}
