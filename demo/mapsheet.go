package main

import (
	"cmp"
	"image"

	"github.com/fogleman/gg"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming"
)

var (
	groundColors   = map[string]string{"grass": "#b4cf96", "water": "#8fbad6"}
	buildingColors = map[city.Use]string{city.Office: "#7f93ab", city.Retail: "#bd8f7c", city.Civic: "#d9a52e"}
	roomColors     = map[string]string{"Stairs": "#8cc08a", "Elevator": "#84aede"}
)

// drawSheet draws the loaded plans and, for a player in a room, the rooms of that floor.
func drawSheet(world *streaming.World, s sheet, room *streaming.Room) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, sheetSize, sheetSize))
	pen, area := gg.NewContextForRGBA(picture), geom.BoxOf(s.center).Grow(s.side/2)
	pen.SetHexColor("#8b8d92")
	pen.Clear()
	pen.SetFillRuleEvenOdd()
	fill := func(polygon city.Polygon, color string) {
		if !polygon.Bounds().Meets(area) {
			return
		}
		for _, ring := range polygon {
			pen.NewSubPath()
			for _, p := range ring {
				pen.LineTo((p.X-area.Min.X)/s.side*sheetSize, (area.Max.Y-p.Y)/s.side*sheetSize)
			}
			pen.ClosePath()
		}
		pen.SetHexColor(color)
		pen.Fill()
	}
	for chunk := range world.Chunks(area) {
		for _, block := range chunk.Blocks {
			for _, patch := range block.Surfaces {
				fill(patch.Polygon, cmp.Or(groundColors[patch.Material], "#e6e2d8"))
			}
		}
	}
	for b := range world.Buildings(area) {
		fill(b.Footprint, cmp.Or(buildingColors[b.Use], "#ab9f92"))
	}
	if room != nil {
		fill(room.Building.Footprint, "#3a3a40")
		for _, other := range world.Rooms(room.Building, room.Storey) {
			if other.ID == room.ID {
				fill(other.Outline, "#ffe9a8")
			} else {
				fill(other.Outline, cmp.Or(roomColors[other.Type], "#f4f1ea"))
			}
		}
	}
	return picture
}
