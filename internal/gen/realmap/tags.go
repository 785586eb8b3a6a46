package realmap

import (
	"math"
	"regexp"
	"strconv"
	"strings"
)

// MetresPerLevel turns levels into a height and back.
const MetresPerLevel = 3.1

const tallestBuilding = 1000

type tags map[string]string

// usualWidth lists the classes that count as streets. The widths are on the narrow side, because a wide guess would
// put real houses on the road.
var usualWidth = map[string]float64{
	"motorway": 10, "trunk": 9, "primary": 8, "secondary": 7, "tertiary": 6, "residential": 5, "unclassified": 5,
	"living_street": 3, "pedestrian": 3,
}

const alleyWidth = 2.5

func (t tags) isBuilding() bool {
	if use, tagged := t["building"]; tagged {
		return use != "no" && t["location"] != "underground"
	}
	return false
}

func (t tags) isStreet() bool {
	return usualWidth[strings.TrimSuffix(t["highway"], "_link")] > 0 && t.onGround()
}

func (t tags) isAlley() bool { return t["highway"] == "service" && t.onGround() }

func (t tags) onGround() bool {
	return t["area"] != "yes" && t["tunnel"] != "yes" && t["indoor"] != "yes"
}

func (t tags) isWater() bool {
	return t.is("natural", "water", "wetland") || t.is("landuse", "basin", "reservoir") || t.is("waterway", "riverbank")
}

// isPark leaves out gardens and lawns, which are often mapped as the rest of a building's own plot.
func (t tags) isPark() bool {
	return t.is("leisure", "park", "pitch", "playground", "golf_course") || t.is("natural", "wood", "beach") ||
		t.is("landuse", "forest", "cemetery", "recreation_ground")
}

func (t tags) wanted() bool {
	return t.isBuilding() || t.isStreet() || t.isAlley() || t.isWater() || t.isPark()
}

func (t tags) is(key string, values ...string) bool {
	for _, v := range values {
		if t[key] == v {
			return true
		}
	}
	return false
}

func (t tags) roadWidth() float64 {
	if width := parseLength(t["width"]); width >= 2 && width <= 60 {
		return width
	}
	if t.isAlley() {
		return alleyWidth
	}
	if lanes := parseLength(t["lanes"]); lanes >= 1 && lanes <= 12 {
		return max(3.5, 2.75*lanes)
	}
	if strings.HasSuffix(t["highway"], "_link") {
		return 4
	}
	return usualWidth[t["highway"]]
}

func (t tags) heightAndLevels() (height float64, levels int) {
	if n := parseLength(t["building:levels"]); n > 0 && n*MetresPerLevel < tallestBuilding {
		levels = max(1, int(math.Round(n)))
	}
	for _, key := range []string{"height", "building:height", "measuredheight"} {
		if h := parseLength(t[key]); h > 0 && h < tallestBuilding {
			return h, levels
		}
	}
	return float64(levels) * MetresPerLevel, levels
}

var lengthForm = regexp.MustCompile(
	`^[~≈]?\s*(\d+(?:[.,]\d+)?)\s*(?:(m|meters?|metres?)\.?|('|′|ft|feet|foot)\.?\s*(?:(\d+(?:\.\d+)?)\s*(?:"|″|''|in)?)?)?$`)

// parseLength reads "12", "12 m", "12,5", "40'" or "40'6\"" as metres, and a list or range such as "3;4" or "3-4" as its
// largest entry. Anything else is 0.
func parseLength(text string) float64 {
	text = strings.ToLower(strings.TrimSpace(text))
	if strings.HasPrefix(text, "-") {
		return 0
	}
	largest := 0.0
	for _, entry := range strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '-' }) {
		match := lengthForm.FindStringSubmatch(strings.TrimSpace(entry))
		if match == nil {
			continue
		}
		value, _ := strconv.ParseFloat(strings.Replace(match[1], ",", ".", 1), 64)
		if match[3] != "" {
			inches, _ := strconv.ParseFloat(match[4], 64)
			value = float64(value*0.3048) + float64(inches*0.0254)
		}
		largest = max(largest, value)
	}
	return largest
}
