package city

import (
	"cmp"
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"github.com/sprawlgen/sprawl/internal/memo"
)

const (
	// MaxAreaSide is the longest side of an area that Covering takes.
	MaxAreaSide = 100_000.0
	// stripWidth is how many chunks Covering goes east before it turns back, so that a chunk's neighbours are still
	// cached when the next row needs them.
	stripWidth = 32
	// chunksAhead is how many chunks a worker may be ahead of a slow one that must be visited first.
	chunksAhead = 8
)

// Covering returns the chunks whose contents reach into an area, in an order that is quick to plan. That takes laying
// out the streets round its edge, which the workers share.
func (p *Planner) Covering(ctx context.Context, area Box, workers int) (coords []Coord, err error) {
	if err := checkArea(area); err != nil {
		return nil, err
	}
	first, last := CoordAt(area.Grow(Reach).Min), CoordAt(area.Grow(Reach).Max)
	for west := first.X; west <= last.X; west += stripWidth {
		for y := first.Y; y <= last.Y; y++ {
			for x := west; x <= min(west+stripWidth-1, last.X); x++ {
				coords = append(coords, Coord{x, y})
			}
		}
	}
	group, ctx := errgroup.WithContext(ctx)
	cores, misses := memo.NewCores(max(workers, 1)), make([]bool, len(coords))
	for i, at := range coords {
		if area.Contains(at.Square().Center()) {
			continue
		}
		onCore := cores.Take(ctx)
		group.Go(func() error {
			defer cores.Free()
			bounds, err := p.Extent(onCore, at)
			misses[i] = !bounds.Meets(area)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	kept := coords[:0]
	for i, at := range coords {
		if !misses[i] {
			kept = append(kept, at)
		}
	}
	return kept, nil
}

func checkArea(area Box) error {
	for _, corner := range []Vec2{area.Min, area.Max} {
		if err := checkPlace(corner); err != nil {
			return err
		}
	}
	if size := area.Max.Sub(area.Min); min(size.X, size.Y) < 0 || max(size.X, size.Y) > MaxAreaSide {
		return fmt.Errorf("city: the area is %g by %g m; a side must be from 0 to %g m", size.X, size.Y, MaxAreaSide)
	}
	return nil
}

// Each plans chunks on several goroutines, and hands them to visit one at a time, in the order given. It stops at the
// first error. With a worker for each core, a GOMAXPROCS of two more keeps Go from moving them about during inference.
func (p *Planner) Each(ctx context.Context, coords []Coord, workers int, visit func(*Chunk) error) error {
	workers = max(workers, 1)
	group, ctx := errgroup.WithContext(ctx)
	cores := memo.NewCores(workers)
	queue := make(chan chan *Chunk, chunksAhead*workers)
	group.Go(func() error {
		for planned := range queue {
			if chunk := <-planned; chunk != nil && ctx.Err() == nil {
				if err := visit(chunk); err != nil {
					return err
				}
			}
		}
		return ctx.Err()
	})
	for _, at := range coords {
		planned := make(chan *Chunk, 1)
		select {
		case queue <- planned:
		case <-ctx.Done():
			close(queue)
			return cmp.Or(group.Wait(), ctx.Err())
		}
		onCore := cores.Take(ctx)
		group.Go(func() error {
			defer cores.Free()
			chunk, err := p.Chunk(onCore, at)
			planned <- chunk
			return err
		})
	}
	close(queue)
	return group.Wait()
}
