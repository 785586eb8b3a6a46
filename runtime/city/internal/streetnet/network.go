// Package streetnet lays out the endless street network and its districts from a seed.
//
// Centres lie some kilometres apart. Each has a ring road, and avenues run from ring to ring. These corridors cut the
// plane into regions, which are laid out apart: arterials divide a region into quarters, each quarter takes a district,
// and the district's pattern divides it into blocks. Every street is added by splitting a face or branching into one,
// so the network is always connected and planar. Last, each corridor reconciles the junctions of its two sides.
package streetnet

import (
	"context"

	"github.com/sprawlgen/sprawl/internal/gen/district"
	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/memo"
)

// MaxExtent is the most that a face or a street measures along either axis, in metres.
const MaxExtent = 500.0

// Road is what a street is made as.
type Road struct {
	Highway string
	Width   float64 // kerb to kerb
	Surface string  // a material
}

const asphalt = "asphalt"

var (
	primary   = Road{Highway: "primary", Width: 15, Surface: asphalt}
	secondary = Road{Highway: "secondary", Width: 12, Surface: asphalt}
	tertiary  = Road{Highway: "tertiary", Width: 8.5, Surface: asphalt}
)

// Street is a centre line from junction to junction.
type Street struct {
	Road
	Line   []geom.Vec2
	Bounds geom.Box
}

// Side is a straight piece of centre line with a face on its left.
type Side struct {
	Road
	geom.Segment
}

// Use is what a face is for.
type Use uint8

// The uses.
const (
	Built Use = iota
	Park
	Square
)

// Face is the ground inside a loop of streets.
type Face struct {
	Walk     []Side // once round, and out and back along dead ends
	Bounds   geom.Box
	Use      Use
	District *district.District
	Quarter  uint64  // the same for the faces of one neighbourhood
	Central  float64 // 1 at the heart of a large centre, falling to 0 some hundred metres out
}

// Patch is a part of the network.
type Patch struct {
	Streets []*Street
	Faces   []*Face
}

// Network is safe for any goroutine.
type Network struct {
	lattice   lattice
	districts []*district.District
	drafts    *memo.Cache[regionID, *draft]
	regions   *memo.Cache[regionID, *Patch]
}

// New returns the network for a seed and at least one district.
func New(seed uint64, districts []*district.District) *Network {
	n := &Network{lattice: newLattice(seed), districts: districts}
	n.drafts = memo.New(20, func(_ context.Context, id regionID) (*draft, error) { return n.draft(id), nil })
	n.regions = memo.New(16, n.finish)
	return n
}

// Meeting returns the streets and faces whose bounds meet a box, in an order that does not depend on the box.
func (n *Network) Meeting(ctx context.Context, box geom.Box) (Patch, error) {
	var found Patch
	for _, id := range n.lattice.regionsMeeting(box.Grow(MaxExtent)) {
		region, err := n.regions.Get(ctx, id)
		if err != nil {
			return Patch{}, err
		}
		for _, street := range region.Streets {
			if street.Bounds.Meets(box) {
				found.Streets = append(found.Streets, street)
			}
		}
		for _, face := range region.Faces {
			if face.Bounds.Meets(box) {
				found.Faces = append(found.Faces, face)
			}
		}
	}
	return found, nil
}
