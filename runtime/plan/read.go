package plan

import (
	"math"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// ReadFile reads a plan from an XML file, as Read does.
func ReadFile(path string) (p *Plan, warnings []error, err error) {
	var report xmlfile.Report
	return finish(assetfs.Loose(path).XML("Plan", &report), &report)
}

// Read parses and validates plan XML. The error lists each problem on a line of its own as "file:line: message", and
// warnings have the same form. In a plan that cannot be built as written, corners under 1 cm apart are welded.
func Read(file string, data []byte) (p *Plan, warnings []error, err error) {
	var report xmlfile.Report
	return finish(xmlfile.Parse(file, data, "Plan", &report), &report)
}

func finish(root *xmlfile.Element, report *xmlfile.Report) (*Plan, []error, error) {
	if root == nil {
		return nil, report.Warnings(), report.Err()
	}
	r := reader{report: report, places: map[part]xmlfile.Place{}}
	r.read(root)
	root.WarnUnread()
	r.weld()
	r.plan.check(func(f fault) {
		if f.warning {
			report.Warnf(r.places[f.part], "%s", f.message)
		} else {
			report.Errorf(r.places[f.part], "%s", f.message)
		}
	}, r.unsound)
	if err := report.Err(); err != nil {
		return nil, report.Warnings(), err
	}
	return &r.plan, report.Warnings(), nil
}

type reader struct {
	plan    Plan
	report  *xmlfile.Report
	places  map[part]xmlfile.Place
	unsound map[int]bool // floors whose geometry is not worth checking after the errors in them
	units   string
	points  ids
	unknown map[int]bool // points whose position could not be read
}

func (r *reader) read(root *xmlfile.Element) {
	r.places[part{}] = root.Place
	r.unsound, r.unknown = map[int]bool{}, map[int]bool{}
	r.plan.Name = root.String("name", "")
	r.units = root.Keyword("units", "m", "m", "cm", "mm", "ft")
	r.points = ids{kind: "point", report: r.report}
	for i, el := range root.Grouped("Points", "Point") {
		before := r.report.Failures()
		el.Require("id", "x", "y")
		at := r.position(el)
		r.unknown[i] = r.report.Failures() > before
		r.places[part{kind: "point", index: i}] = el.Place
		r.plan.Points = append(r.plan.Points, Point{r.points.add(el), at})
	}
	r.skin(root)
	for i, el := range root.Children("Floor") {
		before := r.report.Failures()
		r.plan.Floors = append(r.plan.Floors, r.floor(el, i))
		r.unsound[i] = r.unsound[i] || r.report.Failures() > before
	}
}

// length returns an attribute in metres. Limits are left to check, which knows them in metres.
func (r *reader) length(el *xmlfile.Element, name string) float64 {
	value := el.Float(name, 0, -math.MaxFloat64, math.MaxFloat64)
	switch r.units {
	case "cm":
		return value / 100
	case "mm":
		return value / 1000
	case "ft":
		return value * 0.3048
	}
	return value
}

func (r *reader) position(el *xmlfile.Element) Vec2 {
	return Vec2{X: r.length(el, "x"), Y: r.length(el, "y")}
}

func (r *reader) floor(el *xmlfile.Element, index int) Floor {
	r.places[part{"floor", index, index}] = el.Place
	floor := Floor{Height: r.length(el, "height"), Repeat: el.Int("repeat", 0, 1, maxStoreys)}
	if floor.Height == 0 && el.Float("height", 1, -math.MaxFloat64, math.MaxFloat64) == 0 {
		el.ErrorAt("height", "height is 0; leave it out to take the style's")
	}
	walls := ids{kind: "wall", report: r.report}
	for i, child := range el.Children("Wall") {
		r.places[part{"wall", index, i}] = child.Place
		wall := r.wall(child)
		wall.ID = walls.add(child)
		r.unsound[index] = r.unsound[index] || r.unknown[wall.P1] || r.unknown[wall.P2]
		floor.Walls = append(floor.Walls, wall)
	}
	rooms := ids{kind: "room", report: r.report}
	for i, child := range el.Children("Room") {
		r.places[part{"room", index, i}] = child.Place
		room := Room{ID: rooms.add(child), Type: roomType(child.String("type", ""))}
		for _, ref := range child.Children("Wall") {
			room.Walls = append(room.Walls, walls.find(ref, "ref"))
		}
		floor.Rooms = append(floor.Rooms, room)
	}
	return floor
}

// roomType gives the two types that are keywords their one spelling.
func roomType(text string) string {
	for _, keyword := range []string{"Stairs", "Elevator"} {
		if strings.EqualFold(text, keyword) {
			return keyword
		}
	}
	return text
}

func (r *reader) wall(el *xmlfile.Element) Wall {
	wall := Wall{
		P1: r.points.find(el, "p1"), P2: r.points.find(el, "p2"),
		Internal: el.Bool("IsInternal", false), Party: el.Bool("IsParty", false), Street: el.Bool("IsStreet", false),
	}
	placed := wall.P1 >= 0 && wall.P2 >= 0 && !r.unknown[wall.P1] && !r.unknown[wall.P2]
	windoors := el.Children("Windoor")
	for _, child := range windoors {
		before := r.report.Failures()
		opening := Opening{At: r.position(child), Door: child.Bool("isDoor", false), Centered: child.Bool("centralize", false)}
		hasPosition := child.Has("x") && child.Has("y")
		if !opening.Centered && !hasPosition {
			child.Errorf(`<Windoor> needs x and y, or centralize="true"`)
		}
		if !placed || r.report.Failures() > before {
			continue
		}
		line := r.plan.segment(wall)
		opening.Centered = opening.Centered && len(windoors) == 1
		switch off := line.Dist(opening.At); {
		case opening.Centered && !hasPosition:
			opening.At = line.A.Lerp(line.B, 0.5)
		case !hasPosition:
			child.Warnf("centralize needs a wall with no other opening, so this one is left out; give it x and y")
			continue
		case !opening.Centered && !(off <= onWall):
			child.Warnf("the opening is %.3g m off its wall and is left out", off)
			continue
		}
		wall.Openings = append(wall.Openings, opening)
	}
	return wall
}
