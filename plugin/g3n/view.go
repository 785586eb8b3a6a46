// Package g3n draws a streaming.World in a g3n scene, with its own sky, light, shadows and fog:
//
//	view := sprawlg3n.Attach(scene, world)
//
//	// every frame:
//	view.Update(player, 2*time.Millisecond)
//	position := view.Local(player)
//	cam.SetPositionVec(&position)
//
// Call everything here on the thread that owns the window, once the window is open.
package g3n

import (
	"math"
	"time"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/window"

	"github.com/sprawlgen/sprawl/internal/portable/clock"
	"github.com/sprawlgen/sprawl/streaming"
)

// View is a world in a scene. The scene's origin follows the player, so place the camera and the game's own objects
// with [View.Local] after each update.
type View struct {
	world  *streaming.World
	gl     *glContext
	root   *core.Node
	pieces *pieceStore

	origin, player streaming.Vec3
	light          daylight
	cutHeight      float64
	indoors        float32          // from 0 to 1: how far the eye has adapted
	openers        []streaming.Vec3 // whom doors open for
	ownOpeners     bool             // the game has named them for the next update
	movers         [2]drawable
	shadows        shadowMaps
	occlusion      occlusion
	lamps          streetLamps

	cityUniforms, dissolveUniforms, shadowUniforms, skyUniforms uniforms

	viewProjection math32.Matrix4
	seen           []*drawable // this frame's, nearest first
	boundMaterials *materialSet
	triangles      int
}

// Attach adds a world to a scene, whose own transform should be the identity. The hour starts at 15.
func Attach(scene core.INode, world *streaming.World) *View {
	gl := newGLContext(window.Get().Gls())
	v := &View{
		world: world, gl: gl, root: core.NewNode(), light: daylightAt(15), cutHeight: math.Inf(1),
		shadows: newShadowMaps(gl, world.Radius()), occlusion: occlusion{uniforms: uniforms{}}, lamps: newStreetLamps(gl, world.Radius()),
		cityUniforms: uniforms{}, dissolveUniforms: uniforms{}, shadowUniforms: uniforms{}, skyUniforms: uniforms{},
	}
	v.pieces = newPieceStore(gl, func(p *streaming.Piece) {
		v.shadows.touch(p)
		v.lamps.stale = v.lamps.stale || len(p.Lights) > 0
	})
	v.pieces.materials.load(world.Styles()) // now, so that it does not fall into a frame
	for _, p := range v.passes() {
		v.root.Add(p)
	}
	scene.GetNode().Add(v.root)
	world.Attach(v.pieces)
	return v
}

// originStep keeps scene coordinates small enough for float32 to hold a tenth of a millimetre.
const originStep = 1024

// Update moves the player's eye and uploads new pieces for about the time of the budget. It never waits for
// generation, and fails as [streaming.World.Update] does.
func (v *View) Update(player streaming.Vec3, budget time.Duration) error {
	const freesAFrame = 4
	now, start := time.Now(), clock.Now()
	seconds := min(now.Sub(v.pieces.now), time.Second).Seconds()
	v.pieces.now = now
	v.pieces.sweep(freesAFrame)
	if err := v.world.Update(player, budget*3/4-(clock.Now()-start)); err != nil { // the rest is for a last step that runs over
		return err
	}
	v.player = player
	v.swingDoors(seconds)
	if away := player.Sub(v.origin); max(math.Abs(away.X), math.Abs(away.Y)) > originStep {
		v.origin.X, v.origin.Y = math.Round(player.X/originStep)*originStep, math.Round(player.Y/originStep)*originStep
	}
	var indoors float32
	if v.world.Indoors() || v.cutting() {
		indoors = 1
	}
	v.indoors += (indoors - v.indoors) * float32(min(3*seconds, 1))
	return nil
}

// Local returns where a place in the world lies in the scene.
func (v *View) Local(p streaming.Vec3) math32.Vector3 { return toScene(p.Sub(v.origin)) }

func toScene(p streaming.Vec3) math32.Vector3 {
	return math32.Vector3{X: float32(p.X), Y: float32(p.Z), Z: float32(-p.Y)}
}

// SetHour sets the time of day, from 0 to 24. The sun is up from about 5 to 19.
func (v *View) SetHour(hour float64) {
	if !math.IsNaN(hour - hour) {
		v.light = daylightAt(hour)
	}
}

// Triangles returns how many the last frame drew, those for shadows and occlusion included.
func (v *View) Triangles() int { return v.triangles }

// CutAway hides everything above a height, to show the rooms below it. Positive infinity hides nothing.
func (v *View) CutAway(height float64) {
	if height != v.cutHeight {
		v.cutHeight = height
		v.shadows.touchAll()
	}
}

func (v *View) cutting() bool { return v.cutHeight < math.MaxFloat32 }

// Close takes the world out of the scene and frees what it held on the graphics card. The world stays open.
func (v *View) Close() {
	if parent := v.root.Parent(); parent != nil {
		v.world.Attach(nil)
		v.pieces.now = v.pieces.now.Add(dissolveTime)
		v.pieces.sweep(math.MaxInt)
		if windowIsOpen() {
			v.pieces.materials.trim(0)
			v.shadows.free(v.gl)
			v.occlusion.free(v.gl)
			v.lamps.free(v.gl)
			v.movers[0].solid.free(v.gl)
			v.movers[1].solid.free(v.gl)
		}
		parent.GetNode().Remove(v.root)
		v.root.DisposeChildren(false)
	}
}
