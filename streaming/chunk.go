package streaming

import (
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/nav"
)

// The types here belong to the game's thread. Workers get only what never changes: plans, outlines and libraries.

// task is something that a worker makes, and makes again after a reload.
type task struct {
	chunk   *chunk
	version int  // of the assets that it was last made from, or failed with; 0 if never
	job     *job // queued or running
}

// expire has the task done again, though the assets are the same.
func (t *task) expire() {
	if t.cancel(); t.version != 0 {
		t.version = -1
	}
}

func (t *task) cancel() {
	if t.job != nil {
		t.job.cancel()
		t.job = nil
	}
}

// chunk is what is known of one chunk near the viewer: first its extent, then its plan, then its tiles.
type chunk struct {
	coord    city.Coord
	extent   geom.Box // until it is measured, all that it could be
	distant  bool     // it is part of the skyline
	measure  task
	planning task
	plan     *nav.Ground
	state    *chunkState     // as queries see it; nil when that is out of date
	tiles    []*tile         // the ground, then groups of buildings
	reported map[uint64]bool // the buildings that have had their diagnostic
}

// tile is the ground of a chunk or a group of its buildings. It changes between far and near detail as one.
type tile struct {
	outline
	far, near part
	covers    []*cover    // while near is ready
	interiors []*interior // likewise
}

// outline says what a tile holds.
type outline struct {
	ground    bool
	buildings []*city.Building
	box       geom.Box
	height    float64
}

// part is a tile at one level of detail, or some storeys of an interior.
type part struct {
	task
	tile     *tile
	interior *interior // nil for far and near
	detail   Detail
	ready    bool // the scene has its pieces
	shown    bool
	pieces   []*Piece
	arrival  *arrival // pieces on their way to the scene, to replace those above
	bytes    int64    // remembered after it is dropped, so that what does not fit is not made twice
}

func (p *part) held() bool { return p.ready || p.arrival != nil || p.job != nil }

// interior is a few storeys of one building.
type interior struct {
	part
	floors
}

// floors is a run of storeys, from up to to, that lie between two heights.
type floors struct {
	building  *city.Building
	box       geom.Box
	from, to  int
	low, high float64
}

// floorsID names floors across reloads.
type floorsID struct {
	building uint64
	from     int
}

func (f *floors) id() floorsID { return floorsID{f.building.ID, f.from} }

// tileSize trades draw calls against how much is in near detail beyond the near radius.
const tileSize = 90.0

// cutIntoTiles groups a chunk's buildings by a grid over its bounds. The grid depends on the streets alone, so a
// tile keeps its place in the list when a reload plans the chunk again.
func cutIntoTiles(plan *city.Chunk) []outline {
	size := plan.Bounds.Max.Sub(plan.Bounds.Min)
	columns, rows := max(1, int(math.Round(size.X/tileSize))), max(1, int(math.Round(size.Y/tileSize)))
	cell := func(offset, whole float64, count int) int {
		return min(max(int(offset/max(whole, 1)*float64(count)), 0), count-1)
	}
	tiles := make([]outline, 1+columns*rows)
	tiles[0] = outline{ground: true, box: plan.Bounds}
	for i := range plan.Buildings {
		b := &plan.Buildings[i]
		if b.Source == city.FromLandmark {
			tiles = append(tiles, landmarkOutline(b))
			continue
		}
		box := b.Footprint.Bounds()
		offset := box.Center().Sub(plan.Bounds.Min)
		t := &tiles[1+cell(offset.Y, size.Y, rows)*columns+cell(offset.X, size.X, columns)]
		if len(t.buildings) > 0 {
			box = box.Union(t.box)
		}
		t.buildings, t.box, t.height = append(t.buildings, b), box, max(t.height, b.Height)
	}
	return tiles
}

func (o *outline) empty() bool { return !o.ground && len(o.buildings) == 0 }

// origin is in whole metres, so that neighbours round the points that they share alike.
func (o *outline) origin() Vec3 {
	center := o.box.Center()
	return Vec3{X: math.Round(center.X), Y: math.Round(center.Y)}
}

func newTile(c *chunk) *tile {
	t := &tile{}
	t.far = part{task: task{chunk: c}, tile: t, detail: Far}
	t.near = part{task: task{chunk: c}, tile: t, detail: Near}
	return t
}
