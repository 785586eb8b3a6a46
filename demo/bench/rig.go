package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/g3n/engine/camera"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/renderer"
	"github.com/g3n/engine/window"

	sprawlg3n "github.com/sprawlgen/sprawl/plugin/g3n"
	"github.com/sprawlgen/sprawl/streaming"
)

const (
	width, height = 160, 90
	budget        = 2 * time.Millisecond
	eyeHeight     = 1.65
)

// rig is the least of a game.
type rig struct {
	gl       *gls.GLS
	renderer *renderer.Renderer
	scene    *core.Node
	camera   *camera.Camera
	world    *streaming.World
	view     *sprawlg3n.View
}

func openRig() (*rig, error) {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return nil, errors.New("there is no display: put `xvfb-run -a` before the command")
	}
	if err := window.Init(width, height, "Sprawl"); err != nil {
		return nil, err
	}
	r := &rig{gl: window.Get().Gls(), scene: core.NewNode(), camera: camera.NewPerspective(float32(width)/height, 0.12, 3000, 60, camera.Vertical)}
	r.gl.SetCheckErrors(os.Getenv("SPRAWL_CHECK_GL") != "") // as in the demo
	r.renderer = renderer.NewRenderer(r.gl)
	r.scene.Add(r.camera)
	r.gl.Viewport(0, 0, width, height)
	return r, r.renderer.AddDefaultShaders()
}

// show keeps a world in the scene while measure runs.
func (r *rig) show(options streaming.Options, measure func() error) (err error) {
	if r.world, err = streaming.Open(options); err != nil {
		return err
	}
	defer r.world.Close()
	r.view = sprawlg3n.Attach(r.scene, r.world)
	defer r.view.Close()
	return measure()
}

// draw looks level, at an angle anticlockwise from north, and returns once the picture is finished.
func (r *rig) draw(eye streaming.Vec3, angle float64) (calls int, err error) {
	position := r.view.Local(eye)
	r.camera.SetPositionVec(&position)
	r.camera.SetRotationY(float32(angle))
	var before, after gls.Stats
	r.gl.Stats(&before)
	r.gl.Clear(gls.COLOR_BUFFER_BIT | gls.DEPTH_BUFFER_BIT)
	err = r.renderer.Render(r.scene, r.camera)
	r.gl.ReadPixels(0, 0, 1, 1, gls.RGBA, gls.UNSIGNED_BYTE)
	r.gl.Stats(&after)
	return int(after.Drawcalls - before.Drawcalls), err
}

// objects counts what is on the graphics card.
func (r *rig) objects() string {
	var s gls.Stats
	r.gl.Stats(&s)
	return fmt.Sprintf("%d buffers, %d vertex arrays, %d textures", s.Buffers, s.Vaos, s.Textures)
}
