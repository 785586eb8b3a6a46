package citygpt

import (
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

type shapeKind uint8

const (
	buildingShape shapeKind = 1 << iota
	roadShape
	keepOutShape
)

// shape is anything that a new building must keep off.
type shape struct {
	kind    shapeKind
	polygon geom.Polygon
	box     geom.Box
	center  geom.Vec2 // of the box; with radius, a circle round the shape
	radius  float64
	seen    int
	lifted  bool // out of the scene, for being drawn again

	line geom.Segment // a road's centre line; zero for the wedge that fills a bend

	block    int // the block that a building stands in, or -1
	area     float64
	height   float64
	centroid geom.Vec2
	axis     geom.Vec2 // four times the direction of its walls, as a vector, so that right angles agree
	attached bool      // it touched an earlier building
}

func newShape(kind shapeKind, polygon geom.Polygon) *shape {
	box := polygon.Bounds()
	return &shape{kind: kind, polygon: polygon, box: box, center: box.Center(), radius: box.Max.Dist(box.Min) / 2, block: -1}
}

const sceneCell = 48.0

// scene is a grid of shapes. It belongs to one request and one goroutine.
type scene struct {
	bounds  geom.Box
	cells   map[[2]int32][]*shape
	queries int
	found   view // scratch
}

func newScene(blocks []Block, keepOut []geom.Polygon) *scene {
	s := &scene{cells: map[[2]int32][]*shape{}}
	var ends []geom.Vec2
	for _, block := range blocks {
		for _, street := range block.Streets {
			ends = append(ends, street.A)
		}
	}
	s.bounds = geom.BoxOf(ends...).Grow(deepest + 2*longestEdge)
	paved := map[geom.Segment]bool{}
	for _, block := range blocks {
		for i, street := range block.Streets {
			if street.Width == 0 {
				continue
			}
			if !paved[geom.Segment{A: street.B, B: street.A}] {
				paved[street.segment()] = true
				road := newShape(roadShape, Strip(street.segment(), street.Width))
				road.line = street.segment()
				s.add(road)
			}
			s.fillBend(street, block.Streets[(i+1)%len(block.Streets)])
		}
	}
	for _, polygon := range keepOut {
		s.add(newShape(keepOutShape, polygon))
	}
	return s
}

// Strip returns the rectangle that a road covers.
func Strip(line geom.Segment, width float64) geom.Polygon {
	out := line.Dir().Left().Scale(width / 2)
	return geom.Polygon{{line.A.Sub(out), line.B.Sub(out), line.B.Add(out), line.A.Add(out)}}
}

func (s *scene) fillBend(from, to Street) {
	half := max(from.Width, to.Width) / 2
	wedge := geom.Ring{from.B, from.B.Add(to.segment().Dir().Left().Scale(half)), from.B.Add(from.segment().Dir().Left().Scale(half))}
	if wedge.Area() > 0.01 {
		s.add(newShape(roadShape, geom.Polygon{wedge}))
	}
}

func (s *scene) addBuilding(b Building) *shape {
	sh := newShape(buildingShape, b.Footprint)
	sh.block, sh.area, sh.height, sh.centroid = b.Block, b.Footprint.Area(), b.Height, b.Footprint[0].Centroid()
	for i := range b.Footprint[0] {
		e := b.Footprint[0].Edge(i)
		sh.axis = sh.axis.Add(quadrupled(e.Dir()).Scale(e.Len() * e.Len()))
	}
	sh.axis = sh.axis.Unit()
	sh.attached = slices.ContainsFunc(s.within(sh.box.Grow(1)), func(other *shape) bool {
		return other.kind == buildingShape && touches(sh.polygon[0], other.polygon[0])
	})
	s.add(sh)
	return sh
}

// quadrupled returns the unit vector at four times the angle of dir.
func quadrupled(dir geom.Vec2) geom.Vec2 {
	double := geom.V(float64(dir.X*dir.X)-float64(dir.Y*dir.Y), 2*dir.X*dir.Y)
	return geom.V(float64(double.X*double.X)-float64(double.Y*double.Y), 2*double.X*double.Y)
}

func touches(a, b geom.Ring) bool {
	const contact = 0.2
	return slices.ContainsFunc(a, func(p geom.Vec2) bool { return b.Dist(p) < contact }) ||
		slices.ContainsFunc(b, func(p geom.Vec2) bool { return a.Dist(p) < contact })
}

func (s *scene) add(sh *shape) {
	s.eachCell(sh.box, func(key [2]int32) { s.cells[key] = append(s.cells[key], sh) })
}

func (s *scene) eachCell(box geom.Box, visit func([2]int32)) {
	cell := func(v float64) int32 { return int32(math.Floor(v / sceneCell)) }
	if !box.Meets(s.bounds) {
		return
	}
	for y := cell(max(box.Min.Y, s.bounds.Min.Y)); y <= cell(min(box.Max.Y, s.bounds.Max.Y)); y++ {
		for x := cell(max(box.Min.X, s.bounds.Min.X)); x <= cell(min(box.Max.X, s.bounds.Max.X)); x++ {
			visit([2]int32{x, y})
		}
	}
}

// within returns the shapes whose boxes meet box.
func (s *scene) within(box geom.Box) view {
	s.queries++
	s.found = s.found[:0]
	s.eachCell(box, func(key [2]int32) {
		for _, sh := range s.cells[key] {
			if sh.seen != s.queries && !sh.lifted && sh.box.Meets(box) {
				sh.seen = s.queries
				s.found = append(s.found, sh)
			}
		}
	})
	return slices.Clone(s.found)
}

func (s *scene) around(p geom.Vec2, radius float64) view {
	return s.within(geom.Box{Min: p, Max: p}.Grow(radius))
}
