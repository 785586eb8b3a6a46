package plan

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// Limits on a plan. Lengths are metres.
const (
	maxStoreys    = 300
	maxWalls      = 2000    // on one floor
	maxRooms      = 1000    // on one floor
	maxPieces     = 200_000 // walls and openings, counting every repeat
	maxCoordinate = 1e8
	maxSide       = 2000
	minHeight     = 1.5
	maxHeight     = 100
	minWall       = 0.01
	onWall        = 0.1   // how far an opening's centre may be from its wall
	touching      = 0.001 // walls closer than this meet
)

// part is a point, floor, wall or room, or the skin. The zero value is the whole plan.
type part struct {
	kind         string
	floor, index int
}

type fault struct {
	part
	message string
	warning bool
}

// Validate reports everything that keeps the plan from being built: sizes past the limits, indices out of range,
// open loops and crossing walls. Plans from Read have passed it.
func (p *Plan) Validate() error {
	var errs []error
	p.check(func(f fault) {
		switch {
		case f.warning:
		case f.kind == "" || f.kind == "point" || f.kind == "skin":
			errs = append(errs, errors.New(f.message))
		default:
			errs = append(errs, fmt.Errorf("floor %d: %s", f.floor, f.message))
		}
	}, nil)
	return errors.Join(errs...)
}

// checker looks for the faults of one plan.
type checker struct {
	*Plan
	report func(fault)
	errors int
}

func (c *checker) errorf(at part, format string, args ...any) {
	c.errors++
	c.report(fault{at, fmt.Sprintf(format, args...), false})
}

// passes runs a check and reports whether it found no error.
func (c *checker) passes(check func(floor int), floor int) bool {
	before := c.errors
	check(floor)
	return c.errors == before
}

// check takes each floor through stages, and stops at the first that fails, as later ones would only echo it.
func (p *Plan) check(report func(fault), skipFloors map[int]bool) {
	c := &checker{Plan: p, report: report}
	c.checkSkin()
	if c.checkSize(); c.errors > 0 {
		return
	}
	for i := range p.Floors {
		_ = !skipFloors[i] && c.passes(c.checkFloor, i) && c.passes(c.checkCrossings, i) &&
			c.passes(c.checkCorners, i) && c.passes(c.checkRooms, i)
	}
}

func (c *checker) checkSize() {
	for i, point := range c.Points {
		if !(math.Abs(point.At.X) <= maxCoordinate && math.Abs(point.At.Y) <= maxCoordinate) {
			c.errorf(part{kind: "point", index: i}, "%s at (%g, %g) is not within the limit of %g km from the origin",
				label("point", point.ID, i), point.At.X, point.At.Y, maxCoordinate/1000)
		}
	}
	if len(c.Floors) == 0 {
		c.errorf(part{}, "the plan has no floor")
	}
	storeys, pieces := 0, 0
	for i, floor := range c.Floors {
		at, repeat := part{"floor", i, i}, min(max(floor.Repeat, 1), maxStoreys+1)
		storeys += repeat
		for _, wall := range floor.Walls {
			pieces += repeat * (1 + len(wall.Openings))
		}
		switch {
		case storeys > maxStoreys:
			c.errorf(at, "more storeys than the limit of %d", maxStoreys)
		case pieces > maxPieces:
			c.errorf(at, "more walls and openings on all storeys together than the limit of %d", maxPieces)
		case len(floor.Walls) > maxWalls:
			c.errorf(at, "more walls on one floor than the limit of %d", maxWalls)
		case len(floor.Rooms) > maxRooms:
			c.errorf(at, "more rooms on one floor than the limit of %d", maxRooms)
		default:
			continue
		}
		return
	}
}

func (c *checker) checkFloor(index int) {
	floor, at := &c.Floors[index], part{"floor", index, index}
	if floor.Height != 0 && !(floor.Height >= minHeight && floor.Height <= maxHeight) {
		c.errorf(at, "the height of %g m is outside the limits of %g to %d", floor.Height, minHeight, maxHeight)
	}
	if floor.Repeat < 0 {
		c.errorf(at, "repeat is negative")
	}
	if !slices.ContainsFunc(floor.Walls, func(w Wall) bool { return !w.Internal }) {
		c.errorf(at, "the floor has no exterior wall")
	}
	var corners []Vec2
	for i, wall := range floor.Walls {
		if min(wall.P1, wall.P2) < 0 || max(wall.P1, wall.P2) >= len(c.Points) {
			c.errorf(part{"wall", index, i}, "%s refers to an unknown point", label("wall", wall.ID, i))
			continue
		}
		c.checkWall(part{"wall", index, i}, wall)
		corners = append(corners, c.Points[wall.P1].At, c.Points[wall.P2].At)
	}
	if len(corners) > 0 {
		box := geom.BoxOf(corners...)
		if side := max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y); side > maxSide {
			c.errorf(at, "the floor is %.0f m across, more than the limit of %d; are the plan's units right?", side, maxSide)
		}
	}
}

func (c *checker) checkWall(at part, wall Wall) {
	line := c.segment(wall)
	if line.Len() < minWall {
		c.errorf(at, "%s is shorter than the limit of %g m", label("wall", wall.ID, at.index), minWall)
	}
	for _, opening := range wall.Openings {
		switch {
		case opening.Centered && len(wall.Openings) > 1:
			c.errorf(at, "%s has a centred opening among others", label("wall", wall.ID, at.index))
		case !geom.Finite(opening.At) || !opening.Centered && line.Dist(opening.At) > onWall:
			c.errorf(at, "%s has an opening that is not on it", label("wall", wall.ID, at.index))
		}
	}
}

func (p *Plan) segment(wall Wall) geom.Segment {
	return geom.Segment{A: p.Points[wall.P1].At, B: p.Points[wall.P2].At}
}
