package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/streaming"
)

// lookRound turns on the spot in some streets. The sun moves at each frame, so shadows are always being drawn again.
func (r *rig) lookRound(ctx context.Context, streets int) error {
	const steps, apart = 8, 150.0
	var calls, triangles []int
	for street := range streets {
		eye, along, err := r.world.Spawn(ctx, streaming.Vec3{X: apart * float64(street)})
		if eye.Z = eyeHeight; err == nil {
			err = r.world.Preload(ctx, eye, nil)
		}
		for step := 0; step < steps && err == nil; step++ {
			if err = r.view.Update(eye, budget); err == nil {
				var count int
				r.view.SetHour(14 + 0.02*float64(len(calls)))
				count, err = r.draw(eye, math.Atan2(-along.X, along.Y)+2*math.Pi*float64(step)/steps)
				calls, triangles = append(calls, count), append(triangles, r.view.Triangles())
			}
		}
		if err != nil {
			return err
		}
	}
	fmt.Printf("downtown, first frame, which draws all shadows at once: %d draw calls, %d triangles\n", calls[0], triangles[0])
	calls, triangles = slices.Sorted(slices.Values(calls[1:])), slices.Sorted(slices.Values(triangles[1:]))
	last := len(calls) - 1
	fmt.Printf("downtown, %d later frames with all passes: draw calls median %d, most %d; triangles median %d, most %d\n",
		len(calls), calls[last/2], calls[last], triangles[last/2], triangles[last])
	return nil
}
