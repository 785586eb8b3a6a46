package tilegpt

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
	"github.com/sprawlgen/sprawl/internal/infer"
	"github.com/sprawlgen/sprawl/internal/rng"
)

// The training tests name a mod in SPRAWL_TEST_MOD, to have fresh weights checked in place of the embedded ones.
func TestLogitsAreThoseOfPyTorch(t *testing.T) {
	mods := filepath.SplitList(os.Getenv("SPRAWL_TEST_MOD"))
	m, err := Open(assetfs.Mods(nil, mods), "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer m.Close()
	var recorded struct {
		Levels     tiles.Levels
		Categories []int
		Every      int
		Logits     [][]float64
	}
	files, _ := assetfs.Open(mods...)
	file, _ := files.Find(modelFolder + "recorded.json")
	text, err := file.Read(1 << 20)
	if err == nil {
		err = json.Unmarshal(text, &recorded)
	}
	if err != nil || len(recorded.Categories) != tiles.Inner {
		t.Fatalf("%d cells are recorded: %v", len(recorded.Categories), err)
	}
	w := m.newWriter(recorded.Levels)
	for i, c := range recorded.Categories {
		logits, err := w.logits()
		if err != nil {
			t.Fatal(err)
		}
		for k := 0; k < len(logits) && i%recorded.Every == 0; k++ {
			if want := recorded.Logits[i/recorded.Every][k]; !(math.Abs(float64(logits[k])-want) < 2e-3) {
				t.Fatalf("cell %d, category %d: got %g, want %g", i, k, logits[k], want)
			}
		}
		w.write(tiles.Category(c))
	}
}

func TestGapsInAPromptAreFilledFromWhatWasReached(t *testing.T) {
	m := Model{Manifest: Manifest{Reached: make([]int, tiles.Prompts)}}
	known := []tiles.Levels{{2, 0, 1, 0, 0}, {2, 1, 0, 0, 2}, {0, 2, 0, 2, 2}}
	for _, levels := range known {
		m.Reached[levels.Index()] = wellKnown
	}
	const open = tiles.Any
	drawn, r := map[tiles.Levels]bool{}, rng.New(1, "gaps")
	for range 20 {
		drawn[m.complete(tiles.Levels{2, open, open, open, open}, r)] = true
	}
	if len(drawn) != 2 || !drawn[known[0]] || !drawn[known[1]] {
		t.Errorf("drew %v", drawn)
	}
	if got := m.complete(tiles.Levels{1, 1, open, 1, 1}, r); got[0] != 1 || got[4] != 1 || got[2] == open {
		t.Errorf("a prompt that was never reached became %v", got)
	}
}

type damaged struct{ infer.Session }

func (damaged) Run(_, outputs []infer.Tensor) error {
	outputs[0].Data[3] = float32(math.NaN())
	return nil
}

func TestDamagedWeightsAreAnErrorThatNamesThem(t *testing.T) {
	m := Model{file: "mine.onnx", session: damaged{}}
	if _, err := m.Sketch(t.Context(), tiles.Levels{}, nil, rng.New(1, "nan")); err == nil || !strings.Contains(err.Error(), "mine.onnx") {
		t.Errorf("got %v", err)
	}
}
