//go:build linux

package main

import (
	"bufio"
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/streaming"
)

// TestMain lets the tests start the real demo as a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv("SPRAWL_TEST_AS_DEMO") != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// session is the demo on a display of its own, driven through that display's keyboard.
type session struct {
	t       *testing.T
	dir     string
	env     []string
	process *exec.Cmd
	lines   chan string // of its output and its errors
}

func start(t *testing.T, args ...string) *session {
	s := &session{t: t, dir: t.TempDir()}
	_, display := launch(t, exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "320x200x24"), false)
	s.env = append(os.Environ(), "DISPLAY=:"+<-display, "SPRAWL_TEST_AS_DEMO=1")
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	demo := exec.Command(self, append([]string{"--size", "320x200"}, args...)...)
	demo.Env, demo.Dir = s.env, s.dir
	s.process, s.lines = launch(t, demo, true)
	s.xdotool("search", "--sync", "--onlyvisible", "--name", "Sprawl", "windowfocus", "--sync")
	return s
}

func launch(t *testing.T, cmd *exec.Cmd, withErrors bool) (*exec.Cmd, chan string) {
	output, err := cmd.StdoutPipe()
	if withErrors {
		cmd.Stderr = cmd.Stdout
	}
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatalf("%v (`make test` installs what is missing)", err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		_ = cmd.Wait()
	})
	lines := make(chan string, 1000)
	go func() {
		defer close(lines)
		for scanner := bufio.NewScanner(output); scanner.Scan(); {
			lines <- scanner.Text()
		}
	}()
	return cmd, lines
}

func (s *session) xdotool(args ...string) {
	s.t.Helper()
	cmd := exec.Command("timeout", append([]string{"60", "xdotool"}, args...)...)
	cmd.Env = s.env
	if output, err := cmd.CombinedOutput(); err != nil {
		s.t.Fatalf("xdotool %v: %v: %s", args, err, output)
	}
}

// expect returns the next line that holds some text.
func (s *session) expect(text string) string {
	s.t.Helper()
	for timeout := time.After(2 * time.Minute); ; {
		select {
		case line, open := <-s.lines:
			if !open {
				s.t.Fatalf("the demo ended before it said %q", text)
			}
			if strings.Contains(line, text) {
				return line
			}
			s.t.Log(line)
		case <-timeout:
			s.t.Fatalf("the demo never said %q", text)
		}
	}
}

type state struct {
	eye              streaming.Vec3
	yaw, pitch, hour float64
	streaming.Stats
}

func (s *session) state() (now state) {
	s.t.Helper()
	s.xdotool("key", "p")
	line := s.expect("--at")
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
		s.xdotool("keydown", keys)
		defer s.xdotool("keyup", keys)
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
	return s.hold("", func(now state) bool { return now.Pending == 0 && now.Reloads >= reloads })
}

func (s *session) photo() image.Image {
	s.t.Helper()
	s.xdotool("key", "F12")
	file, err := os.Open(filepath.Join(s.dir, strings.TrimPrefix(s.expect("Saved "), "Saved ")))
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

	s.xdotool("mousemove", "160", "100", "click", "1")
	s.hold("", func(now state) bool {
		s.xdotool("mousemove_relative", "20", "0")
		return math.Remainder(now.yaw-spawn.yaw, 360) > 3
	})
	s.xdotool("key", "Escape", "f") // the first Escape only frees the mouse
	s.hold("space", func(now state) bool { return now.eye.Z > 20 })
	s.hold("shift+w", func(now state) bool { return now.eye.Ground().Dist(spawn.eye.Ground()) > 5*radius })
	s.hold("Down", func(now state) bool { return now.pitch < -35 })
	if away, picture := s.loaded(0), s.photo(); away.Planned <= spawn.Planned || edges(picture) < 0.02 {
		t.Errorf("from %+v to %+v, with edges in %.3f of the picture", spawn, away, edges(picture))
	}

	s.xdotool("key", "Escape")
	for range s.lines { // until it closes its output
	}
	if err := s.process.Wait(); err != nil {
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

	s.xdotool("key", "c")
	if cut := magenta(); cut == 0 || cut > 0.9*after {
		t.Errorf("the cut-away left %.3f of %.3f", cut, after)
	}
	s.xdotool("key", "r")
	s.loaded(2)

	paint(`"><`)
	s.expect("painted.xml:1:")
	if magenta() == 0 {
		t.Error("a broken save lost the last good version")
	}
}

func TestWrongFlagsAreRefused(t *testing.T) {
	for _, call := range []string{
		"--at NaN,0,2", "--at 1,2", "--look 0,91", "--hour 25", "--hour NaN", "--size 0x0", "--screenshot a.gif", "--cutaway 1", "city",
	} {
		if _, err := parseFlags(strings.Fields(call), io.Discard); err == nil {
			t.Errorf("%s was accepted", call)
		}
	}
}
