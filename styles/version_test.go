package styles

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// outcomes gathers all that many draws give, so that it does not depend on which seed gives what.
type outcomes struct {
	numbers map[string][]float64
	texts   map[string][]string
}

func (o outcomes) note(subject string, namesAndValues ...any) {
	for pair := range slices.Chunk(namesAndValues, 2) {
		key := fmt.Sprint(subject, " ", pair[0])
		switch value := pair[1].(type) {
		case float64:
			o.numbers[key] = append(o.numbers[key], value)
		case Material:
			o.texts[key] = append(o.texts[key], fmt.Sprintf("%s #%x", value.Name, value.Color))
		default:
			o.texts[key] = append(o.texts[key], fmt.Sprint(value))
		}
	}
}

func (o outcomes) lines() map[string]string {
	lines := map[string]string{}
	for key, values := range o.numbers {
		ends := []string{fmt.Sprintf("%.1f", slices.Min(values)), fmt.Sprintf("%.1f", slices.Max(values))}
		lines[key] = strings.Join(slices.Compact(ends), " to ")
	}
	for key, values := range o.texts {
		lines[key] = strings.Join(slices.Compact(slices.Sorted(slices.Values(values))), ", ")
	}
	return lines
}

func (o outcomes) noteDraw(d *Draw) {
	f, r := d.Floor, d.Roof
	o.note("floor", "height", f.Height, "wallThickness", f.WallThickness, "innerWallThickness", f.InnerWallThickness,
		"minGroundOffset", f.MinGroundOffset, "minTopOffset", f.MinTopOffset)
	o.note(r.Type, "pitch", r.Pitch, "outerOffset", r.OuterOffset, "innerOffset", r.InnerOffset, "thickness", r.Thickness, "Roof", r.Material("Roof"))
	for name, w := range map[string]Opening{"window": d.Window(), "Bathroom window": d.Window("Bathroom"), "door": d.Door(), "front door": d.Door(Outside)} {
		o.note(name, "width", w.Width, "height", w.Height, "depth", w.Depth, "frameWidth", w.FrameWidth, "outward", w.Outward, "frames", w.Frames,
			"bordered", w.Bordered, "openable", w.Bool("openable", false), "glazed", w.Bool("glazed", false), "Glass", w.Material("Glass"))
	}
	for _, kind := range materialTypes {
		o.note("material", kind, d.Material(kind))
	}
	hall, inside := d.Material("Ground", "Hall"), d.Material("InsideWall")
	o.note("material", "Ground of Kitchen", d.Material("Ground", "Kitchen"), "Ground of Hall", hall, "InsideWall green", float64(inside.Color[1]))
	o.note("Hall's Ground", "size", hall.Size, "gloss", 100*hall.Gloss, "strength", hall.Attributes["strength"], "pixels", hall.Texture.Image().Pix[:8])
	for _, e := range d.Style.modules {
		m, present := d.Module(e.builderType)
		o.note(m.Type+" module", "assembly", m.Assembly, "present", present, "Cloth", m.Material("Cloth"))
		for _, v := range e.values {
			if v.numeric {
				o.note(m.Type+" module", strings.ToLower(v.name), m.Number(v.name, -1))
			} else {
				o.note(m.Type+" module", v.name, m.Text(v.name, ""))
			}
		}
	}
}

// If this fails, mend the reader and not the files.
func TestVersion1StillReadsWhole(t *testing.T) {
	library, warnings, err := Load(Options{Mods: []string{"testdata/version1"}, Modules: []string{"game/flag"}})
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	o := outcomes{map[string][]float64{}, map[string][]string{}}
	for seed := range uint64(300) {
		o.noteDraw(draw(t, library, "child", seed))
	}
	want, err := os.ReadFile("testdata/version1.txt")
	if err != nil {
		t.Fatal(err)
	}
	got := o.lines()
	for line := range strings.Lines(string(want)) {
		key, value, _ := strings.Cut(strings.TrimSpace(line), ": ")
		expect(t, key, got[key], value)
	}
}

func TestVersion1StockMaterialsKeepTheirNamesAndIndices(t *testing.T) {
	for index, name := range strings.Fields(`
		plain paint metal glass frosted-glass mirror-glass pane lamp water brick stone rubble plaster stucco concrete
		concrete-panel cladding siding boards corrugated wood canvas roof-tile slate shingle seamed-metal roof-felt
		parquet tile carpet tatami marble asphalt pavement kerb cobbles road-paint grass gravel soil foliage bark
		facade-sash facade-casement facade-french facade-small facade-punched facade-wide facade-ribbon facade-curtain
		facade-industrial facade-shop`) {
		if m, ok := Stock(name); !ok || int(m.Index) != index {
			t.Errorf("%s is at %d, not %d", name, m.Index, index)
		}
	}
}
