//go:build linux

package main

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/demo/internal/windowtest"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
)

func TestMain(m *testing.M) { windowtest.Main(m, main) }

const width, height = 320, 240

type session struct {
	*windowtest.Session
	t *testing.T
}

type state struct {
	feet, camera   geom.Vec2
	z, zoom, turn  float64
	topDown        bool
	pending, steps int
	here, pointer  string
}

// until asks the demo for its state until a condition holds.
func (s session) until(what string, holds func(state) bool) state {
	s.t.Helper()
	for start := time.Now(); ; time.Sleep(50 * time.Millisecond) {
		s.Do("key", "p")
		var now state
		line, rest, _ := strings.Cut(s.Expect("--at"), "; here: ")
		now.here, now.pointer, _ = strings.Cut(rest, "; pointer: ")
		if _, err := fmt.Sscanf(line, "--at %f,%f,%f --zoom %f --turn %g --top-down=%t # camera %f,%f, pending %d, steps %d",
			&now.feet.X, &now.feet.Y, &now.z, &now.zoom, &now.turn, &now.topDown, &now.camera.X, &now.camera.Y, &now.pending, &now.steps); err != nil {
			s.t.Fatalf("%q: %v", line, err)
		}
		if holds(now) {
			return now
		}
		if time.Since(start) > 90*time.Second {
			s.t.Fatalf("waiting for %s got no further than %+v", what, now)
		}
	}
}

func settled(now state) bool { return now.pending == 0 && now.steps == 0 }

// pixel is where a place is drawn from above.
func (now state) pixel(p geom.Vec2) image.Point {
	offset := p.Sub(now.camera).Scale(now.zoom)
	return image.Pt(width/2+int(offset.X), height/2-int(offset.Y))
}

func (s session) point(at image.Point) { s.Do("mousemove", fmt.Sprint(at.X), fmt.Sprint(at.Y)) }

func (s session) screenshot() image.Image {
	s.Do("key", "F12")
	file, err := os.Open(filepath.Join(s.Dir, strings.TrimPrefix(s.Expect("Saved "), "Saved ")))
	if err != nil {
		s.t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		s.t.Fatal(err)
	}
	return picture
}

// changed returns the share of pixels round a place that differ plainly between two views from above.
func changed(p geom.Vec2, a, b image.Image, first, second state) float64 {
	count := 0
	for i := range 400 {
		near := p.Add(geom.V(float64(i%20)-10, float64(i/20)-10).Scale(0.3))
		u, v := first.pixel(near), second.pixel(near)
		red, _, blue, _ := a.At(u.X, u.Y).RGBA()
		otherRed, _, otherBlue, _ := b.At(v.X, v.Y).RGBA()
		if math.Abs(float64(red)-float64(otherRed))+math.Abs(float64(blue)-float64(otherBlue)) > 0x2400 {
			count++
		}
	}
	return float64(count) / 400
}

func TestAPlayerWalksIntoABuildingAndLooksRound(t *testing.T) {
	office, house := geom.V(-11, 36), geom.V(7, 36) // in the village
	save := t.TempDir()
	s := session{windowtest.Start(t, width, height, "--from", citytest.Village(t), "--save", save,
		"--at", "-14,20,0", "--top-down", "--zoom", "4", "--radius", "70", "--hud=false"), t}
	start := s.until("the first picture", settled)

	s.Do("keydown", "d")
	s.until("a walk to the east", func(now state) bool { return now.feet.X > start.feet.X+1 })
	s.Do("keyup", "d")
	outside := s.until("a halt", settled)
	s.point(outside.pixel(office))
	s.until("the office under the pointer", func(now state) bool { return strings.HasPrefix(now.pointer, "office") })
	roofed := s.screenshot()

	s.Do("keydown", "shift", "click", "1")
	inside := s.until("a walk indoors", func(now state) bool { return strings.Contains(now.here, "storey 0 of office") && settled(now) })
	open := s.screenshot()
	if cut, spared := changed(office, roofed, open, outside, inside), changed(house, roofed, open, outside, inside); cut < 0.4 || spared > 0.6 {
		t.Errorf("%.0f%% of the office's roof and %.0f%% of its neighbour's changed", 100*cut, 100*spared)
	}
	s.point(inside.pixel(inside.feet))
	s.until("a room under the pointer", func(now state) bool { return now.pointer == inside.here })

	s.Do("key", "Page_Up")
	upstairs := s.until("the next storey", func(now state) bool { return strings.Contains(now.here, "storey 1") && settled(now) })
	s.Do("keyup", "shift")
	if upstairs.z < 3 {
		t.Errorf("upstairs at a height of %g", upstairs.z)
	}

	s.point(upstairs.pixel(house))
	s.until("the house under the pointer", func(now state) bool { return strings.Contains(now.pointer, "by input") })
	s.Do("key", "x")
	s.until("the house to go", func(now state) bool { return !strings.Contains(now.pointer, "storey") && settled(now) })
	if edits, _ := filepath.Glob(filepath.Join(save, "edits", "*")); len(edits) != 1 {
		t.Errorf("saved edits: %v", edits)
	}

	s.point(image.Pt(100, 100))
	s.Do("mousedown", "1")
	s.until("the press", settled)
	s.point(image.Pt(140, 100))
	panned := s.until("a drag", func(now state) bool { return now.camera != upstairs.camera })
	s.Do("mouseup", "1")
	if moved := panned.camera.Sub(upstairs.camera); moved.Dist(geom.V(-10, 0)) > 0.1 {
		t.Errorf("a drag of 40 pixels moved the camera by %v", moved)
	}
	s.Do("click", "4", "key", "Tab")
	s.until("a nearer, isometric view", func(now state) bool { return now.zoom > 4.5 && !now.topDown && settled(now) })
	s.Do("key", "Escape")
	if err := s.Process.Wait(); err != nil {
		t.Error(err)
	}
}

func TestBadFlagsAreRefused(t *testing.T) {
	for _, call := range []string{"--zoom NaN", "--zoom 0", "--turn Inf", "--at 1,2", "--size 5x5", "--screenshot a.gif", "stray"} {
		if _, err := parseFlags(strings.Fields(call), io.Discard); err == nil {
			t.Errorf("%s was accepted", call)
		}
	}
}
