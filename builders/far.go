package builders

import (
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/gen/rooms"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/rng"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// band is a façade over as many storeys as look alike.
type band struct {
	look           bandLook
	bottom, top    float64
	level, storeys int
}

type bandLook struct {
	line     geom.Segment
	material string
	bays     int // 0 for a blank wall
	height   float64
}

func (a *Agent) buildFarWalls(storeys []storey) {
	bands := make([]band, 0, 32)
	for len(storeys) > 0 {
		s, count := &storeys[0], 1
		for count < len(storeys) && storeys[count].planFloor == s.planFloor {
			count++
		}
		top := storeys[count-1].Base + s.Height
		for i, loop := range s.Facades {
			for j := range loop {
				look := a.farLook(s, &loop[j], s.shell.Runs[i][j].Walls)
				if k := slices.IndexFunc(bands, func(b band) bool { return b.top == s.Base && b.look == look }); k >= 0 {
					bands[k].top, bands[k].storeys = top, bands[k].storeys+count
				} else {
					bands = append(bands, band{look, s.Base, top, s.Level, count})
				}
			}
		}
		a.buildOverhangs(s)
		storeys = storeys[count:]
	}
	for _, b := range bands {
		from, to, paint := b.look.line.A, b.look.line.B, a.paint(b.look.material)
		if b.look.bays == 0 {
			a.out.Wall(from, to, b.bottom, b.top, paint)
			continue
		}
		u0, v0 := a.firstBay(from), -float64(b.level)
		u1, v1 := u0+float64(b.look.bays), v0-float64(b.storeys)
		a.out.QuadUV([4]mesh.Vec3{mesh.At(from, b.bottom), mesh.At(to, b.bottom), mesh.At(to, b.top), mesh.At(from, b.top)},
			[4]mesh.Vec2{{X: u0, Y: v0}, {X: u1, Y: v0}, {X: u1, Y: v1}, {X: u0, Y: v1}}, paint)
	}
}

// firstBay numbers the bays of each façade from a start of its own, so that no two have the same windows lit.
func (a *Agent) firstBay(corner geom.Vec2) float64 {
	return float64(rng.Hash(a.style.Seed, "bay", int64(math.Round(corner.X)), int64(math.Round(corner.Y))) % 200)
}

// farLook gives a façade a bay for each of its openings. On a floor with no openings at all, which is how the city
// plans distant buildings, it gets the bays that the full plan will have.
func (a *Agent) farLook(s *storey, wall *module.Wall, walls []int) bandLook {
	look := bandLook{line: geom.Segment{A: wall.From, B: wall.To}, material: "OutsideWall"}
	if wall.Party {
		return look
	}
	for _, i := range walls {
		look.bays += len(s.source.Walls[i].Openings)
	}
	if look.bays == 0 && !hasOpenings(s.source) {
		look.bays = rooms.Bays(look.line.Len())
	}
	if look.bays == 0 {
		return look
	}
	look.material, look.height = "Facade", s.Height
	if s.Level == 0 && wall.Street && slices.ContainsFunc(s.source.Rooms, func(r plan.Room) bool {
		return strings.EqualFold(r.Type, "Shop") && slices.ContainsFunc(walls, func(i int) bool { return slices.Contains(r.Walls, i) })
	}) {
		if _, ok := a.style.Module("Shopfront"); ok {
			look.material = "ShopFacade"
		}
	}
	return look
}

func hasOpenings(f *plan.Floor) bool {
	return slices.ContainsFunc(f.Walls, func(w plan.Wall) bool { return len(w.Openings) > 0 })
}
