package realmap

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
)

// widestMap bounds a map's extent in metres: beyond it one flat projection no longer serves.
const widestMap = 200_000

// feature is what every format is read into, still in longitude and latitude. Rings repeat their first point.
type feature struct {
	id       string
	tags     tags
	lines    [][]geom.Vec2
	polygons [][][]geom.Vec2
}

type source struct {
	features []feature
	bounds   *geom.Box // as the file declares them, if it does
	skipped  Skipped
}

func (f feature) eachLine(visit func([]geom.Vec2)) {
	for _, line := range f.lines {
		visit(line)
	}
	for _, polygon := range f.polygons {
		for _, ring := range polygon {
			visit(ring)
		}
	}
}

func isLonLat(p geom.Vec2) bool { return math.Abs(p.X) <= 180 && math.Abs(p.Y) <= 90 }

func projectedError(p geom.Vec2) error {
	return fmt.Errorf("the point (%.10g, %.10g) is no longitude and latitude: the file seems to be in projected "+
		"coordinates; convert it with `ogr2ogr -t_srs EPSG:4326`", p.X, p.Y)
}

// extent returns the declared bounds, or else those of the buildings and streets.
func (s source) extent() (geom.Box, error) {
	var corners []geom.Vec2
	for _, f := range s.features {
		if f.tags.isBuilding() || f.tags.isStreet() {
			f.eachLine(func(line []geom.Vec2) {
				if len(line) > 0 {
					box := geom.BoxOf(line...)
					corners = append(corners, box.Min, box.Max)
				}
			})
		}
	}
	if len(corners) == 0 {
		return geom.Box{}, errNothing
	}
	if i := slices.IndexFunc(corners, func(p geom.Vec2) bool { return !isLonLat(p) }); i >= 0 {
		return geom.Box{}, projectedError(corners[i])
	}
	found := geom.BoxOf(corners...)
	if b := s.bounds; b != nil && isLonLat(b.Min) && isLonLat(b.Max) && b.Min.X < b.Max.X && b.Min.Y < b.Max.Y && b.Meets(found) {
		return *b, nil
	}
	return found, nil
}

var errNothing = errors.New("no buildings or streets: a building needs a `building` tag and an outline, a street a " +
	"`highway` tag such as residential")

func (s source) project() (*Map, error) {
	extent, err := s.extent()
	if err != nil {
		return nil, err
	}
	m := &Map{Projection: Projection{extent.Center()}, Skipped: s.skipped}
	m.Bounds = geom.BoxOf(m.Projection.Metres(extent.Min), m.Projection.Metres(extent.Max))
	if size := m.Bounds.Max.Sub(m.Bounds.Min); max(size.X, size.Y) > widestMap {
		return nil, fmt.Errorf("the map is %.0f km across and the limit is %d km: cut it to one city, or, if it is in "+
			"projected coordinates such as metres, convert it to longitude and latitude", max(size.X, size.Y)/1000, widestMap/1000)
	}
	for _, f := range s.features {
		m.add(f)
	}
	if len(m.Buildings)+len(m.Streets) == 0 {
		return nil, fmt.Errorf("%w (%v)", errNothing, m.Skipped)
	}
	return m, nil
}

func (m *Map) add(f feature) {
	switch {
	case f.tags.isBuilding():
		m.addBuilding(f)
	case f.tags.isStreet():
		m.Streets = append(m.Streets, m.roads(f)...)
	case f.tags.isAlley():
		m.Alleys = append(m.Alleys, m.roads(f)...)
	case f.tags.isWater():
		m.Water = append(m.Water, m.areas(f)...)
	case f.tags.isPark():
		m.Parks = append(m.Parks, m.areas(f)...)
	}
}

func (m *Map) addBuilding(f feature) {
	if len(f.polygons) == 0 {
		m.Skipped.Stray++
	}
	height, levels := f.tags.heightAndLevels()
	for part, footprint := range m.areas(f) {
		id := f.id
		if part > 0 {
			id = fmt.Sprintf("%s.%d", id, part)
		}
		m.Buildings = append(m.Buildings, Building{id, footprint, f.tags["building"], height, levels, f.tags["roof:shape"]})
	}
}

func (m *Map) roads(f feature) (roads []Road) {
	for _, line := range f.lines {
		if points := m.line(line); len(points) >= 2 {
			roads = append(roads, Road{points, f.tags["highway"], f.tags.roadWidth()})
		}
	}
	if len(roads) == 0 {
		m.Skipped.Stray++
	}
	return roads
}

// areas keeps a polygon whose courtyard is broken, without that courtyard.
func (m *Map) areas(f feature) (areas []geom.Polygon) {
	for _, rings := range f.polygons {
		var polygon geom.Polygon
		for _, ring := range rings {
			points := m.line(ring)
			last := len(points) - 1
			if last >= 3 && points[0] == points[last] && geom.Valid(append(polygon, points[:last])) {
				polygon = append(polygon, points[:last])
				continue
			}
			m.Skipped.Broken++
			if polygon == nil {
				break
			}
		}
		if polygon != nil {
			areas = append(areas, polygon.Oriented())
		}
	}
	return areas
}

// line returns nil for a line with a point far off the map, which is a slip such as (0, 0).
func (m *Map) line(lonLats []geom.Vec2) []geom.Vec2 {
	points := make([]geom.Vec2, len(lonLats))
	for i, p := range lonLats {
		if points[i] = m.Projection.Metres(p); !(m.Bounds.Dist(points[i]) < widestMap) {
			return nil
		}
	}
	return slices.Compact(points)
}
