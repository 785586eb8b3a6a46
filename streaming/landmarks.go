package streaming

import (
	"context"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// Landmarks are seen from further than the rest of the city. Beyond the radius they stand in distant chunks, which are
// large squares that hold nothing else, are only ever Far, and are no part of what queries see.

// landmarkSource is a Source that can list its landmarks without planning their chunks.
type landmarkSource interface {
	Landmarks(ctx context.Context, area city.Box) ([]city.Building, error)
}

const (
	distantSize   = 500.0
	landmarkSight = 2.5  // times the radius
	farthestSight = 4000 // metres, unless the radius is more
)

func (w *World) landmarkReach() float64 {
	return min(landmarkSight*w.options.Radius, max(w.options.Radius, farthestSight))
}

// landmarkOutline gives a landmark a tile of its own, so that its pieces can have their own reach.
func landmarkOutline(b *city.Building) outline {
	return outline{buildings: []*city.Building{b}, box: b.Footprint.Bounds(), height: b.Height}
}

func (o *outline) isLandmark() bool {
	return len(o.buildings) == 1 && o.buildings[0].Source == city.FromLandmark
}

// considerSkyline follows considerChunk, which decides whether a landmark's own tile is there.
func (w *World) considerSkyline() {
	_, listed := w.edition.source.(landmarkSource)
	reach := w.landmarkReach()
	w.skyline = slices.DeleteFunc(w.skyline, func(c *chunk) bool {
		distance, _ := w.nearest(c.extent)
		gone := distance > reach+planSlack || !listed
		if gone {
			w.dropPlan(c)
		}
		return gone
	})
	for i := 0; i < len(w.viewers) && listed; i++ {
		w.discoverSkyline(w.viewers[i].surveyed.Ground(), reach)
	}
	for _, c := range w.skyline {
		distance, _ := w.nearest(c.extent)
		w.wishes = append(w.wishes, wish{task: &c.planning, rank: w.options.Radius + distance})
		for _, t := range c.tiles {
			distance, _ := w.nearest(t.box)
			w.want(&t.far, within(distance, reach, farSlack, t.far.held()), w.options.Radius+distance, max(distance, w.options.Radius/2))
			t.near.ready = w.hasTileOf(t.buildings[0]) // which hides the far part, as real near pieces do
			w.stage.refresh(&t.far)
		}
	}
}

func (w *World) discoverSkyline(at geom.Vec2, reach float64) {
	const scale = city.ChunkSize / distantSize
	view := geom.BoxOf(at).Grow(reach)
	first, last := city.CoordAt(view.Min.Scale(scale)), city.CoordAt(view.Max.Scale(scale))
	for y := first.Y; y <= last.Y; y++ {
		for x := first.X; x <= last.X; x++ {
			corner := geom.V(float64(x), float64(y)).Scale(distantSize)
			square, coord := geom.Box{Min: corner, Max: corner.Add(geom.V(distantSize, distantSize))}, city.CoordAt(corner)
			if square.Dist(at) < reach && !slices.ContainsFunc(w.skyline, func(c *chunk) bool { return c.coord == coord }) {
				c := &chunk{coord: coord, extent: square, distant: true}
				c.planning.chunk, w.skyline = c, append(w.skyline, c)
			}
		}
	}
}

// hasTileOf reports whether a landmark's own chunk is showing it.
func (w *World) hasTileOf(landmark *city.Building) bool {
	home := city.CoordAt(landmark.Footprint[0][0])
	for i := range 9 {
		c := w.known[city.Coord{X: home.X + i%3 - 1, Y: home.Y + i/3 - 1}]
		if c != nil && slices.ContainsFunc(c.tiles, func(t *tile) bool {
			return t.isLandmark() && t.buildings[0].ID == landmark.ID && (t.far.ready || t.near.ready)
		}) {
			return true
		}
	}
	return false
}

func (w *World) skylineWork(c *chunk) work {
	source, area, coord := w.edition.source.(landmarkSource), c.extent, c.coord
	return func(ctx context.Context, _ *mesher) (func(), error) {
		landmarks, err := source.Landmarks(ctx, area)
		var outlines []outline
		for i := range landmarks {
			outlines = append(outlines, landmarkOutline(&landmarks[i]))
		}
		nothing := nav.NewGround(&city.Chunk{Coord: coord})
		return func() {
			c.plan = nothing
			w.setTiles(c, outlines)
		}, err
	}
}

// refreshSkyline lists again the landmarks that a chunk may own.
func (w *World) refreshSkyline(at city.Coord) {
	for _, c := range w.skyline {
		if c.extent.Meets(at.Square().Grow(city.Reach)) {
			c.planning.expire()
			w.stale = true
		}
	}
}
