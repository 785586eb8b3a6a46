package nav

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// Why there is no route.
var (
	ErrNotLoaded = errors.New("that part of the city is not loaded")
	ErrNoPath    = errors.New("there is no way to walk there")
)

// Town is a set of chunks. It never changes, and is safe for any goroutine.
type Town struct {
	Grounds []*Ground
	streets func() *streetGraph
}

// NewTown is cheap: the streets are joined when they are first needed.
func NewTown(all []*Ground) *Town {
	return &Town{all, sync.OnceValue(func() *streetGraph { return newStreetGraph(all) })}
}

func (t *Town) fieldOf(bounds geom.Box) *field {
	f := &field{bounds: bounds}
	for _, g := range t.Grounds {
		if !g.Bounds.Grow(1).Meets(bounds) {
			continue
		}
		for i := range g.groups {
			if g.groups[i].box.Meets(bounds) {
				f.groups = append(f.groups, &g.groups[i])
			}
		}
	}
	return f
}

// The margins, in metres, within which a detour is looked for: first the one, then the other.
const shortDetour, longDetour = 8, 160

// Stand returns the nearest place out of doors with room for a person.
func (t *Town) Stand(p geom.Vec2) (geom.Vec2, bool) {
	if at, ok := t.fieldOf(geom.BoxOf(p).Grow(shortDetour)).standNear(p, shortDetour); ok {
		return at, true
	}
	return t.fieldOf(geom.BoxOf(p).Grow(longDetour)).standNear(p, longDetour)
}

// across is field.route out of doors. It fails soonest if the end that may be shut in is the start.
func (t *Town) across(line []geom.Vec2, from, to geom.Vec2) ([]geom.Vec2, bool) {
	if line, ok := t.fieldOf(geom.BoxOf(from, to).Grow(shortDetour)).route(line, from, to); ok {
		return line, true
	}
	return t.fieldOf(geom.BoxOf(from, to).Grow(longDetour)).route(line, from, to)
}

// End is where a route starts or stops: a spot in a house or, with a nil House, a place on the ground.
type End struct {
	House House
	Spot
}

// World is what a route needs to know beyond the plans.
type World struct {
	Loaded func(geom.Vec2) bool
	House  func(*city.Building) House
}

// Route returns a line that a person can walk, on ground that is loaded.
func (t *Town) Route(from, to End, world World) ([]mesh.Vec3, error) {
	head, ok := t.settle(&from)
	tail, alsoOK := t.settle(&to)
	if !ok || !alsoOK {
		return nil, ErrNoPath
	}
	slices.Reverse(tail)
	if from.House != nil && to.House != nil && &from.House[0] == &to.House[0] {
		for line := range from.House.routes(from.Spot, &to.Spot) {
			return tidy(slices.Concat(head, line, tail)), nil
		}
	}
	line, err := t.join(t.firstExit(from), t.firstExit(to), world)
	if errors.Is(err, ErrNoPath) {
		line, err = t.join(t.escape(from, world), t.escape(to, world), world)
	}
	if err != nil {
		return nil, err
	}
	return tidy(slices.Concat(head, line, tail)), nil
}

// join goes out by one way and in by another, both of which end out of doors.
func (t *Town) join(out, in []mesh.Vec3, world World) ([]mesh.Vec3, error) {
	if out == nil || in == nil {
		return nil, ErrNoPath
	}
	from := out[len(out)-1].Ground()
	line, err := t.outdoors(from, in[len(in)-1].Ground(), world.Loaded)
	if err != nil {
		return nil, err
	}
	if !staysOn(world.Loaded, from, line) {
		return nil, ErrNotLoaded
	}
	return append(onGround(out, line[:len(line)-1]), reversed(in)...), nil
}

func onGround(way []mesh.Vec3, line []geom.Vec2) []mesh.Vec3 {
	for _, p := range line {
		way = append(way, mesh.At(p, 0))
	}
	return way
}

func (t *Town) settle(e *End) (way []mesh.Vec3, ok bool) {
	if e.House != nil {
		e.Spot, way, ok = e.House.settle(e.Spot)
		return way, ok
	}
	at, ok := t.Stand(e.At.Ground())
	e.At = mesh.At(at, 0)
	return []mesh.Vec3{e.At}, ok
}

// exits yields ways to where there is room to stand in the open air, the shortest first.
func (t *Town) exits(e End) iter.Seq[[]mesh.Vec3] {
	if e.House == nil {
		return slices.Values([][]mesh.Vec3{{e.At}})
	}
	return func(yield func([]mesh.Vec3) bool) {
		for way := range e.House.routes(e.Spot, nil) {
			if t.hasRoom(way[len(way)-1].Ground()) && !yield(way) {
				return
			}
		}
	}
}

func (t *Town) firstExit(e End) []mesh.Vec3 {
	for way := range t.exits(e) {
		return way
	}
	return nil
}

func (t *Town) hasRoom(p geom.Vec2) bool { return t.fieldOf(geom.BoxOf(p)).covering(p) == nil }

// outdoors leaves out the start of its line.
func (t *Town) outdoors(from, to geom.Vec2, loaded func(geom.Vec2) bool) ([]geom.Vec2, error) {
	const stroll = 40 // metres that are not worth going by the crossings
	graph := t.streets()
	if from.Dist(to) < stroll {
		if line, ok := t.fieldOf(geom.BoxOf(from, to).Grow(shortDetour)).route(nil, from, to); ok {
			return line, nil
		}
	}
	if len(graph.streets) == 0 {
		return t.overland(from, to)
	}
	return t.byStreets(graph, from, to, loaded)
}

// overland takes no notice of streets.
func (t *Town) overland(from, to geom.Vec2) ([]geom.Vec2, error) {
	if line, ok := t.across(nil, from, to); ok {
		return line, nil
	}
	return nil, ErrNoPath
}

func staysOn(loaded func(geom.Vec2) bool, from geom.Vec2, line []geom.Vec2) bool {
	const step = 10 // metres
	for _, to := range line {
		for left := from.Dist(to); left > 0; left -= step {
			if !loaded(from.Lerp(to, left/from.Dist(to))) {
				return false
			}
		}
		from = to
	}
	return true
}

// tidy takes out points that repeat, and steps that are taken back at once.
func tidy(line []mesh.Vec3) []mesh.Vec3 {
	same := func(a, b mesh.Vec3) bool { return a.Sub(b).Dot(a.Sub(b)) < 1e-8 }
	kept := line[:0]
	for _, p := range line {
		switch n := len(kept); {
		case n > 0 && same(kept[n-1], p):
		case n > 1 && same(kept[n-2], p):
			kept = kept[:n-1]
		default:
			kept = append(kept, p)
		}
	}
	return kept
}
