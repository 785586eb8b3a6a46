package citygpt

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
)

func streetsAlong(points ...geom.Vec2) (streets []Street) {
	for i := 1; i < len(points); i++ {
		streets = append(streets, Street{points[i-1], points[i], 6, "residential"})
	}
	return streets
}

// closeBlock is a square block with a bent dead end running into it.
func closeBlock() Block {
	streets := slices.Concat(
		streetsAlong(geom.V(0, 0), geom.V(60, 0), geom.V(120, 0), geom.V(120, 120), geom.V(0, 120), geom.V(0, 0)),
		streetsAlong(geom.V(60, 0), geom.V(60, 40), geom.V(70, 70)))
	return Block{Streets: Walks(streets)[0], Land: []geom.Polygon{{geom.Box{Max: geom.V(120, 120)}.Ring()}}, Density: 1}
}

func TestAWalkGoesOutAndBackAlongADeadEnd(t *testing.T) {
	var corners geom.Ring
	for _, s := range closeBlock().Streets {
		corners = append(corners, s.A)
	}
	if len(corners) != 9 || corners.Area() != 120*120 {
		t.Errorf("the walk is %v", corners)
	}
}

func TestPlacesBesideASideAreFoundAgain(t *testing.T) {
	random := rng.New(1, "places")
	for _, s := range sidesOf(closeBlock().Streets) {
		for range 200 {
			along, depth := random.Float64()*s.length, 3*random.Float64()
			p := s.at(along).world(0, depth)
			if a, d := s.locate(p, along+random.Float64()); s.at(a).world(0, d).Dist(p) > 1e-6 {
				t.Fatalf("(%v, %v) was found at (%v, %v)", along, depth, a, d)
			}
		}
	}
}

func TestABlocksZoneIsItsLand(t *testing.T) {
	block := closeBlock()
	want := 114*114 - 6*69.0
	if got := newLane(newScene([]Block{block}, nil), 0, block).zone; math.Abs(got/want-1) > 0.1 {
		t.Errorf("the zone is %.0f m2, want about %.0f", got, want)
	}
}

func rectangle(x, y, width, depth float64) geom.Ring {
	return geom.Box{Min: geom.V(x, y), Max: geom.V(x+width, y+depth)}.Ring()
}

func TestTidyJoinsTerracesAndPartsVillas(t *testing.T) {
	block := closeBlock()
	for _, c := range []struct {
		x        float64
		attached bool
		gap      float64
	}{{20.2, true, hairline}, {18, true, hairline}, {20.1, false, detachedGap}, {18, false, detachedGap}, {22, true, 2}} {
		s := newScene([]Block{block}, nil)
		s.addBuilding(Building{Footprint: geom.Polygon{rectangle(10, 5, 10, 14)}})
		ring, _ := tidy(rectangle(c.x, 6, 10, 10), s, block.Land[0], c.attached)
		if gap := ring.Bounds().Min.X - 20; len(ring) != 4 || math.Abs(gap-c.gap) > 0.01 {
			t.Errorf("%+v became %v", c, ring)
		}
	}
}

func TestSpursAreCutOff(t *testing.T) {
	spurred := geom.Ring{{}, {X: 14}, {X: 14, Y: 0.4}, {X: 10, Y: 0.4}, {X: 10, Y: 8}, {Y: 8}}
	if got := dropSlivers(spurred); got.Bounds().Max.X > 10 || got.Area() < 77 {
		t.Errorf("got %v", got)
	}
}

func TestCourtyardsNeedRoom(t *testing.T) {
	if got := withCourtyard(rectangle(0, 0, 40, 30), 10); len(got) != 2 || math.Abs(got.Area()-1000) > 1e-6 {
		t.Errorf("got %v", got)
	}
	if got := withCourtyard(rectangle(0, 0, 12, 12), 10); len(got) != 1 {
		t.Errorf("got %v", got)
	}
}

func TestTheTeacherPointsAtPartyWalls(t *testing.T) {
	lesson := Lesson{Request: Request{Blocks: []Block{closeBlock()}}}
	for i := range 3 {
		lesson.Existing = append(lesson.Existing, Building{Footprint: geom.Polygon{rectangle(20+8*float64(i), 5, 8, 10)}})
	}
	counts := map[int]int{}
	lesson.Record = func(e Example) {
		for _, step := range e.Steps {
			for _, token := range step.Tokens {
				counts[1000*e.Stage+token]++
			}
		}
	}
	character := Teach(lesson, rng.New(3, "teach"))[0]
	joined, closed := counts[alongKind.pointer(firstCorner)], counts[1000+turnKind.pointer(closeOutline)]
	if joined != 2 || closed != 3 || math.Abs(character.Grain-80) > 1e-6 || math.Abs(character.Attached-2.0/3) > 1e-6 {
		t.Errorf("%d starts at a neighbour's corner, %d outlines, %+v", joined, closed, character)
	}
}

func modelOf(logit func() float32) *Model {
	m := &Model{Manifest: NewManifest([]Fabric{{"any", []Character{{1e4, 0.4, 100, 80, 0.5}}}})}
	for i := range m.Networks {
		m.Networks[i] = func(_ int, _, output []float32) error {
			for k := range output {
				output[k] = logit()
			}
			return nil
		}
	}
	return m
}

// leanLeft makes the pen favour left turns and closing. One that wanders freely seldom closes an outline.
func leanLeft(m *Model) *Model {
	decoder := decoderOf(outlineStage)
	wander := m.Networks[decoder]
	m.Networks[decoder] = func(rows int, input, output []float32) error {
		err := wander(rows, input, output)
		for logits := range slices.Chunk(output, outlineStage.tokens()) {
			for _, favoured := range []int{closeOutline, firstAxis + 1} {
				logits[turnKind.pointer(favoured)] += 9
			}
		}
		return err
	}
	return m
}

func TestRandomNetworksStillGiveSoundFootprints(t *testing.T) {
	total := 0
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 1))
		request := Request{Seed: seed, Blocks: []Block{closeBlock()}}
		buildings, _, err := leanLeft(modelOf(func() float32 { return float32(3 * random.NormFloat64()) })).Generate(context.Background(), request)
		if err != nil {
			t.Fatal(err)
		}
		var taken []geom.Polygon
		for _, s := range request.Blocks[0].Streets {
			taken = append(taken, Strip(s.segment(), s.Width))
		}
		for _, b := range buildings {
			for _, other := range taken {
				if shared, err := geom.Intersection(b.Footprint, other); err != nil || len(shared) > 0 || !geom.Valid(b.Footprint) {
					t.Fatalf("seed %d: %v is invalid or overlaps %v", seed, b.Footprint, other)
				}
			}
			taken = append(taken, b.Footprint)
		}
		total += len(buildings)
	}
	if total < 30 {
		t.Errorf("only %d footprints were checked", total)
	}
}

func TestNotANumberIsAnError(t *testing.T) {
	m := modelOf(func() float32 { return float32(math.NaN()) })
	if _, _, err := m.Generate(context.Background(), Request{Blocks: []Block{closeBlock()}}); err == nil || !strings.Contains(err.Error(), "not a number") {
		t.Errorf("got %v", err)
	}
}
