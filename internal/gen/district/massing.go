package district

import "github.com/sprawlgen/sprawl/internal/files/xmlfile"

// Massing is what a district asks of the offices that Building-GAN designs. Each building draws from the ranges.
type Massing struct {
	Share      float64 // of the office lots that are large enough
	Area       float64 // the smallest such lot, in square metres
	Podium     Range   // storeys that fill the lot
	StreetWall Range   // the share of the storeys that may stand on the street
	Setback    float64 // metres from streets and neighbours, above the street wall
	Daylight   float64 // metres of rise for each further metre from the street
	Plate      Range   // square metres that a tower may cover
	Fill       Range   // the share of the design space above the podium that is built
}

func readMassing(root *xmlfile.Element) Massing {
	e := root.Child("Massing")
	return Massing{
		Share: e.Float("share", 1, 0, 1), Area: e.Float("smallestLot", 350, 200, 100_000),
		Podium: readRange(e, "Podium", Range{1, 3}, 1, maxStoreys), StreetWall: readRange(e, "StreetWall", Range{0.5, 1}, 0, 1),
		Setback: e.Float("setback", 4, 0, 50), Daylight: e.Float("daylight", 6, 0.1, 1000),
		Plate: readRange(e, "Plate", Range{1200, 2500}, 200, 100_000), Fill: readRange(e, "Fill", Range{0.65, 0.9}, 0.3, 1),
	}
}
