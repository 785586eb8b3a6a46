package citygpt

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// sampler walks a lane, answering its questions with the networks.
type sampler struct {
	*lane
	random    *rand.Rand
	ask       func(network int, inputs ...row) []float32
	encoded   row // the last scene
	buildings []Building
	counts    *Counts
	shortfall float64 // how much smaller than the target's the footprints have been lately, as a logarithm
}

// leastKept is, for each outline drawn at one position, the share of it that must be left after tidying.
var leastKept = [...]float64{0.65, 0.55, 0.5}

func (s *sampler) walk() {
	for side := range s.rows() {
		// Every step moves the cursor on, so the walk ends whatever the networks say.
		for s.cursor < side.length {
			if !s.nearLand(side.at(s.cursor).origin) {
				s.cursor += window
				continue
			}
			start, along, found := s.pickPosition()
			if !found {
				s.cursor += window
			} else if !s.build(start, along) {
				s.cursor = max(s.cursor, along) + 1
			}
		}
	}
}

func (s *sampler) context(st stage, v view, f frame, along float64) []float32 {
	s.encoded = s.encode(s.encoded, st, v, f, along)
	return slices.Clone(s.ask(encoderOf(st), s.encoded))
}

// choose samples one of the allowed tokens, or returns -1 if there is none.
func (s *sampler) choose(context []float32, q *question, allowed func(token int, value float64) bool) int {
	return sample(s.weigh(context, q, allowed), q.kind, s.random)
}

// weigh returns the network's logits, steered, and minus infinity for the tokens that are not allowed.
func (s *sampler) weigh(context []float32, q *question, allowed func(token int, value float64) bool) []float32 {
	q.features.padTo(stepSize)
	logits := s.ask(decoderOf(q.kind.stage), context, q.features)[q.kind.offset:][:q.kind.size]
	for token := range logits {
		if value := q.value(token); !exists(value) || allowed != nil && !allowed(token, value) {
			logits[token] = float32(math.Inf(-1))
		}
	}
	s.steer(q, logits)
	return logits
}

// pickPosition is Stage I. It finds nothing when the window ahead stays empty.
func (s *sampler) pickPosition() (start geom.Vec2, along float64, found bool) {
	side := s.side()
	f := side.at(s.cursor).frame
	v := s.look(f)
	context := s.context(positionStage, v, f, s.cursor)
	q, corners := s.askAlong(v, f)
	token := s.choose(context, q, func(token int, value float64) bool {
		return token >= len(alongKind.bins) || s.cursor+value < side.length
	})
	if token == alongKind.pointer(skipAhead) {
		return start, 0, false
	}
	if token >= alongKind.pointer(firstCorner) {
		start = corners[token-alongKind.pointer(firstCorner)]
		along, _ = side.locate(start, s.cursor+q.value(token))
		return start, along, true
	}
	along = s.cursor + q.value(token)
	q, taken := s.askDepth(v, along)
	token = s.choose(context, q, func(_ int, depth float64) bool { return !taken[depthKind.bins.nearest(depth)] })
	if token < 0 {
		return nowhere, along, true
	}
	at := side.at(along)
	start = at.world(0, q.value(token))
	if q, places := s.askSnap(v, frame{start, at.dir}); q != nil {
		start = places[s.choose(context, q, nil)]
	}
	return start, along, true
}

// ontoLand returns the land that a building starting at p stands on, and p moved off the pavement if need be.
func (s *sampler) ontoLand(p geom.Vec2) (land geom.Polygon, start geom.Vec2) {
	best := pavementReach
	for _, polygon := range s.land {
		if polygon.Contains(p) {
			return polygon, p
		}
		for _, ring := range polygon {
			for i := range ring {
				if nearest := ring.Edge(i).Nearest(p); nearest.Dist(p) < best {
					land, start, best = polygon, nearest, nearest.Dist(p)
				}
			}
		}
	}
	return land, start
}

// build is Stage II, and reports whether a building now stands.
func (s *sampler) build(position geom.Vec2, along float64) bool {
	land, origin := s.ontoLand(position)
	if land == nil {
		return false
	}
	start := frame{origin, s.side().at(along).dir}
	v := s.look(start)
	wall, _ := v.nearestContacts(origin, 0.05)
	if !exists(wall.X) && v.holds(buildingShape, origin) || cramped(v, start) {
		return false
	}
	context := s.context(outlineStage, v, start, along)
	for _, least := range leastKept {
		pen := s.newPen(v, start)
		pen.attached = exists(wall.X)
		s.counts.Proposed++
		if !s.draw(context, pen, land) {
			s.counts.Invalid++
			s.counts.Dropped++
			continue
		}
		ring, cut := tidy(pen.corners, s.scene, land, pen.attached && s.mayAttach())
		if ring == nil || ring.Area() < least*pen.corners.Area() {
			s.counts.Dropped++
			continue
		}
		if cut {
			s.counts.Trimmed++
		}
		s.finish(context, pen, ring, along)
		return true
	}
	return false
}

// finish puts a footprint in the scene, and only then asks for the rest: other lanes move while this one waits.
func (s *sampler) finish(context []float32, p *pen, ring geom.Ring, along float64) {
	b, height := Building{Footprint: geom.Polygon{ring}, Block: s.block}, p.askHeight(s.last)
	s.place(b, p.corners, along)
	s.noteSize(ring.Area())
	if ring.Area() >= courtArea {
		q := p.askAboutWhole(courtKind)
		b.Footprint = withCourtyard(ring, q.value(s.choose(context, q, nil)))
		s.built += b.Footprint.Area() - ring.Area()
	}
	b.Height = portable.Exp(height.value(s.choose(context, height, nil)))
	s.last.height = b.Height
	s.buildings = append(s.buildings, b)
}

// cramped reports whether a corner has no room for a building in any direction that one could be drawn in.
func cramped(v view, start frame) bool {
	const room = 4.5
	for _, angle := range [...]float64{math.Pi / 4, math.Pi / 8, 3 * math.Pi / 8} {
		ray := frame{start.origin, geom.Rotate(start.dir, angle)}
		if building, _ := v.clearances(frame{ray.world(0.7, 0), ray.dir}, room); building == room {
			return false
		}
	}
	return true
}

// draw keeps the pen from running through a wall or its own line, and from closing across it. It reports whether the
// outline closed into a valid polygon.
func (s *sampler) draw(context []float32, p *pen, land geom.Polygon) bool {
	for {
		closable := p.edges() >= 2 && p.corners.Area() > 0 && p.corners.Simple(0.05)
		if len(p.corners) == mostCorners {
			return closable
		}
		if !s.turn(context, p, closable) {
			return closable
		}
		q, f := p.askLength(), p.frame()
		// A length that runs into something stops there. Drawing another one would make buildings too small.
		token := s.choose(context, q, nil)
		length := min(q.value(token), p.room())
		if home := (geom.Segment{A: f.origin, B: f.world(length, 0)}); closable && home.Dist(p.corners[0]) < 2*shortestEdge {
			return true
		}
		p.attached = p.attached || token == lengthKind.pointer(hitWall) || token == lengthKind.pointer(flushWithCorner)
		if edge := firstEdge(f, land[0]); edge > 2 {
			length = min(length, edge)
		}
		p.corners = append(p.corners, f.world(length, 0))
	}
}

// turn points the pen along the next wall. It reports false if the outline closes instead, or the pen is boxed in.
func (s *sampler) turn(context []float32, p *pen, closable bool) bool {
	const tries = 6
	q, from := p.askTurn(), p.heading
	logits := s.weigh(context, q, func(token int, turn float64) bool {
		if token == turnKind.pointer(closeOutline) {
			return closable
		}
		return p.edges() == 0 || math.Abs(turn) > 0.04 && math.Abs(turn) < 2.7
	})
	for range tries {
		token := sample(logits, turnKind, s.random)
		if token < 0 || token == turnKind.pointer(closeOutline) {
			return false
		}
		blocked := q.value(token)
		if p.heading = geom.Rotate(from, blocked).Unit(); p.room() >= shortestEdge {
			return true
		}
		for other := range logits {
			if math.Abs(q.value(other)-blocked) < 0.1 && other != turnKind.pointer(closeOutline) {
				logits[other] = float32(math.Inf(-1))
			}
		}
	}
	return false
}
