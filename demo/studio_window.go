package main

import (
	"context"
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"time"

	"github.com/g3n/engine/camera"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"
	"github.com/g3n/engine/renderer"
	"github.com/g3n/engine/window"

	"github.com/sprawlgen/sprawl/demo/internal/launch"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/styles"
)

// studioWindow shows a studio and takes its input.
type studioWindow struct {
	studio
	window   *window.GlfwWindow
	renderer *renderer.Renderer
	scene    *core.Node
	camera   *camera.Camera
	panel    *panel
	library  *styles.Library

	aspect aspect
	asked  subject     // of the last model that was started
	making chan *model // nil unless one is being made
	shown  *core.Node

	chosen          int // the slider
	drag            func(x, y, dx, dy float32)
	cursor          [2]float32
	turn, tilt, far float64 // the eye: degrees anticlockwise from the south and up, and its distance in box diagonals
	stale           bool    // the picture is out of date
}

// runStudio is the demo for --landmark.
func runStudio(ctx context.Context, s settings) error {
	design, err := openLandmark(s.landmark, s.Options.Mods)
	if err != nil {
		return err
	}
	wardrobe, _, err := chunkmesh.Load(s.Options.Mods, "")
	if err != nil {
		return err
	}
	if err := openWindow(s.Width, s.Height); err != nil {
		return err
	}
	w := &studioWindow{
		studio: studio{design: design, options: landmark.Options{Seed: s.Options.Seed, Workers: s.Options.Workers}},
		window: window.Get().(*window.GlfwWindow), scene: core.NewNode(), camera: camera.New(1), shown: core.NewNode(),
		library: wardrobe.Library, turn: 25, tilt: 15, far: 2,
	}
	defer w.window.Destroy()
	w.renderer, w.panel = renderer.NewRenderer(w.window.Gls()), newPanel(w.scene)
	if err := w.renderer.AddDefaultShaders(); err != nil {
		return err
	}
	w.panel.root.SetVisible(s.HUD)
	if s.Screenshot != "" {
		return launch.SaveScreenshot(s.Screenshot, func() (image.Image, error) {
			w.install(newModel(subject{design: design}, w.library))
			return expose(w.window, []geom.Vec2{{}}, func(geom.Vec2) error { return w.draw() })
		})
	}
	return w.run(ctx)
}

func (w *studioWindow) run(ctx context.Context) error {
	const patience = 15 * time.Millisecond
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	w.listen(ctx)
	for drawn := time.Now(); !w.window.ShouldClose() && ctx.Err() == nil; {
		message := w.message
		w.window.PollEvents()
		if w.poll() {
			fmt.Fprintln(os.Stderr, w.message)
		}
		if wanted := (subject{w.design, w.aspect}); w.making == nil && wanted != w.asked {
			made := make(chan *model, 1)
			w.asked, w.making = wanted, made
			go func() { made <- newModel(wanted, w.library) }()
		}
		select {
		case m := <-w.making:
			w.making = nil
			w.install(m)
		case <-time.After(patience):
		}
		// Drawing only on a change leaves the cores to the search.
		if w.stale || message != w.message || time.Since(drawn) > time.Second {
			if err := w.draw(); err != nil {
				return err
			}
			w.window.SwapBuffers()
			w.stale, drawn = false, time.Now()
		}
	}
	return nil
}

func (w *studioWindow) install(m *model) {
	if m.err != nil {
		w.message = m.err.Error()
	}
	w.scene.Remove(w.shown)
	w.shown.DisposeChildren(true)
	w.shown, w.stale = m.node(), true
	w.scene.Add(w.shown)
	w.panel.showModel(m)
}

func (w *studioWindow) draw() error {
	width, height := w.window.GetSize()
	w.panel.show(&w.studio, w.chosen, width, height)
	size := w.design.Size()
	distance := w.far * math.Sqrt(size[0]*size[0]+size[1]*size[1]+size[2]*size[2])
	east, south := math.Sincos(w.turn * math.Pi / 180)
	up, level := math.Sincos(w.tilt * math.Pi / 180)
	middle := math32.Vector3{Y: float32(size[2] / 2)}
	w.camera.SetPosition(float32(distance*level*east), middle.Y+float32(distance*up), float32(distance*level*south))
	w.camera.LookAt(&middle, &math32.Vector3{Y: 1})
	w.camera.SetAspect(float32(max(width, 1)) / float32(max(height, 1)))
	w.camera.SetFov(30)
	w.camera.SetNear(float32(distance / 20))
	w.camera.SetFar(float32(distance * 5))
	width, height = w.window.GetFramebufferSize()
	gl := w.window.Gls()
	gl.Viewport(0, 0, int32(width), int32(height))
	gl.ClearColor(0.93, 0.94, 0.95, 1)
	gl.Clear(gls.COLOR_BUFFER_BIT | gls.DEPTH_BUFFER_BIT)
	return w.renderer.Render(w.scene, w.camera)
}

func (w *studioWindow) listen(ctx context.Context) {
	on := func(name string, handle func(event any)) {
		w.window.Subscribe(name, func(_ string, event any) {
			handle(event)
			w.chosen = min(w.chosen, len(w.sliders())-1)
			w.stale = w.stale || name != window.OnCursor || w.drag != nil
		})
	}
	on(window.OnKeyDown, func(event any) { w.press(ctx, event.(*window.KeyEvent).Key) })
	on(window.OnKeyRepeat, func(event any) { w.nudge(event.(*window.KeyEvent).Key) })
	on(window.OnWindowSize, func(any) {})
	on(window.OnMouseUp, func(any) { w.drag = nil })
	on(window.OnMouseDown, func(event any) { w.grab(event.(*window.MouseEvent).Xpos, event.(*window.MouseEvent).Ypos) })
	on(window.OnScroll, func(event any) {
		w.far = min(max(w.far*math.Pow(0.9, float64(event.(*window.ScrollEvent).Yoffset)), 0.6), 6)
	})
	on(window.OnCursor, func(event any) {
		e := event.(*window.CursorEvent)
		if w.drag != nil {
			w.drag(e.Xpos, e.Ypos, e.Xpos-w.cursor[0], e.Ypos-w.cursor[1])
		}
		w.cursor = [2]float32{e.Xpos, e.Ypos}
	})
}

// grab starts to drag a slider, or else the view.
func (w *studioWindow) grab(x, y float32) {
	const degreesAPixel = 0.4
	w.drag = func(_, _, dx, dy float32) {
		w.turn, w.tilt = w.turn-degreesAPixel*float64(dx), min(max(w.tilt+degreesAPixel*float64(dy), -5), 89)
	}
	if row, _ := sliderAt(x, y); row >= 0 && row < len(w.sliders()) {
		w.chosen = row
		w.remember()
		w.drag = func(x, y, _, _ float32) {
			k := w.sliders()[w.chosen]
			_, share := sliderAt(x, y)
			w.slide(k, k.low+share*(k.high-k.low))
		}
	}
	w.drag(x, y, 0, 0)
}

// nudge handles the arrows, which repeat.
func (w *studioWindow) nudge(key window.Key) {
	sliders := w.sliders()
	switch k := sliders[w.chosen]; key {
	case window.KeyUp:
		w.chosen = (w.chosen + len(sliders) - 1) % len(sliders)
	case window.KeyDown:
		w.chosen = (w.chosen + 1) % len(sliders)
	case window.KeyLeft:
		w.slide(k, k.get(w.design)-k.step)
	case window.KeyRight:
		w.slide(k, k.get(w.design)+k.step)
	}
}

var searchKeys = map[window.Key]landmark.Goal{
	window.KeyEnter: landmark.Exterior, window.KeyA: landmark.Arrange, window.KeyM: landmark.Perturb, window.KeyJ: landmark.Joint,
}

func (w *studioWindow) press(ctx context.Context, key window.Key) {
	if w.stop == nil {
		w.remember()
	}
	if goal, starts := searchKeys[key]; starts {
		w.search(ctx, goal)
	}
	switch key {
	case window.KeyEscape:
		if w.window.SetShouldClose(w.stop == nil); w.stop != nil {
			w.stop()
		}
	case window.Key1, window.Key2:
		w.turn, w.tilt = w.design.Views[key-window.Key1].Angle, 0
	case window.Key3:
		w.turn, w.tilt = 0, 89
	case window.KeyO:
		w.edit(func(d *landmark.Design) { d.Perspective = !d.Perspective })
	case window.KeyB:
		w.aspect = (w.aspect + 1) % aspects
	case window.KeyZ:
		w.undo()
	case window.KeyS:
		w.save()
		fmt.Fprintln(os.Stderr, w.message)
	case window.KeyN:
		w.addUnit()
	case window.KeyTab:
		w.unit = (w.unit + 1) % max(len(w.design.Units), 1)
	case window.KeyK:
		w.editUnit(w.nextShape)
	case window.KeyDelete, window.KeyBackspace:
		w.editUnit(func(d *landmark.Design) { d.Units = slices.Delete(d.Units, w.unit, w.unit+1) })
	default:
		w.nudge(key)
	}
}
