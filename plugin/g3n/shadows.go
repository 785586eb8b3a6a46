package g3n

import (
	"math"
	"slices"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/streaming"
)

// shadowMaps are the sun's depth pictures of three nested squares round the player. The city stands still, so a
// picture is kept until the player, the sun or a piece has changed. An outer one holds most of the city, so it is
// drawn in a spare layer, a share in each frame, and then takes the place of the old.
type shadowMaps struct {
	target
	cascades [3]cascade
	next     cascade     // the one in the spare layer
	replaces int         // which it will be; 0 if there is none
	casters  []*drawable // that it still lacks
	toSun    math32.Vector3
	frame    int
	matrices [3]math32.Matrix4
}

type cascade struct {
	reach  float64 // from the centre to a side, in metres
	rest   int     // the fewest frames between two drawings
	drawn  int     // the frame of the last; 0 for never
	layer  int
	stale  bool
	center streaming.Vec3
	axes   [3]streaming.Vec3 // right, up, and towards the sun
}

const (
	shadowSize  = 2048 // as in the shader
	shadowDepth = 1500 // metres towards the sun and away from it
	// The most of an outer cascade that one frame draws.
	castersAFrame, indicesAFrame = 24, 300_000
)

func newShadowMaps(gl *glContext, radius float64) shadowMaps {
	s := shadowMaps{target: gl.newTarget(gls.DEPTH_COMPONENT24, shadowSize, shadowSize, 4), next: cascade{layer: 3}}
	s.cascades = [3]cascade{{reach: 36, rest: 2}, {reach: 170, rest: 6, layer: 1}, {reach: max(radius, 340), rest: 40, layer: 2}}
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_COMPARE_MODE, gls.COMPARE_REF_TO_TEXTURE)
	return s
}

// follow has the shadows drawn again once the sun has moved by a tenth of a degree. If it has jumped, that cannot wait,
// unless it is too faint for them to show, as when sun and moon change places.
func (s *shadowMaps) follow(light *daylight) {
	const faint = 0.02
	moved := light.toSun.DistanceTo(&s.toSun)
	if moved > 0.002 {
		s.toSun = light.toSun
		s.touchAll()
	}
	if moved > 0.2 && light.sun.R+light.sun.G+light.sun.B > faint {
		s.replaces = 0
		for i := range s.cascades {
			s.cascades[i].drawn = 0
		}
	}
}

// touch notes that a piece has come or gone.
func (s *shadowMaps) touch(p *streaming.Piece) {
	for i := range s.cascades {
		c := &s.cascades[i]
		c.stale = c.stale || c.takes(p)
	}
}

func (s *shadowMaps) touchAll() {
	for i := range s.cascades {
		s.cascades[i].stale = true
	}
}

// takes reports whether a piece casts a shadow in this cascade. Interiors are too fine for the outer ones.
func (c *cascade) takes(p *streaming.Piece) bool {
	if p.Detail == streaming.Interior && c.reach > 50 {
		return false
	}
	middle, half := p.Min.Add(p.Max).Scale(0.5).Sub(c.center), p.Max.Sub(p.Min).Scale(0.5)
	for _, axis := range c.axes[:2] {
		if math.Abs(axis.Dot(middle)) > c.reach+math.Abs(axis.X*half.X)+math.Abs(axis.Y*half.Y)+math.Abs(axis.Z*half.Z) {
			return false
		}
	}
	return true
}

// aim centres the cascade on a whole texel, so that the edges of shadows do not crawl as it follows the player.
func (c *cascade) aim(at streaming.Vec3, toSun math32.Vector3) {
	sun := streaming.Vec3{X: float64(toSun.X), Y: float64(-toSun.Z), Z: float64(toSun.Y)}.Unit()
	right := streaming.Vec3{Z: 1}.Cross(sun).Unit()
	c.axes, c.center = [3]streaming.Vec3{right, sun.Cross(right), sun}, at
	for _, axis := range c.axes[:2] {
		c.center = c.center.Sub(axis.Scale(math.Remainder(axis.Dot(at), c.texel())))
	}
}

func (c *cascade) texel() float64 { return 2 * c.reach / shadowSize }

// matrix maps the scene to the cascade, from -1 to 1, then scales and shifts that.
func (c *cascade) matrix(origin streaming.Vec3, scale, shift float64) (m math32.Matrix4) {
	for row, size := range [3]float64{c.reach, c.reach, -shadowDepth} {
		axis := c.axes[row].Scale(scale / size)
		a := toScene(axis)
		m[row], m[4+row], m[8+row], m[12+row] = a.X, a.Y, a.Z, float32(axis.Dot(origin.Sub(c.center))+shift)
	}
	m[15] = 1
	return m
}

func (v *View) drawShadows(*core.RenderInfo) {
	s := &v.shadows
	s.frame++
	s.follow(&v.light)
	v.triangles = 0
	for i := len(s.cascades) - 1; i >= 0; i-- { // the one that rests longest has first call
		c, focus := &s.cascades[i], v.player
		if i > 0 {
			focus.Z = 0 // from the air, what matters is the ground below
		}
		moved := focus.Sub(c.center)
		due := (c.stale || moved.Dot(moved) > c.reach*c.reach/36) && s.frame-c.drawn >= c.rest
		switch {
		case c.drawn == 0 || due && i == 0:
			c.aim(focus, s.toSun)
			c.drawn, c.stale = s.frame, false
			v.seen = v.appendCasters(v.seen[:0], c)
			v.drawCasters(c, v.seen, true)
		case due && s.replaces == 0:
			s.next.reach, s.next.rest, s.replaces, c.stale = c.reach, c.rest, i, false
			s.next.aim(focus, s.toSun)
			s.casters = v.appendCasters(s.casters[:0], &s.next)
			v.drawCasters(&s.next, nil, true)
		}
	}
	if s.replaces > 0 && s.cascades[0].drawn != s.frame { // they take turns, which evens out the frames
		v.continueCascade()
	}
}

func (v *View) continueCascade() {
	s, count := &v.shadows, 0
	for indices := 0; count < min(len(s.casters), castersAFrame) && indices < indicesAFrame; count++ {
		indices += s.casters[count].solid.count
	}
	v.drawCasters(&s.next, s.casters[:count], false)
	if s.casters = slices.Delete(s.casters, 0, count); len(s.casters) == 0 {
		c := &s.cascades[s.replaces]
		s.next.drawn, s.next.stale, s.replaces = s.frame, c.stale, 0
		*c, s.next = s.next, *c
	}
}

func (v *View) appendCasters(list []*drawable, c *cascade) []*drawable {
	for _, d := range v.pieces.visible {
		if d.shown && c.takes(d.Piece) {
			list = append(list, d)
		}
	}
	if c == &v.shadows.cascades[0] {
		return v.appendMovers(list)
	}
	return list
}

func (v *View) drawCasters(c *cascade, casters []*drawable, wipe bool) {
	matrix := c.matrix(v.origin, 1, 0)
	v.gl.drawInto(&v.shadows.target, c.layer, wipe, func() {
		v.beginPieces(v.shadowUniforms, &matrix)
		for _, d := range casters {
			v.drawPiece(v.shadowUniforms, d, false) // one that has been freed meanwhile is empty
		}
		v.endPieces()
	})
}

func (s *shadowMaps) bind(gl *glContext, u uniforms, origin streaming.Vec3) {
	s.target.bind(gl, u.at(gl, "Shadows"), shadowsUnit)
	for i := range s.cascades {
		s.matrices[i] = s.cascades[i].matrix(origin, 0.5, 0.5)
	}
	c := &s.cascades
	gl.UniformMatrix4fv(u.at(gl, "ShadowMatrix"), int32(len(s.matrices)), false, &s.matrices[0][0])
	gl.Uniform3f(u.at(gl, "ShadowTexel"), float32(c[0].texel()), float32(c[1].texel()), float32(c[2].texel()))
	gl.Uniform3f(u.at(gl, "ShadowLayer"), float32(c[0].layer), float32(c[1].layer), float32(c[2].layer))
}
