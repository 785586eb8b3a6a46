package streaming_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sprawlgen/sprawl/streaming"
)

// engine is the least that an adapter does. A real one makes a mesh in Add and frees it in Remove.
type engine struct{ visible map[*streaming.Piece]bool }

func (e engine) Add(p *streaming.Piece)                      { e.visible[p] = false }
func (e engine) SetVisible(p *streaming.Piece, visible bool) { e.visible[p] = visible }
func (e engine) Remove(p *streaming.Piece)                   { delete(e.visible, p) }

func Example() {
	world, err := streaming.Open(streaming.Options{Seed: 42, District: "industrial", Radius: 50})
	if err != nil {
		log.Fatal(err)
	}
	defer world.Close()
	scene := engine{map[*streaming.Piece]bool{}}
	world.Attach(scene)

	// A loading screen. From here on, a game calls world.Update every frame.
	if err := world.Preload(context.Background(), streaming.Vec3{Z: 1.7}, nil); err != nil {
		fmt.Println(err)
	}
	fmt.Println(len(scene.visible) > 0, world.Stats().LoadedRadius)
	// Output: true 50
}
