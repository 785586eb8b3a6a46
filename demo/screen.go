package main

import (
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/g3n/engine/camera"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/renderer"
	"github.com/g3n/engine/window"

	"github.com/sprawlgen/sprawl/internal/cli"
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
	radius    float64
	drawCalls uint64 // in the last frame
}

func openScreen(width, height int, world *streaming.World) (*screen, error) {
	if err := openWindow(width, height); err != nil {
		return nil, fmt.Errorf("cannot open a window with OpenGL 3.3: %w", err)
	}
	s := &screen{window: window.Get().(*window.GlfwWindow), scene: core.NewNode(), camera: camera.New(1), radius: world.Radius()}
	s.window.SetSwapInterval(1)
	s.renderer = renderer.NewRenderer(s.window.Gls())
	if err := s.renderer.AddDefaultShaders(); err != nil {
		return nil, err
	}
	s.scene.Add(s.camera)
	s.view = sprawlg3n.Attach(s.scene, world)
	s.hud = newHUD(s.scene)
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
	}()
	return window.Init(width, height, "Sprawl")
}

func (s *screen) close() {
	s.view.Close()
	s.window.Destroy()
}

// draw renders what the player sees into the back buffer.
func (s *screen) draw(p *player, indoors bool) error {
	width, height := s.window.GetFramebufferSize()
	s.camera.SetAspect(float32(max(width, 1)) / float32(max(height, 1)))
	// In the open air the near plane backs away with height, which keeps distant layers from fighting.
	near := 0.12
	if p.flying && !indoors {
		near = min(max(p.eye.Z/50, near), 20)
	}
	s.camera.SetNear(float32(near))
	s.camera.SetFar(float32(1.5*s.radius + math.Abs(p.eye.Z) + 500))
	position := s.view.Local(p.eye)
	s.camera.SetPositionVec(&position)
	var yaw, pitch math32.Quaternion
	yaw.SetFromAxisAngle(&math32.Vector3{Y: 1}, math32.DegToRad(float32(-p.yaw)))
	pitch.SetFromAxisAngle(&math32.Vector3{X: 1}, math32.DegToRad(float32(p.pitch)))
	s.camera.SetQuaternionQuat(yaw.Multiply(&pitch))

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

var encoders = map[string]func(io.Writer, image.Image) error{".png": png.Encode, ".jpg": encodeJPEG, ".jpeg": encodeJPEG}

func encodeJPEG(w io.Writer, picture image.Image) error {
	return jpeg.Encode(w, picture, &jpeg.Options{Quality: 88})
}

// save runs prepare, which draws, and then writes the back buffer to a file.
func (s *screen) save(path string, prepare func() error) error {
	return cli.WriteFile(path, func(w io.Writer) error {
		if err := prepare(); err != nil {
			return err
		}
		width, height := s.window.GetFramebufferSize()
		pixels := s.window.Gls().ReadPixels(0, 0, width, height, gls.RGBA, gls.UNSIGNED_BYTE)
		picture := image.NewRGBA(image.Rect(0, 0, width, height))
		for y := range height { // OpenGL's rows run upwards
			copy(picture.Pix[y*picture.Stride:][:picture.Stride], pixels[(height-1-y)*picture.Stride:])
		}
		for i := 3; i < len(picture.Pix); i += 4 {
			picture.Pix[i] = 255
		}
		return encoders[strings.ToLower(filepath.Ext(path))](w, picture)
	})
}
