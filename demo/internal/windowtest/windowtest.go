// Package windowtest runs a demo on a display of its own, and drives it through that display's keyboard and mouse.
package windowtest

import (
	"bufio"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/testkit/tooltest"
)

const asDemo = "SPRAWL_TEST_AS_DEMO"

// Main is the TestMain of a demo, and lets Start run the real program as a process of its own.
func Main(m *testing.M, main func()) {
	if os.Getenv(asDemo) != "" {
		main()
		return
	}
	os.Exit(m.Run())
}

// Session is a running demo, whose window fills its display.
type Session struct {
	Dir     string // where it runs
	Process *exec.Cmd

	t     *testing.T
	lines chan string // of its output and its errors
}

// Start runs the demo until the test ends, and waits for its window.
func Start(t *testing.T, width, height int, args ...string) *Session {
	t.Helper()
	tooltest.Need(t, "Xvfb", "xdotool", "timeout")
	size := fmt.Sprintf("%dx%d", width, height)
	display := <-launch(t, exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", size+"x24"), false)
	self, err := os.Executable()
	if err != nil || display == "" {
		t.Fatalf("no program or no display: %v", err)
	}
	// scripts/test-windows.sh names a script that runs the Windows build.
	program := cmp.Or(os.Getenv("SPRAWL_TEST_DEMO"), self)
	s := &Session{t: t, Dir: t.TempDir(), Process: exec.Command(program, append([]string{"--size", size}, args...)...)}
	s.Process.Env, s.Process.Dir = append(os.Environ(), "DISPLAY=:"+display, asDemo+"=1", "SPRAWL_CHECK_GL=1"), s.Dir
	s.lines = launch(t, s.Process, true)
	s.Do("search", "--sync", "--onlyvisible", "--name", "Sprawl", "windowmove", "0", "0", "windowfocus", "--sync")
	return s
}

func launch(t *testing.T, cmd *exec.Cmd, withErrors bool) chan string {
	output, err := cmd.StdoutPipe()
	if withErrors {
		cmd.Stderr = cmd.Stdout
	}
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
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
	return lines
}

// Do runs xdotool on the demo's display.
func (s *Session) Do(args ...string) {
	s.t.Helper()
	cmd := exec.Command("timeout", append([]string{"60", "xdotool"}, args...)...)
	cmd.Env = s.Process.Env
	if output, err := cmd.CombinedOutput(); err != nil {
		s.t.Fatalf("xdotool %v: %v: %s", args, err, output)
	}
}

// Expect returns the next line that holds some text.
func (s *Session) Expect(text string) string {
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
