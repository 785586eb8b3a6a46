package city

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/gen/catalog"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/memo"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/city/internal/streetnet"
)

const (
	landmarkSpacing = 1000.0
	landmarkJitter  = 110.0 // how far a cell's anchor strays from its middle, along either axis
	landmarkSearch  = 230.0 // how far from the anchor the middle of its block may lie
	firstLandmark   = 420.0 // how far the middle of the nearest cell is from the origin
)

// landmarks stands one in each cell of a grid, on a block near the cell's anchor. That reads only the streets.
type landmarks struct {
	seed    uint64
	set     []*catalog.Landmark // in this city's order
	shift   Vec2                // the middle of cell (0, 0)
	network *streetnet.Network
	squares *memo.Cache[Coord, *plot] // by cell; nil where nothing fits
}

func newLandmarks(r *rules) *landmarks {
	l := &landmarks{seed: r.seed, set: catalog.Landmarks(r.files, r.styles, &r.report)}
	random := rng.New(r.seed, "landmarks")
	l.shift = geom.Heading(rng.Between(random, 0, 2*math.Pi)).Scale(firstLandmark)
	random.Shuffle(len(l.set), func(i, j int) { l.set[i], l.set[j] = l.set[j], l.set[i] })
	l.squares = memo.New(64, l.choose)
	return l
}

func (l *landmarks) cellAt(p Vec2) Coord {
	p = p.Sub(l.shift).Scale(1 / landmarkSpacing)
	return Coord{int(math.Round(p.X)), int(math.Round(p.Y))}
}

func (l *landmarks) anchor(cell Coord) Vec2 {
	r := rng.New(l.seed, "landmark", int64(cell.X), int64(cell.Y))
	jitter := geom.V(rng.Between(r, -landmarkJitter, landmarkJitter), rng.Between(r, -landmarkJitter, landmarkJitter))
	return geom.V(float64(cell.X), float64(cell.Y)).Scale(landmarkSpacing).Add(l.shift).Add(jitter)
}

// place may turn a block into a square with a landmark.
func (l *landmarks) place(ctx context.Context, p *plot) error {
	middle := p.shape.Outline.Bounds().Center()
	cell := l.cellAt(middle)
	if middle.Dist(l.anchor(cell)) > landmarkSearch {
		return nil
	}
	square, err := l.squares.Get(ctx, cell)
	if square != nil && square.id == p.id {
		*p = *square
	}
	return err
}

// choose takes a near and small block that gives the cell's landmark a deep forecourt. If none fits, it tries the next
// landmark.
func (l *landmarks) choose(ctx context.Context, cell Coord) (*plot, error) {
	const spare = 100 // square metres of block that count as a metre of distance
	const squeeze = 4 // metres of distance that count as a metre less of forecourt
	anchor := l.anchor(cell)
	patch, err := l.network.Meeting(ctx, geom.BoxOf(anchor).Grow(landmarkSearch))
	if err != nil {
		return nil, err
	}
	var plots []plot
	for _, face := range patch.Faces {
		if face.Bounds.Center().Dist(anchor) < landmarkSearch {
			plots = append(plots, newPlot(l.seed, face))
		}
	}
	cost := func(p plot) float64 {
		return p.shape.Outline.Bounds().Center().Dist(anchor) + p.shape.Outline.Area()/spare
	}
	slices.SortStableFunc(plots, func(a, b plot) int { return cmp.Compare(cost(a), cost(b)) })
	for try := range l.set {
		count := len(l.set)
		entry := l.set[((cell.X+3*cell.Y+try)%count+count)%count] // of five or more, no neighbour is the same
		built, err := entry.Build()
		if err != nil {
			return nil, fmt.Errorf("landmark %q: %w", entry.Design.Name, err)
		}
		lot := entry.Lot(built)
		var square *plot
		for i, least := 0, math.Inf(1); i < len(plots) && cost(plots[i]) < least; i++ {
			if s := findStand(&plots[i], entry.Design, built, lot); s != nil && cost(plots[i])+float64(squeeze*s.cramped) < least {
				square, least = makeSquare(plots[i], s, entry.Design, built), cost(plots[i])+float64(squeeze*s.cramped)
			}
		}
		if square != nil {
			return square, nil
		}
	}
	return nil, nil
}

// Landmarks returns the landmarks whose centroids lie in an area, as their chunks will have them but for Block. It lays
// out no other building, so it is cheap enough for a skyline or a map. A real map has none.
func (p *Planner) Landmarks(ctx context.Context, area Box) (found []Building, err error) {
	e, generated := p.surveyor.(*endless)
	if err := checkArea(area); err != nil || !generated {
		return nil, err
	}
	l, reach := e.landmarks, landmarkSearch+streetnet.MaxExtent/2
	first, last := l.cellAt(area.Grow(reach).Min), l.cellAt(area.Grow(reach).Max)
	for y := first.Y; y <= last.Y; y++ {
		for x := first.X; x <= last.X; x++ {
			if area.Dist(l.anchor(Coord{x, y})) > reach {
				continue
			}
			square, err := l.squares.Get(ctx, Coord{x, y})
			if err != nil {
				return nil, err
			}
			if square != nil && area.Contains(square.footprints[0].polygon.Centroid()) {
				found = append(found, dressBuildings(p.seed, square, 0)...)
			}
		}
	}
	return found, nil
}
