package district

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/runtime/plan"
)

var known = Known{Styles: []string{"brick"}, Fabrics: []string{"geneva"}, Plans: map[string]*plan.Plan{"broken": nil}}

func read(t *testing.T, text []byte) (*District, *xmlfile.Report) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Harbour.xml")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	report := new(xmlfile.Report)
	d := Read(assetfs.Loose(path), known, report)
	if d != nil {
		d.Place = xmlfile.Place{}
	}
	return d, report
}

func TestAFileAsPeopleSaveItReadsLikeTheCleanOne(t *testing.T) {
	clean, report := read(t, []byte(`<District><Streets pattern="lanes" width="4.5"/><Fabrics><Fabric name="geneva"/></Fabrics>
		<Styles><Style name="brick" uses="house, retail" maxStoreys="3"/></Styles></District>`))
	if report.Err() != nil || clean.Name != "harbour" || clean.Streets.Width != 4.5 || clean.Styles[0].Storeys != (Range{1, 3}) {
		t.Fatalf("got %+v, %v", clean, report.Err())
	}
	saved := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune("<d:DISTRICT xmlns:d='x'>\r\n<!-- é --><streets PATTERN=' Lanes ' Width='4,5'/>" +
		"<fabric name='Geneva'/><style NAME='Brick' uses='House;RETAIL' maxstoreys='3'/></d:DISTRICT>")) {
		saved = append(saved, byte(unit), byte(unit>>8))
	}
	if got, report := read(t, saved); !reflect.DeepEqual(got, clean) || report.Err() != nil || len(report.Warnings()) > 0 {
		t.Errorf("got %+v, %v, %v", got, report.Err(), report.Warnings())
	}
}

func TestProblemsNameTheFileTheLineAndTheCause(t *testing.T) {
	for element, cause := range map[string]string{
		`<Streets width="NaN"/>`:                       "NaN",
		`<Streets pattern="gird"/>`:                    "grid",
		`<Streets minBlockWidth="5"/>`:                 "40",
		`<Streets width="20" blockWidth="40"/>`:        "at least 48 m",
		`<Blocks ground="gras"/>`:                      `"grass"`,
		`<Buildings minStoreys="9" maxStoreys="2"/>`:   "Storeys",
		`<Buildings maxStoreys="2.5"/>`:                "whole numbers",
		`<Buildings maxStoreys="3" usualStoreys="9"/>`: "usualStoreys",
		`<Fabric name="genova"/>`:                      `"geneva"`,
		`<Style name="brik"/>`:                         `"brick"`,
		`<Style name="brick" uses="castle"/>`:          `unknown use "castle"`,
		`<Style/>`:                                     "name",
		`<Plan name="hut"/>`:                           `unknown plan "hut"`,
		`<Plan name="broken"/>`:                        "has errors",
		strings.Repeat(`<Style name="brick"/>`, 201):   "at most 200",
	} {
		_, report := read(t, []byte("<District><Fabric name='geneva'/>\n"+element+"\n</District>"))
		if err := report.Err(); err == nil || !strings.Contains(err.Error(), "Harbour.xml:2: ") || !strings.Contains(err.Error(), cause) {
			t.Errorf("%.60s: want %s on line 2; got %v", element, cause, err)
		}
	}
	for text, cause := range map[string]string{`<District/>`: "training district", `<District version="2"/>`: "version", `<Style/>`: "District"} {
		if _, report := read(t, []byte(text)); report.Err() == nil || !strings.Contains(report.Err().Error(), cause) {
			t.Errorf("%s: want %s; got %v", text, cause, report.Err())
		}
	}
}

func TestAMisspeltNameGetsAWarningWithTheRightOne(t *testing.T) {
	_, report := read(t, []byte(`<District><Fabric name="geneva"/><Streets deadEnd="1"/></District>`))
	if warnings := report.Warnings(); report.Err() != nil || len(warnings) != 1 || !strings.Contains(warnings[0].Error(), "deadEnds") {
		t.Errorf("got %v and %v", report.Err(), warnings)
	}
}

func TestAModReplacesDistrictsByNameAndAddsOthers(t *testing.T) {
	mod := t.TempDir()
	if err := os.CopyFS(mod, fstest.MapFS{
		"districts/mine.xml":    {Data: []byte(`<District name="Suburb"><Streets width="11"/><Fabric name="lauf"/></District>`)},
		"districts/harbour.xml": {Data: []byte(`<District><Fabric name="lauf"/></District>`)},
	}); err != nil {
		t.Fatal(err)
	}
	files, err := assetfs.Open(mod)
	if err != nil {
		t.Fatal(err)
	}
	var report xmlfile.Report
	widths := map[string]float64{}
	for _, d := range Load(files, Known{}, &report) {
		widths[d.Name] = d.Streets.Width
	}
	if len(widths) != 9 || widths["suburb"] != 11 || widths["harbour"] != 7 || report.Err() != nil || len(report.Warnings()) > 0 {
		t.Errorf("got %v, %v, %v", widths, report.Err(), report.Warnings())
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range []string{"downtown", "suburb"} {
		text, err := assets.FS.ReadFile("districts/" + name + ".xml")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		report := new(xmlfile.Report)
		root := xmlfile.Parse("fuzz.xml", text, "District", report)
		if root == nil {
			return
		}
		d := fromXML(root, "fuzz", Known{})
		s, b := d.Streets, d.Buildings
		sound := s.BlockWidth.Min >= 40 && s.BlockWidth.Min <= s.BlockWidth.Max && s.Width >= 3 && b.Storeys.Holds(b.UsualStoreys) && len(d.Fabrics) > 0
		if report.Err() == nil && !sound {
			t.Errorf("took %+v", d)
		}
	})
}
