// Package footprinttest supplies tests with footprints: random ones, and those of the folder that SPRAWL_TESTDATA names.
package footprinttest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/sprawlgen/sprawl/internal/gen/realmap"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// Case is a footprint with the known measures of its hipped roof at 45 degrees.
type Case struct {
	ID, Kind  string
	Area      float64
	Ridge     float64 `json:"ridge_height_45"`
	Volume    float64 `json:"volume_45"`
	Footprint geom.Polygon
}

// Long reports whether SPRAWL_LONG asks for the full-size runs.
func Long() bool { return os.Getenv("SPRAWL_LONG") != "" }

// Count returns quick, or long in a full-size run.
func Count(quick, long int) int {
	if Long() {
		return long
	}
	return quick
}

func folder(tb testing.TB) string {
	dir := os.Getenv("SPRAWL_TESTDATA")
	if dir == "" {
		tb.Skip("SPRAWL_TESTDATA is not set")
	}
	return dir
}

// Cases reads a file of the roofs folder, whose coordinates are metres.
func Cases(tb testing.TB, name string) []Case {
	data, err := os.ReadFile(filepath.Join(folder(tb), "roofs", name))
	if err != nil {
		tb.Fatal(err)
	}
	var file struct {
		Features []struct {
			Properties Case
			Geometry   struct{ Coordinates [][][2]float64 }
		}
	}
	if err := json.Unmarshal(data, &file); err != nil {
		tb.Fatal(err)
	}
	var cases []Case
	for _, feature := range file.Features {
		c := feature.Properties
		for _, points := range feature.Geometry.Coordinates {
			var ring geom.Ring
			for _, p := range points[:len(points)-1] {
				ring = append(ring, geom.V(p[0], p[1]))
			}
			c.Footprint = append(c.Footprint, ring)
		}
		c.Footprint = c.Footprint.Oriented()
		cases = append(cases, c)
	}
	return cases
}

// Cities reads the real districts: all of them in a full-size run, and otherwise one.
func Cities(tb testing.TB) []*realmap.Map {
	pattern := "munich*.geojson.gz"
	if Long() {
		pattern = "*.geojson.gz"
	}
	paths, _ := filepath.Glob(filepath.Join(folder(tb), "cities", pattern))
	if len(paths) == 0 {
		tb.Fatalf("no cities/%s in SPRAWL_TESTDATA", pattern)
	}
	var maps []*realmap.Map
	for _, path := range paths {
		m, err := realmap.Read(path)
		if err != nil {
			tb.Fatal(err)
		}
		maps = append(maps, m)
	}
	return maps
}
