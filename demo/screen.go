package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"

	"github.com/g3n/engine/camera"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/renderer"
	"github.com/g3n/engine/window"

	"github.com/sprawlgen/sprawl/internal/geom"
	sprawlg3n "github.com/sprawlgen/sprawl/plugin/g3n"
	"github.com/sprawlgen/sprawl/streaming"
)

// screen is the window and what g3n needs to draw in it. It does without g3n's app package, which needs OpenAL.
type screen struct {
	window    *window.GlfwWindow
	renderer  *renderer.Renderer
	scene     *core.Node
	camera    *camera.Camera
	view      *sprawlg3n.View
	hud       *hud
	minimap   *minimap
	radius    float64
	drawCalls uint64 // in the last frame
}

func openScreen(width, height int, world *streaming.World) (*screen, error) {
	if err := openWindow(width, height); err != nil {
		return nil, err
	}
	s := &screen{window: window.Get().(*window.GlfwWindow), scene: core.NewNode(), camera: camera.New(1), radius: world.Radius()}
	s.window.SetSwapInterval(1)
	s.renderer = renderer.NewRenderer(s.window.Gls())
	if err := s.renderer.AddDefaultShaders(); err != nil {
		return nil, err
	}
	s.scene.Add(s.camera)
	s.view = sprawlg3n.Attach(s.scene, world)
	s.hud, s.minimap = newHUD(s.scene), newMinimap(s.scene)
	return s, nil
}

func openWindow(width, height int) (err error) {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New("there is no display; `xvfb-run -a go run ./demo --screenshot city.png` works without one")
	}
	defer func() {
		if cause := recover(); cause != nil { // GLFW's way to say that the display does not answer
			err = fmt.Errorf("%v", cause)
		}
		if err != nil {
			err = fmt.Errorf("cannot open a window with OpenGL 3.3: %w", err)
		}
	}()
	err = window.Init(width, height, "Sprawl")
	if err == nil {
		// When it checks, g3n asks the driver after every call, and exits on any error.
		window.Get().Gls().SetCheckErrors(os.Getenv("SPRAWL_CHECK_GL") != "")
	}
	return err
}

func (s *screen) close() {
	s.view.Close()
	s.window.Destroy()
}

// draw renders what the player sees into the back buffer, shifted by a fraction of a pixel.
func (s *screen) draw(p *player, indoors bool, shift geom.Vec2) error {
	width, height := s.window.GetFramebufferSize()
	s.camera.SetAspect(float32(max(width, 1)) / float32(max(height, 1)))
	// In the open air the near plane backs away with height, which keeps distant layers from fighting.
	near := 0.12
	if p.flying && !indoors {
		near = min(max(p.eye.Z/50, near), 20)
	}
	s.camera.SetNear(float32(near))
	s.camera.SetFar(float32(3*s.radius + math.Abs(p.eye.Z) + 500))
	position := s.view.Local(p.eye)
	s.camera.SetPositionVec(&position)
	var yaw, pitch math32.Quaternion
	yaw.SetFromAxisAngle(&math32.Vector3{Y: 1}, math32.DegToRad(float32(-p.yaw)))
	pitch.SetFromAxisAngle(&math32.Vector3{X: 1}, math32.DegToRad(float32(p.pitch)))
	pixel := float32(2 * math.Tan(float64(math32.DegToRad(s.camera.Fov()/2))) / float64(max(height, 1)))
	nudge := math32.Quaternion{X: pixel * float32(shift.Y) / 2, Y: pixel * float32(shift.X) / 2, W: 1}
	s.camera.SetQuaternionQuat(yaw.Multiply(&pitch).Multiply(&nudge))

	gl := s.window.Gls()
	gl.Viewport(0, 0, int32(width), int32(height))
	gl.Clear(gls.COLOR_BUFFER_BIT | gls.DEPTH_BUFFER_BIT)
	var before, after gls.Stats
	gl.Stats(&before)
	err := s.renderer.Render(s.scene, s.camera)
	gl.Stats(&after)
	s.drawCalls = after.Drawcalls - before.Drawcalls
	return err
}
