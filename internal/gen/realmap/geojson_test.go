package realmap

import (
	"reflect"
	"strings"
	"testing"
)

const twoHouses = `{"features": [
{"geometry": {"type": "Polygon", "coordinates": [[[11, 48], [11.001, 48], [11.001, 48.001], [11, 48]]]}},
{"geometry": {"type": "Polygon", "coordinates": [[[11.002, 48], [11.003, 48], [11.003, 48.001], [11.002, 48]]]}}]}`

func TestCoordinatesMayBeInQuotes(t *testing.T) {
	want, _, _ := decode(strings.NewReader(twoHouses))
	got, _, err := decode(strings.NewReader(strings.ReplaceAll(twoHouses, "11.001", `"11.001"`)))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAMissingCoordinateBreaksOnlyItsOutline(t *testing.T) {
	for _, broken := range []string{"[null, 48]", "[11.001]", `["n/a", 48]`} {
		m, _, err := decode(strings.NewReader(strings.Replace(twoHouses, "[11.001, 48]", broken, 1)))
		if err != nil || len(m.Buildings) != 1 || m.Skipped.Broken != 1 {
			t.Errorf("%s: got %v, %v", broken, m, err)
		}
	}
}
