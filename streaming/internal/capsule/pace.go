package capsule

import "github.com/sprawlgen/sprawl/internal/geom"

// Pace divides a move into strides, so that it costs as much as the way that the body makes and not the way that it
// asks for. When a wall has taken most of a stride, the next goes on along the wall at the speed that was left, which
// lets it last longer.
type Pace struct {
	wanted, sliding geom.Vec2
	left, stride    float64 // seconds
	slides          bool    // the coming stride is at the sliding velocity
}

// NewPace starts a move.
func NewPace(velocity geom.Vec2, seconds float64) Pace { return Pace{wanted: velocity, left: seconds} }

// Next returns the arguments for the next Advance.
func (p *Pace) Next(b *Body) (velocity geom.Vec2, seconds float64) {
	velocity = p.wanted
	p.slides = p.slides && min(p.left, b.Stride(p.sliding.Len())) > 2*p.stride
	if p.slides {
		velocity = p.sliding
	}
	p.stride = min(p.left, b.Stride(velocity.Len()))
	p.left -= p.stride
	return velocity, p.stride
}

// Took notes what came of that Advance.
func (p *Pace) Took(moved geom.Vec2, blocked bool) {
	p.slides, p.sliding = blocked && !p.slides, geom.Vec2{}
	if p.slides && moved.Dot(p.wanted) > 0 {
		p.sliding = moved.Scale(1 / p.stride)
	}
}

// Remains reports whether the move has time left.
func (p *Pace) Remains() bool { return p.left > 1e-9 }
