package plan

import (
	"fmt"
	"io"
	"strconv"

	"github.com/beevik/etree"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
)

// Write saves a valid plan as XML, in metres. Read gives the same plan back, except that points, and walls of rooms,
// get an id if they had none, and that a second use of an id is replaced. A plan too large for a file is an error.
func (p *Plan) Write(w io.Writer) error {
	if err := p.Validate(); err != nil {
		return fmt.Errorf("cannot write the plan: %w", err)
	}
	doc := etree.NewDocument()
	doc.WriteSettings.CanonicalAttrVal = true // keeps tabs and line ends in names
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	root := element(&doc.Element, "Plan", "version", strconv.Itoa(xmlfile.Version), "name", p.Name)
	pointIDs := uniqueIDs("p", len(p.Points), func(i int) (string, bool) { return p.Points[i].ID, true })
	points := element(root, "Points")
	for i, point := range p.Points {
		element(points, "Point", "id", pointIDs[i], "x", xmlfile.Format(point.At.X), "y", xmlfile.Format(point.At.Y))
	}
	for _, floor := range p.Floors {
		p.writeFloor(root, floor, pointIDs)
	}
	p.Skin.write(root)
	doc.Indent(2)
	data, err := doc.WriteToBytes()
	if err != nil {
		return err
	}
	var report xmlfile.Report
	if xmlfile.Parse("the file", data, "Plan", &report) == nil {
		return fmt.Errorf("cannot write a plan that could not be read back: %w", report.Err())
	}
	_, err = w.Write(data)
	return err
}

func (p *Plan) writeFloor(root *etree.Element, floor Floor, pointIDs []string) {
	el := element(root, "Floor", "height", unlessZero(floor.Height), "repeat", unlessZero(float64(floor.Repeat)))
	wallIDs := uniqueIDs("w", len(floor.Walls), func(i int) (string, bool) { return floor.Walls[i].ID, len(floor.Rooms) > 0 })
	for i, wall := range floor.Walls {
		child := element(el, "Wall", "id", wallIDs[i], "p1", pointIDs[wall.P1], "p2", pointIDs[wall.P2],
			"IsInternal", ifTrue(wall.Internal), "IsParty", ifTrue(wall.Party), "IsStreet", ifTrue(wall.Street))
		for _, opening := range wall.Openings {
			x, y := xmlfile.Format(opening.At.X), xmlfile.Format(opening.At.Y)
			if line := p.segment(wall); opening.Centered && opening.At == line.A.Lerp(line.B, 0.5) {
				x, y = "", ""
			}
			element(child, "Windoor", "x", x, "y", y, "centralize", ifTrue(opening.Centered), "isDoor", ifTrue(opening.Door))
		}
	}
	roomIDs := uniqueIDs("r", len(floor.Rooms), func(i int) (string, bool) { return floor.Rooms[i].ID, false })
	for i, room := range floor.Rooms {
		child := element(el, "Room", "id", roomIDs[i], "type", room.Type)
		for _, wall := range room.Walls {
			element(child, "Wall", "ref", wallIDs[wall])
		}
	}
}

// element adds a child with pairs of attribute name and value, leaving out the empty ones.
func element(parent *etree.Element, name string, pairs ...string) *etree.Element {
	el := parent.CreateElement(name)
	for i := 0; i < len(pairs); i += 2 {
		if pairs[i+1] != "" {
			el.CreateAttr(pairs[i], pairs[i+1])
		}
	}
	return el
}

// uniqueIDs keeps the ids that are given, and makes up those that are repeated, or needed and missing.
func uniqueIDs(prefix string, count int, given func(i int) (id string, needed bool)) []string {
	ids, taken := make([]string, count), map[string]bool{"": true}
	for i := range ids {
		if id, _ := given(i); !taken[id] {
			ids[i], taken[id] = id, true
		}
	}
	for i := range ids {
		if id, needed := given(i); ids[i] == "" && (needed || id != "") {
			for n := i; taken[ids[i]]; n += count {
				ids[i] = prefix + strconv.Itoa(n)
			}
			taken[ids[i]] = true
		}
	}
	return ids
}

func unlessZero(value float64) string {
	if value == 0 {
		return ""
	}
	return xmlfile.Format(value)
}

func ifTrue(flag bool) string {
	if flag {
		return "true"
	}
	return ""
}
