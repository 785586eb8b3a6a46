package district

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/texture"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

// Uses are the values of a building's use.
var Uses = []string{"house", "apartments", "retail", "office", "industrial", "shed"}

const (
	maxStoreys  = 120
	maxWeight   = 1e6
	maxChoices  = 200 // of fabrics, styles or plans in one district
	largestPlan = 200 // metres across
)

// Known is what districts may refer to. A nil list of names is not checked.
type Known struct {
	Styles, Fabrics []string
	Plans           map[string]*plan.Plan // by lower-case name
}

// Load reads the embedded districts and those of the mods, sorted by name. A mod's replaces one of the same name.
func Load(files *assetfs.FS, known Known, report *xmlfile.Report) []*District {
	byName := map[string]*District{}
	for _, layer := range files.Layers() {
		source := map[string]string{}
		for _, file := range layer.List("districts", ".xml") {
			d := Read(file, known, report)
			if d == nil {
				continue
			}
			if other, taken := source[d.Name]; taken {
				report.Errorf(d.Place, "the district %q is also defined in %s", d.Name, other)
			}
			byName[d.Name], source[d.Name] = d, file.Path()
		}
	}
	return slices.SortedFunc(maps.Values(byName), func(a, b *District) int { return cmp.Compare(a.Name, b.Name) })
}

// Read reads one file and adds its problems to the report. It returns nil if the file is not a district at all.
func Read(file assetfs.File, known Known, report *xmlfile.Report) *District {
	root := file.XML("District", report)
	if root == nil {
		return nil
	}
	return fromXML(root, file.Stem(), known)
}

func fromXML(root *xmlfile.Element, stem string, known Known) *District {
	d := &District{Name: strings.ToLower(root.String("name", stem)), Place: root.Place}
	placement := root.Child("Placement")
	d.Remoteness = readRange(placement, "Remoteness", Range{0.3, 1}, 0, 1)
	d.Weight = placement.Float("weight", 1, 0, maxWeight)
	d.Streets = readStreets(root.Child("Streets"))
	d.Blocks = readBlocks(root.Child("Blocks"))
	d.Buildings = readBuildings(root.Child("Buildings"))
	for _, e := range listed(root, "Fabrics", "Fabric") {
		d.Fabrics = append(d.Fabrics, readChoice(e, "fabric", known.Fabrics))
	}
	if !slices.ContainsFunc(d.Fabrics, func(c Choice) bool { return c.Weight > 0 }) {
		root.Errorf(`a district needs a training district to imitate, such as <Fabric name="geneva"/>`)
	}
	for _, e := range listed(root, "Styles", "Style") {
		d.Styles = append(d.Styles, readStyle(e, known))
	}
	for _, e := range listed(root, "Plans", "Plan") {
		if p := readPlan(e, known); p.Plan != nil {
			d.Plans = append(d.Plans, p)
		}
	}
	d.Housing, d.Massing = readHousing(root, known), readMassing(root)
	root.WarnUnread()
	return d
}

func listed(root *xmlfile.Element, group, item string) []*xmlfile.Element {
	items := root.Grouped(group, item)
	if len(items) > maxChoices {
		items[maxChoices].Errorf("a district may have at most %d %s elements", maxChoices, item)
	}
	return items
}

func readRange(e *xmlfile.Element, name string, fallback Range, low, high float64) (r Range) {
	r.Min, r.Max = e.Range(name, fallback.Min, fallback.Max, low, high)
	return r
}

func readStreets(e *xmlfile.Element) Streets {
	s := Streets{
		Pattern:     e.Keyword("pattern", Grid, Grid, Staggered, Curving, Lanes),
		BlockWidth:  readRange(e, "BlockWidth", Range{70, 100}, 40, 300),
		BlockLength: readRange(e, "BlockLength", Range{120, 180}, 40, 450),
		Highway:     e.Keyword("highway", "residential", "residential", "unclassified", "living_street", "pedestrian"),
		Width:       e.Float("width", 7, 3, 20),
		Pavement:    e.Float("pavement", 2, 0.4, 8),
		Surface:     readMaterial(e, "surface", "asphalt"),
		DeadEnds:    e.Float("deadEnds", 0, 0, 1),
		Loops:       e.Float("loops", 0, 0, 1),
		Trees:       e.Float("trees", 0, 0, 1),
	}
	if least := s.Width + 2*s.Pavement + 24; min(s.BlockWidth.Min, s.BlockLength.Min) < least {
		e.Errorf("blocks must be at least %g m wide and long, to leave 24 m of land between streets this wide", least)
	}
	return s
}

func readBlocks(e *xmlfile.Element) Blocks {
	return Blocks{
		Parks: e.Float("parks", 0.05, 0, 1), Squares: e.Float("squares", 0, 0, 1),
		Ground: readMaterial(e, "ground", "grass"), Pavement: readMaterial(e, "pavement", "pavement"),
		Trees: e.Float("trees", 0, 0, 100),
	}
}

func readMaterial(e *xmlfile.Element, attr, fallback string) string {
	names := make([]string, len(texture.Materials))
	for i, m := range texture.Materials {
		names[i] = m.Name
	}
	return readName(e, attr, fallback, "material", names)
}

func readBuildings(e *xmlfile.Element) Buildings {
	b := Buildings{
		Density: e.Float("density", 1, 0.1, 3), Grain: e.Float("grain", 0, 0, 10_000), GrainShare: e.Float("grainShare", 1, 0, 1),
		Storeys: readStoreys(e, Range{1, 6}),
		Variety: e.Float("variety", 0.2, 0, 1), Rise: e.Float("rise", 1, 1, 10),
		StoreyHeight: e.Float("storeyHeight", 3, 2.6, 8),
		Shops:        e.Float("shops", 0, 0, 1), Offices: e.Float("offices", 0, 0, 1), Industry: e.Float("industry", 0, 0, 1),
	}
	b.UsualStoreys = e.Float("usualStoreys", math.Sqrt(b.Storeys.Min*b.Storeys.Max), b.Storeys.Min, b.Storeys.Max)
	return b
}

func readStoreys(e *xmlfile.Element, fallback Range) Range {
	r := readRange(e, "Storeys", fallback, 1, maxStoreys)
	if r.Min != math.Floor(r.Min) || r.Max != math.Floor(r.Max) {
		e.Errorf("minStoreys and maxStoreys must be whole numbers, not %g and %g", r.Min, r.Max)
	}
	return r
}

func readName(e *xmlfile.Element, attr, fallback, kind string, known []string) string {
	name := strings.ToLower(e.String(attr, fallback))
	if known != nil && name != fallback && !slices.ContainsFunc(known, func(k string) bool { return strings.EqualFold(k, name) }) {
		e.ErrorAt(attr, "unknown %s %q%s", kind, name, xmlfile.Hint(name, known))
	}
	return name
}

func readChoice(e *xmlfile.Element, kind string, known []string) Choice {
	e.Require("name")
	return Choice{readName(e, "name", "", kind, known), e.Float("weight", 1, 0, maxWeight)}
}

func readStyle(e *xmlfile.Element, known Known) Style {
	s := Style{Choice: readChoice(e, "style", known.Styles), Storeys: readStoreys(e, Range{1, maxStoreys})}
	for _, use := range e.List("uses") {
		if use = strings.ToLower(use); !slices.Contains(Uses, use) {
			e.ErrorAt("uses", "unknown use %q%s", use, xmlfile.Hint(use, Uses))
		}
		s.Uses = append(s.Uses, use)
	}
	return s
}

func readPlan(e *xmlfile.Element, known Known) Plan {
	e.Require("name")
	name := strings.TrimSuffix(strings.ToLower(e.String("name", "")), ".xml")
	p := Plan{
		Plan: known.Plans[name], Share: e.Float("share", 0.1, 0, 1),
		Setback: e.Float("setback", 4, 0, 50), Gap: e.Float("gap", 2, 0.5, 50),
		Style: readName(e, "style", "", "style", known.Styles), Use: e.Keyword("use", "house", Uses...),
	}
	if p.Plan == nil {
		if _, exists := known.Plans[name]; exists {
			e.ErrorAt("name", "the plan %q has errors", name)
		} else if name != "" {
			e.ErrorAt("name", "unknown plan %q%s", name, xmlfile.Hint(name, slices.Sorted(maps.Keys(known.Plans))))
		}
		return p
	}
	if outlines, err := p.Plan.Outlines(0); err != nil || len(outlines) != 1 {
		e.ErrorAt("name", "the plan %q cannot stand on a lot: its ground floor must be in one piece", name)
		p.Plan = nil
	} else if box := outlines[0].Polygon().Bounds(); max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y) > largestPlan {
		e.Warnf("the plan %q is over %d m across, so few blocks will fit it", name, largestPlan)
	}
	return p
}
