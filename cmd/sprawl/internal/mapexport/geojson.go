// Package mapexport writes a city's plan as GeoJSON or as a picture.
package mapexport

import (
	"bufio"
	"encoding/json"
	"io"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/city"
)

// GeoJSON writes a feature collection as it goes, one feature a line. Its first error is returned by Close.
type GeoJSON struct {
	out      *bufio.Writer
	area     geom.Box
	lonLat   func(geom.Vec2) geom.Vec2
	features int
	err      error
}

// NewGeoJSON starts a collection for an area, in metres. It writes metres too, unless lonLat is given to convert them.
// Either way points keep a tenth of a millimetre, so that walls that touch do not come to overlap.
func NewGeoJSON(w io.Writer, area geom.Box, lonLat func(geom.Vec2) geom.Vec2) *GeoJSON {
	g := &GeoJSON{out: bufio.NewWriter(w), area: area, lonLat: lonLat}
	head := []byte(`{"type":"FeatureCollection",`)
	if lonLat == nil {
		head = append(head, `"units":"m",`...)
	}
	head = g.point(append(g.point(append(head, `"bbox":[`...), area.Min), ','), area.Max)
	g.write(append(head, `],"features":[`...))
	return g
}

// Building is the properties of a building's feature. Those that are zero are left out.
type Building struct {
	ID        any     `json:"id,omitempty"` // a number or a string
	Use       string  `json:"building"`
	Height    float64 `json:"height,omitempty"`
	Levels    int     `json:"building:levels,omitempty"`
	District  string  `json:"district,omitempty"`
	Source    string  `json:"source"`
	Style     string  `json:"style,omitempty"`
	RoofShape string  `json:"roof:shape,omitempty"`
}

// Street is the properties of a street's feature.
type Street struct {
	ID      any     `json:"id,omitempty"`
	Highway string  `json:"highway"`
	Width   float64 `json:"width"`
}

// Building adds a building.
func (g *GeoJSON) Building(footprint geom.Polygon, properties Building) {
	properties.Height = float64(int64(properties.Height*100+0.5)) / 100
	g.polygon(footprint, properties)
}

// Street adds a street.
func (g *GeoJSON) Street(line []geom.Vec2, properties Street) {
	g.feature("LineString", g.line(nil, line), properties)
}

// Chunk adds the buildings whose centroids lie in the area, and the streets, parks and squares that reach into it.
func (g *GeoJSON) Chunk(c *city.Chunk) {
	for _, s := range c.Streets {
		if geom.BoxOf(s.Line...).Meets(g.area) {
			g.Street(s.Line, Street{s.ID, s.Highway, s.Width})
		}
	}
	for _, b := range c.Blocks {
		for _, land := range b.Land {
			if key, open := openKeys[b.Kind]; open && land.Bounds().Meets(g.area) {
				g.polygon(land, map[string]any{"id": b.ID, key: b.Kind, "district": b.District})
			}
		}
	}
	for _, b := range c.Buildings {
		if g.area.Contains(b.Footprint.Centroid()) {
			g.Building(b.Footprint, Building{b.ID, string(b.Use), b.Height, b.Storeys, b.District, string(b.Source), b.Style, strings.ToLower(b.Roof)})
		}
	}
}

// openKeys are the keys under which OpenStreetMap has these kinds.
var openKeys = map[city.BlockKind]string{city.Park: "leisure", city.Square: "place"}

// Err returns the first error so far, so that a long job can stop at a full disk.
func (g *GeoJSON) Err() error { return g.err }

// Close ends the collection.
func (g *GeoJSON) Close() error {
	if g.write([]byte("\n]}\n")); g.err != nil {
		return g.err
	}
	return g.out.Flush()
}

func (g *GeoJSON) polygon(polygon geom.Polygon, properties any) {
	var text []byte
	for _, ring := range polygon {
		text = g.line(append(text, ','), append(ring[:len(ring):len(ring)], ring[0]))
	}
	text[0] = '['
	g.feature("Polygon", append(text, ']'), properties)
}

func (g *GeoJSON) line(text []byte, points []geom.Vec2) []byte {
	text = append(text, '[')
	for i, p := range points {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(g.point(append(text, '['), p), ']')
	}
	return append(text, ']')
}

func (g *GeoJSON) point(text []byte, p geom.Vec2) []byte {
	decimals := 4
	if g.lonLat != nil {
		p, decimals = g.lonLat(p), 9
	}
	return strconv.AppendFloat(append(strconv.AppendFloat(text, p.X, 'f', decimals, 64), ','), p.Y, 'f', decimals, 64)
}

func (g *GeoJSON) feature(kind string, coordinates []byte, properties any) {
	tags, err := json.Marshal(properties)
	if g.err == nil {
		g.err = err
	}
	if g.features++; g.features > 1 {
		g.write([]byte{','})
	}
	g.write([]byte("\n"+`{"type":"Feature","properties":`), tags,
		[]byte(`,"geometry":{"type":"`+kind+`","coordinates":`), coordinates, []byte("}}"))
}

func (g *GeoJSON) write(parts ...[]byte) {
	for _, part := range parts {
		if g.err == nil {
			_, g.err = g.out.Write(part)
		}
	}
}
