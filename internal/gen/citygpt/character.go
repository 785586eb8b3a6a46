package citygpt

import (
	"math/rand/v2"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// character draws a block's make-up from the fabric's real blocks of about its size. Blocks are drawn by how much is
// built on them, since the fabric is what its buildings are, and the coverage is drawn towards the mean of all.
func (f Fabric) character(l *lane, block Block, random *rand.Rand) Character {
	const lostToTidying, towardsMean = 1.03, 0.3
	typical, certainty := l.sizeNearby()
	odds := make([]float64, len(f.Blocks))
	var total, built, builtSquared float64
	for i, c := range f.Blocks {
		weight := closeness(c.Zone, l.zone, 0.7)
		if block.Grain > 0 {
			weight *= closeness(c.Grain, block.Grain, 0.7)
		}
		odds[i] = float64(weight * (c.Coverage + 1e-6))
		total, built, builtSquared = total+weight, built+odds[i], builtSquared+float64(odds[i]*c.Coverage)
		odds[i] *= portable.Pow(closeness(c.Typical, typical, 0.35), certainty)
	}
	drawn := f.Blocks[pick(odds, 1, random)]
	relative := drawn.Coverage / max(1e-3, builtSquared/built)
	drawn.Coverage = min(0.95, max(1e-3, block.Density*lostToTidying*built/total*(relative+float64(towardsMean*(1-relative)))))
	if block.Grain > 0 {
		drawn.Grain, drawn.Typical = block.Grain, drawn.Typical*block.Grain/max(1, drawn.Grain)
	}
	return drawn
}

// sizeNearby returns the geometric mean of the footprints that stand round a lane, and from 0 to 1 how much that says.
func (l *lane) sizeNearby() (typical, certainty float64) {
	const reach = 450.0
	var corners []geom.Vec2
	for _, s := range l.sides {
		corners = append(corners, s.pieces[0].origin)
	}
	center := geom.BoxOf(corners...).Center()
	var weights, sum float64
	for _, sh := range l.scene.around(center, reach) {
		if sh.kind == buildingShape && sh.area >= smallestFootprint {
			weight := max(0, 1-sh.centroid.Dist(center)/reach)
			weights, sum = weights+float64(weight*weight), sum+float64(weight*weight*portable.Log(sh.area))
		}
	}
	return portable.Exp(sum / (weights + 1e-9)), weights / (weights + 3)
}

// closeness falls off with the ratio of a to b, but never to nothing, so that any block finds a match.
func closeness(a, b, width float64) float64 {
	off := portable.Log((a+1)/(b+1)) / width
	spread := 1 + off*off/6
	return 1 / (spread * spread * spread)
}
