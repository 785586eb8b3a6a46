package streaming

import (
	"context"
	"fmt"
	"sync"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

// When a network fails, its chunk keeps its streets and ground, so that nobody falls out of the world. They come from
// a second planner that runs no network. It lies outside the store, so a bare chunk is never saved.

// noBuildings is a layout that leaves every block empty.
type noBuildings struct{ city.Layout }

func (noBuildings) Generate(context.Context, layout.Request) (layout.Result, error) {
	return layout.Result{}, nil
}

// barePlanner makes that planner when it is first needed.
func barePlanner(options city.Options) func() (*city.Planner, error) {
	options.Layout, options.Networks = noBuildings{options.Networks.Layout()}, nil
	return sync.OnceValues(func() (*city.Planner, error) { return city.NewPlanner(options) })
}

// plan returns a bare chunk, if it can, with the error of one that failed.
func (e *edition) plan(ctx context.Context, at city.Coord) (*city.Chunk, error) {
	plan, err := e.source.Chunk(ctx, at)
	if err == nil {
		return plan, nil
	}
	if e.bare != nil && ctx.Err() == nil {
		if planner, failure := e.bare(); failure == nil {
			if plan, failure = planner.Chunk(ctx, at); failure == nil {
				return plan, fmt.Errorf("left without its buildings: %w", err)
			}
		}
	}
	return nil, err
}
