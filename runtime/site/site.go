package site

import (
	"fmt"
	"strings"

	"github.com/sprawlgen/sprawl/internal/gen/site/tiles"
)

// The size of a site in tiles, with its border of street.
const (
	Width  = tiles.Width
	Height = tiles.Height
)

// Site is a valid design: every flat reaches a corridor, a core and the street. Rows run from north to south.
type Site struct {
	Categories []string   `json:"categories"` // a character of the Legend for each tile
	Tiles      [][]string `json:"tiles"`      // names from the tile set, with their poses, such as "core:2"
	Features   Features   `json:"features"`
	Levels     Levels     `json:"levels"` // of Features
	// Repaired says that the network's categories broke the tile set's rules, and Relaxed how many had to change.
	Repaired bool `json:"repaired"`
	Relaxed  int  `json:"relaxed"`
	// Understood holds what the prompt asked for, and Asked the same with the other features drawn at random.
	Understood Levels   `json:"understood"`
	Asked      Levels   `json:"asked"`
	Ignored    []string `json:"ignored"` // words of the prompt that had no effect
}

// Features are the measures of a site.
type Features struct {
	Parks       int `json:"parks"`       // areas of lawn and trees, of four tiles or more
	LargestPark int `json:"largestPark"` // in tiles
	Units       int `json:"units"`       // flats on one storey
	Carbon      int `json:"carbon"`      // stored: 1 for a tile of lawn and 4 for one of trees
	Privacy     int `json:"privacy"`     // the percentage of the flats' outer walls that are not overlooked
}

// Levels say in which third of its range each feature lies: "low", "medium" or "high", or "" where that is left open.
type Levels struct {
	Parks       string `json:"parks,omitempty"`
	LargestPark string `json:"largestPark,omitempty"`
	Units       string `json:"units,omitempty"`
	Carbon      string `json:"carbon,omitempty"`
	Privacy     string `json:"privacy,omitempty"`
}

// String gives a list such as "parks high, units low", which is itself a prompt for these levels.
func (l Levels) String() string {
	var parts []string
	for _, f := range [...][2]string{
		{"parks", l.Parks}, {"largest park", l.LargestPark}, {"units", l.Units}, {"carbon", l.Carbon}, {"privacy", l.Privacy},
	} {
		if f[1] != "" {
			parts = append(parts, f[0]+" "+f[1])
		}
	}
	return strings.Join(parts, ", ")
}

func named(levels tiles.Levels) Levels {
	name := func(feature int) string {
		if levels[feature] == tiles.Any {
			return ""
		}
		return tiles.LevelNames[levels[feature]]
	}
	return Levels{name(tiles.Parks), name(tiles.LargestPark), name(tiles.Units), name(tiles.Carbon), name(tiles.Privacy)}
}

// Legend returns the category that each character of Site.Categories stands for.
func Legend() map[string]string {
	legend := map[string]string{}
	for c, name := range tiles.CategoryNames {
		legend[tiles.Letters[c:c+1]] = name
	}
	return legend
}

// design reads a site's tiles back. They may come from a file, or have been edited.
func (d *Designer) design(s *Site) (design tiles.Design, err error) {
	if s == nil || len(s.Tiles) != Height {
		return design, fmt.Errorf("a site needs %d rows of tiles", Height)
	}
	for y, row := range s.Tiles {
		if len(row) != Width {
			return design, fmt.Errorf("row %d has %d tiles, not %d", y, len(row), Width)
		}
		for x, name := range row {
			tile, known := d.tiles.Find(strings.ToLower(strings.TrimSpace(name)))
			if !known {
				return design, fmt.Errorf("cell (%d, %d): the tile set has no tile %q", x, y, name)
			}
			design[y*Width+x] = uint16(tile)
		}
	}
	return design, d.tiles.Check(&design)
}
