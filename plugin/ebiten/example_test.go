package ebiten_test

import (
	"log"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
	"github.com/sprawlgen/sprawl/streaming"
)

type game struct {
	view   *sprawlebiten.View
	player streaming.Vec3
}

func (g *game) Update() error {
	g.player.X += 0.1
	g.view.Camera.Center = g.player
	g.view.Reveal(g.player)
	return g.view.Update(g.player, 2*time.Millisecond)
}

func (g *game) Draw(screen *ebiten.Image) { g.view.Draw(screen) }

func (g *game) Layout(width, height int) (int, int) { return width, height }

func Example() {
	world, err := streaming.Open(streaming.Options{Seed: 42})
	if err != nil {
		log.Fatal(err)
	}
	defer world.Close()
	view := sprawlebiten.Attach(world)
	defer view.Close()
	if err := ebiten.RunGame(&game{view: view}); err != nil {
		log.Print(err)
	}
}
