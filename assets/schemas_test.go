package assets_test

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"github.com/sprawlgen/sprawl/assets"
	"github.com/sprawlgen/sprawl/internal/files/assetfs"
	"github.com/sprawlgen/sprawl/internal/files/xmlfile"
	"github.com/sprawlgen/sprawl/internal/gen/catalog"
	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/texture"
	"github.com/sprawlgen/sprawl/runtime/plan"
	"github.com/sprawlgen/sprawl/styles"
)

// names holds entries such as "styles wall@id" and "styles floor/wall", in lower case.
type names map[string]bool

func (n names) add(folder, element, separator, name string) {
	n[strings.ToLower(folder+" "+element+separator+name)] = true
}

// readerNames returns what the readers ask for while they read the shipped files and the starter mod.
func readerNames(t *testing.T) names {
	known := names{}
	xmlfile.Trace = func(e *xmlfile.Element, attributes, children []string) {
		folder := filepath.Base(filepath.Dir(e.File))
		for _, name := range attributes {
			known.add(folder, e.Name, "@", name)
		}
		for _, name := range children {
			if !slices.Contains(children, name+"s") { // an item outside its group is only tolerated
				known.add(folder, e.Name, "/", name)
			}
		}
	}
	defer func() { xmlfile.Trace = nil }()
	files, err := assetfs.Open("starter")
	if err != nil {
		t.Fatal(err)
	}
	var report xmlfile.Report
	district.Load(files, district.Known{Plans: catalog.Plans(files, &report)}, &report)
	xmlSkin := `<Plan><Skin><Vertex x="0" y="0" z="0"/><Triangle a="0" b="0" c="0"/></Skin></Plan>` // no shipped plan has one
	if _, _, err := plan.Read("plans/skin.xml", []byte(xmlSkin)); err == nil {
		t.Error("a plan without floors was read")
	}
	if _, _, err := styles.Load(styles.Options{}); err != nil || report.Err() != nil {
		t.Fatal(err, report.Err())
	}
	return known
}

func schema(t *testing.T, kind string) *etree.Document {
	data, err := fs.ReadFile(assets.FS, "schemas/"+kind+".xsd")
	doc := etree.NewDocument()
	if err != nil || doc.ReadFromBytes(data) != nil {
		t.Fatalf("cannot read the %s schema: %v", kind, err)
	}
	return doc
}

func schemaNames(t *testing.T) names {
	known := names{}
	for _, kind := range []string{"plan", "style", "district"} {
		doc := schema(t, kind)
		for _, element := range doc.FindElements("//element") {
			name := element.SelectAttrValue("name", "")
			definition := doc.FindElement("//complexType[@name='" + element.SelectAttrValue("type", "") + "']")
			for _, attribute := range definition.SelectElements("attribute") {
				known.add(kind+"s", name, "@", attribute.SelectAttrValue("name", ""))
			}
			for _, child := range definition.FindElements("choice/element") {
				known.add(kind+"s", name, "/", child.SelectAttrValue("name", ""))
			}
		}
	}
	return known
}

func TestSchemasNameWhatTheReadersRead(t *testing.T) {
	read, described := readerNames(t), schemaNames(t)
	for _, name := range slices.Sorted(maps.Keys(read)) {
		if !described[name] {
			t.Errorf("the schema lacks %s", name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(described)) {
		if !read[name] {
			t.Errorf("no reader asks for %s", name)
		}
	}
}

func TestSchemaOffersEveryStockMaterial(t *testing.T) {
	var offered, stock []string
	for _, choice := range schema(t, "style").FindElements("//simpleType[@name='materialName']//enumeration") {
		offered = append(offered, choice.SelectAttrValue("value", ""))
	}
	for _, m := range texture.Materials {
		stock = append(stock, m.Name)
	}
	if !slices.Equal(offered, stock) {
		t.Errorf("the schema offers %v, want %v", offered, stock)
	}
}

func TestReferenceNamesEveryAttributeOfPlansAndStyles(t *testing.T) {
	page, err := os.ReadFile("../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	text, known := strings.ToLower(string(page)), readerNames(t)
	for entry := range known {
		element, name, isAttribute := strings.Cut(entry, "@")
		endOfRange := len(name) > 3 && known[element+"@"+name[3:]]
		if isAttribute && !endOfRange && !strings.HasPrefix(element, "districts") && !strings.Contains(text, "`"+name+"`") {
			t.Errorf("docs/formats.md lacks %s", entry)
		}
	}
}
