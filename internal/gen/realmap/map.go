// Package realmap reads real cities from GeoJSON, OpenStreetMap XML and OpenStreetMap PBF, in metres.
package realmap

import (
	"fmt"
	"math"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// Map is a real place, projected to metres about the middle of its bounds.
type Map struct {
	Projection Projection
	Bounds     geom.Box
	Buildings  []Building
	Streets    []Road         // the roads that buildings face
	Alleys     []Road         // service roads: kept clear, but no frontage
	Parks      []geom.Polygon // parks, woods, pitches and cemeteries
	Water      []geom.Polygon
	Skipped    Skipped
}

// Building is one valid footprint. A building in several parts is several Buildings.
type Building struct {
	ID        string // the file's id, or its position in the file
	Footprint geom.Polygon
	Use       string  // the value of the building tag
	Height    float64 // metres, from the height tag or else the levels; 0 if unknown
	Levels    int     // 0 if unknown
	RoofShape string  // the value of the roof:shape tag
}

// Road is a centre line.
type Road struct {
	Line    []geom.Vec2
	Highway string
	Width   float64 // kerb to kerb: from the tags, or else usual for the class
}

// Skipped counts what the file held that could not be used.
type Skipped struct {
	Stray  int // buildings and roads given as a point, or as another shape that cannot be one
	Broken int // rings that do not close, cross themselves or refer to missing nodes
}

// String describes the counts for a user, or is empty when nothing was skipped.
func (s Skipped) String() string {
	if s == (Skipped{}) {
		return ""
	}
	return fmt.Sprintf("skipped %d stray points or lines and %d broken outlines", s.Stray, s.Broken)
}

// Projection maps longitude (X) and latitude (Y) to metres on a plane that touches the earth at Center. It takes one
// size of the earth for every latitude, so lengths are off by up to half a percent.
type Projection struct{ Center geom.Vec2 }

func (p Projection) metresPerDegree() geom.Vec2 {
	return geom.V(111320*portable.Cos(p.Center.Y*math.Pi/180), 111132)
}

// Metres projects a longitude and latitude.
func (p Projection) Metres(lonLat geom.Vec2) geom.Vec2 {
	k := p.metresPerDegree()
	return geom.V((lonLat.X-p.Center.X)*k.X, (lonLat.Y-p.Center.Y)*k.Y)
}

// LonLat is the inverse of Metres.
func (p Projection) LonLat(at geom.Vec2) geom.Vec2 {
	k := p.metresPerDegree()
	return geom.V(p.Center.X+at.X/k.X, p.Center.Y+at.Y/k.Y)
}
