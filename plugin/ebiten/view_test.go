package ebiten

import (
	"errors"
	"math"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/streaming"
)

// These need no window: Ebitengine queues uploads until there is one. demo/ebiten tests the drawing.

func TestPanAndZoomKeepPlacesUnderThePointer(t *testing.T) {
	for _, camera := range []Camera{{}, {TopDown: true, Zoom: 3}, {Turn: 100, Center: streaming.Vec3{X: 1e7, Y: -1e7, Z: 30}}} {
		v := &View{Camera: camera, screen: geom.V(800, 600)}
		place := v.Unproject(100, 450, 12)
		v.ZoomAt(100, 450, 2.5)
		v.Pan(30, -20)
		if x, y := v.Project(place); math.Hypot(x-130, y-430) > 1e-4 || math.Abs(place.Z-12) > 1e-6 || v.Camera.Zoom != 2.5*camera.zoom() {
			t.Errorf("%+v: %v is drawn at %g,%g", camera, place, x, y)
		}
	}
	north := &View{Camera: Camera{TopDown: true, Zoom: 1}}
	if x, y := north.Project(streaming.Vec3{X: 3, Y: 4}); math.Hypot(x-3, y+4) > 1e-9 {
		t.Errorf("from above, 3 m east and 4 m north is at %g,%g", x, y)
	}
}

func village(t *testing.T) (*View, func()) {
	world, err := streaming.Open(streaming.Options{Map: citytest.Village(t), Radius: 60})
	if err != nil {
		t.Fatal(err)
	}
	v := Attach(world)
	t.Cleanup(func() { v.Close(); _ = world.Close() })
	v.screen, v.Camera = geom.V(300, 200), Camera{Center: streaming.Vec3{Y: 36}, Zoom: 4}
	return v, func() {
		t.Helper()
		for start := time.Now(); ; time.Sleep(time.Millisecond) {
			before := v.Pending()
			if err := v.Update(streaming.Vec3{X: -11, Y: 36, Z: 1.7}, 0); err != nil || time.Since(start) > time.Minute {
				t.Fatalf("%d tiles are pending: %v", v.Pending(), err)
			}
			if before-v.Pending() > 1 && time.Since(start) > 100*time.Millisecond {
				t.Fatalf("an update with no budget took in %d tiles", before-v.Pending())
			}
			if v.Pending()+world.Stats().Pending == 0 {
				return
			}
		}
	}
}

func TestRevealOpensWhatHoldsOrHidesACharacter(t *testing.T) {
	v, settle := village(t)
	settle()
	behind := streaming.Vec3{X: -6, Y: 49}
	chest := behind.Add(streaming.Vec3{Z: 1})
	hit, ok := v.Pick(v.Project(chest))
	if !ok || hit.Building == nil || hit.Building.Use != "office" || hit.Open || !v.Hides(chest) {
		t.Fatalf("in front of the character: %+v", hit)
	}
	v.Reveal(behind)
	settle()
	if len(v.cuts) != 1 || v.Hides(chest) {
		t.Errorf("still hidden, with cuts %v", v.cuts)
	}

	v.Camera.TopDown = true
	room := v.world.Rooms(hit.Building, 1)[0]
	v.Reveal(room.Center)
	settle()
	if floor, _ := v.Pick(v.Project(room.Center)); !floor.Open || floor.Building != hit.Building || math.Abs(floor.At.Z-room.Center.Z) > cutHeight+0.01 {
		t.Errorf("over the floor at %v is %+v", room.Center, floor)
	}
	v.Reveal()
	settle()
	if roof, _ := v.Pick(v.Project(room.Center)); roof.Open || roof.At.Z < 19 {
		t.Errorf("the roof did not come back: %+v", roof)
	}
}

func TestALongPanKeepsFewTilesAndABadCameraIsAnError(t *testing.T) {
	v, settle := village(t)
	for range 300 {
		v.Pan(200, 0)
		if err := v.Update(streaming.Vec3{}, time.Millisecond); err != nil || len(v.tiles.byKey) > 160 {
			t.Fatalf("%d tiles: %v", len(v.tiles.byKey), err)
		}
	}
	v.Camera.Center = streaming.Vec3{}
	settle()
	if _, ok := v.Pick(150, 100); !ok {
		t.Error("nothing is painted after the pan")
	}
	v.Camera.Zoom = math.NaN()
	if err := v.Update(streaming.Vec3{}, 0); err == nil {
		t.Error("a zoom of NaN was accepted")
	}
	v.Close()
	if err := v.Update(streaming.Vec3{}, 0); !errors.Is(err, streaming.ErrClosed) {
		t.Errorf("after Close: %v", err)
	}
}
