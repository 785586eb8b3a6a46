package g3n_test

import (
	"context"
	"log"
	"time"

	"github.com/g3n/engine/camera"
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/renderer"
	"github.com/g3n/engine/window"

	sprawlg3n "github.com/sprawlgen/sprawl/plugin/g3n"
	"github.com/sprawlgen/sprawl/streaming"
)

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// A whole game: a flight north over the city.
func Example() {
	check(window.Init(1280, 720, "My game"))
	win := window.Get().(*window.GlfwWindow)
	win.Gls().SetCheckErrors(false) // or g3n asks the driver after every call, and exits on any error
	render := renderer.NewRenderer(win.Gls())
	check(render.AddDefaultShaders())
	scene, cam := core.NewNode(), camera.New(1280.0/720)
	scene.Add(cam)

	world, err := streaming.Open(streaming.Options{Seed: 42})
	check(err)
	defer world.Close()
	view := sprawlg3n.Attach(scene, world)
	player := streaming.Vec3{Z: 60}
	check(world.Preload(context.Background(), player, nil))

	for !win.ShouldClose() {
		player.Y += 0.25
		check(view.Update(player, 2*time.Millisecond)) // never waits for generation
		position := view.Local(player)
		cam.SetPositionVec(&position)

		win.Gls().Clear(gls.COLOR_BUFFER_BIT | gls.DEPTH_BUFFER_BIT)
		check(render.Render(scene, cam))
		win.SwapBuffers()
		win.PollEvents()
	}
}
