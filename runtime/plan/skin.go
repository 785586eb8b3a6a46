package plan

import (
	"math"
	"slices"
	"strconv"

	"github.com/beevik/etree"

	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Skin is a smooth shell round a building's floors, as a landmark has. It takes the place of roofs and façade parts,
// and it is open where an entrance passes through. Within a skin, a courtyard that lies over one room is an atrium:
// that room is open to it.
//
// Copies of a building may share Points and Triangles: do not change them.
type Skin struct {
	At        Vec2         // where the zero of Points lies in the plan
	Turn      float64      // how far Points are turned about it, in degrees anticlockwise
	Points    [][3]float32 // x, y and height
	Triangles [][3]int32   // indices into Points, anticlockwise seen from outside
}

// maxSkin is the most points and triangles together. It leaves room for the floors in an XML file.
const maxSkin = 80_000

// moved returns the skin for a plan whose points are turned and shifted by move. A nil skin stays nil.
func (s *Skin) moved(move func(Vec2) Vec2) *Skin {
	if s == nil {
		return nil
	}
	moved := *s
	moved.At = move(s.At)
	const arm = 1024 // long, so that rounding far from the origin does not turn it
	moved.Turn += geom.Turn(geom.V(1, 0), move(s.At.Add(geom.V(arm, 0))).Sub(moved.At)) * 180 / math.Pi
	return &moved
}

func (c *checker) checkSkin() {
	s, at := c.Skin, part{kind: "skin"}
	if s == nil {
		return
	}
	astray := func(v float32) bool { return !(math.Abs(float64(v)) <= maxSide) }
	unknown := func(i int32) bool { return i < 0 || int(i) >= len(s.Points) }
	switch {
	case len(s.Points)+len(s.Triangles) > maxSkin:
		c.errorf(at, "the skin has more points and triangles than the limit of %d", maxSkin)
	case !(math.Abs(s.At.X) <= maxCoordinate && math.Abs(s.At.Y) <= maxCoordinate) || !geom.Finite(geom.V(s.Turn, 0)):
		c.errorf(at, "the skin is not within the limit of %g km from the origin", maxCoordinate/1000)
	case slices.ContainsFunc(s.Points, func(p [3]float32) bool { return slices.ContainsFunc(p[:], astray) }):
		c.errorf(at, "a point of the skin is not within the limit of %d m from its zero", maxSide)
	case slices.ContainsFunc(s.Triangles, func(t [3]int32) bool { return slices.ContainsFunc(t[:], unknown) }):
		c.errorf(at, "a triangle of the skin refers to an unknown point")
	}
}

func (r *reader) skin(root *xmlfile.Element) {
	el := root.Child("Skin")
	skin := Skin{At: r.position(el), Turn: el.Float("turn", 0, -math.MaxFloat64, math.MaxFloat64)}
	for _, v := range el.Children("Vertex") {
		v.Require("x", "y", "z")
		skin.Points = append(skin.Points, [3]float32{float32(r.length(v, "x")), float32(r.length(v, "y")), float32(r.length(v, "z"))})
	}
	for _, t := range el.Children("Triangle") {
		var corners [3]int32
		for i, name := range [...]string{"a", "b", "c"} {
			t.Require(name)
			corners[i] = int32(t.Int(name, 0, 0, max(len(skin.Points)-1, 0)))
		}
		skin.Triangles = append(skin.Triangles, corners)
	}
	if len(skin.Triangles) > 0 {
		r.plan.Skin, r.places[part{kind: "skin"}] = &skin, el.Place
	}
}

func (s *Skin) write(root *etree.Element) {
	if s == nil {
		return
	}
	el := element(root, "Skin", "x", unlessZero(s.At.X), "y", unlessZero(s.At.Y), "turn", unlessZero(s.Turn))
	short := func(v float32) string { return strconv.FormatFloat(float64(v), 'f', -1, 32) }
	for _, p := range s.Points {
		element(el, "Vertex", "x", short(p[0]), "y", short(p[1]), "z", short(p[2]))
	}
	for _, t := range s.Triangles {
		element(el, "Triangle", "a", strconv.Itoa(int(t[0])), "b", strconv.Itoa(int(t[1])), "c", strconv.Itoa(int(t[2])))
	}
}
