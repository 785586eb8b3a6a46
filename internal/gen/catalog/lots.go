package catalog

import (
	_ "embed"
	"encoding/json"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/runtime/landmark"
)

// lotsFile has the footprints that the stock landmarks had when edition 1 was released, by name. It never changes.
//
//go:embed lots.json
var lotsFile []byte

var lots = sync.OnceValue(func() (byName map[string]geom.Ring) {
	_ = json.Unmarshal(lotsFile, &byName) // a test reads it
	return byName
})

// Lot returns the outline that decides which blocks the landmark fits. An edition keeps its squares though buildings
// change, so that is the released footprint for as long as the building's own stays near it.
func (e *Landmark) Lot(b *landmark.Building) geom.Ring {
	const leeway = 1.0 // metres, well within the margin round a landmark
	strays := func(from, to geom.Ring) bool {
		return slices.ContainsFunc(from, func(p geom.Vec2) bool { return to.Dist(p) > leeway })
	}
	own, released := b.Footprint[0], lots()[e.Design.Name]
	if strays(own, released) || strays(released, own) {
		return own
	}
	return released
}
