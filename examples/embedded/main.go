// Embedded is a game that needs no disk, as in a browser: its mod is in the program, and its save in memory.
package main

import (
	"context"
	"embed"
	"fmt"
	"io/fs"
	"log"
	"slices"

	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/store"
	"github.com/sprawlgen/sprawl/streaming"
)

//go:embed mod
var mod embed.FS

func main() {
	save := &memory{files: map[string][]byte{}}
	for range 2 {
		err := play(save)
		if err != nil {
			log.Fatal(err)
		}
	}
}

// play is one session, in which the player pulls down a building.
func play(save store.Storage) error {
	saved, err := store.OpenStorage(save)
	if err != nil {
		return err
	}
	world, err := streaming.Open(streaming.Options{Seed: 42, ModFS: []fs.FS{mod}, District: "harbour", Store: saved, Radius: 30})
	if err != nil {
		return err
	}
	defer world.Close()
	eye := streaming.Vec3{X: 125, Y: 125, Z: 1.7}
	err = world.Preload(context.Background(), eye, nil)
	if err != nil {
		return err
	}
	buildings := slices.Collect(world.Buildings(city.CoordAt(eye.Ground()).Square()))
	fmt.Printf("city %.12s: %d buildings in the %s style, %d triangles\n",
		world.Fingerprint(), len(buildings), buildings[0].Style, world.Stats().Triangles)
	return saved.Remove(buildings[0])
}
