// Package streaming keeps an endless city loaded round a moving viewer. [World] is the one type a game needs:
//
//	world, err := streaming.Open(streaming.Options{Seed: 42})
//	defer world.Close()
//	world.Attach(scene) // any Scene; plugin/g3n has one
//
//	// every frame:
//	world.Update(player, 2*time.Millisecond)
//
// Workers plan and mesh the city, nearest and most ahead first. The game's thread only hands finished pieces to its
// [Scene], a few each frame. Positions are metres, with X east, Y north and Z up.
package streaming
