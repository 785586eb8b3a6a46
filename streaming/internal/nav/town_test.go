package nav

import (
	"errors"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders"
	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// hamlet is four streets that meet at the origin, and buildings of one room.
type hamlet struct {
	chunk  city.Chunk
	houses map[uint64]House
	loaded func(geom.Vec2) bool
}

func newHamlet() *hamlet {
	h := &hamlet{houses: map[uint64]House{}, loaded: func(geom.Vec2) bool { return true }}
	h.chunk.Bounds = geom.BoxOf(geom.Vec2{}).Grow(200)
	for i, end := range []geom.Vec2{{Y: -100}, {X: 100}, {X: -100}, {Y: 100}} {
		street := city.Street{ID: uint64(i), Line: []geom.Vec2{{}, end}, Width: 6}
		street.Ends[0].Clear, street.Ends[0].Crossing = 3, true
		h.chunk.Streets = append(h.chunk.Streets, street)
	}
	return h
}

// build adds a building with a door in the middle of each of some walls: 0 is the south one, and 2 the north.
func (h *hamlet) build(outline geom.Ring, doors ...int) End {
	id, room := uint64(len(h.houses)), builders.Space{Floor: geom.Polygon{geom.Inset(outline, 0.3)}}
	for _, i := range doors {
		middle, in := outline[i].Lerp(outline.Edge(i).B, 0.5), outline.Edge(i).Dir().Left()
		room.Doorways = append(room.Doorways, builders.Doorway{To: -1, Here: middle.Add(in.Scale(0.64)), Past: middle.Sub(in.Scale(0.34))})
	}
	h.chunk.Buildings = append(h.chunk.Buildings, city.Building{ID: id, Footprint: geom.Polygon{outline}})
	h.houses[id] = House{{Height: 3, Spaces: []builders.Space{room}}}
	return End{h.houses[id], Spot{At: mesh.At(outline.Centroid(), 0)}}
}

func (h *hamlet) town() *Town { return NewTown([]*Ground{NewGround(&h.chunk)}) }

func (h *hamlet) route(from, to End) (line []geom.Vec2, err error) {
	way, err := h.town().Route(from, to, World{h.loaded, func(b *city.Building) House { return h.houses[b.ID] }})
	for _, p := range way {
		line = append(line, p.Ground())
	}
	return line, err
}

func outside(x, y float64) End { return End{Spot: Spot{At: mesh.Vec3{X: x, Y: y}}} }

func TestStreetsAtAJunctionComeAnticlockwise(t *testing.T) {
	var ids []uint64
	for _, s := range newHamlet().town().StreetsAt(geom.Vec2{}) {
		ids = append(ids, s.ID)
	}
	if !slices.Equal(ids, []uint64{0, 1, 3, 2}) {
		t.Error(ids)
	}
}

func TestALongWalkCrossesTheRoadOnlyAtCrossings(t *testing.T) {
	line, err := newHamlet().route(outside(60, 8), outside(-8, -60))
	if err != nil {
		t.Fatal(err)
	}
	for along := 0.0; along < geom.LineLength(line); along += 0.5 {
		at, _ := geom.AlongLine(line, along)
		if min(at.X*at.X, at.Y*at.Y) < 3*3 && at.Len() > 9 {
			t.Fatalf("%v is in the road at %v", line, at)
		}
	}
}

func TestAWalkOverGroundThatIsNotLoadedSaysSo(t *testing.T) {
	h := newHamlet()
	h.loaded = func(p geom.Vec2) bool { return p.Len() > 30 }
	_, err := h.route(outside(60, 8), outside(-60, 8))
	if !errors.Is(err, ErrNotLoaded) {
		t.Error(err)
	}
}

func TestADoorThatFacesAWallIsNoWay(t *testing.T) {
	for doors, want := range map[int]error{1: ErrNoPath, 2: nil} {
		h := newHamlet()
		neighbour := box(18, 10, 32, 19.55)
		h.build(neighbour)
		line, err := h.route(h.build(box(20, 20, 30, 30), []int{0, 2}[:doors]...), outside(25, 5))
		if !errors.Is(err, want) {
			t.Errorf("with %d doors: %v, %v", doors, line, err)
		}
		checkClearance(t, line, neighbour)
	}
}

func TestAClosedYardIsLeftThroughABuilding(t *testing.T) {
	for name, c := range map[string]struct {
		doors []int
		want  error
	}{"front and back": {[]int{0, 2}, nil}, "front alone": {[]int{0}, ErrNoPath}, "back alone": {[]int{2}, ErrNoPath}} {
		h := newHamlet()
		h.build(box(20, 10, 40, 20), c.doors...)
		walls := []geom.Ring{box(10, 10, 20, 50), box(40, 10, 50, 50), box(20, 40, 40, 50)}
		for _, wall := range walls {
			h.build(wall)
		}
		line, err := h.route(outside(70, 5), h.build(box(27, 30, 33, 35), 2))
		if !errors.Is(err, c.want) {
			t.Errorf("%s: %v, %v", name, line, err)
		}
		checkClearance(t, line, walls...)
	}
}
