// Package plan holds the building plan: floors, walls, rooms and openings as plain data. Every generator makes
// plans, and the Builder Agent meshes only plans. Lengths are metres, with x east and y north.
package plan

import "github.com/sprawlgen/sprawl/internal/geom"

// Vec2 is a point or a direction on the ground, with fields X (east) and Y (north).
type Vec2 = geom.Vec2

// Plan is one building.
type Plan struct {
	Name   string
	Points []Point
	Floors []Floor // from the ground up
	Skin   *Skin   `json:",omitempty"` // nil for all but landmarks
}

// Point is a corner that walls share.
type Point struct {
	ID string // may be empty in a generated plan
	At Vec2
}

// Floor is one storey, or several equal ones.
type Floor struct {
	Height float64 // floor to floor; 0 takes the style's
	Repeat int     // how many equal storeys this stands for; 0 means 1
	Walls  []Wall
	Rooms  []Room // none means that the floor is one room
}

// Wall runs between two points. Exterior walls form closed loops, either way round, with their points on the outer
// face. Internal walls are centred on their line.
type Wall struct {
	ID       string // may be empty in a generated plan
	P1, P2   int    // indices into Plan.Points
	Internal bool
	Party    bool // stands against a neighbour: no windows, no overhang, and a gable above
	Street   bool // faces a street, so it may take a shopfront
	Openings []Opening
}

// Opening is a window or a door. Its size comes from the style.
type Opening struct {
	At       Vec2 // its centre, on the wall's line
	Door     bool
	Centered bool // in the middle of the wall, whatever At says
}

// Room is a typed space within a loop of walls.
type Room struct {
	ID    string
	Type  string // free text; Stairs and Elevator rooms above each other are joined
	Walls []int  // indices into Floor.Walls, in order, either way round
}
