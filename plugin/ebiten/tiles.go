package ebiten

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable/clock"
	"github.com/sprawlgen/sprawl/plugin/ebiten/internal/raster"
)

// tileStep leaves each tile a border of one pixel, which the filter reads so that no seam shows.
const tileStep = raster.TileSize - 2

// key names a tile. Each level is the square root of 2 finer than the one below.
type key struct{ level, x, y int }

func scaleOf(level int) float64 { return math.Exp2(float64(level) / 2) }

func keyAt(level int, p geom.Vec2) key {
	p = p.Scale(scaleOf(level) / tileStep)
	return key{level, int(math.Floor(p.X)), int(math.Floor(p.Y))}
}

type tile struct {
	key
	area    geom.Box // in the lens's picture, without the border
	image   *ebiten.Image
	painted *raster.Tile
	job     *job // until it is uploaded or taken back

	changes, paintedAt int       // counts of the changes under it
	due                time.Time // when to paint it again
	wantedIn           int       // the last update
}

func (t *tile) current() bool { return t.painted != nil && t.paintedAt == t.changes }

// tiles is the cache of what has been painted through the present lens.
type tiles struct {
	byKey    map[key]*tile
	painters *painters
	finished []*job // to upload

	level, updates int
	pending        int
	gaps           bool // a tile on the screen has no picture yet
	uploadCost     time.Duration
	scratch        []*tile
}

func newTiles() *tiles { return &tiles{byKey: map[key]*tile{}, painters: startPainters(), pending: 1} }

// spoil marks the tiles over an area as out of date. They are drawn as they are until they are painted again.
func (c *tiles) spoil(area geom.Box, due time.Time) {
	for _, t := range c.byKey {
		if !t.area.Meets(area.Grow(1 / scaleOf(t.level))) {
			continue
		}
		if t.current() || t.job != nil && t.job.changes == t.changes || due.Before(t.due) {
			t.due = due
		}
		t.changes++
	}
}

func (c *tiles) update(scene *raster.Scene, screen geom.Box, zoom float64, deadline time.Duration) {
	c.finished = c.painters.recall(c.finished)
	c.upload(deadline)
	c.updates++
	c.level = int(math.Ceil(2*math.Log2(zoom) - 1e-6)) // so that tiles are only ever scaled down
	wanted := c.want(screen)
	middle := screen.Center()
	urgency := func(t *tile) float64 {
		distance := t.area.Dist(middle)
		if t.painted != nil || !t.area.Meets(screen) {
			distance += screen.Max.Dist(screen.Min)
		}
		return distance
	}
	slices.SortFunc(wanted, func(a, b *tile) int { return cmp.Compare(urgency(a), urgency(b)) })
	c.painters.assign(scene, wanted)
}

// want counts what the screen lacks, and returns the tiles to paint now. A ring round the screen is ready for panning.
func (c *tiles) want(screen geom.Box) []*tile {
	step, now := tileStep/scaleOf(c.level), time.Now()
	first, last := keyAt(c.level, screen.Grow(step/2).Min), keyAt(c.level, screen.Grow(step/2).Max)
	c.scratch, c.pending, c.gaps = c.scratch[:0], 0, false
	for y := first.y; y <= last.y; y++ {
		for x := first.x; x <= last.x; x++ {
			k := key{c.level, x, y}
			t := c.byKey[k]
			if t == nil {
				t = &tile{key: k, area: geom.Box{Min: geom.V(float64(x), float64(y)).Scale(step), Max: geom.V(float64(x+1), float64(y+1)).Scale(step)}}
				c.byKey[k] = t
			}
			if t.wantedIn = c.updates; t.current() {
				continue
			}
			if t.area.Meets(screen) {
				c.pending, c.gaps = c.pending+1, c.gaps || t.painted == nil
			}
			if t.job == nil && (t.painted == nil || !now.Before(t.due)) {
				c.scratch = append(c.scratch, t)
			}
		}
	}
	if screen.Min == screen.Max {
		c.pending++ // nothing has been drawn, so the screen's size is unknown
	}
	c.trim(3*(last.x-first.x+1)*(last.y-first.y+1) + 64)
	return c.scratch
}

// upload always takes one tile, so that no budget stalls it.
func (c *tiles) upload(deadline time.Duration) {
	c.uploadCost -= c.uploadCost / 8
	for now := clock.Now(); len(c.finished) > 0; {
		j, t := c.finished[0], c.finished[0].tile
		if c.finished = slices.Delete(c.finished, 0, 1); c.byKey[t.key] != t {
			continue
		}
		if t.image == nil {
			t.image = ebiten.NewImage(raster.TileSize, raster.TileSize)
		}
		t.image.WritePixels(j.result.Pixels)
		t.painted, t.paintedAt, t.job, j.result.Pixels = j.result, j.changes, nil, nil
		before := now
		now = clock.Now()
		c.uploadCost = max(c.uploadCost, now-before)
		if now+2*c.uploadCost >= deadline {
			return
		}
	}
}

// trim forgets the tiles that have been out of sight for longest, a batch at a time.
func (c *tiles) trim(limit int) {
	if len(c.byKey) <= limit {
		return
	}
	worth := func(t *tile) int { // one that was never painted goes first
		if t.painted == nil && t.wantedIn != c.updates {
			return 0
		}
		return t.wantedIn
	}
	all := slices.SortedFunc(maps.Values(c.byKey), func(a, b *tile) int { return worth(b) - worth(a) })
	for _, t := range all[limit-16:] {
		c.drop(t)
	}
}

func (c *tiles) drop(t *tile) {
	if t.image != nil {
		t.image.Deallocate()
	}
	delete(c.byKey, t.key)
}

func (c *tiles) clear() {
	for _, t := range c.byKey {
		c.drop(t)
	}
}

func (c *tiles) close() {
	c.painters.stop()
	c.clear()
	c.finished, c.scratch, c.pending = nil, nil, 0
}

// draw fills any gaps from other levels, the nearest on top.
func (c *tiles) draw(screen *ebiten.Image, corner geom.Vec2, zoom float64) {
	bounds := screen.Bounds()
	seen := geom.Box{Min: corner, Max: corner.Add(geom.V(float64(bounds.Dx()), float64(bounds.Dy())).Scale(1 / zoom))}
	c.scratch = c.scratch[:0]
	for _, t := range c.byKey {
		if t.image != nil && (t.level == c.level || c.gaps) && t.area.Meets(seen) {
			c.scratch = append(c.scratch, t)
		}
	}
	away := func(t *tile) int { return max(2*(t.level-c.level)-1, 2*(c.level-t.level)) }
	slices.SortFunc(c.scratch, func(a, b *tile) int { return away(b) - away(a) })
	var quad [4]ebiten.Vertex
	options := ebiten.DrawTrianglesOptions{Filter: ebiten.FilterLinear, DisableMipmaps: true}
	for _, t := range c.scratch {
		ends := [2]geom.Vec2{t.area.Min.Sub(corner).Scale(zoom), t.area.Max.Sub(corner).Scale(zoom)}
		for i := range quad {
			quad[i] = ebiten.Vertex{
				DstX: float32(float64(bounds.Min.X) + ends[i%2].X), DstY: float32(float64(bounds.Min.Y) + ends[i/2].Y),
				SrcX: float32(1 + i%2*tileStep), SrcY: float32(1 + i/2*tileStep), ColorR: 1, ColorG: 1, ColorB: 1, ColorA: 1,
			}
		}
		screen.DrawTriangles(quad[:], quadIndices, t.image, &options)
	}
}

var quadIndices = []uint16{0, 1, 2, 1, 3, 2}

// at returns what is drawn at a point, from the nearest level that has it.
func (c *tiles) at(point geom.Vec2) (seen raster.Seen, ok bool) {
	for _, offset := range [...]int{0, 1, -1, 2, -2, 3, -3} {
		if t := c.byKey[keyAt(c.level+offset, point)]; t != nil && t.painted != nil {
			return t.painted.At(point)
		}
	}
	return seen, false
}
