// Package mapfill lets CityGPT build on a real map.
package mapfill

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/layout"
)

const (
	// overhang is how far past the area a building whose middle is inside may reach.
	overhang = 15.0
	// Surroundings is how far round the area streets and buildings are taken into account.
	Surroundings = 200.0
)

// Job says what to build and where. Lengths are the map's metres.
type Job struct {
	Seed      uint64
	Fabric    string
	Density   float64
	Area      geom.Box
	Replace   bool // remove the buildings in the area first
	NoStreets bool // lay out as if the map had no streets
	KeepOut   []geom.Polygon
	Redraw    []string // draw the buildings with these ids again, and add none
	Progress  func(share float64)
}

// Result is the map's buildings after a job.
type Result struct {
	Kept   []realmap.Building
	New    []realmap.Building
	Counts layout.Counts
}

// Run does a job.
func Run(ctx context.Context, model *layout.Model, m *realmap.Map, job Job) (result Result, err error) {
	result.Kept = slices.DeleteFunc(slices.Clone(m.Buildings), func(b realmap.Building) bool {
		return job.Replace && job.Area.Contains(b.Footprint.Centroid())
	})
	request, err := newRequest(m, job, result.Kept)
	if err != nil {
		return result, err
	}
	if len(job.Redraw) > 0 {
		return redraw(ctx, model, request, result.Kept, job.Redraw)
	}
	generated, err := model.Generate(ctx, request)
	result.Counts = generated.Counts
	taken := make(map[string]bool, len(result.Kept))
	for _, b := range result.Kept {
		taken[b.ID] = true
	}
	serial := 0
	for _, b := range generated.Buildings {
		if !job.Area.Contains(b.Footprint.Centroid()) {
			continue
		}
		// The map may be the output of an earlier job.
		id := ""
		for ; id == "" || taken[id]; serial++ {
			id = fmt.Sprintf("citygpt/%d", serial)
		}
		result.New = append(result.New, newBuilding(id, "yes", b))
	}
	return result, err
}

func newRequest(m *realmap.Map, job Job, standing []realmap.Building) (layout.Request, error) {
	seen := job.Area.Grow(Surroundings)
	request := layout.Request{Seed: job.Seed, KeepOut: slices.Concat(job.KeepOut, m.OpenGround(seen)), Progress: job.Progress}
	for _, b := range standing {
		request.Existing = append(request.Existing, layout.Building{Footprint: b.Footprint, Height: b.Height})
	}
	block := layout.Block{Land: []geom.Polygon{{job.Area.Grow(overhang).Ring()}}, Fabric: job.Fabric, Density: job.Density}
	if job.NoStreets {
		request.Blocks = []layout.Block{block}
		return request, nil
	}
	request.KeepOut = append(request.KeepOut, m.AlleyGround(seen)...)
	for _, walk := range m.Walks(seen) {
		block.Streets = make([]layout.Street, len(walk))
		for i, street := range walk {
			block.Streets[i] = layout.Street(street)
		}
		request.Blocks = append(request.Blocks, block)
	}
	if len(request.Blocks) == 0 {
		return request, ErrNoStreets
	}
	return request, nil
}

// ErrNoStreets is the error of a job that needs streets in an area that has none.
var ErrNoStreets = errors.New("the area has no streets to build along")

func redraw(ctx context.Context, model *layout.Model, request layout.Request, standing []realmap.Building, ids []string) (result Result, err error) {
	var chosen []int
	for _, id := range ids {
		i := slices.IndexFunc(standing, func(b realmap.Building) bool { return b.ID == id })
		if i < 0 {
			return result, fmt.Errorf("no building has the id %q", id)
		}
		if !slices.Contains(chosen, i) {
			chosen = append(chosen, i)
		}
	}
	drawn, err := model.Regenerate(ctx, request, chosen)
	if err != nil {
		return result, err
	}
	result.Counts = drawn.Counts
	for i, old := range standing {
		if k := slices.Index(chosen, i); k >= 0 && drawn.Buildings[k].Block >= 0 {
			result.New = append(result.New, newBuilding(old.ID, old.Use, drawn.Buildings[k]))
		} else {
			result.Kept = append(result.Kept, old)
		}
	}
	return result, nil
}

func newBuilding(id, use string, b layout.Building) realmap.Building {
	levels := max(1, int(math.Round(b.Height/realmap.MetresPerLevel)))
	return realmap.Building{ID: id, Footprint: b.Footprint, Use: use, Height: b.Height, Levels: levels}
}
