package builders

import (
	"math"
	"slices"
	"testing"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// depthAt looks north at the south wall, which is at y = 0, and returns the y of the first thing in sight.
func depthAt(s *scene, x, z float64) float64 {
	at, _ := s.cast(mesh.Vec3{X: x, Y: -5, Z: z}, mesh.Vec3{X: x, Y: 20, Z: z})
	return at.Y
}

// heightAt looks down at x = 4, the middle of the test huts.
func heightAt(s *scene, y float64) float64 {
	at, _ := s.cast(mesh.Vec3{X: 4, Y: y, Z: 50}, mesh.Vec3{X: 4, Y: y})
	return at.Z
}

func about(a, b float64) bool { return math.Abs(a-b) < 0.011 }

func solidOf(b *Building) *scene {
	var triangles []triangle
	for i := range b.Pieces {
		triangles = append(triangles, trianglesOf(mesh.Vec3{}, &b.Pieces[i].Solid)...)
	}
	return newScene(triangles, 3)
}

func TestWindowsFollowTheirStyle(t *testing.T) {
	const middle, inside = 0.04 + 0.9 + 0.5, 3.7 // of a window 1 m tall; the room's far wall
	for attributes, want := range map[string][3]float64{
		`frames="Single"`:                                      {inside, inside, 0},
		`frames="Vertical"`:                                    {0.18, inside, 0},
		`frames="Horizontal"`:                                  {inside, 0.18, 0},
		`frames="Vertical" opening="Outward"`:                  {0.16, inside, 0},
		`frames="Single" decorationFrameType="SimpleBordered"`: {inside, inside, -0.035},
	} {
		style := ownStyle(t, `<WindowStyles><WindowStyle width="1" height="1" depth="0.2" `+attributes+`/></WindowStyles>`)
		b := build(t, hut(6, 4, "", windowAt(3, 0)), style, Options{})
		s := solidOf(b)
		got := [3]float64{depthAt(s, 3, middle+0.2), depthAt(s, 3.2, middle), depthAt(s, 3.55, middle)}
		if !slices.EqualFunc(got[:], want[:], about) {
			t.Errorf("%s: depths above the middle, beside it and beside the window are %.3f, want %v", attributes, got, want)
		}
		if glass := b.Pieces[0].Glass; len(glass.Indices) != 12 || glass.Vertices[0].Color[3] == 255 {
			t.Errorf("%s: the glass is not one see-through pane with two sides", attributes)
		}
	}
}

func TestLeavesSwingTheWayTheStyleSays(t *testing.T) {
	for opening, inward := range map[string]bool{"Inward": true, "Outward": false} {
		style := ownStyle(t, `<DoorStyles><DoorStyle opening="`+opening+`"/></DoorStyles>
			<WindowStyles><WindowStyle openable="true" opening="`+opening+`"/></WindowStyles>`)
		b := build(t, hut(9, 4, "", doorAt(1.5, 0), windowAt(4.5, 0), doorAt(7.5, 0)), style, Options{})
		if got := len(b.Pieces[0].Leaves); got != 4 {
			t.Fatalf("%d leaves for two doors and a window of two halves", got)
		}
		for i, leaf := range b.Pieces[0].Leaves {
			var solid, glass mesh.Mesh
			leaf.AppendTo(&solid, &glass, 1)
			mean := 0.0
			for _, v := range solid.Vertices {
				mean -= float64(v.Position[2]) / float64(len(solid.Vertices))
			}
			if shift := mean - leaf.Hinge.Y; math.Abs(shift) < 0.2 || (shift > 0) != inward || leaf.Door != (i%3 == 0) {
				t.Errorf("%s leaf %d moves %.2f m inward", opening, i, shift)
			}
		}
		closed, open := newScene(drawn(b, mesh.Vec3{}, 0), 3), newScene(drawn(b, mesh.Vec3{}, 1), 3)
		if depthAt(closed, 1.5, 1) > 0.3 || depthAt(open, 1.5, 1) < 3 {
			t.Errorf("%s: the door does not close its doorway, or does not clear it", opening)
		}
	}
}

func TestOpeningsMakeRoom(t *testing.T) {
	style := ownStyle(t, `<WindowStyles><WindowStyle width="2"/></WindowStyles>`)
	var agent Agent
	b, _ := agent.Build(hut(6, 4, "", doorAt(0.1, 0), windowAt(3, 0), windowAt(4, 0)), style, Options{})
	var got []float64
	for _, o := range agent.floors[0].layout.Openings {
		got = append(got, o.Corner.X, o.Width)
	}
	if want := []float64{0.36, 0.9, 2.53, 0.94, 3.53, 0.94}; !slices.EqualFunc(got, want, about) || b.Diagnostics != nil {
		t.Errorf("lefts and widths are %.2f, want %v; diagnostics: %v", got, want, b.Diagnostics)
	}
	b = build(t, hut(1.8, 4, "", windowAt(0.8, 0), doorAt(0.9, 0)), style, Options{})
	if s := b.Storeys[0]; s.Doors != 1 || s.Windows != 0 || len(b.Diagnostics) != 1 {
		t.Errorf("with room for one opening: %d doors, %d windows, %v", s.Doors, s.Windows, b.Diagnostics)
	}
}

func TestFacadePartsAreChosenInTheStyle(t *testing.T) {
	p := addBox(hut(8, 6, "Shop", windowAt(4, 0)), geom.Box{Max: geom.V(8, 6)}, "Bedroom", windowAt(4, 0))
	p.Floors[0].Walls[0].Street, p.Floors[1].Walls[0].Street = true, true
	const flat = `<RoofStyles><RoofStyle type="Flat" outerOffset="0" thickness="0"/></RoofStyles>`
	for _, c := range []struct {
		module, roof  string
		measure       func(*scene) float64
		without, with float64
	}{
		{`"Plinth" assembly="sprawl/plinth" depth="0.1"`, flat, func(s *scene) float64 { return depthAt(s, 1, 0.2) }, 0, -0.1},
		{`"Cornice" assembly="sprawl/cornice" depth="0.4"`, flat, func(s *scene) float64 { return depthAt(s, 1, 5.95) }, 0, -0.4},
		{`"Cornice" assembly="sprawl/cornice" bands="First"`, flat, func(s *scene) float64 { return depthAt(s, 1, 2.9) }, 0, -0.06},
		{`"Balcony" assembly="sprawl/balcony" depth="1.2"`, flat, func(s *scene) float64 { return depthAt(s, 4, 3) }, 0, -1.2},
		{`"Balcony" assembly="sprawl/balcony" rooms="Bedroom; Music Room"`, flat, func(s *scene) float64 { return depthAt(s, 4, 3) }, 0, -0.9},
		{`"Shopfront" assembly="sprawl/shopfront" awning="0"`, flat, func(s *scene) float64 { return depthAt(s, 2.6, 0.7) }, 0, 5.7},
		{`"Shopfront" assembly="sprawl/shopfront" awning="1"`, flat, func(s *scene) float64 { return depthAt(s, 2.6, 2.15) }, 0, -1.1},
		{`"Parapet" assembly="sprawl/parapet" height="0.8"`, flat, func(s *scene) float64 { return heightAt(s, 0.1) }, 6, 6.8},
		{`"Flowers" assembly="sprawl/flowers" share="1"`, flat, func(s *scene) float64 { return depthAt(s, 4, 3.75) }, 0, -0.27},
		{`"Chimney" assembly="sprawl/chimney" height="9"`, "", func(s *scene) float64 {
			return float64(min(1, len(slices.DeleteFunc(s.triangles, func(t triangle) bool { return t[0].Z < 15 }))))
		}, 0, 1},
	} {
		without := c.measure(solidOf(build(t, p, ownStyle(t, c.roof), Options{})))
		with := c.measure(solidOf(build(t, p, ownStyle(t, `<BuilderModules><BuilderModule builderType=`+c.module+`/></BuilderModules>`+c.roof), Options{})))
		if !about(without, c.without) || !about(with, c.with) {
			t.Errorf("%s: measured %.3f without and %.3f with, want %v and %v", c.module, without, with, c.without, c.with)
		}
	}
}

func TestMachineryStaysOnTheRoofAndIsTheSameFromAfar(t *testing.T) {
	style := ownStyle(t, `<BuilderModules><BuilderModule builderType="Machinery" assembly="sprawl/machinery" height="4"/></BuilderModules>
		<RoofStyles><RoofStyle type="Flat" outerOffset="0" thickness="0"/></RoofStyles>`)
	above := func(detail module.Detail) []triangle {
		all := drawn(build(t, hut(30, 20, "Office"), style, Options{Detail: detail}), mesh.Vec3{}, 0)
		return slices.DeleteFunc(all, func(t triangle) bool { return max(t[0].Z, t[1].Z, t[2].Z) < 3.5 })
	}
	far := above(module.Far)
	if len(far) < 20 || !slices.Equal(far, above(module.Near)) {
		t.Errorf("%d triangles stand on the far roof, and %d on the near one", len(far), len(above(module.Near)))
	}
	for _, corners := range far {
		if p := corners[0]; p.X < 0.5 || p.X > 29.5 || p.Y < 0.5 || p.Y > 19.5 || p.Z > 7.01 {
			t.Errorf("a machine reaches to %v", p)
		}
	}
}

func TestPartyWallsAreDrawnBlankAndFlush(t *testing.T) {
	p := addBox(hut(8, 6, "Shop", windowAt(4, 0)), geom.Box{Max: geom.V(8, 6)}, "Bedroom", windowAt(4, 0))
	p.Floors[0].Walls[0].Party, p.Floors[1].Walls[0].Party = true, true
	for _, name := range library().Names() {
		for _, detail := range []module.Detail{module.Far, module.Near} {
			triangles := drawn(build(t, p, shippedStyle(t, name).Draw(1), Options{Detail: detail}), mesh.Vec3{}, 0)
			if slices.ContainsFunc(triangles, func(t triangle) bool { return min(t[0].Y, t[1].Y, t[2].Y) < -1e-3 }) {
				t.Errorf("%s at detail %d reaches into the neighbour", name, detail)
			}
			if depth := depthAt(newScene(triangles, 3), 4, 4.5); !about(depth, 0) {
				t.Errorf("%s at detail %d: the wall is at %.2f", name, detail, depth)
			}
		}
	}
}

func TestSetbacksAndOverhangs(t *testing.T) {
	for name, c := range map[string]struct {
		opening      plan.Opening
		middle, edge float64
	}{
		"a door makes a terrace with a parapet": {doorAt(4, 4), 3, 4.05},
		"a window keeps the roof flat":          {windowAt(4, 4), 3.2, 3.2},
	} {
		p := addBox(hut(8, 10, ""), geom.Box{Min: geom.V(0, 4), Max: geom.V(8, 12)}, "", c.opening)
		style := ownStyle(t, `<RoofStyles><RoofStyle type="Hipped" thickness="0.2"/></RoofStyles>`)
		s := solidOf(build(t, p, style, Options{}))
		if middle, edge := heightAt(s, 2), heightAt(s, 0.1); !about(middle, c.middle) || !about(edge, c.edge) {
			t.Errorf("%s: it is %.2f m high, and %.2f m at its edge", name, middle, edge)
		}
		if under, ok := s.cast(mesh.Vec3{X: 4, Y: 11}, mesh.Vec3{X: 4, Y: 11, Z: 9}); !ok || !about(under.Z, 3) {
			t.Errorf("%s: the overhang's underside is at %.2f", name, under.Z)
		}
	}
	p := addBox(hut(8, 10, ""), geom.Box{Min: geom.V(0, 4), Max: geom.V(8, 10)}, "")
	p.Floors[1].Walls[2].Openings = []plan.Opening{{Centered: true}}
	if height := heightAt(solidOf(build(t, p, ownStyle(t, ""), Options{})), 3); height < 4 {
		t.Errorf("against a blank wall the lower roof is %.2f m high, so not pitched", height)
	}
}

func TestATerraceIsGuardedInAStyleWithoutRoofs(t *testing.T) {
	p := addBox(hut(8, 10, ""), geom.Box{Min: geom.V(0, 4), Max: geom.V(8, 10)}, "", doorAt(4, 4))
	b := build(t, p, ownStyle(t, `<BuilderModule builderType="Roof" assembly="none"/>`), Options{})
	if edge := heightAt(solidOf(b), 0.1); !about(edge, 4.05) || b.Diagnostics != nil {
		t.Errorf("its edge is %.2f m high, with the diagnostics %v", edge, b.Diagnostics)
	}
}
