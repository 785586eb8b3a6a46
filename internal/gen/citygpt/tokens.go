package citygpt

import (
	"math"
	"sort"

	"github.com/sprawlgen/sprawl/internal/portable"
)

// stage is one of the two networks' jobs.
type stage int

const (
	positionStage stage = iota
	outlineStage
	stageCount
)

// kind is a sort of question. Its tokens are its bins followed by its pointers: tokens whose value comes from what
// already stands, so that walls meet exactly and rows stay straight.
type kind struct {
	name   string
	stage  stage
	index  int // within the stage
	offset int // of its tokens in the stage's output
	bins   bins
	size   int
}

// Pointers of each kind, counted from its last bin.
const (
	skipAhead    = 0 // along: nothing starts in this window
	firstCorner  = 1 // along: start at a neighbour's corner
	cornerCount  = 4
	sameSetback  = 0 // depth: as the last building
	nextSetback  = 1 // depth: as the next one that stands ahead
	stayFree     = 0 // snap
	snapToWall   = 1
	snapToCorner = 2

	closeOutline = 0 // turn
	followWall   = 1
	copyTurn     = 2
	firstAxis    = 3 // four: square to the building's first wall, or at first to the last building's
	firstStreet  = 7 // four: square to the nearest street

	levelWithStart  = 0 // length
	levelWithCorner = 1 // an earlier corner of this building
	hitWall         = 2
	flushWithCorner = 3 // a neighbour's corner on this line
	copyLength      = 4
	firstKerbGap    = 5 // one for each of kerbGaps
)

const (
	window       = 48.0 // metres of kerb that one look covers
	backtrack    = 8.0  // how far before the cursor a building may start
	shortestEdge = 0.24
	longestEdge  = 200.0
	mostCorners  = 20
	turnBins     = 120
)

var kerbGaps = [...]float64{0, 1, 2, 3, 4, 5, 6, 8}

var (
	alongKind  = newKind("along", nil, positionStage, graded(-backtrack, 1, -3, 0.5, 8, 1, 24, 2, window), 1+cornerCount)
	depthKind  = newKind("depth", alongKind, positionStage, graded(0, 0.25, 4, 0.5, 12, 1, 30, 2, 70, 4, deepest), 2)
	snapKind   = newKind("snap", depthKind, positionStage, nil, 3)
	turnKind   = newKind("turn", nil, outlineStage, graded(-math.Pi, 2*math.Pi/turnBins, math.Pi-2*math.Pi/turnBins), firstStreet+4)
	lengthKind = newKind("length", turnKind, outlineStage, graded(0.5, 0.5, 16, 1, 40, 2, 80, 5, longestEdge), firstKerbGap+len(kerbGaps))
	courtKind  = newKind("court", lengthKind, outlineStage, append(bins{0}, graded(4, 2, 24)...), 0) // wing depth; 0 is solid
	heightKind = newKind("height", courtKind, outlineStage, graded(portable.Log(2.5), 0.125, portable.Log(2.5)+5), 0)

	kindsOf = [stageCount][]*kind{{alongKind, depthKind, snapKind}, {turnKind, lengthKind, courtKind, heightKind}}
)

func newKind(name string, after *kind, s stage, b bins, pointers int) *kind {
	k := &kind{name: name, stage: s, bins: b, size: len(b) + pointers}
	if after != nil {
		k.index, k.offset = after.index+1, after.offset+after.size
	}
	return k
}

// pointer returns the token of one of the kind's pointers.
func (k *kind) pointer(which int) int { return len(k.bins) + which }

func (s stage) tokens() int {
	last := kindsOf[s][len(kindsOf[s])-1]
	return last.offset + last.size
}

// bins are the values of a kind's plain tokens, in rising order.
type bins []float64

// graded starts at first and then takes pairs: a step, and the value to go up to by that step.
func graded(first float64, stepsAndEnds ...float64) bins {
	b := bins{first}
	for i := 0; i < len(stepsAndEnds); i += 2 {
		from, step, end := b[len(b)-1], stepsAndEnds[i], stepsAndEnds[i+1]
		for n := 1.0; n <= math.Round((end-from)/step); n++ {
			b = append(b, from+float64(n*step))
		}
	}
	return b
}

func (b bins) nearest(value float64) int {
	i := min(sort.SearchFloat64s(b, value), len(b)-1)
	if i > 0 && value-b[i-1] < b[i]-value {
		return i - 1
	}
	return i
}
