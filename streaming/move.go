package streaming

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/runtime/city"
	"github.com/sprawlgen/sprawl/streaming/internal/bvh"
	"github.com/sprawlgen/sprawl/streaming/internal/capsule"
	"github.com/sprawlgen/sprawl/styles"
)

// Body is an upright capsule for [World.Move]. The zero value is a person, at the origin.
type Body struct {
	Feet   Vec3
	Rising float64 // metres a second; set it to jump

	Radius  float64 // in metres, from 0.05 to 5; the default is 0.24, the most that a Path has room for
	Height  float64 // at least Step and Radius together; the default is 1.75
	Step    float64 // the highest that it walks over, from 0.13 to 5; the default is 0.45
	Gravity float64 // in metres a second squared; the default is 9.81

	// Move sets these.
	Grounded bool
	Blocked  bool             // a wall stopped it or turned it aside
	Floor    *styles.Material // what it stands on; nil in the air
}

// nearby is the triangles round a body, each with its piece.
type nearby struct {
	triangles []bvh.Triangle
	pieces    []*Piece
}

var nearbyPool = sync.Pool{New: func() any { return new(nearby) }}

// Move walks a body at a velocity for up to 10 seconds. It slides along walls, climbs steps and stairs, falls off
// edges, and passes through doors. No speed takes it through a wall.
//
// The error is [ErrNotLoaded] if the body has come to ground, a building or a storey that is not loaded, as it may
// halfway along a stair. It has then moved as far as it could, and has not fallen. Add a viewer there to let it go on.
func (w *World) Move(body *Body, velocity city.Vec2, seconds float64) error {
	b := capsule.Body{
		Radius: cmp.Or(body.Radius, 0.24), Height: cmp.Or(body.Height, 1.75), Step: cmp.Or(body.Step, 0.45),
		Gravity: cmp.Or(body.Gravity, 9.81), Feet: body.Feet, Rising: body.Rising,
	}
	if err := checkMove(&b, velocity, seconds); err != nil {
		return err
	}
	s, err := w.loadedAt(b.Feet)
	if err != nil {
		return err
	}
	if w.reachesUnloaded(s, &b) {
		return ErrNotLoaded
	}
	near := nearbyPool.Get().(*nearby)
	defer nearbyPool.Put(near)
	body.Blocked = false
	pace := capsule.NewPace(velocity, seconds)
	for more := true; more; more = pace.Remains() {
		velocity, stride := pace.Next(&b)
		near.gather(s, &b, stride)
		from := b.Feet
		blocked := b.Advance(near.triangles, velocity, stride)
		pace.Took(b.Feet.Sub(from).Ground(), blocked)
		floor, onCover := near.floorOf(&b)
		clear(near.pieces)
		if onCover || !s.holds(b.Feet.Ground()) || w.reachesUnloaded(s, &b) {
			return ErrNotLoaded
		}
		body.Feet, body.Rising, body.Grounded, body.Floor = b.Feet, b.Rising, b.Grounded, floor
		body.Blocked = body.Blocked || blocked
	}
	b.Feet = b.Feet.Add(mesh.At(velocity.Unit().Scale(b.Radius+0.3), 0))
	if body.Blocked && w.reachesUnloaded(s, &b) {
		return ErrNotLoaded
	}
	return nil
}

func checkMove(b *capsule.Body, velocity city.Vec2, seconds float64) error {
	const fastest = 1000
	switch { // written so that NaN fails
	case !(b.Radius >= 0.05 && b.Radius <= 5 && b.Step >= 0.13 && b.Step <= 5 && b.Height >= b.Step+b.Radius && b.Height <= 50):
		return fmt.Errorf("a body needs a radius from 0.05 to 5 m, a step from 0.13 to 5 m, and a height from their sum to 50 m, not %g, %g and %g",
			b.Radius, b.Step, b.Height)
	case !(velocity.Len() <= fastest && b.Rising >= -fastest && b.Rising <= fastest && b.Gravity > 0 && b.Gravity <= fastest):
		return fmt.Errorf("speeds and gravity must be at most %d, and gravity above 0, not %g, %g and %g", fastest, velocity.Len(), b.Rising, b.Gravity)
	case !(seconds >= 0 && seconds <= 10):
		return fmt.Errorf("a move must last from 0 to 10 s, not %g", seconds)
	}
	return nil
}

func (n *nearby) gather(s *snapshot, b *capsule.Body, seconds float64) {
	low, high := b.Reach(seconds)
	n.triangles, n.pieces = n.triangles[:0], n.pieces[:0]
	s.colliding(low, high, func(p *Piece) bool {
		for n.triangles = p.collider.Within(n.triangles, low, high); len(n.pieces) < len(n.triangles); {
			n.pieces = append(n.pieces, p)
		}
		return true
	})
}

// floorOf returns what a body stands on, and whether that is only a cover, such as the lid over a stair that is not loaded.
func (n *nearby) floorOf(b *capsule.Body) (material *styles.Material, onCover bool) {
	if b.Floor < 0 {
		return nil, false
	}
	piece := n.pieces[b.Floor]
	return piece.material(n.triangles[b.Floor].Material), piece.cover
}

// reachesUnloaded reports whether a body has its feet or its head in a storey whose rooms are not loaded.
func (w *World) reachesUnloaded(s *snapshot, b *capsule.Body) bool {
	for c, building := range s.buildingsOver(b.Feet.Ground()) {
		if w.insideUnloaded(s, c, building, b.Feet) || w.insideUnloaded(s, c, building, b.Feet.Add(Vec3{Z: b.Height})) {
			return true
		}
	}
	return false
}

func (w *World) insideUnloaded(s *snapshot, c *chunkState, b *city.Building, p Vec3) bool {
	loaded := func(f floors) bool { return f.building.ID == b.ID && p.Z > f.low-0.2 && p.Z < f.high }
	if slices.ContainsFunc(c.interiors, loaded) {
		return false
	}
	if b.Design == nil { // which needs no survey
		return p.Z < b.Height-0.1
	}
	_, inside := w.house(s, b).Find(p)
	return inside
}

// Colliders lists the visible pieces that have a Collider and reach into the box between two corners.
// [Options.OnEvent] tells of them as they come and go.
func (w *World) Colliders(low, high Vec3) iter.Seq[*Piece] {
	return func(yield func(*Piece) bool) { w.snapshot.Load().colliding(low, high, yield) }
}
