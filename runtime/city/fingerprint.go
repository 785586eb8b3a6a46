package city

import (
	"strconv"
	"strings"

	"github.com/sprawlgen/sprawl/internal/files/digest"
)

// recipe is what decides a planner's chunks. The networks are asked each time, as they may have to leave their GPU.
type recipe struct {
	inputs   string
	realMap  string
	layout   Layout
	networks Networks
}

// fingerprint is taken once every file has been read.
func (r *rules) fingerprint(options Options) string {
	return digest.Of(digest.Generation, strconv.FormatUint(r.seed, 10), strings.ToLower(options.District), r.files.Fingerprint())
}

// Fingerprint sums up all that decides the chunks: Sprawl's generators, the seed, the district, the map, the files that
// were read, and the provider that runs the networks. Two planners on the built-in engine that have the same one plan
// the same chunks. A Layout of your own counts only through a Fingerprint method like this one.
func (p *Planner) Fingerprint() string {
	r := &p.recipe
	var housing, massing string
	if r.networks.housing != nil {
		housing = r.networks.housing.Fingerprint()
	}
	if r.networks.massing != nil {
		massing = r.networks.massing.Fingerprint()
	}
	return digest.Of(r.inputs, r.realMap, digest.Ask(r.layout), housing, massing)
}
