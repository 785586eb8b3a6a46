package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

// travel goes at 30 m/s and 60 updates a second, with a sharp turn every 3 s and a teleport every 10 s. It draws only
// at the turns, since a software renderer would otherwise leave no time for anything else.
func (r *rig) travel(ctx context.Context, seconds int) error {
	const rate, speed, turn, teleport = 60, 30.0, 2.4, 3000.0
	if err := r.restAtHome(ctx, "before the route:"); err != nil {
		return err
	}
	var clock, processor []time.Duration
	at, heading, meshed := geom.Vec2{}, 0.0, r.world.Stats().Meshed
	ticker := time.NewTicker(time.Second / rate)
	defer ticker.Stop()
	for frame := range seconds * rate {
		<-ticker.C
		if at = at.Add(geom.Heading(heading).Scale(speed / rate)); frame%(10*rate) == rate {
			at = at.Add(geom.V(teleport, teleport/3))
		}
		start, used := time.Now(), threadTime()
		err := r.view.Update(mesh.At(at, eyeHeight), budget)
		processor, clock = append(processor, threadTime()-used), append(clock, time.Since(start))
		if frame%(3*rate) == 0 && err == nil {
			heading += turn
			_, err = r.draw(mesh.At(at, eyeHeight), heading-math.Pi/2)
		}
		if err != nil {
			return err
		}
	}
	fmt.Printf("%d updates with a budget of %v, while %d parts were meshed\n", len(clock), budget, r.world.Stats().Meshed-meshed)
	fmt.Println("  by the clock:    ", percentiles(clock))
	fmt.Println("  processor time:  ", percentiles(processor))
	return r.restAtHome(ctx, "after the route: ")
}

// restAtHome counts the objects once the origin is loaded and what was there before has dissolved.
func (r *rig) restAtHome(ctx context.Context, label string) error {
	home := streaming.Vec3{Z: eyeHeight}
	err := r.world.Preload(ctx, home, nil)
	for frame := 0; frame < 200 && err == nil; frame++ {
		time.Sleep(5 * time.Millisecond)
		err = r.view.Update(home, budget)
	}
	if err == nil {
		_, err = r.draw(home, 0)
		fmt.Println(label, r.objects())
	}
	return err
}

func percentiles(times []time.Duration) string {
	slices.Sort(times)
	ms := func(percent int) float64 { return 1000 * times[(len(times)*percent+99)/100-1].Seconds() }
	return fmt.Sprintf("median %.2f ms, p99 %.2f ms, longest %.2f ms", ms(50), ms(99), ms(100))
}
