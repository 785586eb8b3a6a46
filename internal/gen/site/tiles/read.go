package tiles

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/wfc"
)

const (
	blank     = "?" // a cell of an example that teaches nothing
	maxWeight = 1e6
)

// Load reads the tile set in tiles/ of the last mod that has one, or else the embedded one. It returns nil after adding
// errors to the report.
func Load(files *assetfs.FS, report *xmlfile.Report) *Set {
	var found []assetfs.File
	for _, layer := range files.Layers() {
		if own := layer.List("tiles", ".xml"); len(own) > 0 {
			found = own
		}
	}
	if len(found) > 1 {
		report.Errorf(xmlfile.Place{File: found[1].Path()}, "a mod may have one tile set, and %s is one already", found[0].Path())
		return nil
	}
	return Read(found[0], report)
}

// Open is Load for callers that read nothing else.
func Open(mods ...string) (*Set, error) {
	files, err := assetfs.Open(mods...)
	if err != nil {
		return nil, err
	}
	var report xmlfile.Report
	return Load(files, &report), report.Err()
}

// Read reads one tile set and checks that it can make a site. It returns nil after adding errors to the report.
func Read(file assetfs.File, report *xmlfile.Report) *Set {
	before := report.Failures()
	root := file.XML("TileSet", report)
	if root == nil {
		return nil
	}
	var r reader
	r.readTiles(root)
	passages := r.readPassages(root.Child("Passages"))
	var examples []wfc.Example
	for _, e := range root.Grouped("Examples", "Example") {
		examples = append(examples, r.readExample(e))
	}
	if examples == nil {
		root.Errorf("a tile set needs an <Example> to learn from")
	}
	root.WarnUnread()
	if report.Failures() > before {
		return nil
	}
	r.warnOfUnseenSides(examples)
	set, err := r.learn(examples, passages)
	if err == nil {
		err = set.try()
	}
	if err != nil {
		root.Errorf("%s", strings.ReplaceAll(err.Error(), "wfc: ", ""))
		return nil
	}
	return set
}

type reader struct {
	elements   []*xmlfile.Element
	names      []string
	categories []Category
	tiles      []wfc.Tile
	sides      []string
}

// words splits an attribute at commas, semicolons and spaces, in lower case.
func words(e *xmlfile.Element, attr string) []string {
	return strings.Fields(strings.ToLower(strings.Join(e.List(attr), " ")))
}

func (r *reader) readTiles(root *xmlfile.Element) {
	for i, e := range root.Grouped("Tiles", "Tile") {
		if i >= wfc.MaxTiles {
			root.Errorf("a tile set may have at most %d tiles", wfc.MaxTiles)
			e.Skip()
			continue
		}
		e.Require("name", "category", "sides")
		name := strings.ToLower(e.String("name", ""))
		if first := slices.Index(r.names, name); first >= 0 && name != "" {
			e.ErrorAt("name", "the tile %q is already defined on line %d", name, r.elements[first].Line)
		} else if name == blank || strings.ContainsAny(name, ":,; \t\n") {
			e.ErrorAt("name", "the tile name %q must be one word with no colon, and not %q", name, blank)
		}
		category := slices.Index(CategoryNames[:], e.Keyword("category", "empty", CategoryNames[:]...))
		tile := wfc.Tile{Weight: e.Float("weight", 1, 1/maxWeight, maxWeight)}
		sides := words(e, "sides")
		if copy(tile.Sides[:], sides); len(sides) != 4 && e.Has("sides") {
			e.ErrorAt("sides", "sides needs four names, for north, east, south and west, and has %d", len(sides))
		}
		for pose := range wfc.Pose(8) {
			if posed(tile.Sides, pose) == tile.Sides {
				tile.Symmetry |= 1 << pose
			}
		}
		r.elements, r.names, r.tiles = append(r.elements, e), append(r.names, name), append(r.tiles, tile)
		r.categories, r.sides = append(r.categories, Category(category)), append(r.sides, tile.Sides[:]...)
	}
	slices.Sort(r.sides)
	r.sides = slices.Compact(r.sides)
	for _, needed := range []Category{Street, Apartment, Corridor, Core} {
		if !slices.Contains(r.categories, needed) {
			root.Errorf("a tile set needs a <Tile> of the category %s", needed)
		}
	}
}

func posed(sides [4]string, pose wfc.Pose) (moved [4]string) {
	for side, name := range sides {
		moved[pose.Side(side)] = name
	}
	return moved
}

func (r *reader) readPassages(e *xmlfile.Element) []string {
	e.Require("sides")
	passages := words(e, "sides")
	for _, side := range passages {
		if _, known := slices.BinarySearch(r.sides, side); !known {
			e.ErrorAt("sides", "no tile has a side %q%s", side, xmlfile.Hint(side, r.sides))
			break
		}
	}
	return passages
}

func (r *reader) readExample(e *xmlfile.Element) (example wfc.Example) {
	for _, row := range e.Children("Row") {
		row.Require("tiles")
		var cells []wfc.Placed
		for _, word := range words(row, "tiles") {
			cell, err := r.parseCell(word)
			if err != nil {
				row.ErrorAt("tiles", "%v", err)
				cells = nil
				break
			}
			cells = append(cells, cell)
		}
		if cells == nil {
			continue
		}
		if example = append(example, cells); len(cells) != len(example[0]) {
			row.ErrorAt("tiles", "this row has %d tiles and the first has %d", len(cells), len(example[0]))
		}
	}
	return example
}

func (r *reader) parseCell(word string) (wfc.Placed, error) {
	name, suffix, turned := strings.Cut(word, ":")
	cell := wfc.Placed{Tile: slices.Index(r.names, name)}
	if cell.Tile < 0 && name != blank {
		return cell, fmt.Errorf("unknown tile %q%s", name, xmlfile.Hint(name, r.names))
	}
	pose, err := strconv.ParseUint(suffix, 10, 3)
	if turned && err != nil {
		return cell, fmt.Errorf("the pose in %q must be from 0 to 7", word)
	}
	cell.Pose = wfc.Pose(pose)
	return cell, nil
}

// warnOfUnseenSides finds tiles that can never be placed, most often through a misspelt side.
func (r *reader) warnOfUnseenSides(examples []wfc.Example) {
	seen := map[string]bool{}
	for _, example := range examples {
		for _, cell := range slices.Concat(example...) {
			if cell.Tile >= 0 {
				for _, side := range r.tiles[cell.Tile].Sides {
					seen[side] = true
				}
			}
		}
	}
	for i, tile := range r.tiles {
		if k := slices.IndexFunc(tile.Sides[:], func(side string) bool { return !seen[side] }); k >= 0 {
			r.elements[i].Warnf("the tile %q is never used, as no example shows a side %q", r.names[i], tile.Sides[k])
		}
	}
}

func poseName(name string, pose wfc.Pose) string {
	if pose == 0 {
		return name
	}
	return name + ":" + strconv.Itoa(int(pose))
}

func (r *reader) learn(examples []wfc.Example, passages []string) (*Set, error) {
	rules, placed, err := wfc.Learn(r.tiles, examples...)
	if err != nil {
		return nil, err
	}
	s := &Set{Rules: rules, byName: map[string]int{}}
	for i, p := range placed {
		name, sides := r.names[p.Tile], r.tiles[p.Tile].Sides
		tile := Tile{Name: poseName(name, p.Pose), Kind: p.Tile, Category: r.categories[p.Tile], Sides: posed(sides, p.Pose)}
		for side, name := range tile.Sides {
			tile.Open[side] = slices.Contains(passages, name)
		}
		for pose := range wfc.Pose(8) {
			if posed(sides, pose) == tile.Sides {
				s.byName[poseName(name, pose)] = i
			}
		}
		s.Tiles, s.ByCategory[tile.Category] = append(s.Tiles, tile), append(s.ByCategory[tile.Category], i)
	}
	return s, nil
}

// try looks for one valid site.
func (s *Set) try() error {
	const attempts = 200
	w, err := s.NewWave()
	if err != nil {
		return err
	}
	if err := w.HoldCategory(Cells/2, Apartment); err != nil {
		return fmt.Errorf("the examples allow no apartment in the middle of a site: %w", err)
	}
	for seed := range uint64(attempts) {
		if _, err = w.Solve(wfc.Options{Seed: seed, Steps: searchSteps}); err == nil {
			return nil
		}
	}
	return fmt.Errorf("the tiles made no valid site in %d attempts; in the last, %w", attempts, err)
}
