package main

import (
	"context"
	"fmt"
	"time"

	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// journey loads the whole view every 100 m along a straight line, and draws it every kilometre. Each tenth of the way,
// it reports the most buffers that were on the graphics card.
func (r *rig) journey(ctx context.Context, kilometres int) error {
	const stepsAKilometre = 10
	if err := r.restAtHome(ctx, "before the journey:"); err != nil {
		return err
	}
	steps, most := kilometres*stepsAKilometre, 0
	for step := 1; step <= steps; step++ {
		eye := mesh.At(geom.Heading(0.4).Scale(1000*float64(step)/stepsAKilometre), eyeHeight)
		err := r.world.Preload(ctx, eye, nil)
		if err == nil {
			err = r.view.Update(eye, time.Millisecond)
		}
		if err == nil && step%stepsAKilometre == 0 {
			_, err = r.draw(eye, float64(step))
		}
		if err != nil {
			return err
		}
		var held gls.Stats
		r.gl.Stats(&held)
		if most = max(most, held.Buffers); step%(steps/10) == 0 {
			fmt.Printf("  to %g km, buffers at most: %d\n", float64(step)/stepsAKilometre, most)
			most = 0
		}
	}
	return r.restAtHome(ctx, "after the journey: ")
}
