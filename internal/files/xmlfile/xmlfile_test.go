package xmlfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/sprawlgen/sprawl/internal/testkit/modtest"
)

// readSample reads a small format and returns what it understood.
func readSample(data string) (string, *Report) {
	var report Report
	root := Parse("f.xml", []byte(data), "Shop", &report)
	if root == nil {
		return "", &report
	}
	got := root.String("name", "")
	for _, e := range root.Grouped("Items", "Item") {
		from, to := e.Range("size", 1, 2, 0, 10)
		got += fmt.Sprint("|", from, to, e.Int("count", 1, 1, 9), e.Bool("open", false), e.Keyword("pattern", "A", "A", "Bee"), e.List("tags"))
	}
	root.Child("Sign").String("text", "")
	root.WarnUnread()
	return got, &report
}

const sample = `<?xml version="1.0" encoding="UTF-8"?>
<Shop name="Café €">
  <Items><Item minSize="2.5" open="true" pattern="Bee" tags="x, y z;"/></Items>
  <Item size="0.5" count="3"/>
  <Item maxSize="1.5"/>
</Shop>`

func TestEverySpellingReadsAlike(t *testing.T) {
	const want = "Café €|2.5 2.5 1 trueBee[x y z]|0.5 0.5 3 falseA[]|1 1.5 1 falseA[]"
	for name, data := range modtest.Spellings(t, sample) {
		if got, report := readSample(data); got != want || len(report.All()) > 0 {
			t.Errorf("%s: got %q and %v", name, got, report.All())
		}
	}
}

func TestProblemsNameLineAndCause(t *testing.T) {
	for _, c := range [][2]string{
		{"", "1: the file holds no XML element"},
		{"<Plan/>", "1: the root element is <Plan>, expected <Shop>"},
		{"<Shop\n version='2'/>", "2: version 2 is newer"},
		{"<Shop>\n<Item>\n</Shop>", "3: </Shop> comes before <Item> of line 2 is closed"},
		{"<Shop>\r\n<Items>\r\n", "2: the file ends before <Items> is closed"},
		{"<Shop/>\n<Shop/>", "2: <Shop> is a second root"},
		{"<Shop>\n\n<Item size=1/></Shop>", "3: broken XML"},
		{"<?xml version='1.0'\n?><Shop><Item open='1'\n\n size='NaN'/></Shop>", `4: size="NaN" is not a finite number`},
		{"<Shop><Item size='1e999'/></Shop>", "1: size=\"1e999\" is not a finite"},
		{"<Shop><Item size='1.000,5'/></Shop>", "1: size=\"1.000,5\" is not a finite"},
		{"<Shop><Item size='11'/></Shop>", `1: size="11" is outside the limits of 0 to 10`},
		{"<Shop><Item count='1.5'/></Shop>", `1: count="1.5" is not a whole number`},
		{"<Shop><Item minSize='3' maxSize='2'/></Shop>", "1: minSize (3) is greater than maxSize (2)"},
		{"<Shop><Item open='maybe'/></Shop>", `1: open="maybe" is neither true nor false`},
		{"<Shop><Item pattern='bea'/></Shop>", `1: unknown pattern "bea"; did you mean "Bee"?`},
		{"<Shop><Item size='1' SIZE='2'/></Shop>", "1: <Item> has SIZE twice"},
		{"<Shop><Sign/>\n<Sign/></Shop>", "2: a second <Sign>; the first is on line 1"},
		{"<Shop>\n<Item cuont='1'/></Shop>", `2: warning: unknown attribute "cuont" on <Item>; did you mean "count"?`},
		{"<Shop>\n<Sing/></Shop>", `2: warning: unknown element <Sing> in <Shop>; did you mean "Sign"?`},
		{"<Shop><Sign>Open</Sign></Shop>", `1: warning: the text "Open" in <Sign> is ignored`},
		{"<?xml version='1.0' encoding='klingon'?><Shop name='\xff'/>", `1: unknown encoding "klingon"`},
		{"<!DOCTYPE Shop [<!ENTITY x SYSTEM 'other.txt'>]>\n<Shop name='&x;'/>", "2: broken XML: invalid character entity &x;"},
		{"<Shop>" + strings.Repeat("<a>", maxDepth), "1: elements are nested deeper than the limit"},
		{"<Shop>" + strings.Repeat("<a/>", maxElements), "1: more elements than the limit"},
		{"<Shop" + strings.Repeat(" a=''", maxAttributes+1) + "/>", "1: more attributes than the limit"},
		{"<Shop name='" + strings.Repeat("a", maxValue+1) + "'/>", "1: name is longer than the limit"},
		{strings.Repeat(" ", MaxBytes+1), "1: the file is larger than the limit of 8 MB"},
	} {
		_, report := readSample(c[0])
		if all := report.All(); len(all) != 1 || !strings.HasPrefix(all[0].Error(), "f.xml:"+c[1]) {
			t.Errorf("%q\n got %v\nwant %s", clip(c[0]), all, c[1])
		}
	}
}

func TestAFloodOfProblemsIsCutShort(t *testing.T) {
	_, report := readSample("<Shop>" + strings.Repeat("<Item size='x' y=''/>\n", 1000) + "</Shop>")
	if all := report.All(); len(all) != 2*(maxProblems+1) || !strings.Contains(all[len(all)-1].Error(), "not shown") {
		t.Errorf("%d problems, ending in %v", len(all), all[len(all)-1])
	}
}

func TestRootName(t *testing.T) {
	for name, data := range modtest.Spellings(t, sample) {
		if got := RootName([]byte(data)); got != "shop" {
			t.Errorf("%s: got %q", name, got)
		}
	}
	if got := RootName([]byte("<!-- <a> --><!DOCTYPE p [<!ENTITY e 'x'>]><Plan broken")); got != "plan" {
		t.Errorf("after a comment and a doctype: got %q", got)
	}
}

func FuzzParse(f *testing.F) {
	for _, data := range modtest.Spellings(f, sample) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data string) {
		var report Report
		if Parse("f.xml", []byte(data), "", &report) == nil && report.Err() == nil {
			t.Error("refused without a cause")
		}
		readSample(data)
		RootName([]byte(data))
	})
}
