//go:build linux

package main

import (
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/demo/internal/windowtest"
	"github.com/sprawlgen/sprawl/streaming"
)

func TestMain(m *testing.M) { windowtest.Main(m, main) }

// session is the demo on a display of its own.
type session struct {
	*windowtest.Session
	t *testing.T
}

func start(t *testing.T, args ...string) *session {
	return &session{windowtest.Start(t, 320, 200, args...), t}
}

type state struct {
	eye              streaming.Vec3
	yaw, pitch, hour float64
	streaming.Stats
}

func (s *session) state() (now state) {
	s.t.Helper()
	s.Do("key", "p")
	line := s.Expect("--at")
	if _, err := fmt.Sscanf(line, "--at %f,%f,%f --look %f,%f --hour %f # planned %d, pieces %d, triangles %d, pending %d, reloads %d",
		&now.eye.X, &now.eye.Y, &now.eye.Z, &now.yaw, &now.pitch, &now.hour,
		&now.Planned, &now.Pieces, &now.Triangles, &now.Pending, &now.Reloads); err != nil {
		s.t.Fatalf("%q: %v", line, err)
	}
	return now
}

// hold keeps keys down, or none, until a condition holds.
func (s *session) hold(keys string, until func(state) bool) state {
	s.t.Helper()
	if keys != "" {
		s.Do("keydown", keys)
		defer s.Do("keyup", keys)
	}
	for start := time.Now(); ; time.Sleep(50 * time.Millisecond) {
		if now := s.state(); until(now) {
			return now
		} else if time.Since(start) > 3*time.Minute {
			s.t.Fatalf("holding %q got no further than %+v", keys, now)
		}
	}
}

func (s *session) loaded(reloads int) state {
	s.t.Helper()
	s.hold("", func(now state) bool { return now.Pending == 0 && now.Reloads >= reloads })
	time.Sleep(500 * time.Millisecond) // the last pieces dissolve in by the clock, and a photo would catch them half way
	return s.state()
}

func (s *session) photo() image.Image {
	s.t.Helper()
	s.Do("key", "F12")
	file, err := os.Open(filepath.Join(s.Dir, strings.TrimPrefix(s.Expect("Saved "), "Saved ")))
	if err != nil {
		s.t.Fatal(err)
	}
	defer file.Close()
	picture, _, err := image.Decode(file)
	if err != nil {
		s.t.Fatal(err)
	}
	return picture
}

// share returns how much of a picture's pixels pass a test.
func share(picture image.Image, test func(x, y int) bool) float64 {
	size, passed := picture.Bounds().Size(), 0
	for i := range size.X * size.Y {
		if test(i%size.X, i/size.X) {
			passed++
		}
	}
	return float64(passed) / float64(size.X*size.Y)
}

func channels(picture image.Image, x, y int) (r, g, b float64) {
	red, green, blue, _ := picture.At(x, y).RGBA()
	return float64(red >> 8), float64(green >> 8), float64(blue >> 8)
}

// edges is near 0 for sky and fog.
func edges(picture image.Image) float64 {
	return share(picture, func(x, y int) bool {
		here, _, _ := channels(picture, x, y)
		left, _, _ := channels(picture, max(x-1, 0), y)
		return math.Abs(here-left) > 12
	})
}

func TestKeysMoveThePlayerAndNewChunksAreDrawn(t *testing.T) {
	const radius = 120
	s := start(t, "--seed", "1", "--radius", fmt.Sprint(radius), "--hud=false", "--district", "terraces")
	spawn := s.loaded(0)
	walked := s.hold("w", func(now state) bool { return now.eye.Ground().Dist(spawn.eye.Ground()) > 3 })
	if walked.eye.Z < 1.4 || walked.eye.Z > 1.8 {
		t.Errorf("walked to %v", walked.eye)
	}

	s.Do("mousemove", "160", "100", "click", "1")
	s.hold("", func(now state) bool {
		s.Do("mousemove_relative", "20", "0")
		return math.Remainder(now.yaw-spawn.yaw, 360) > 3
	})
	s.Do("key", "Escape", "f") // the first Escape only frees the mouse
	s.hold("space", func(now state) bool { return now.eye.Z > 20 })
	s.hold("shift+w", func(now state) bool { return now.eye.Ground().Dist(spawn.eye.Ground()) > 5*radius })
	s.hold("Down", func(now state) bool { return now.pitch < -35 })
	if away, picture := s.loaded(0), s.photo(); away.Planned <= spawn.Planned || edges(picture) < 0.02 {
		t.Errorf("from %+v to %+v, with edges in %.3f of the picture", spawn, away, edges(picture))
	}

	s.Do("key", "Escape")
	if err := s.Process.Wait(); err != nil {
		t.Errorf("after Escape: %v", err)
	}
}

func TestThePlanViewFollowsItsFilesAndKeys(t *testing.T) {
	plan, err := filepath.Abs("../assets/plans/cottage.xml")
	if err != nil {
		t.Fatal(err)
	}
	style := filepath.Join(t.TempDir(), "painted.xml")
	paint := func(color string) {
		xml := `<style name="painted"><Materials><Material type="OutsideWall" name="plaster" color="` + color + `"/></Materials></style>`
		if err := os.WriteFile(style, []byte(xml), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	paint("#ff0000")
	s := start(t, "--plan", plan, "--style", style, "--radius", "100", "--hud=false")
	magenta := func() float64 {
		picture := s.photo()
		return share(picture, func(x, y int) bool { r, g, b := channels(picture, x, y); return min(r, b) > 2*g+20 })
	}
	s.loaded(0)
	before := magenta()
	paint("#ff00ff")
	s.loaded(1)
	after := magenta()
	if before > 0 || after < 0.01 {
		t.Errorf("the share of magenta went from %.3f to %.3f", before, after)
	}

	s.Do("key", "c")
	if cut := magenta(); cut == 0 || cut > 0.9*after {
		t.Errorf("the cut-away left %.3f of %.3f", cut, after)
	}
	s.Do("key", "r")
	s.loaded(2)

	paint(`"><`)
	s.Expect("painted.xml:1:")
	if magenta() == 0 {
		t.Error("a broken save lost the last good version")
	}
}

func TestWrongFlagsAreRefused(t *testing.T) {
	for _, call := range []string{
		"--at NaN,0,2", "--at 1,2", "--look 0,91", "--hour 25", "--hour NaN", "--size 0x0", "--screenshot a.gif", "--cutaway 1", "city",
		"--people -1", "--cars 1001", "--day NaN", "--radius 0", "--workers -1", "--provider abacus", "--landmark cat --save here",
	} {
		if _, err := parseFlags(strings.Fields(call), io.Discard); err == nil {
			t.Errorf("%s was accepted", call)
		}
	}
}
