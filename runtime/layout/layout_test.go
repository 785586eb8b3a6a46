package layout

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/gen/citygpt"
	"github.com/sprawlgen/sprawl/internal/geom"
)

var shipped = sync.OnceValues(func() (*Model, error) { return Open(Options{Provider: "cpu"}) })

func model(t testing.TB) *Model {
	t.Helper()
	m, err := shipped()
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// grid is n by n blocks of about 100 by 70 m, turned and sheared so that nothing lines up with the axes.
func grid(fabric string, n int, origin geom.Vec2) Request {
	at := func(i, j int) geom.Vec2 {
		return origin.Add(geom.Rotate(geom.V(float64(100*i+8*j), float64(70*j)), 0.4))
	}
	var streets []Street
	for i := range n + 1 {
		for j := range n {
			streets = append(streets, Street{at(i, j), at(i, j+1), 7, "residential"}, Street{at(j, i), at(j+1, i), 7, "residential"})
		}
	}
	land := geom.Polygon{{at(0, 0), at(n, 0), at(n, n), at(0, n)}}
	return Request{Seed: 1, Blocks: Blocks(streets, Block{Fabric: fabric, Land: []geom.Polygon{land}})}
}

func generate(t testing.TB, request Request) []Building {
	t.Helper()
	result, err := model(t).Generate(context.Background(), request)
	if err != nil {
		t.Fatal(err)
	}
	return result.Buildings
}

func builtArea(buildings []Building) (sum float64) {
	for _, b := range buildings {
		sum += b.Footprint.Area()
	}
	return sum
}

// checkSound measures with the polygon library, not with the code that tidied the footprints.
func checkSound(t *testing.T, request Request, buildings []Building) {
	t.Helper()
	obstacles := slices.Clone(request.KeepOut)
	for _, b := range request.Existing {
		obstacles = append(obstacles, b.Footprint)
	}
	for _, block := range request.Blocks {
		for _, s := range block.Streets {
			obstacles = append(obstacles, citygpt.Strip(geom.Segment{A: s.A, B: s.B}, s.Width))
		}
	}
	for _, b := range buildings {
		if !geom.Valid(b.Footprint) || b.Footprint.Area() < 19 || !(b.Height >= 2) {
			t.Fatalf("invalid building %v", b)
		}
		if outside, err := geom.Difference(b.Footprint, request.Blocks[b.Block].Land[0]); err != nil || len(outside) > 0 {
			t.Fatalf("%v is off its land: %v", b, err)
		}
		for _, other := range obstacles {
			if other.Bounds().Meets(b.Footprint.Bounds()) {
				if shared, err := geom.Intersection(b.Footprint, other); err != nil || len(shared) > 0 {
					t.Fatalf("%v overlaps %v: %v", b, other, err)
				}
			}
		}
		obstacles = append(obstacles, b.Footprint)
	}
}

func TestEveryFabricBuildsSoundlyFarFromTheOrigin(t *testing.T) {
	total := 0
	for i, fabric := range model(t).Fabrics() {
		request := grid(fabric, 1, geom.V(1e7, -1e7))
		request.Seed = uint64(i)
		buildings := generate(t, request)
		checkSound(t, request, buildings)
		total += len(buildings)
	}
	if total < 100 {
		t.Errorf("all fabrics together built %d", total)
	}
}

func TestTheSeedAloneDecides(t *testing.T) {
	request := grid("porto_centre", 2, geom.Vec2{})
	var results [2]Result
	var group sync.WaitGroup
	m := model(t)
	for i := range results {
		group.Go(func() { results[i], _ = m.Generate(context.Background(), request) })
	}
	group.Wait()
	if len(results[0].Buildings) == 0 || !reflect.DeepEqual(results[0], results[1]) {
		t.Error("one request gave two results")
	}
	if request.Seed++; reflect.DeepEqual(generate(t, request), results[0].Buildings) {
		t.Error("another seed gave the same buildings")
	}
}

func TestFabricsDiffer(t *testing.T) {
	towers, villas := generate(t, grid("manhattan_midtown", 3, geom.Vec2{})), generate(t, grid("berlin_lichterfelde", 3, geom.Vec2{}))
	tallest := func(buildings []Building) float64 {
		return slices.Max(convertAll(buildings, func(b Building) float64 { return b.Height }))
	}
	if builtArea(towers) < 2*builtArea(villas) || tallest(towers) < 30 {
		t.Errorf("Manhattan covers %.0f m2 and rises to %.0f m; the suburb covers %.0f m2", builtArea(towers), tallest(towers), builtArea(villas))
	}
}

func TestDensityAndGrainSteer(t *testing.T) {
	with := func(density, grain float64) []Building {
		request := grid("geneva", 3, geom.Vec2{})
		for i := range request.Blocks {
			request.Blocks[i].Density, request.Blocks[i].Grain = density, grain
		}
		return generate(t, request)
	}
	fine, coarse, sparse := with(1, 100), with(1, 900), with(0.3, 100)
	if builtArea(sparse) > 0.6*builtArea(fine) {
		t.Errorf("density 0.3 covers %.0f m2 and density 1 %.0f m2", builtArea(sparse), builtArea(fine))
	}
	if small, large := builtArea(fine)/float64(len(fine)), builtArea(coarse)/float64(len(coarse)); large < 1.8*small {
		t.Errorf("mean footprints are %.0f m2 at a fine grain and %.0f m2 at a coarse one", small, large)
	}
}

func TestCompletionFitsRoundWhatStandsAndKeepsOut(t *testing.T) {
	request := grid("porto_centre", 2, geom.Vec2{})
	for i, b := range generate(t, request) {
		if i%4 == 0 {
			request.Existing = append(request.Existing, b)
		}
	}
	request.Seed, request.KeepOut = 2, []geom.Polygon{{geom.Box{Min: geom.V(40, 40), Max: geom.V(90, 120)}.Ring()}}
	added := generate(t, request)
	checkSound(t, request, added)
	if len(added) < 10 {
		t.Errorf("added %d buildings to %d", len(added), len(request.Existing))
	}
}

func TestWithoutStreets(t *testing.T) {
	land := geom.Polygon{geom.Box{Max: geom.V(200, 200)}.Ring()}
	request := Request{Blocks: []Block{{Fabric: "tokyo_nerima", Land: []geom.Polygon{land}}}}
	buildings := generate(t, request)
	checkSound(t, request, buildings)
	if len(buildings) < 30 {
		t.Errorf("built %d", len(buildings))
	}
}

func TestRegenerateRedrawsOnlyTheChosen(t *testing.T) {
	request := grid("berlin_lichterfelde", 2, geom.Vec2{})
	all, chosen := generate(t, request), []int{3, 0, 4}
	request.Existing, request.Seed = all, 9
	result, err := model(t).Regenerate(context.Background(), request, chosen)
	if err != nil || len(result.Buildings) != len(chosen) {
		t.Fatal(result, err)
	}
	for k, b := range result.Buildings {
		if old := all[chosen[k]].Footprint; reflect.DeepEqual(b.Footprint, old) || !b.Footprint.Bounds().Meets(old.Bounds()) {
			t.Errorf("%v became %v", old, b.Footprint)
		}
	}
	request.Existing = slices.Concat(all[1:3], all[5:])
	checkSound(t, request, result.Buildings)
	if _, err := model(t).Regenerate(context.Background(), request, []int{-1}); err == nil {
		t.Error("building -1 was accepted")
	}
}

func TestBadRequestsSayWhy(t *testing.T) {
	for want, spoil := range map[string]func(*Request){
		`unknown fabric "atlantis"`: func(r *Request) { r.Blocks[0].Fabric = "atlantis" },
		"not a number":              func(r *Request) { r.Blocks[0].Streets[1].A.X = math.NaN() },
		"does not end where":        func(r *Request) { r.Blocks[0].Streets[1].A.X++ },
		"m wide":                    func(r *Request) { r.Blocks[0].Streets[1].Width = 0 },
		"the density is":            func(r *Request) { r.Blocks[0].Density = math.Inf(1) },
		"has no area":               func(r *Request) { r.KeepOut = []geom.Polygon{{}} },
		"existing building 0":       func(r *Request) { r.Existing = []Building{{}} },
		"span more than":            func(r *Request) { r.Blocks = append(r.Blocks, grid("geneva", 1, geom.V(1e6, 0)).Blocks...) },
	} {
		request := grid("geneva", 1, geom.Vec2{})
		spoil(&request)
		if _, err := model(t).Generate(context.Background(), request); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCancellingStopsMidway(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	request, done := grid("geneva", 3, geom.Vec2{}), 0.0
	request.Progress = func(share float64) { done = share; cancel() }
	if _, err := model(t).Generate(ctx, request); !errors.Is(err, context.Canceled) || done > 0.5 {
		t.Errorf("got %v after %v of the blocks", err, done)
	}
}

func embedded(t *testing.T, name string) []byte {
	t.Helper()
	data, err := assets.FS.ReadFile(modelFolder + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOutputsMatchPyTorch(t *testing.T) {
	for i, info := range citygpt.Networks {
		stage, part, _ := strings.Cut(strings.TrimSuffix(info.File, ".onnx"), "-")
		var recorded map[string][2][]float64
		if err := json.Unmarshal(embedded(t, stage+"-recorded.json"), &recorded); err != nil || len(recorded[part][1]) == 0 {
			t.Fatal(info.File, err)
		}
		input, output := make([]float32, 2*info.In), make([]float32, 2*info.Out)
		for k := range input {
			if k%info.In != 0 {
				input[k] = float32(math.Sin(0.7 * float64(k)))
			}
		}
		if err := model(t).gpt.Networks[i](2, input, output); err != nil {
			t.Fatal(err)
		}
		for row, values := range recorded[part] {
			for k, want := range values {
				if got := float64(output[row*info.Out+k]); math.Abs(got-want) > 1e-3 {
					t.Fatalf("%s, row %d, output %d: %v in Go and %v in PyTorch", info.File, row, k, got, want)
				}
			}
		}
	}
}

func TestBrokenWeightsAreNamed(t *testing.T) {
	const victim = "outline-decoder.onnx"
	for name, c := range map[string]struct {
		file    string
		content []byte
	}{
		"cut off":      {victim, embedded(t, victim)[:5000]},
		"wrong shape":  {victim, embedded(t, "position-encoder.onnx")},
		"missing":      {victim, nil},
		"newer":        {"manifest.json", []byte(`{"version": 2}`)},
		"not manifest": {"manifest.json", []byte("weights")},
	} {
		mod := t.TempDir()
		if err := os.CopyFS(mod, assets.FS); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(mod, modelFolder, c.file)
		err := os.Remove(path)
		if c.content != nil {
			err = os.WriteFile(path, c.content, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := Open(Options{Mods: []string{mod}, Provider: "cpu"}); err == nil || !strings.Contains(err.Error(), c.file) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// BenchmarkBlock lays out 600 m by 420 m, the area of a 500 m square.
func BenchmarkBlock(b *testing.B) {
	for _, fabric := range []string{"manhattan_midtown", "lauf", "tokyo_nerima"} {
		b.Run(fabric, func(b *testing.B) {
			request, buildings := grid(fabric, 6, geom.Vec2{}), 0
			model(b)
			for b.Loop() {
				request.Seed++
				buildings += len(generate(b, request))
			}
			b.ReportMetric(float64(buildings)/float64(b.N), "buildings")
			b.ReportMetric(500*b.Elapsed().Seconds()/float64(buildings), "s/500buildings")
		})
	}
}
