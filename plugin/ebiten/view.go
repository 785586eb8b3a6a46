// Package ebiten draws a streaming.World in Ebitengine, isometric or from above:
//
//	view := sprawlebiten.Attach(world)
//
//	// in the game's Update:
//	view.Camera.Center = player
//	view.Update(player, 2*time.Millisecond)
//
//	// in its Draw:
//	view.Draw(screen)
//
// Ebitengine has no depth buffer, so workers paint the world's meshes into tiles, with textures and shadows, and the
// game's thread only uploads and draws those. Call everything here from the game's Update and Draw.
package ebiten

import (
	"maps"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable/clock"
	"github.com/sprawlgen/sprawl/plugin/ebiten/internal/raster"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
	"github.com/sprawlgen/sprawl/styles"
)

// View is a world seen through a camera.
type View struct {
	Camera Camera // set it freely; what is new to it is painted after the next Update

	world  *streaming.World
	screen geom.Vec2 // its size at the last Draw
	pieces pieces
	scene  *raster.Scene // the painters read it, so it is replaced and never changed
	cuts   []raster.Cut
	tiles  *tiles
	closed bool
}

// Attach makes a view the world's scene, and starts its painters.
func Attach(world *streaming.World) *View {
	v := &View{world: world, scene: &raster.Scene{}, tiles: newTiles()}
	v.pieces.visible = map[*streaming.Piece]*raster.Model{}
	world.Attach(&v.pieces)
	return v
}

// Update moves the viewer, round whom the world is loaded, and takes in new pieces and tiles for about the time of the
// budget. It never waits for generation or painting. It fails as [streaming.World.Update] does, and on a camera that is
// NaN or absurdly far away.
func (v *View) Update(viewer streaming.Vec3, budget time.Duration) error {
	start, deadline := time.Now(), clock.After(budget)
	if v.closed {
		return streaming.ErrClosed
	}
	if err := v.Camera.check(); err != nil {
		return err
	}
	if err := v.world.Update(viewer, budget/2); err != nil {
		return err
	}
	v.renewScene(start)
	v.tiles.update(v.scene, geom.Box{Min: v.toPicture(0, 0), Max: v.toPicture(v.screen.X, v.screen.Y)}, v.Camera.zoom(), deadline)
	return nil
}

// settleTime lets the pieces that arrive together be painted together.
const settleTime = 200 * time.Millisecond

func (v *View) renewScene(now time.Time) {
	lens := v.Camera.lens()
	sameCuts := slices.Equal(v.cuts, v.scene.Cuts)
	if lens == v.scene.Lens && sameCuts && len(v.pieces.changed) == 0 {
		return
	}
	if lens != v.scene.Lens {
		v.tiles.clear()
	}
	for _, piece := range v.pieces.changed {
		v.tiles.spoil(lens.Reach(piece.Min, piece.Max), now.Add(settleTime))
	}
	for _, cut := range slices.Concat(v.cuts, v.scene.Cuts) {
		if slices.Contains(v.cuts, cut) != slices.Contains(v.scene.Cuts, cut) {
			v.tiles.spoil(lens.Reach(cut.Bounds()), now)
		}
	}
	// In a fixed order, so that two tiles agree on which of two faces in one plane is seen.
	models := slices.SortedFunc(maps.Values(v.pieces.visible), raster.CompareModels)
	v.scene, v.pieces.changed = &raster.Scene{Lens: lens, Models: models, Cuts: slices.Clone(v.cuts)}, nil
}

// Draw draws the city over the screen, and leaves it as it is where nothing is loaded. The view takes its size from it.
func (v *View) Draw(screen *ebiten.Image) {
	size := screen.Bounds().Size()
	v.screen = geom.V(float64(size.X), float64(size.Y))
	if v.Camera.lens() == v.scene.Lens && v.Camera.check() == nil {
		v.tiles.draw(screen, v.toPicture(0, 0), v.Camera.zoom())
	}
}

// Pending returns how many tiles on the screen are missing or out of date. The picture is complete once this and the
// world's Stats().Pending are 0.
func (v *View) Pending() int { return v.tiles.pending }

// Hit is what is drawn at a pixel.
type Hit struct {
	At       streaming.Vec3 // on the surface; [streaming.World.Locate] gives its street or its room
	Building *city.Building // nil for the ground and what else stands on it
	Open     bool           // the building is cut away, so At may be in a room
}

// Pick returns what is drawn at a pixel, or false if nothing is. Unlike a ray cast, it sees through what is cut away.
func (v *View) Pick(x, y float64) (Hit, bool) {
	seen, ok := v.tiles.at(v.toPicture(x, y))
	if !ok || v.Camera.lens() != v.scene.Lens {
		return Hit{}, false
	}
	return Hit{v.scene.Lens.Unproject(seen.At), seen.Building, isCut(v.scene.Cuts, seen.Building)}, true
}

// Hides reports whether the city is drawn in front of a place, so that a sprite there should be faint or left out.
func (v *View) Hides(p streaming.Vec3) bool {
	at := v.scene.Lens.Project(p)
	seen, ok := v.tiles.at(at.Ground())
	return ok && seen.At.Z > at.Z+0.1+2/v.Camera.zoom() // a place on a surface is up to a pixel from its sample
}

// Close stops the painters, frees the tiles and takes the world out of the view. The world stays open.
func (v *View) Close() {
	if !v.closed {
		v.closed = true
		v.world.Attach(nil)
		v.tiles.close()
		v.scene, v.pieces = &raster.Scene{}, pieces{}
	}
}

// pieces is the streaming.Scene. A piece needs no upload, so only those that are visible matter.
type pieces struct {
	visible map[*streaming.Piece]*raster.Model
	changed []*streaming.Piece
	library *styles.Library
	palette *raster.Palette
}

func (*pieces) Add(*streaming.Piece)    {}
func (*pieces) Remove(*streaming.Piece) {}

func (s *pieces) SetVisible(piece *streaming.Piece, visible bool) {
	s.changed = append(s.changed, piece)
	if !visible {
		delete(s.visible, piece)
		return
	}
	if piece.Library != s.library {
		s.library, s.palette = piece.Library, raster.NewPalette(piece.Library)
	}
	s.visible[piece] = raster.NewModel(piece, s.palette)
}
