package nav

import (
	"math/rand/v2"
	"testing"

	"github.com/sprawlgen/sprawl/internal/geom"
)

func box(x0, y0, x1, y1 float64) geom.Ring { return geom.BoxOf(geom.V(x0, y0), geom.V(x1, y1)).Ring() }

func fieldAmong(rings ...geom.Ring) *field {
	f := &field{bounds: geom.BoxOf(geom.Vec2{}).Grow(30)}
	var all []obstacle
	for _, ring := range rings {
		all = append(all, newObstacle(geom.Polygon{ring}))
	}
	for _, g := range groupsOf(all) {
		f.groups = append(f.groups, &g)
	}
	return f
}

func checkClearance(t *testing.T, line []geom.Vec2, rings ...geom.Ring) {
	t.Helper()
	for i := 1; i < len(line); i++ {
		for _, ring := range rings {
			for k := range ring {
				gap := ring.Edge(k).Gap(geom.Segment{A: line[i-1], B: line[i]})
				if gap < clearance-1e-6 {
					t.Fatalf("%v passes %.3f m from %v", line, gap, ring)
				}
			}
		}
	}
}

func TestAClearLineHasNoTurns(t *testing.T) {
	line, ok := fieldAmong(box(0, 1, 1, 2)).route(nil, geom.V(-5, 0), geom.V(5, 0))
	if !ok || len(line) != 1 {
		t.Error(line, ok)
	}
}

func TestADetourTakesTheShorterSide(t *testing.T) {
	wall, from := box(-1, -1, 1, 9), geom.V(-5, 0)
	line, ok := fieldAmong(wall).route([]geom.Vec2{from}, from, geom.V(5, 0))
	if !ok || geom.LineLength(line) > 10.5 {
		t.Error(line, ok)
	}
	checkClearance(t, line, wall)
}

func TestAGapIsPassedOnlyIfABodyFits(t *testing.T) {
	for gap, want := range map[float64]bool{0.45: false, 0.51: true} {
		for name, tooth := range map[string]geom.Ring{
			"a square end": box(-1, gap, 1, 40),
			"a corner":     {{Y: gap}, {X: 2, Y: gap + 2}, {Y: 40}, {X: -2, Y: gap + 2}},
			"a spike":      {{Y: gap}, {X: 1, Y: 40}, {X: -1, Y: 40}},
		} {
			from, wall := geom.V(-5, 5), box(-40, -1, 40, 0)
			line, ok := fieldAmong(wall, tooth).route([]geom.Vec2{from}, from, geom.V(5, 5))
			if ok != want {
				t.Errorf("%s, %g m from a wall: passed is %t", name, gap, ok)
			}
			checkClearance(t, line, wall, tooth)
		}
	}
}

func TestOneStandsJustClearOfAnObstacle(t *testing.T) {
	f := fieldAmong(box(0, 0, 4, 4))
	at, ok := f.standNear(geom.V(0.5, 2), 8)
	if !ok || at.X > -clearance || at.Dist(geom.V(0.5, 2)) > 0.9 {
		t.Error(at, ok)
	}
	_, ok = f.standNear(geom.V(2, 2), 1)
	if ok {
		t.Error("found room within the obstacle")
	}
}

// geom.Regions is the judge of whether there is a way.
func TestRoutesAmongRandomBoxesKeepClearAndAreFoundWhereThereIsRoom(t *testing.T) {
	found, refused := 0, 0
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		var rings []geom.Ring
		for cell := range 36 {
			corner := geom.V(float64(cell%6), float64(cell/6)).Scale(3)
			ring := box(0.4*r.Float64(), 0.4*r.Float64(), 3-0.4*r.Float64(), 3-0.4*r.Float64()).Moved(corner)
			for i := range ring {
				ring[i] = geom.Rotate(ring[i], float64(seed))
			}
			if cell != 14 {
				rings = append(rings, ring)
			}
		}
		from, to := geom.Rotate(geom.V(7.5, 7.5), float64(seed)), geom.Rotate(geom.V(-2, 18*r.Float64()), float64(seed))
		line, ok := fieldAmong(rings...).route([]geom.Vec2{from}, from, to)
		checkClearance(t, line, rings...)
		region, _ := geom.NewRegions(rings, 0.28).At(from)
		switch {
		case ok:
			found++
		case region == geom.Outside:
			t.Errorf("seed %d: no route, though there is room", seed)
		default:
			refused++
		}
	}
	if found < 20 || refused < 20 {
		t.Errorf("%d routes found and %d refused: the boxes test only one side", found, refused)
	}
}

func TestAQueueGivesTheLowestRankFirst(t *testing.T) {
	var q queue[int]
	for _, n := range rand.New(rand.NewPCG(1, 1)).Perm(100) {
		q.push(float64(n), n)
	}
	for want := range 100 {
		got := q.pop()
		if got != want {
			t.Fatalf("got %d, want %d", got, want)
		}
	}
}
