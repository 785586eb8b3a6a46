package realmap

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/geom"
)

type geoJSON struct {
	Type     string
	BBox     []float64
	Units    string
	Features []geoFeature
	geoFeature
}

type geoFeature struct {
	ID         any
	Properties map[string]any
	Geometry   *geometry
}

type geometry struct {
	Type        string
	Coordinates json.RawMessage
	Geometries  []geometry
}

// position drops an elevation, if there is one. Its numbers may be in quotes.
type position [2]json.Number

// point refuses a missing number, which would otherwise read as 0.
func (p position) point() (geom.Vec2, error) {
	lon, lonErr := p[0].Float64()
	lat, latErr := p[1].Float64()
	return geom.V(lon, lat), errors.Join(lonErr, latErr)
}

func readGeoJSON(text []byte) (source, error) {
	var file geoJSON
	if err := json.Unmarshal(text, &file); err != nil {
		return source{}, locateJSONError(text, err)
	}
	if file.Units == "m" {
		return source{}, errors.New(`it is in metres ("units": "m"), and a real map needs longitude and latitude`)
	}
	if file.Type == "Feature" {
		file.Features = []geoFeature{file.geoFeature}
	}
	var s source
	if n := len(file.BBox); n == 4 || n == 6 {
		s.bounds = &geom.Box{Min: geom.V(file.BBox[0], file.BBox[1]), Max: geom.V(file.BBox[n/2], file.BBox[n/2+1])}
	}
	tagged := false
	for i, raw := range file.Features {
		f := feature{id: strconv.Itoa(i), tags: tagsOf(raw.Properties)}
		for _, id := range []string{textOf(raw.ID), f.tags["id"], f.tags["@id"]} {
			if id != "" {
				f.id = id
				break
			}
		}
		if raw.Geometry != nil && f.addGeometry(*raw.Geometry) != nil {
			s.skipped.Broken++
			continue
		}
		tagged = tagged || f.tags.isBuilding()
		s.features = append(s.features, f)
	}
	if !tagged {
		takeShapesAsBuildings(s.features)
	}
	return s, nil
}

// takeShapesAsBuildings serves cadastral and survey files, whose footprints carry no OpenStreetMap tags.
func takeShapesAsBuildings(features []feature) {
	for _, f := range features {
		otherwiseTagged := false
		for _, key := range []string{"building", "highway", "landuse", "natural", "leisure", "waterway", "boundary", "amenity", "place"} {
			otherwiseTagged = otherwiseTagged || f.tags[key] != ""
		}
		if !otherwiseTagged {
			f.tags["building"] = "yes"
		}
	}
}

func tagsOf(properties map[string]any) tags {
	t := make(tags, len(properties))
	if nested, ok := properties["tags"].(map[string]any); ok {
		t = tagsOf(nested)
	}
	for _, key := range slices.Sorted(maps.Keys(properties)) {
		// Of keys that differ only in case, the lower-case one wins, or else the last in order.
		lower := strings.ToLower(key)
		if _, shadowed := properties[lower]; shadowed && lower != key {
			continue
		}
		if text := textOf(properties[key]); text != "" {
			t[lower] = text
		}
	}
	return t
}

func textOf(value any) string {
	switch v := value.(type) {
	case string:
		return strings.TrimSpace(v)
	case float64:
		return strconv.FormatFloat(v, 'f', -1, 64)
	case bool:
		if v {
			return "yes"
		}
		return "no"
	case []any:
		if len(v) > 0 {
			return textOf(v[0])
		}
	}
	return ""
}

func (f *feature) addGeometry(g geometry) error {
	var parts [][][]position
	var err error
	switch g.Type {
	case "LineString":
		parts = [][][]position{{nil}}
		err = json.Unmarshal(g.Coordinates, &parts[0][0])
	case "MultiLineString", "Polygon":
		parts = [][][]position{nil}
		err = json.Unmarshal(g.Coordinates, &parts[0])
	case "MultiPolygon":
		err = json.Unmarshal(g.Coordinates, &parts)
	case "GeometryCollection":
		for _, member := range g.Geometries {
			err = errors.Join(err, f.addGeometry(member))
		}
	}
	for _, part := range parts {
		lines := make([][]geom.Vec2, len(part))
		for i, line := range part {
			for _, p := range line {
				point, err := p.point()
				if err != nil {
					return err
				}
				lines[i] = append(lines[i], point)
			}
		}
		if strings.HasSuffix(g.Type, "Polygon") {
			f.polygons = append(f.polygons, lines)
		} else {
			f.lines = append(f.lines, lines...)
		}
	}
	return err
}

func locateJSONError(text []byte, err error) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return lineError{lineAt(syntax.Offset), "not valid JSON: " + syntax.Error()}
	}
	if kind, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return lineError{lineAt(kind.Offset), fmt.Sprintf("not GeoJSON: %q cannot be a JSON %s", strings.ToLower(kind.Field), kind.Value)}
	}
	return err
}
