package main

import (
	"cmp"
	"fmt"

	"github.com/sprawlgen/sprawl/internal/geom"
	sprawlebiten "github.com/sprawlgen/sprawl/plugin/ebiten"
	"github.com/sprawlgen/sprawl/streaming"
)

// pointer is the mouse, and what it is over.
type pointer struct {
	pixel, pressed geom.Vec2
	dragging       bool

	sprawlebiten.Hit
	found bool
	place streaming.Place
}

func (p *pointer) moveTo(pixel geom.Vec2, view *sprawlebiten.View, world *streaming.World) {
	p.pixel, p.place = pixel, streaming.Place{}
	if p.Hit, p.found = view.Pick(pixel.X, pixel.Y); !p.found {
		return
	}
	if p.Building == nil || p.Open {
		p.place, _ = world.Locate(p.At.Add(streaming.Vec3{Z: 0.1})) // it is empty where nothing is loaded
	}
	if p.Building != nil {
		p.place.Building = p.Building
	}
}

// destination is the place itself, or for the outside of a building a room on its ground floor.
func (p *pointer) destination(world *streaming.World) streaming.Vec3 {
	if p.Building != nil && p.place.Room == nil {
		if rooms := world.Rooms(p.Building, 0); len(rooms) > 0 {
			return rooms[0].Center
		}
	}
	return p.At
}

func (p *pointer) describe() string { return describe(p.place) }

func describe(place streaming.Place) string {
	switch b := place.Building; {
	case place.Room != nil:
		return fmt.Sprintf("%s on storey %d of %s %d", cmp.Or(place.Room.Type, "a room"), place.Room.Storey, b.Use, b.ID)
	case b != nil:
		return fmt.Sprintf("%s %d, %d storeys, %s, by %s", b.Use, b.ID, b.Storeys, b.Style, b.Source)
	case place.Street != nil:
		return fmt.Sprintf("%s of a street (%s), %s", place.Ground, place.Street.Highway, place.District)
	case place.Block != nil:
		return fmt.Sprintf("%s, %s", place.Ground, place.District)
	}
	return "nothing"
}
