package wfc_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/internal/tool/procstat"
	"github.com/sprawlgen/sprawl/runtime/wfc"
)

var publicSets = []string{"Castle", "Circuit", "Knots", "Rooms", "Summer"}

func readPublicSet(t testing.TB, name string) pairs {
	t.Helper()
	folder := os.Getenv("SPRAWL_TESTDATA")
	if folder == "" {
		t.Skip("SPRAWL_TESTDATA is not set")
	}
	data, err := os.ReadFile(filepath.Join(folder, "wfc-rules", name+".json"))
	if err != nil {
		t.Fatal(err)
	}
	var file struct {
		Tiles       []struct{ Weight float64 }
		Right, Down [][2]int
	}
	if err := json.Unmarshal(data, &file); err != nil {
		t.Fatal(err)
	}
	p := pairs{right: file.Right, below: file.Down}
	for _, tile := range file.Tiles {
		p.weights = append(p.weights, tile.Weight)
	}
	return p
}

func TestPublicSetsAreSolved(t *testing.T) {
	for _, name := range publicSets {
		p := readPublicSet(t, name)
		for _, size := range [][2]int{{25, 15}, {100, 100}} {
			tiles, err := p.wave(t, size[0], size[1]).Solve(wfc.Options{Seed: 1})
			if err != nil || !p.allow(tiles, size[0]) {
				t.Errorf("%s at %v is not solved: %v", name, size, err)
			}
		}
	}
}

// Each operation makes a wave and solves it with a new seed. A single failure fails the benchmark.
func BenchmarkPublicSets(b *testing.B) {
	for _, size := range [][2]int{{25, 15}, {100, 100}} {
		for _, name := range publicSets {
			b.Run(fmt.Sprintf("%s/%dx%d", name, size[0], size[1]), func(b *testing.B) {
				rules, seed := readPublicSet(b, name).rules(b), uint64(0)
				before := procstat.CPU()
				for b.Loop() {
					wave, err := rules.NewWave(size[0], size[1])
					if seed++; err == nil {
						_, err = wave.Solve(wfc.Options{Seed: seed})
					}
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric((procstat.CPU()-before).Seconds()*1000/float64(b.N), "cpu-ms/op")
			})
		}
	}
}
