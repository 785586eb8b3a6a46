package realmap

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func readText(t testing.TB, name, text string) (*Map, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(path)
}

func sample(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func describe(m *Map) (lines []string) {
	for _, b := range m.Buildings {
		lines = append(lines, fmt.Sprintf("%s %.0f m2, %d rings, %.1f m, %d levels %s",
			b.Use, b.Footprint.Area(), len(b.Footprint), b.Height, b.Levels, b.RoofShape))
	}
	for _, r := range m.Links() {
		lines = append(lines, fmt.Sprintf("%s %.1f m wide, %d points", r.Highway, r.Width, len(r.Line)))
	}
	return append(lines, fmt.Sprintf("%d parks, %v", len(m.Parks), m.Skipped))
}

func TestEveryFormatReadsTheSameVillage(t *testing.T) {
	want := []string{
		"apartments 990 m2, 2 rings, 12.4 m, 4 levels ",
		"house 124 m2, 1 rings, 12.2 m, 0 levels gabled",
		"residential 5.5 m wide, 2 points", "residential 5.5 m wide, 2 points", "tertiary 6.0 m wide, 2 points",
		"1 parks, skipped 1 stray points or lines and 2 broken outlines",
	}
	for _, name := range []string{"village.geojson", "village.osm"} {
		clean := sample(t, name)
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		_, _ = w.Write([]byte(clean))
		_ = w.Close()
		utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
		for form, text := range map[string]string{
			"clean": clean, "gzipped": zipped.String(), "marked": "\ufeff" + clean, "UTF-16": utf16,
			"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "Windows-1252": strings.ReplaceAll(clean, "ß", "\xdf"),
		} {
			m, err := readText(t, name, text)
			if err != nil {
				t.Fatalf("%s, %s: %v", name, form, err)
			}
			if got := describe(m); !reflect.DeepEqual(got, want) {
				t.Errorf("%s, %s:\n%s", name, form, strings.Join(got, "\n"))
			}
		}
	}
}

func TestLengthsAsMappersWriteThem(t *testing.T) {
	for text, want := range map[string]float64{
		"12": 12, "12 m": 12, "12m": 12, " 12.5 Metres ": 12.5, "12,5": 12.5, "40'": 12.192, `40'6"`: 12.3444, "40 ft": 12.192,
		"3;4": 4, "4; 3": 4, "3-4": 4, "~9": 9, "": 0, "tall": 0, "-3": 0, "NaN": 0, "1e9": 0,
	} {
		if got := parseLength(text); math.Abs(got-want) > 1e-9 {
			t.Errorf("%q is %v m, want %v", text, got, want)
		}
	}
}

func collection(properties, geometry string) string {
	return `{"type":"FeatureCollection","features":[{"type":"Feature","properties":` + properties + `,"geometry":` + geometry + `}]}`
}

func TestBadFilesSayWhy(t *testing.T) {
	square := func(x, y, side float64) string {
		return fmt.Sprintf(`{"type":"Polygon","coordinates":[[[%[1]v,%[2]v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]]}`, x, y, x+side, y+side)
	}
	for text, want := range map[string]string{
		"":                                  "map: the file is empty",
		"name,lon,lat":                      "map: not GeoJSON",
		"{\n\"features\": [\n{,}]}":         "map:3: not valid JSON",
		"{\n\"features\": 3}":               `map:2: not GeoJSON: "features" cannot be a JSON number`,
		"<osm>\n<node>\n</osm>":             "map:3: not valid XML",
		"<osm>\n<node lat='north'/>":        `map:2: "north" is not a number`,
		"<osm/>":                            "no buildings or streets",
		`{"units":"m"}`:                     "it is in metres",
		"\x1f\x8bnot zipped at all":         "unzipping",
		"\x00\x00\x01\x0d\x0a\x09OSMHeader": "damaged PBF in the block at byte 0",
		collection(`{"building":"yes"}`, square(691000, 5334000, 20)): "projected coordinates",
		collection(`{"building":"yes"}`, square(10, 10, 20)):          "projected coordinates",
		collection(`{"landuse":"forest"}`, square(10, 10, 0.001)):     "no buildings or streets",
	} {
		if _, err := readText(t, "map", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestRealExtracts(t *testing.T) {
	data := os.Getenv("SPRAWL_TESTDATA")
	if data == "" {
		t.Skip("SPRAWL_TESTDATA is not set")
	}
	read := func(name string) *Map {
		m, err := Read(filepath.Join(data, "cities", name))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	// The district file was converted from this extract by another program.
	raw, converted := read("raw/munich.osm.pbf"), read("munich_altstadt.geojson.gz")
	areas := map[int]bool{}
	for _, b := range raw.Buildings {
		areas[int(b.Footprint.Area())<<4|len(b.Footprint)] = true
	}
	missing := 0
	for _, b := range converted.Buildings {
		key := int(b.Footprint.Area())<<4 | len(b.Footprint)
		if !areas[key] && !areas[key+16] && !areas[key-16] {
			missing++
		}
	}
	if missing > 5 || len(raw.Buildings) < len(converted.Buildings) || len(raw.Streets) < 500 {
		t.Errorf("the PBF has %d buildings and %d streets, and lacks %d", len(raw.Buildings), len(raw.Streets), missing)
	}
	survey := read("raw/tokyo_plateau.geojson")
	if len(survey.Buildings) < 500 || survey.Buildings[0].Height != 7.2 || survey.Skipped.Stray == 0 {
		t.Errorf("the survey file has %d buildings, the first %v m high; %v", len(survey.Buildings), survey.Buildings[0].Height, survey.Skipped)
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(sample(f, "village.geojson")))
	f.Add([]byte(sample(f, "village.osm")))
	f.Add(villagePBF())
	f.Fuzz(func(t *testing.T, data []byte) {
		m, _, err := decode(bytes.NewReader(data))
		if err != nil {
			return
		}
		for _, b := range m.Buildings {
			if !(b.Footprint.Area() >= 0) || !(b.Height >= 0) {
				t.Fatalf("read the building %+v", b)
			}
		}
	})
}

// BenchmarkDecode shows that time and memory for each building stay level as a map grows.
func BenchmarkDecode(b *testing.B) {
	for _, n := range []int{1000, 10_000, 100_000} {
		var text bytes.Buffer
		text.WriteString("<osm>")
		for i := range n {
			for k := range 4 {
				fmt.Fprintf(&text, `<node id="%d" lon="%f" lat="%f"/>`, 4*i+k, float64(i%300*2+(k+1)/2%2)/1e4, float64(i/300*2+k/2)/1e4)
			}
			fmt.Fprintf(&text, `<way id="%d"><nd ref="%d"/><nd ref="%d"/><nd ref="%d"/><nd ref="%d"/><nd ref="%[2]d"/>`, i, 4*i, 4*i+1, 4*i+2, 4*i+3)
			text.WriteString(`<tag k="building" v="yes"/></way>`)
		}
		text.WriteString("</osm>")
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if m, _, err := decode(bytes.NewReader(text.Bytes())); err != nil || len(m.Buildings) != n {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*n), "µs/building")
		})
	}
}
