// Package raster paints a world's pieces in parallel projection, on the processor, for engines that have no depth buffer.
//
// A tile is made in three passes: which face each sample sees, which of those samples the sun reaches, and then colour,
// once for each face in a pixel.
package raster

import (
	"math"

	"github.com/sprawlgen/sprawl/builders/mesh"
	"github.com/sprawlgen/sprawl/internal/geom"
)

// axes are three unit directions at right angles: right, down and towards whoever looks.
type axes struct{ right, down, near mesh.Vec3 }

// lookingAlong takes radians clockwise from north, and down from level.
func lookingAlong(yaw, dip float64) axes {
	ahead := geom.Heading(math.Pi/2 - yaw)
	sin, cos := math.Sincos(dip)
	return axes{mesh.At(ahead.Left().Scale(-1), 0), mesh.At(ahead.Scale(-sin), -cos), mesh.At(ahead.Scale(-cos), sin)}
}

func (a *axes) project(p mesh.Vec3) mesh.Vec3 {
	return mesh.Vec3{X: p.Dot(a.right), Y: p.Dot(a.down), Z: p.Dot(a.near)}
}

func (a *axes) unproject(p mesh.Vec3) mesh.Vec3 {
	return a.right.Scale(p.X).Add(a.down.Scale(p.Y)).Add(a.near.Scale(p.Z))
}

// Lens is a direction of view, and a sun that turns with it so that every view has one lit side and one shaded.
type Lens struct{ eye, sun axes }

// NewLens takes degrees clockwise from north, and down from level: 90 looks straight down.
func NewLens(yaw, dip float64) Lens {
	const degree = math.Pi / 180
	return Lens{lookingAlong(yaw*degree, dip*degree), lookingAlong((yaw+70)*degree, 52*degree)}
}

// Project returns a place's metres to the right, down the picture and towards the eye.
func (l *Lens) Project(p mesh.Vec3) mesh.Vec3 { return l.eye.project(p) }

// Unproject undoes Project.
func (l *Lens) Unproject(p mesh.Vec3) mesh.Vec3 { return l.eye.unproject(p) }

// Toward returns the unit direction from any place to the eye.
func (l *Lens) Toward() mesh.Vec3 { return l.eye.near }

// OnLevel returns the place at a height that lies under a point of the picture.
func (l *Lens) OnLevel(at geom.Vec2, height float64) mesh.Vec3 {
	p := l.Unproject(mesh.At(at, 0))
	return p.Add(l.eye.near.Scale((height - p.Z) / l.eye.near.Z))
}

// Reach returns the part of the picture that what lies in a box can change, by being seen or by its shadow.
func (l *Lens) Reach(low, high mesh.Vec3) geom.Box {
	seen := l.eye.transform(mesh.Vec3{}, 1).box(boxOf(low, high)).flat()
	shadow := l.Project(l.sun.near.Scale(-max(high.Z, 0) / l.sun.near.Z)).Ground()
	return seen.Union(geom.Box{Min: seen.Min.Add(shadow), Max: seen.Max.Add(shadow)})
}

// box is a middle and half a size.
type box struct{ middle, half mesh.Vec3 }

func boxOf(low, high mesh.Vec3) box { return box{low.Add(high).Scale(0.5), high.Sub(low).Scale(0.5)} }

func (b box) flat() geom.Box {
	return geom.Box{Min: b.middle.Sub(b.half).Ground(), Max: b.middle.Add(b.half).Ground()}
}

// transform takes plan space to samples across and down, and metres towards the eye or the sun.
type transform struct {
	axes
	shift mesh.Vec3
}

func (a *axes) transform(zero mesh.Vec3, scale float64) *transform {
	t := &transform{axes: axes{a.right.Scale(scale), a.down.Scale(scale), a.near}}
	t.shift = t.project(zero).Scale(-1)
	return t
}

// from returns the transform for points that are relative to an origin.
func (t *transform) from(origin mesh.Vec3) transform { return transform{t.axes, t.apply(origin)} }

func (t *transform) apply(p mesh.Vec3) mesh.Vec3 { return t.project(p).Add(t.shift) }

func (t *transform) box(b box) box {
	extent := func(axis mesh.Vec3) float64 {
		return math.Abs(axis.X)*b.half.X + math.Abs(axis.Y)*b.half.Y + math.Abs(axis.Z)*b.half.Z
	}
	return box{t.apply(b.middle), mesh.Vec3{X: extent(t.right), Y: extent(t.down), Z: extent(t.near)}}
}
