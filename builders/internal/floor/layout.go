package floor

import (
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/builders/module"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

const (
	// Screed is how far a floor's surface is above its storey's base, which keeps it clear of the ground.
	Screed = 0.04
	// Slab is how far a ceiling is below the top of its storey.
	Slab = 0.2
)

// Layout is a whole floor, with sizes from a style.
type Layout struct {
	Shell
	Rooms    []geom.Polygon // through the points of the plan's rooms
	Spaces   []Space
	Openings []module.Opening // the façades' in order, then the internal walls'
	Warnings []error

	edges      []edge
	sills      []float64 // each opening's height above the floor
	spareFaces []face
	thinnings  []thinning // for each enclosure
}

// Space is an area that walls enclose. It is a room of the plan, part of one, or what the rooms leave over.
type Space struct {
	Type  string
	Inner geom.Polygon // between the walls' faces

	halves [][]int // for each edge of Inner, the half-edge behind it or -1
}

// Measure finds the spaces of a floor and fits its openings. It reuses the memory of the layout's last floor, but
// leaves that floor's polygons as they were. Where the style's walls would shut a person out, they are made thinner.
func (l *Layout) Measure(p *plan.Plan, floor int, shell Shell, style *styles.Draw, height float64) error {
	l.thinnings = l.thinnings[:0]
	for {
		err := l.measure(p, floor, shell, style, height)
		if err != nil || !l.thinFurther() {
			return err
		}
	}
}

func (l *Layout) measure(p *plan.Plan, floor int, shell Shell, style *styles.Draw, height float64) error {
	f := &p.Floors[floor]
	*l = Layout{
		Shell: shell, Rooms: make([]geom.Polygon, len(f.Rooms)), Spaces: slices.Grow(l.Spaces[:0], len(f.Rooms)),
		Openings: l.Openings[:0], edges: l.edges[:0], sills: l.sills[:0], spareFaces: l.spareFaces, thinnings: l.thinnings,
	}
	for i := range f.Rooms {
		outline, err := p.RoomOutline(floor, i)
		if err != nil {
			return fmt.Errorf("room %d %q: %w", i, f.Rooms[i].ID, err)
		}
		l.Rooms[i] = outline.Polygon()
	}
	l.addEdges(p, f)
	for i, cycles := range l.withIslands(l.cycles()) {
		if i == len(l.thinnings) {
			l.thinnings = append(l.thinnings, thinning{})
		}
		l.addSpace(cycles, f, style.Floor, wallShares[l.thinnings[i].step:])
		l.thinnings[i].through = len(l.Spaces)
	}
	l.fitOpenings(p, style, height, floor == 0)
	return nil
}

// withIslands returns each anticlockwise cycle followed by the courtyards and free-standing walls within it.
func (l *Layout) withIslands(cycles []cycle) [][]cycle {
	const leastArea = 1e-6
	spaces := make([][]cycle, 0, len(cycles))
	for i, c := range cycles {
		if c.area > leastArea {
			spaces = append(spaces, cycles[i:i+1:i+1])
		}
	}
	for _, island := range cycles {
		if island.area > leastArea {
			continue
		}
		host, probe := -1, l.probe(island)
		for i, space := range spaces {
			if space[0].ring.Contains(probe) && (host < 0 || space[0].area < spaces[host][0].area) {
				host = i
			}
		}
		if host >= 0 {
			spaces[host] = append(spaces[host], island)
		}
	}
	return spaces
}

// probe returns a point just inside the space to the left of a cycle.
func (l *Layout) probe(c cycle) geom.Vec2 {
	longest := slices.MaxFunc(c.halves, func(a, b int) int {
		return int(math.Copysign(1, l.edges[a/2].length-l.edges[b/2].length))
	})
	line, dir := l.half(longest)
	return line.A.Lerp(line.B, 0.5).Add(dir.Left().Scale(2 * touching))
}

// addSpace thins the walls of a space that is too narrow for them. Only if that leaves no way through a neck does the
// space fall into several.
func (l *Layout) addSpace(cycles []cycle, f *plan.Floor, sizes styles.Floor, shares []float64) {
	var spaces []Space
	var faces []face
	l.spareFaces = l.spareFaces[:0]
	for _, share := range shares {
		outer, inner := sizes.WallThickness*share, sizes.InnerWallThickness*share
		if spaces, faces = l.inset(cycles, outer, inner); spaces == nil && share < 1 {
			spaces, faces = l.carve(cycles, outer, inner)
		}
		if len(spaces) == 1 {
			break
		}
	}
	if len(spaces) > 1 {
		spaces, faces = l.carve(cycles, sizes.WallThickness, sizes.InnerWallThickness)
	}
	probe, room := l.probe(cycles[0]), -1
	if len(spaces) == 0 {
		l.warnf("the space at %s is too narrow to have an inside", place(probe))
		return
	}
	for i, outline := range l.Rooms {
		if outline.Contains(probe) && (room < 0 || outline.Area() < l.Rooms[room].Area()) {
			room = i
		}
	}
	for _, face := range faces {
		side := edgeSide{len(l.Spaces) + face.space, face.offset, face.low, face.high}
		if face.half%2 == 1 {
			side.low, side.high = face.length-face.high, face.length-face.low
		}
		l.edges[face.half/2].sides[face.half%2] = side
	}
	for _, space := range spaces {
		if room >= 0 {
			space.Type = f.Rooms[room].Type
		}
		l.Spaces = append(l.Spaces, space)
	}
}

// OpeningsIn returns the openings in one edge of a space's Inner, in order along the wall one way or the other.
func (l *Layout) OpeningsIn(s *Space, ring, edge int) []module.Opening {
	h := s.halves[ring][edge]
	if h < 0 {
		return nil
	}
	return l.Openings[l.edges[h/2].first:l.edges[h/2].last]
}

// lofty is the height in metres above which an opening is too far from the street to show its frame.
const lofty = 20

// Raise puts the openings on the storey whose floor is at this height.
func (l *Layout) Raise(floor float64) {
	for i := range l.Openings {
		o := &l.Openings[i]
		o.Corner.Z, o.Lofty = floor+l.sills[i], floor > lofty
	}
}

func (l *Layout) warnf(format string, args ...any) {
	l.Warnings = append(l.Warnings, fmt.Errorf(format, args...))
}

func place(p geom.Vec2) string { return fmt.Sprintf("(%.2f, %.2f)", p.X, p.Y) }
