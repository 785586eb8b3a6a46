package city

import (
	"context"
	"fmt"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/gen/site/siteplan"
	"github.com/sprawlgen/sprawl/internal/gen/site/tilegpt"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/geom/clip"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// Site describes the housing site on a block.
type Site struct {
	Outline  Ring // of the walk that runs round it
	Prompt   string
	Repaired bool // the network's design broke the tile set's rules, and some cells were changed
}

const (
	siteDraws  = 2   // fewer than for a site that someone asks for, as nobody counts its parks
	siteMargin = 3.0 // kept free round a site
	// siteLeftover is how many square metres of a block must remain for other buildings to be laid out there.
	siteLeftover = 1200.0
)

// housing puts sites on blocks. A site is a function of its block alone.
type housing struct {
	model *tilegpt.Model // nil if the planner has no networks
	tiles *tiles.Set
}

func newHousing(r *rules, model *tilegpt.Model) *housing {
	if model == nil {
		return &housing{}
	}
	return &housing{model, tiles.Load(r.files, &r.report)}
}

// place may add a housing site to a built block. It returns the ground that other buildings must keep off, and whether
// that leaves them any to speak of.
func (h *housing) place(ctx context.Context, p *plot) (taken []Polygon, full bool, err error) {
	rules := &p.district.Housing
	if h.model == nil || rng.Unit(p.id, "housing") >= rules.Share {
		return nil, false, nil
	}
	lot, fits := findSiteLot(p)
	if !fits {
		return nil, false, nil
	}
	prompt, _ := district.Pick(rules.Prompts, rng.Unit(p.id, "prompt"), func(p district.Prompt) float64 { return p.Weight })
	seed := rng.Hash(p.id, "site")
	result, err := h.model.Design(ctx, h.tiles, tilegpt.Request{Levels: prompt.Levels(h.model.Ranges), Seed: seed, Draws: siteDraws})
	if err != nil {
		return nil, false, fmt.Errorf("housing site %q: %w", prompt.Text, err)
	}
	in := newSetting(p.id, p.district, p.central, nil)
	layout, err := siteplan.Lay(h.tiles, &result.Design, siteplan.Options{
		Frame: lot.frame, MinStoreys: int(rules.Storeys.Min), MaxStoreys: int(rules.Storeys.Max), StoreyHeight: in.storeyHeight, Seed: seed,
	})
	if err == nil {
		p.site = &Site{Outline: lot.frame.Outline(), Prompt: prompt.Text, Repaired: result.Relaxed > 0}
		err = paveSite(p, layout, lot.links)
	}
	if err != nil {
		return nil, false, fmt.Errorf("housing site %q: %w", prompt.Text, err)
	}
	for _, b := range layout.Buildings {
		p.footprints = append(p.footprints, footprint{
			polygon: b.Footprint, height: float64(b.Storeys) * in.storeyHeight, source: FromTileGPT, setting: in, design: b.Plan,
		})
	}
	for _, t := range layout.Trees {
		p.trees = append(p.trees, Tree(t))
	}
	taken = clip.Grow(append(lot.links, Polygon{p.site.Outline}), siteMargin, 2)
	_, left, err := clip.Divide(p.shape.Land, taken)
	free := 0.0
	for _, part := range clip.Grow(left, -siteMargin, 2) {
		free += part.Area()
	}
	return taken, free < siteLeftover, err
}

// paveSite cuts a site's paths, yards and lawns out of a built block's ground.
func paveSite(p *plot, layout siteplan.Layout, links []Polygon) (err error) {
	pavements, ground := p.surfaces[:len(p.shape.Kerb)], p.surfaces[len(p.shape.Kerb)]
	var layers []layer
	for _, s := range pavements {
		layers = append(layers, layer{s, []Polygon{slices.Clone(s.Polygon)}})
	}
	left := p.shape.Land
	for _, l := range []layer{
		{surface{Patch: Patch{Material: p.district.Blocks.Pavement}}, append(layout.Paths, links...)},
		{surface{Patch: Patch{Material: "gravel"}}, layout.Yards},
		{surface{Patch: Patch{Material: "grass"}}, []Polygon{{p.site.Outline}}},
	} {
		if l.polygons, left, err = clip.Divide(left, l.polygons); err != nil {
			return err
		}
		layers = append(layers, l)
	}
	layers = append(layers, layer{ground, left})
	var all []Polygon
	for _, l := range layers {
		all = append(all, l.polygons...)
	}
	clip.Weld(all)
	p.surfaces = nil
	for _, l := range layers {
		for _, welded := range l.polygons {
			for _, l.Polygon = range clip.Untangle(welded) {
				p.surfaces = append(p.surfaces, l.surface)
			}
		}
	}
	return nil
}
