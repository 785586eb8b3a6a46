package citygpt

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/internal/portable"
)

// Lesson is a real place to learn from.
type Lesson struct {
	Request // Existing holds the buildings to learn; Blocks' Fabric counts, their Density and Grain do not
	Record  func(Example)
}

// Example is one scene with the questions asked in it.
type Example struct {
	Stage int
	At    geom.Vec2
	Scene []float32
	Steps []Step
}

// Step is a question with its right tokens, numbered across the stage's whole output.
type Step struct {
	Features []float32
	Tokens   []int
}

func (e *Example) answer(q *question, tokens ...int) {
	q.features.padTo(stepSize)
	for i := range tokens {
		tokens[i] += q.kind.offset
	}
	e.Steps = append(e.Steps, Step{q.features, tokens})
}

// Teach walks a real place, recording each decision that would rebuild it, and returns each block's character.
func Teach(lesson Lesson, random *rand.Rand) []Character {
	s := newScene(lesson.Blocks, lesson.KeepOut)
	lanes := make([]*lane, len(lesson.Blocks))
	for i, block := range lesson.Blocks {
		lanes[i] = newLane(s, i, block)
		if n := len(lanes[i].sides); n > 0 {
			first := random.IntN(n)
			lanes[i].sides = slices.Concat(lanes[i].sides[first:], lanes[i].sides[:first])
		}
	}
	pupils := enrol(lesson, newDirectory(s, lanes))
	characters := make([]Character, len(lanes))
	for _, i := range random.Perm(len(lanes)) {
		l := lanes[i]
		characters[i] = characterOf(l, pupils[i])
		// Each condition is sometimes withheld, so that the networks also work without it.
		if random.Float64() > 0.06 {
			l.fabric = lesson.Blocks[i].Fabric + 1
		}
		if random.Float64() > 0.15 {
			l.target.Coverage = max(characters[i].Coverage, 1e-3)
		}
		if random.Float64() > 0.3 {
			l.target.Grain = characters[i].Grain
		}
		// Some blocks start part built, as in completion.
		if share := random.Float64(); random.Float64() < 0.12 {
			pupils[i] = slices.DeleteFunc(pupils[i], func(p sited) bool {
				standing := random.Float64() < share
				if standing {
					l.built += s.addBuilding(p.Building).area
				}
				return standing
			})
		}
		l.teach(pupils[i], lesson.Record)
		characters[i].Attached = float64(l.attached) / float64(max(1, l.placed))
	}
	return characters
}

func characterOf(l *lane, pupils []sited) Character {
	var built, grain, typical float64
	for _, p := range pupils {
		area := p.Footprint.Area()
		built, grain, typical = built+area, grain+float64(area*portable.Log(area)), typical+portable.Log(area)
	}
	c := Character{Zone: l.zone}
	if built > 0 && l.zone > 0 {
		c.Coverage, c.Grain, c.Typical = min(1.2, built/l.zone), portable.Exp(grain/built), portable.Exp(typical/float64(len(pupils)))
	}
	return c
}

// enrol gives each building to the side that it faces, in the street's row or behind it.
func enrol(lesson Lesson, d directory) [][]sited {
	town := newScene(lesson.Blocks, nil)
	for _, b := range lesson.Existing {
		town.add(newShape(buildingShape, b.Footprint))
	}
	pupils := make([][]sited, len(d.lanes))
	for _, b := range lesson.Existing {
		if p, ok := d.describe(b, town); ok && b.Footprint.Area() >= smallestFootprint {
			pupils[p.Block] = append(pupils[p.Block], p)
		}
	}
	return pupils
}

func (l *lane) teach(pupils []sited, record func(Example)) {
	slices.SortStableFunc(pupils, func(a, b sited) int { return cmp.Compare(a.along, b.along) })
	for side := range l.rows() {
		skipTo := func(along float64) {
			for ; l.cursor < side.length && along-l.cursor > window; l.cursor += window {
				e, _, q, _ := l.beginPosition()
				e.answer(q, alongKind.pointer(skipAhead))
				record(e)
			}
		}
		for i := range pupils {
			p := &pupils[i]
			if p.side != l.sideIndex || p.behind != l.behind {
				continue
			}
			// A building that the street's row has already passed waits for the second time round.
			if !l.behind && (p.along < l.cursor-backtrack || l.cursor >= side.length) {
				p.behind = true
				continue
			}
			skipTo(p.along)
			record(l.teachPosition(p))
			record(l.teachOutline(p))
			l.place(p.Building, p.outline, p.along)
		}
		skipTo(math.Inf(1))
	}
}

func (l *lane) beginPosition() (Example, view, *question, [cornerCount]geom.Vec2) {
	f := l.side().at(l.cursor).frame
	v := l.look(f)
	q, corners := l.askAlong(v, f)
	return Example{Stage: int(positionStage), At: f.origin, Scene: l.encode(nil, positionStage, v, f, l.cursor)}, v, q, corners
}

func (l *lane) teachPosition(p *sited) Example {
	e, v, q, corners := l.beginPosition()
	if tokens := cornerAnswer(corners, p.outline[0]); tokens != nil {
		e.answer(q, tokens...)
		return e
	}
	token := alongKind.bins.nearest(p.along - l.cursor)
	along := l.cursor + q.value(token)
	e.answer(q, token)
	q, _ = l.askDepth(v, along)
	tokens := depthAnswer(q, p.depth)
	at := l.side().at(along)
	rough := frame{at.world(0, q.value(tokens[0])), at.dir}
	e.answer(q, tokens...)
	if q, places := l.askSnap(v, rough); q != nil {
		e.answer(q, snapAnswer(v, places, p.outline[0])...)
	}
	return e
}

func (l *lane) teachOutline(p *sited) Example {
	start := frame{p.outline[0], l.side().at(p.along).dir}
	v := l.look(start)
	e := Example{Stage: int(outlineStage), At: start.origin, Scene: l.encode(nil, outlineStage, v, start, p.along)}
	pen := l.newPen(v, start)
	for i := range len(p.outline) - 1 {
		edge := p.outline.Edge(i)
		q := pen.askTurn()
		e.answer(q, turnAnswer(q, geom.Turn(pen.heading, edge.Dir()))...)
		pen.heading = edge.Dir()
		q = pen.askLength()
		e.answer(q, lengthAnswer(q, edge.Len(), p.outline.Edge(i+1).Len())...)
		pen.corners = append(pen.corners, edge.B)
	}
	e.answer(pen.askTurn(), turnKind.pointer(closeOutline))
	if p.outline.Area() >= courtArea {
		e.answer(pen.askAboutWhole(courtKind), courtKind.bins.nearest(wingDepth(p.Footprint)))
	}
	if p.Height > 0 {
		e.answer(pen.askHeight(l.last), heightKind.bins.nearest(portable.Log(p.Height)))
	}
	return e
}
