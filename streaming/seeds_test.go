package streaming

import (
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/geom/skeleton"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/internal/scene/chunkmesh"
	"github.com/sprawlgen/sprawl/internal/testkit/citytest"
	"github.com/sprawlgen/sprawl/internal/testkit/footprinttest"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// rates counts how often things happen, and out of how many.
type rates map[string][2]int

func (r rates) add(what string, times, of int) { r[what] = [2]int{r[what][0] + times, r[what][1] + of} }

func (r rates) note(what string, happened bool) {
	if r.add(what, 0, 1); happened {
		r.add(what, 1, 0)
	}
}

// surveyedChunk lies within 8 km of the centre, and every tenth in it. Only every 25th is odd, as that plans five.
func surveyedChunk(seed int64) city.Coord {
	random, reach := rng.New(uint64(seed), "survey"), 32
	if seed%10 == 9 {
		reach = 2
	}
	at := city.Coord{X: random.IntN(2*reach) - reach, Y: random.IntN(2*reach) - reach}
	if odd := (at.X+at.Y)%2 != 0; odd != (seed%25 == 24) {
		at.X++
	}
	return at
}

// TestSoakManySeeds plans and meshes one chunk of each city. SPRAWL_SEED picks out one of them.
func TestSoakManySeeds(t *testing.T) {
	networks, err := city.OpenNetworks(nil, "cpu")
	if err != nil {
		t.Fatal(err)
	}
	defer networks.Close()
	wardrobe, _, err := chunkmesh.Load(nil, "")
	if err != nil {
		t.Fatal(err)
	}
	first, end := int64(0), int64(footprinttest.Count(1, 1000))
	if seed, err := strconv.ParseInt(os.Getenv("SPRAWL_SEED"), 10, 64); err == nil {
		first, end = seed, seed+1
	}
	s := seedSurvey{rates: rates{}, wardrobe: wardrobe}
	for seed := first; seed < end; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			planner := citytest.Planner(t, city.Options{Seed: seed, Networks: networks, Styles: wardrobe.Library.Names()})
			chunk, err := planner.Chunk(t.Context(), surveyedChunk(seed))
			if s.note("Chunks that failed", err != nil); err != nil {
				t.Fatal(err)
			}
			citytest.CheckFootprints(t, chunk)
			s.countRepairs(t, chunk)
			s.mesh(t, chunk)
		})
	}
	for _, what := range slices.Sorted(maps.Keys(s.rates)) {
		times, of := s.rates[what][0], s.rates[what][1]
		t.Logf("| %s | %d of %d | %.2g%% |", what, times, of, 100*float64(times)/float64(max(of, 1)))
	}
}

type seedSurvey struct {
	rates
	wardrobe chunkmesh.Wardrobe
	mesher   mesher
}

func (s *seedSurvey) countRepairs(t *testing.T, c *city.Chunk) {
	s.add("CityGPT outlines that were invalid", c.Counts.Invalid, c.Counts.Proposed)
	s.add("CityGPT outlines trimmed", c.Counts.Trimmed, c.Counts.Proposed)
	s.add("CityGPT outlines dropped, the invalid included", c.Counts.Dropped, c.Counts.Proposed)
	s.add("Building-GAN offices refused, and left plain", c.Offices.Refused, c.Offices.Designed+c.Offices.Refused)
	s.add("Building-GAN voxels changed by repair, in thousandths of a design", int(math.Round(1000*c.Offices.Changed)), 1000*c.Offices.Designed)
	for _, b := range c.Blocks {
		if b.Site != nil {
			s.note("TileGPT sites with cells repaired", b.Site.Repaired)
		}
	}
	for _, b := range c.Buildings {
		roof, err := skeleton.Build(b.Footprint, skeleton.Options{})
		s.note("Skeletons computed again from moved corners", roof.Retries > 0)
		s.note("Skeletons unsolved", err != nil)
		if b.Design != nil {
			continue
		}
		_, fallback := rooms.Plan(citytest.Brief(b))
		s.note("Footprints cut to one storey, as no stair fits", fallback&rooms.NoStair != 0)
		s.note("Footprints with no room for the lift they need", fallback&rooms.NoLift != 0)
		s.note("Footprints with the front door off the street", fallback&rooms.NoStreetDoor != 0)
		if s.note("Footprints with no wall for a door", fallback&rooms.NoDoor != 0); fallback&rooms.NoDoor != 0 {
			t.Errorf("building %d has no door", b.ID)
		}
	}
}

// mesh makes the ground and every building at far detail. The ground, every building with a design of its own, and
// every tenth of the others are also made near, and those buildings with one pair of storeys inside.
func (s *seedSurvey) mesh(t *testing.T, c *city.Chunk) {
	build := func(what string, o order) meshes {
		o.wardrobe, o.plan = s.wardrobe, c
		made, err := s.mesher.make(t.Context(), o)
		if err != nil || !o.ground && len(made.pieces) == 0 {
			t.Errorf("%s: %d pieces, and %v", what, len(made.pieces), err)
		}
		for _, piece := range made.pieces {
			for _, m := range []*mesh.Mesh{&piece.Solid, &piece.Glass, &piece.Collider} {
				if err := checkMesh(m, len(piece.Library.Materials())); err != nil {
					t.Errorf("%s at %v: %v", what, piece.Origin, err)
				}
			}
		}
		for _, p := range made.problems {
			t.Log(what, ": ", p.err)
		}
		if !o.ground {
			s.note(what+" with a diagnostic", len(made.problems) > 0)
		}
		return made
	}
	ground := outline{ground: true, box: c.Bounds}
	build("Far ground", order{outline: ground, detail: Far})
	build("Near ground", order{outline: ground, detail: Near})
	for i := range c.Buildings {
		b := &c.Buildings[i]
		alone := landmarkOutline(b)
		build("Meshes, far,", order{outline: alone, detail: Far})
		if i%10 != 0 && b.Design == nil {
			continue
		}
		if inside := build("Meshes, near,", order{outline: alone, detail: Near}).floors; len(inside) > 0 {
			build("Meshes, interior,", order{outline: alone, detail: Interior, floors: inside[b.Seed%uint64(len(inside))]})
		}
	}
}

// checkMesh holds a mesh to what package mesh promises.
func checkMesh(m *mesh.Mesh, materials int) error {
	if len(m.Indices)%3 != 0 || len(m.Indices) > 0 && int(slices.Max(m.Indices)) >= len(m.Vertices) {
		return fmt.Errorf("%d indices do not make triangles of %d vertices", len(m.Indices), len(m.Vertices))
	}
	place := func(v *mesh.Vertex) Vec3 {
		return Vec3{X: float64(v.Position[0]), Y: float64(v.Position[1]), Z: float64(v.Position[2])}
	}
	for i := 0; i < len(m.Indices); i += 3 {
		a, b, c := &m.Vertices[m.Indices[i]], &m.Vertices[m.Indices[i+1]], &m.Vertices[m.Indices[i+2]]
		twice := place(b).Sub(place(a)).Cross(place(c).Sub(place(a)))
		if square := twice.Dot(twice); !(square > 0 && square < math.Inf(1)) || a.Material != b.Material || a.Material != c.Material ||
			int(a.Material) >= materials || !geom.Finite(geom.V(float64(a.UV[0]+b.UV[0]+c.UV[0]), float64(a.UV[1]+b.UV[1]+c.UV[1]))) {
			return fmt.Errorf("the triangle %+v, %+v, %+v is invalid", *a, *b, *c)
		}
	}
	return nil
}
