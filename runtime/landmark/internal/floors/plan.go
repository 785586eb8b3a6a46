package floors

import (
	"cmp"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

const (
	bay         = 3.0 // from window to window
	shortestBay = 2.0
)

// drafter writes storeys into a plan.
type drafter struct {
	plan   *plan.Plan
	points map[geom.Vec2]int
	floor  plan.Floor
}

func (f *fitter) plan() *plan.Plan {
	d := &drafter{plan: &plan.Plan{Skin: &plan.Skin{Triangles: f.Skin.Triangles}}, points: map[geom.Vec2]int{}}
	for _, p := range f.Skin.Points {
		fine := func(v float64) float32 { return float32(math.Round(v*1000) / 1000) } // keeps files short
		d.plan.Skin.Points = append(d.plan.Skin.Points, [3]float32{fine(p[0]), fine(p[1]), fine(p[2])})
	}
	for level, s := range f.storeys {
		d.floor = plan.Floor{Height: math.Round((f.Levels[level+1]-f.Levels[level])*1000) / 1000}
		open := plan.Room{Type: "Gallery"}
		for _, ring := range slices.Concat(s.outline, s.atria) {
			open.Walls = append(open.Walls, d.addWalls(ring, false)...)
		}
		d.addWindows(open.Walls)
		if level == 0 {
			open.Type = "Lobby"
			d.addEntrance(f.door)
		}
		if len(f.storeys) > 1 {
			open.Walls = append(open.Walls, d.addCore(f.core)...)
		}
		for _, hall := range s.halls {
			open.Walls = append(open.Walls, d.addHall(hall)...)
		}
		d.floor.Rooms = append([]plan.Room{open}, d.floor.Rooms...)
		d.plan.Floors = append(d.plan.Floors, d.floor)
	}
	return d.plan
}

func (d *drafter) point(at geom.Vec2) int {
	if _, known := d.points[at]; !known {
		d.points[at], d.plan.Points = len(d.plan.Points), append(d.plan.Points, plan.Point{At: at})
	}
	return d.points[at]
}

func (d *drafter) addWall(line geom.Segment, internal bool) int {
	d.floor.Walls = append(d.floor.Walls, plan.Wall{P1: d.point(line.A), P2: d.point(line.B), Internal: internal})
	return len(d.floor.Walls) - 1
}

func (d *drafter) addWalls(ring geom.Ring, internal bool) (walls []int) {
	for i := range ring {
		walls = append(walls, d.addWall(ring.Edge(i), internal))
	}
	return walls
}

func (d *drafter) line(wall int) geom.Segment {
	return geom.Segment{A: d.plan.Points[d.floor.Walls[wall].P1].At, B: d.plan.Points[d.floor.Walls[wall].P2].At}
}

func (d *drafter) addWindows(walls []int) {
	for _, wall := range walls {
		line := d.line(wall)
		count := max(math.Floor(line.Len()/bay), 1)
		for i := 0.5; i < count && line.Len() >= shortestBay; i++ {
			d.floor.Walls[wall].Openings = append(d.floor.Walls[wall].Openings, plan.Opening{At: line.A.Lerp(line.B, i/count)})
		}
	}
}

// addDoor turns a wall's middle window into a door, or gives a blank wall one.
func (d *drafter) addDoor(wall int) {
	w, line := &d.floor.Walls[wall], d.line(wall)
	if len(w.Openings) == 0 {
		w.Openings = []plan.Opening{{At: line.A.Lerp(line.B, 0.5)}}
	}
	w.Openings[len(w.Openings)/2].Door = true
}

func (d *drafter) addEntrance(door geom.Vec2) {
	nearest := 0
	for wall := range d.floor.Walls {
		if d.line(wall).Dist(door) < d.line(nearest).Dist(door) {
			nearest = wall
		}
	}
	line := d.line(nearest)
	w := &d.floor.Walls[nearest]
	w.Street, w.Openings = true, []plan.Opening{{At: line.Nearest(door), Door: true}}
}

// addCore returns the walls round the stairs and the lift, whose doors are side by side.
func (d *drafter) addCore(core geom.Box) (outside []int) {
	between, liftBack := core.Min.X+stairWidth, core.Min.Y+liftSide
	ring := geom.Ring{
		core.Min, geom.V(between, core.Min.Y), geom.V(core.Max.X, core.Min.Y), geom.V(core.Max.X, liftBack),
		geom.V(between, liftBack), geom.V(between, core.Max.Y), geom.V(core.Min.X, core.Max.Y),
	}
	outside = d.addWalls(ring, true)
	shared := d.addWall(geom.Segment{A: ring[1], B: ring[4]}, true)
	d.addDoor(outside[0])
	d.addDoor(outside[1])
	d.floor.Rooms = append(d.floor.Rooms,
		plan.Room{Type: "Stairs", Walls: slices.Concat([]int{outside[0], shared}, outside[4:])},
		plan.Room{Type: "Elevator", Walls: slices.Concat(outside[1:4], []int{shared})})
	return outside
}

// addHall returns the walls of a hall, which are glazed and have a door towards each point of the compass.
func (d *drafter) addHall(hall room) []int {
	walls := d.addWalls(hall.ring, true)
	d.addWindows(walls)
	for _, way := range [...]geom.Vec2{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}} {
		suits := func(wall int) float64 {
			return (d.line(wall).Dir().Dot(way) + 2) * min(d.line(wall).Len(), shortestBay)
		}
		d.addDoor(slices.MaxFunc(walls, func(a, b int) int { return cmp.Compare(suits(a), suits(b)) }))
	}
	d.floor.Rooms = append(d.floor.Rooms, plan.Room{Type: hall.kind, Walls: walls})
	return walls
}
