package styles

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

// load returns the library of a mod whose styles are given as name and text in turn.
func load(t *testing.T, namesAndTexts ...string) *Library {
	t.Helper()
	files := modtest.Files{"textures/wall.png": picture(8)}
	for i := 0; i < len(namesAndTexts); i += 2 {
		files["styles/"+namesAndTexts[i]+".xml"] = namesAndTexts[i+1]
	}
	library, warnings, err := Load(Options{Mods: []string{files.Dir(t)}})
	if err != nil || len(warnings) > 0 {
		t.Fatal(err, warnings)
	}
	return library
}

func draw(t *testing.T, library *Library, name string, seed uint64) *Draw {
	t.Helper()
	style, err := library.Style(name)
	if err != nil {
		t.Fatal(err)
	}
	return style.Draw(seed)
}

func picture(width int) string {
	var file bytes.Buffer
	_ = png.Encode(&file, image.NewGray(image.Rect(0, 0, width, 1)))
	return file.String()
}

func expect(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

const parent = `<?xml version="1.0" encoding="UTF-8"?>
<style>
  <Materials>
    <Material type="OutsideWall" name="brick" color="#ff0000" weight="3" strength="0.8" origin="Müller"/>
    <Material type="OutsideWall" name="stone"/>
    <Material type="Ground" name="carpet"/>
    <Material type="Ground" name="marble" RoomTypes="Kitchen, Hall"/>
    <Material name="mine" texture="wall.png" size="2.5"/>
  </Materials>
  <BuilderModules>
    <BuilderModule builderType="Flag" assembly="game/flag" chance="0.5" minLength="1.5" maxLength="2" motto="Hi" lit="true">
      <Materials><Material type="Cloth" name="canvas"/></Materials>
    </BuilderModule>
    <BuilderModule builderType="Plinth" assembly="sprawl/plinth"/>
  </BuilderModules>
  <FloorStyle minHeight="4" maxHeight="5" wallThickness="0.5"/>
  <WindowStyles>
    <WindowStyle width="2" depth="0.25" opening="Outward" frames="Single, Horizontal"/>
    <WindowStyle RoomTypes="Bathroom" width="0.5" decorationFrameType="SimpleBordered">
      <Materials><Material type="Glass" name="frosted-glass"/></Materials>
    </WindowStyle>
  </WindowStyles>
  <RoofStyles><RoofStyle type="Gabled" pitch="50" outerOffset="1"/></RoofStyles>
</style>`

func TestDrawsFollowWeightsRangesAndChances(t *testing.T) {
	bricks, flags, frames, heights := 0, 0, map[string]bool{}, map[float64]bool{}
	d := draw(t, load(t, "a", parent), "A", 1)
	for range 1000 {
		d = d.Redraw()
		if d.Material("outsidewall").Name == "brick" {
			bricks++
		}
		if flag, ok := d.Module("flag"); ok {
			flags++
			if length := flag.Number("length", 0); length < 1.5 || length > 2 {
				t.Errorf("a flag of %v", length)
			}
			expect(t, "flag", fmt.Sprint(flag.Text("Motto", ""), flag.Bool("lit", false), flag.Material("Cloth").Name), "Hitruecanvas")
		}
		if d.Floor.Height < 4 || d.Floor.Height > 5 {
			t.Errorf("a height of %v", d.Floor.Height)
		}
		frames[d.Window().Frames], heights[d.Floor.Height] = true, true
		expect(t, "the same seed", d.Style.Draw(d.Seed).Floor, d.Floor)
		expect(t, "two rooms' windows", d.Window("Hall").Height, d.Window("Office").Height)
	}
	if bricks < 700 || bricks > 800 || flags < 450 || flags > 550 || len(frames) != 2 || len(heights) != 1000 {
		t.Errorf("%d bricks, %d flags, frames %v, %d heights", bricks, flags, frames, len(heights))
	}
}

func TestRoomsAndPartsHaveTheirOwnMaterials(t *testing.T) {
	d := draw(t, load(t, "a", parent), "a", 1)
	expect(t, "kitchen floor", d.Material("Ground", "KITCHEN").Name, "marble")
	expect(t, "other floor", d.Material("Ground", "Attic").Name, "carpet")
	expect(t, "bathroom glass", d.Window("Bathroom").Material("Glass").Name, "frosted-glass")
	expect(t, "other glass", d.Window("Attic").Material("Glass").SeeThrough(), true)
	expect(t, "unknown type", d.Material("Gargoyle"), d.Material("Trim"))
	expect(t, "far colour", d.Material("Facade").Color, d.Material("OutsideWall").Color)
	flat := d.WithRoof("flat").Roof
	expect(t, "made flat", fmt.Sprint(flat.Type, flat.OuterOffset, flat.Material("Roof").Name), "Flat0roof-felt")
}

func TestARoofOfSeveralTypesKeepsItsMaterials(t *testing.T) {
	library := load(t, "a", `<style><RoofStyle type="Flat, Hipped"><Material type="Roof" name="slate"/></RoofStyle></style>`)
	for seed := range uint64(20) {
		roof := draw(t, library, "a", seed).Roof
		expect(t, roof.Type, roof.Material("Roof").Name, "slate")
	}
}

func TestAMaterialTypeMayBeInAnyScript(t *testing.T) {
	library := load(t, "a", `<style><BuilderModule builderType="Flag" assembly="game/flag">
		<Material type="Öse" name="metal"/></BuilderModule></style>`)
	flag, _ := draw(t, library, "a", 1).Module("Flag")
	expect(t, "the eyelet", flag.Material("Öse").Name, "metal")
}

func TestAnAbsentModuleGivesFallbacks(t *testing.T) {
	d := draw(t, load(t), Default, 1)
	absent, ok := d.Module("Gargoyle")
	expect(t, "an absent module", []any{ok, absent.Number("height", 2), absent.Material("Door")}, []any{false, 2.0, d.Material("Door")})
}

func TestInheritance(t *testing.T) {
	library := load(t, "a", parent, "b", `<style inherit="a">
		<Material type="OutsideWall" name="mine"/> <Material type="Ground" name="tatami" RoomTypes="hall"/>
		<Material type="Roof" name="slate"/>
		<BuilderModule builderType="Flag" chance="1" length="7"/> <BuilderModule builderType="Plinth" assembly="none"/>
		<FloorStyle minHeight="6"/> <WindowStyle height="1"/> <RoofStyle type="Flat"/>
	</style>`, "c", `<style inherit="a"><WindowStyle RoomTypes="Bathroom" height="0.4"/><RoofStyle thickness="0"/></style>`)
	b, c := draw(t, library, "b", 1), draw(t, library, "c", 1)
	wall := b.Material("OutsideWall")
	expect(t, "a material defined by the parent", fmt.Sprint(wall.Size, wall.Texture.Image().Rect.Dx()), "2.5 8")
	expect(t, "floors", b.Material("Ground", "Hall").Name+b.Material("Ground", "Kitchen").Name+b.Material("Ground").Name, "tatamimarblecarpet")
	expect(t, "floor style", fmt.Sprint(b.Floor.Height, b.Floor.WallThickness, b.Floor.MinGroundOffset), "6 0.5 0.9")
	w := b.Window("Bathroom")
	expect(t, "a replaced window list", fmt.Sprint(w.Width, w.Height, w.Depth, w.Outward, w.Bordered), "2 1 0.25 true false")
	expect(t, "a flat roof", fmt.Sprint(b.Roof.OuterOffset, b.Roof.Material("Roof").Name), "0slate")
	flag, _ := b.Module("Flag")
	expect(t, "a module", fmt.Sprint(flag.Assembly, flag.Number("length", 0), flag.Text("motto", "")), "game/flag7Hi")
	_, hasPlinth := b.Module("Plinth")
	expect(t, "a module switched off", hasPlinth, false)
	expect(t, "a list for one room", fmt.Sprint(c.Window("Bathroom").Width, c.Window("Hall").Width), "0.5 2")
	expect(t, "a roof", fmt.Sprint(c.Roof.Type, c.Roof.Pitch, c.Roof.Thickness), "Gabled50 0")
}

func TestAModMayExtendTheStyleThatItReplaces(t *testing.T) {
	library := load(t, "x", `<style name="default"><FloorStyle innerWallThickness="0.2"/></style>`,
		"warehouse", `<style inherit="warehouse"><FloorStyle height="9"/></style>`)
	d := draw(t, library, "warehouse", 1)
	expect(t, "floor", fmt.Sprint(d.Floor.Height, d.Floor.WallThickness, d.Floor.InnerWallThickness), "9 0.25 0.2")
}

func TestAFileInheritsFromItsNeighbour(t *testing.T) {
	dir := modtest.Files{"x.xml": `<style inherit="base"/>`, "y.xml": `<style name="base"><FloorStyle height="7"/></style>`}.Dir(t)
	file := filepath.Join(dir, "x.xml")
	library, _, err := Load(Options{Files: []string{file}})
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "height", draw(t, library, file, 1).Floor.Height, 7.0)
}

func TestAttributesReachTheGameThroughTheTable(t *testing.T) {
	library := load(t, "a", strings.Replace(parent, `name="stone"`, `name="stone" weight="0"`, 1))
	m := library.Materials()[draw(t, library, "a", 1).Material("OutsideWall").Index]
	expect(t, "attributes", m.Attributes, map[string]string{"strength": "0.8", "origin": "Müller"})
	asphalt, _ := Stock("Asphalt")
	expect(t, "a stock index", library.Materials()[asphalt.Index].Name, "asphalt")
}

// describe draws everything that a builder can ask for.
func describe(d *Draw) string {
	text := fmt.Sprint(d.Floor, d.Roof.Type, d.Roof.Pitch, d.Roof.OuterOffset, d.WithRoof("Flat").Roof.Thickness)
	for _, room := range []string{"", "Bathroom", "Kitchen", Outside} {
		for _, o := range []Opening{d.Window(room), d.Door(room)} {
			text += fmt.Sprint(o.Width, o.Height, o.Depth, o.Outward, o.Frames, o.Bordered, o.Material("Glass").Index)
		}
		for _, kind := range materialTypes {
			m := d.Material(kind, room)
			text += fmt.Sprint(m.Index, m.Name, m.Color, m.Size, m.Texture.Name, m.Attributes)
		}
	}
	for _, m := range d.Modules() {
		text += fmt.Sprint(m.Type, strings.ToLower(m.Assembly), m.Number("length", 0), m.Bool("lit", false))
	}
	return text
}

func TestEverySpellingReadsAlike(t *testing.T) {
	want := describe(draw(t, load(t, "a", parent), "a", 3))
	for spelling, text := range modtest.Spellings(t, parent) {
		expect(t, spelling, describe(draw(t, load(t, "a", text), "a", 3)), want)
	}
}

func TestProblemsNameFileLineAndCause(t *testing.T) {
	files, wants := modtest.Files{
		"textures/huge.png": picture(5000), "textures/text.png": "text",
		"styles/x.xml": `<style inherit="y"/>`, "styles/y.xml": "<style\ninherit=\"x\"/>", "styles/self.xml": `<style inherit="self"/>`,
		"styles/orphan.xml": `<style inherit="warehose"/>`, "styles/twin.xml": `<style name="orphan"/>`,
		"styles/new.xml": `<style version="3"/>`, "styles/plan.xml": `<Plan/>`,
	}, []string{
		"y.xml:2: inheritance cycle: x -> y -> x", "self.xml:1: inheritance cycle: self -> self",
		`orphan.xml:1: cannot inherit from the unknown style "warehose"; did you mean "warehouse"?`,
		`twin.xml:1: the style "orphan" is already defined`, "new.xml:1: version 3 is newer", "plan.xml:1: the root element is <Plan>",
		"deep31.xml:1: inheritance goes deeper than the limit",
	}
	files["styles/deep0.xml"] = "<style/>"
	for i := range 31 {
		files[fmt.Sprintf("styles/deep%d.xml", i+1)] = fmt.Sprintf(`<style inherit="deep%d"/>`, i)
	}
	for i, c := range [][2]string{
		{`<BuilderModule builderType="Window" assembly="sprawl/windw"/>`, `unknown module "sprawl/windw"; did you mean "sprawl/window"?`},
		{`<BuilderModule builderType="Flag"/>`, `<BuilderModule> needs the attribute assembly`},
		{`<BuilderModule builderType="Flag" assembly="game/flag" size="NaN"/>`, `size="NaN" is not a finite number`},
		{`<BuilderModule builderType="Plinth" assembly="sprawl/plinth" hight="1"/>`, `warning: unknown attribute "hight" on <BuilderModule>; did you mean "height"?`},
		{`<Material type="Roof" texture="absent.png"/>`, `texture "absent.png": no such file in the mod`},
		{`<Material type="Roof" texture="huge.png"/>`, `texture "huge.png": 5000 x 1 pixels is larger than the limit of 4096`},
		{`<Material type="Roof" texture="text.png"/>`, `texture "text.png": not a PNG or JPEG`},
		{`<Material type="Roof" texture="../../a.png"/>`, `texture "../../a.png": the path leaves the mod`},
		{`<Material type="Roof" color="#12345"/>`, `"#12345" is not a colour`},
		{`<Material type="Roof"/>`, `<Material> needs a name, a color or a texture`},
		{`<Material type="Roof" name="slat"/>`, `warning: unknown material "slat" is drawn without a texture; did you mean "slate"?`},
		{`<Material type="Rooof" name="slate"/>`, `warning: unknown material type "Rooof"; did you mean "Roof"?`},
		{`<Material type="Roof" name="slate" colour="red"/>`, `warning: "colour" on <Material> is kept as data; did you mean "color"?`},
		{`<FloorStyle minHeight="NaN"/>`, `minHeight="NaN" is not a finite number`},
		{`<WindowStyle minWidth="2" maxWidth="1"/>`, `minWidth (2) is greater than maxWidth (1)`},
		{`<RoofStyle type="Hiped"/>`, `unknown type "Hiped"; did you mean "Hipped"?`},
		{`<RoofStyle pitch="90"/>`, `pitch="90" is outside the limits of 0 to 85`},
		{`<DoorStyle RoomTypes="` + strings.Repeat("a,", maxRoomTypes+1) + `"/>`, `more room types than the limit of 32`},
		{strings.Repeat(`<DoorStyle/>`, maxEntries+1), `more <DoorStyle> elements than the limit of 256`},
	} {
		files[fmt.Sprintf("styles/case%d.xml", i)] = "<style>\n" + c[0] + "</style>"
		wants = append(wants, fmt.Sprintf("case%d.xml:2: %s", i, c[1]))
	}
	library, warnings, err := Load(Options{Mods: []string{files.Zip(t)}, Modules: []string{"sprawl/window", "game/flag"}})
	got := fmt.Sprint(err, "\n", warnings)
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("missing %s", want)
		}
	}
	if count := strings.Count(fmt.Sprint(err), "\n") + 1 + len(warnings); library != nil || count != len(wants) || t.Failed() {
		t.Errorf("%d problems, want %d:\n%s", count, len(wants), got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(parent)
	for _, name := range []string{"brick-terrace", "concrete-slab"} {
		data, _ := assets.FS.ReadFile("styles/" + name + ".xml")
		f.Add(string(data))
	}
	file := assetfs.Loose(filepath.Join(modtest.Files{"wall.png": picture(8)}.Dir(f), "a.xml"))
	library, _, _ := Load(Options{})
	base, _ := library.Style("timber-suburb")
	f.Fuzz(func(t *testing.T, text string) {
		l := &loader{textures: map[assetfs.File]*Texture{}}
		root := xmlfile.Parse("a.xml", []byte(text), "style", &l.report)
		if root == nil {
			return
		}
		d := l.read(&source{file: file, root: root}, base).Draw(1)
		describe(d)
		if !(d.Floor.Height > 0 && d.Window().Width > 0 && d.Door().Height > 0 && d.Roof.Type != "") {
			t.Errorf("an unusable draw: %+v", d)
		}
	})
}
