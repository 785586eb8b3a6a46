package samebits

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"flag"
	"fmt"
	"hash"
	"io/fs"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/runtime/landmark"
	"github.com/sprawlgen/sprawl/streaming"
)

var record = flag.Bool("record", false, "write the hashes again")

// hashFile is embedded in every fingerprint, so recording it again also keeps the old city's players from the new one.
const hashFile = "../../files/digest/hashes.txt"

// scene has all three networks at work in the chunk at the origin, and little else, as emulators are slow.
var scene = city.Options{Seed: 4, District: "estate"}

// ledger keeps a hash for each stage, in the order in which they begin.
type ledger struct {
	t      *testing.T
	stages []string
	hashes map[string]hash.Hash
}

func (l *ledger) stage(name string) hash.Hash {
	if l.hashes[name] == nil {
		l.stages, l.hashes[name] = append(l.stages, name), sha256.New()
	}
	return l.hashes[name]
}

// add uses JSON, which tells every two numbers apart.
func (l *ledger) add(stage string, values ...any) {
	l.t.Helper()
	must(l.t, json.NewEncoder(l.stage(stage)).Encode(values))
}

func (l *ledger) lines() (lines []string) {
	for _, name := range l.stages {
		lines = append(lines, fmt.Sprintf("%x %s", l.hashes[name].Sum(nil)[:8], name))
	}
	return lines
}

func TestEveryStageHasTheRecordedHash(t *testing.T) {
	l := &ledger{t: t, hashes: map[string]hash.Hash{}}
	l.functions()
	l.search()
	tower := l.streets()
	chunk := l.buildings()
	l.world(chunk, tower)
	l.realMap()
	lines := l.lines()
	if *record {
		must(t, os.WriteFile(hashFile, []byte(strings.Join(lines, "\n")+"\n"), 0o644))
	}
	text, err := os.ReadFile(hashFile)
	must(t, err)
	recorded := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\r", "")), "\n")
	if !slices.Equal(lines, recorded) {
		differing := slices.DeleteFunc(lines, func(line string) bool { return slices.Contains(recorded, line) })
		t.Errorf("these stages differ from %s:\n%s\nIf you meant to change the city, run `make record-hashes`. "+
			"If other platforms agree with the file, the first of these stages depends on the platform.", hashFile, strings.Join(differing, "\n"))
	}
}

func (l *ledger) functions() {
	r := rng.New(1, "functions")
	for range 500 {
		x, share := math.Ldexp(rng.Normal(r), r.IntN(16)-10), r.Float64()
		l.add("math", x, portable.Sin(x*1e6), portable.Cos(x), portable.Tan(x), portable.Atan2(x, share), portable.Asin(share),
			portable.Acos(share), portable.Exp(x), portable.Log(share), portable.Log1p(share), portable.Tanh(x),
			portable.Pow(share, x/16), portable.Cbrt(x), portable.Hypot(x, share))
	}
}

func (l *ledger) search() {
	var views [3]*landmark.Silhouette
	for i, view := range []string{"front", "side", "top"} {
		name := "silhouettes/rocket-" + view + ".png"
		picture, err := fs.ReadFile(assets.FS, name)
		must(l.t, err)
		views[i], err = landmark.DecodeSilhouette(name, picture)
		must(l.t, err)
	}
	design, err := landmark.New(views[0], views[1], views[2])
	must(l.t, err)
	design, err = design.Search(l.t.Context(), landmark.Options{Seed: 1, Nests: 3, Iterations: 2})
	must(l.t, err)
	must(l.t, design.Write(l.stage("landmark search")))
}

// streets lays out two chunks of the usual mix of districts, with boxes for buildings, and returns a landmark.
func (l *ledger) streets() *city.Building {
	planner := citytest.Planner(l.t, city.Options{Seed: 1})
	for _, at := range []city.Coord{{}, {X: 40_000, Y: -12_345}} {
		c, err := planner.Chunk(l.t.Context(), at)
		must(l.t, err)
		l.add("streets", c.Streets, c.Junctions)
		l.add("blocks", c.Blocks)
	}
	for reach := 250.0; ; reach *= 2 {
		found, err := planner.Landmarks(l.t.Context(), city.Box{}.Grow(reach))
		must(l.t, err)
		if len(found) > 0 {
			l.add("landmark", found[0])
			return &found[0]
		}
	}
}

func (l *ledger) buildings() *city.Chunk {
	networks, err := city.OpenNetworks(nil, "cpu")
	must(l.t, err)
	defer networks.Close()
	options := scene
	options.Networks = networks
	planner, err := city.NewPlanner(options)
	must(l.t, err)
	c, err := planner.Chunk(l.t.Context(), city.Coord{})
	must(l.t, err)
	for _, source := range []city.Source{city.FromTileGPT, city.FromCityGPT, city.FromBuildingGAN} {
		made := slices.DeleteFunc(slices.Clone(c.Buildings), func(b city.Building) bool { return b.Source != source })
		if len(made) == 0 {
			l.t.Fatalf("the scene has no building from %s any more: give it another seed", source)
		}
		l.add(string(source), made)
	}
	l.add("chunk", c)
	return c
}

func (l *ledger) realMap() {
	planner, _, err := city.OpenMap("../../../compat/testdata/files/village.osm", city.Options{})
	must(l.t, err)
	for _, at := range []city.Coord{{X: -1, Y: -1}, {X: -1}, {Y: -1}, {}} {
		c, err := planner.Chunk(l.t.Context(), at)
		must(l.t, err)
		l.add("real map", c)
	}
}

// island is a world of one chunk.
type island struct{ only *city.Chunk }

func (i island) Chunk(_ context.Context, at city.Coord) (*city.Chunk, error) {
	if at == i.only.Coord {
		return i.only, nil
	}
	return &city.Chunk{Coord: at, Bounds: geom.BoxOf(at.Square().Center())}, nil
}

func (i island) Extent(ctx context.Context, at city.Coord) (city.Box, error) {
	c, err := i.Chunk(ctx, at)
	return c.Bounds, err
}

func (island) Spawn(_ context.Context, near city.Vec2) (at, along city.Vec2, err error) {
	return near, city.Vec2{X: 1}, nil
}

func (l *ledger) world(c *city.Chunk, tower *city.Building) {
	world, err := streaming.Open(streaming.Options{
		Source: island{c}, Radius: 150, NearRadius: 40, InteriorRadius: 25, OnDiagnostic: func(err error) { l.t.Error(err) },
	})
	must(l.t, err)
	defer world.Close()
	l.rooms(world, tower)
	var goal streaming.Room
	for _, b := range smallestOfEachSource(c) {
		l.rooms(world, b)
		if upstairs := world.Rooms(b, 1); b.Source == city.FromCityGPT {
			goal = upstairs[len(upstairs)-1]
		}
	}
	must(l.t, world.Preload(l.t.Context(), goal.Center, nil))
	reach := streaming.Vec3{X: 1e3, Y: 1e3, Z: 1e3}
	for piece := range world.Colliders(goal.Center.Sub(reach), goal.Center.Add(reach)) {
		l.add("colliders", piece.Origin, piece.Collider.Indices)
		for _, vertex := range piece.Collider.Vertices {
			must(l.t, binary.Write(l.stage("colliders"), binary.LittleEndian, vertex.Position))
		}
	}
	l.walk(world, goal)
}

// smallestOfEachSource picks among the buildings that have stairs.
func smallestOfEachSource(c *city.Chunk) (picked []*city.Building) {
	for i := range c.Buildings {
		b := &c.Buildings[i]
		at := slices.IndexFunc(picked, func(other *city.Building) bool { return other.Source == b.Source })
		switch {
		case b.Storeys < 2:
		case at < 0:
			picked = append(picked, b)
		case b.Footprint.Area() < picked[at].Footprint.Area():
			picked[at] = b
		}
	}
	return picked
}

func (l *ledger) rooms(world *streaming.World, b *city.Building) {
	if len(world.Rooms(b, 0)) == 0 {
		l.t.Fatalf("building %d, from %s, has no rooms", b.ID, b.Source)
	}
	for storey := range b.Storeys {
		for _, room := range world.Rooms(b, storey) {
			l.add("rooms", room.ID, room.Type, room.Outline, room.Center, room.Height)
		}
	}
}

// walk goes from the open ground into a building and up its stairs.
func (l *ledger) walk(world *streaming.World, goal streaming.Room) {
	const speed, tick, arrived = 3.0, 1.0 / 30, 0.12
	outside := goal.Building.Footprint.Bounds().Grow(3).Min
	start, err := world.SafeSpot(streaming.Vec3{X: outside.X, Y: outside.Y})
	must(l.t, err)
	path, err := world.Path(start, goal.Center)
	must(l.t, err)
	l.add("path", path)
	body := streaming.Body{Feet: start}
	for steps := 0; len(path) > 0 && steps < 3000; steps++ {
		way := path[0].Sub(body.Feet).Ground()
		if way.Len() < arrived {
			path = path[1:]
			continue
		}
		must(l.t, world.Move(&body, way.Unit().Scale(speed), tick))
		l.add("walk", body.Feet, body.Rising, body.Grounded, body.Blocked)
	}
	if left := body.Feet.Sub(goal.Center); left.Dot(left) > 0.25 {
		l.t.Errorf("the walk to %v ended at %v", goal.Center, body.Feet)
	}
}
