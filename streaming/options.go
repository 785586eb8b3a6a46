package streaming

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"runtime"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
)

// Options choose a city and how much of it is kept loaded. The zero value of each is a good default.
type Options struct {
	// Seed picks the city.
	Seed int64
	// District makes the whole world one kind of district, such as "suburb".
	District string
	// Mods are folders or zip files, laid over the defaults in order.
	Mods []string
	// ModFS are mods that need no disk, such as an embed.FS. They come before Mods, in order, so that a player's mods
	// can change a game's own. Messages call the first ModFS[0]. Reload reads them again, and Watch does not watch them.
	ModFS []fs.FS
	// Style dresses every building in one style, given by its name or as an XML file.
	Style string
	// Watch calls [World.Reload] whenever a mod or the style file is saved.
	Watch bool
	// Map replaces the endless city with a real one, from a GeoJSON or OpenStreetMap file whose middle becomes the
	// origin. It needs no network.
	Map string
	// MapFS is where Map is found. Nil is the disk.
	MapFS fs.FS
	// Source replaces the endless city with the game's own chunks. It needs no network either.
	Source Source
	// Store keeps the chunks that are visited and the game's edits, which show as they are made.
	Store *store.Store

	// Radius is how far the city is shown, in metres, up to 5000. The default is 750.
	Radius float64
	// NearRadius is how far buildings have real openings and façade parts. The default is 100; below 0, never.
	NearRadius float64
	// InteriorRadius is how far buildings have rooms; up and down it is a third of that, and at least 2.5 m.
	// The default is 15; below 0, never.
	InteriorRadius float64
	// MemoryLimit is how many bytes of meshes are kept, for all viewers together. Past it, what is farthest from them
	// goes first, detail sooner than ground, with a diagnostic and a count in [Stats]. The default is 200 MB.
	MemoryLimit int64

	// Workers is how many goroutines generate, up to 256. The default takes at most 4 and leaves one core to the
	// game, except during Preload and until the first ground is there.
	Workers int
	// Provider is where networks run: "cpu" is the built-in engine, and "onnxruntime", "webgpu", "cuda", "directml" and
	// "coreml" need ONNX Runtime. The default, "auto", is the built-in engine unless a GPU build of that is installed.
	Provider string
	// OnDiagnostic hears of mod warnings, failed reloads, a memory limit that is reached, a save with other streets,
	// and each building or chunk that could not be made as planned.
	// It is called from Update and Preload. The default writes to the standard logger.
	OnDiagnostic func(error)
	// OnEvent hears of chunks, buildings, interiors and colliders as they come and go. It is called at the end of
	// Update, Preload and Close, and must not call those. Queries already see the change.
	OnEvent func(Event)
}

// Source plans chunks. A [city.Planner] is one. Its methods are called from many goroutines at once.
// If it also has the planner's Landmarks method, landmarks are shown out to 2.5 times the radius.
type Source interface {
	// Extent returns the Bounds that Chunk will give. It should be much cheaper than Chunk.
	Extent(ctx context.Context, at city.Coord) (city.Box, error)
	// Chunk returns the plan of one chunk, which may be empty.
	Chunk(ctx context.Context, at city.Coord) (*city.Chunk, error)
	// Spawn returns a point in the open near a place, and a unit direction to face.
	Spawn(ctx context.Context, near city.Vec2) (at, along city.Vec2, err error)
}

const (
	maxRadius  = 5000
	maxWorkers = 256
	// maxCoordinate leaves room for the chunks round a viewer.
	maxCoordinate = city.MaxCoordinate - 2*maxRadius
)

func (o Options) withDefaults() (Options, error) {
	o.Radius = cmp.Or(o.Radius, 750)
	o.NearRadius = cmp.Or(o.NearRadius, 100)
	o.InteriorRadius = cmp.Or(o.InteriorRadius, 15)
	o.MemoryLimit = cmp.Or(o.MemoryLimit, 200<<20)
	o.Workers = cmp.Or(o.Workers, min(max(min(runtime.GOMAXPROCS(0), runtime.NumCPU())-1, 1), 4))
	if o.OnDiagnostic == nil {
		o.OnDiagnostic = func(err error) { log.Print("sprawl: ", err) }
	}
	switch { // written so that NaN fails
	case !(o.Radius > 0 && o.Radius <= maxRadius):
		return o, fmt.Errorf("the radius must be above 0 and at most %d m, not %g", maxRadius, o.Radius)
	case !(o.NearRadius <= maxRadius && o.InteriorRadius <= maxRadius):
		return o, fmt.Errorf("the near and interior radii must be at most %d m, not %g and %g", maxRadius, o.NearRadius, o.InteriorRadius)
	case o.Map != "" && o.Source != nil:
		return o, errors.New("a map and a source cannot both be streamed")
	case o.MemoryLimit < 0:
		return o, fmt.Errorf("the memory limit must not be negative, as %d is", o.MemoryLimit)
	case o.Workers < 0 || o.Workers > maxWorkers:
		return o, fmt.Errorf("workers must be from 1 to %d, not %d", maxWorkers, o.Workers)
	}
	return o, nil
}

func checkPosition(p Vec3) error {
	for _, x := range [...]float64{p.X, p.Y, p.Z} {
		if !(x >= -maxCoordinate && x <= maxCoordinate) {
			return fmt.Errorf("position %g,%g,%g is not a place within %.0f km of the origin", p.X, p.Y, p.Z, maxCoordinate/1000)
		}
	}
	return nil
}
