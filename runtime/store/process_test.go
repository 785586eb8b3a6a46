package store

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// TestMain lets a test start a player as a process of its own.
func TestMain(m *testing.M) {
	dir := os.Getenv("SPRAWL_TEST_SAVE")
	if dir == "" {
		os.Exit(m.Run())
	}
	var house, from, to int
	_, err := fmt.Scan(&house, &from, &to) // so that players start together
	if err = errors.Join(err, play(dir, house, from, to)); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// play visits chunks, restyles its own house in each and reserves an area. It prints each chunk once all that is saved.
// Each player has another model, which builds to the height of its house's number.
func play(dir string, house, from, to int) error {
	s, err := Open(dir)
	if err != nil {
		return err
	}
	source, err := s.Over(hamlet{float64(house)}, City{}, nil)
	for x := from; x < to && err == nil; x++ {
		var chunk *city.Chunk
		if chunk, err = source.Chunk(context.Background(), city.Coord{X: x}); err != nil {
			break
		}
		err = errors.Join(s.Restyle(&chunk.Buildings[house], "painted"), s.Reserve(fmt.Sprint(house, x), farAway))
		if err == nil {
			fmt.Println(x, chunk.Buildings[0].Height)
		}
	}
	return err
}

var farAway = geom.BoxOf(geom.V(0, 9000)).Grow(5).Ring()

type player struct {
	*exec.Cmd
	house  int
	orders io.Writer
	output *bufio.Reader
}

func startPlayer(t *testing.T, dir string, house int) *player {
	self, err := os.Executable()
	must(t, err)
	p := &player{Cmd: exec.CommandContext(t.Context(), self), house: house}
	p.Env, p.Stderr = append(os.Environ(), "SPRAWL_TEST_SAVE="+dir, "GORACE=atexit_sleep_ms=0"), os.Stderr
	p.orders, err = p.StdinPipe()
	output, pipeErr := p.StdoutPipe()
	must(t, errors.Join(err, pipeErr, p.Start()))
	p.output = bufio.NewReader(output)
	return p
}

// verify reads the player's output to its end, and checks that all it saw saved is there. It returns how many chunks.
func (p *player) verify(t *testing.T, dir string) (chunks int) {
	output, _ := io.ReadAll(p.output)
	_ = p.Wait()
	s, chunk := open(t, dir, hamlet{-1})
	areas, err := s.Reserved()
	must(t, errors.Join(err, s.Check()))
	for line := range strings.Lines(string(output)) {
		var x int
		var height float64
		_, err := fmt.Sscan(line, &x, &height)
		must(t, err)
		if b := chunk(x).Buildings[p.house]; b.Height != height || b.Style != "painted" || areas[fmt.Sprint(p.house, x)] == nil {
			t.Errorf("player %d saw height %g in chunk %d; now its house is %+v and its area %v", p.house, height, x, b, areas[fmt.Sprint(p.house, x)])
		}
		chunks++
	}
	return chunks
}

func TestAKillLosesNothingThatWasSaved(t *testing.T) {
	dir, midWrite := t.TempDir(), 0
	partial := filepath.Join(dir, partialName)
	for round := 0; round < 12 || midWrite < 3 && round < 200; round++ {
		p := startPlayer(t, dir, round%houses)
		fmt.Fprintln(p.orders, p.house, 1000*round, 1000*round+1000)
		_, err := p.output.Peek(1)
		must(t, err)
		time.Sleep(time.Duration(round%12) * 700 * time.Microsecond)
		for start := time.Now(); round%2 == 0 && time.Since(start) < time.Second; { // aim at a write
			if _, err := os.Stat(partial); err == nil {
				break
			}
		}
		must(t, p.Process.Kill())
		if p.verify(t, dir) == 0 {
			t.Fatal("the player saved nothing")
		}
		if _, err := os.Stat(partial); err == nil {
			midWrite++
		}
	}
	if midWrite == 0 {
		t.Error("no kill fell in the middle of a write")
	}
}

func TestTwoProcessesAgreeOnPlansAndKeepEachOthersEdits(t *testing.T) {
	const chunks = 25
	dir := t.TempDir()
	players := []*player{startPlayer(t, dir, 1), startPlayer(t, dir, 2)}
	for _, p := range players {
		fmt.Fprintln(p.orders, p.house, 0, chunks)
	}
	for _, p := range players {
		if saved := p.verify(t, dir); saved != chunks || !p.ProcessState.Success() {
			t.Errorf("player %d saved %d chunks: %v", p.house, saved, p.ProcessState)
		}
	}
	_, chunk := open(t, dir, hamlet{-1})
	for x := range chunks {
		if b := chunk(x).Buildings; b[1].Style != "painted" || b[2].Style != "painted" {
			t.Errorf("chunk %d lost an edit: %+v", x, b[1:3])
		}
	}
}
