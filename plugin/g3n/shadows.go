package g3n

import (
	"math"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/streaming"
)

// shadowMaps are the sun's depth pictures of three nested squares round the player. The city stands still, so a
// picture is kept until the player, the sun or a piece has changed, and then at most one is drawn in a frame.
type shadowMaps struct {
	texture, framebuffer uint32
	cascades             [3]cascade
	frame                int
}

type cascade struct {
	reach  float64 // from the centre to a side, in metres
	rest   int     // the fewest frames between two drawings
	drawn  int     // the frame of the last; 0 for never
	stale  bool
	center streaming.Vec3
	axes   [3]streaming.Vec3 // right, up, and towards the sun
}

const (
	shadowSize  = 2048 // as in the shader
	shadowDepth = 1500 // metres towards the sun and away from it
)

func newShadowMaps(gl *glContext, radius float64) shadowMaps {
	s := shadowMaps{framebuffer: gl.newFramebuffer()}
	s.cascades = [3]cascade{{reach: 36, rest: 2}, {reach: 170, rest: 6}, {reach: max(radius, 340), rest: 20}}
	s.texture = gl.newTextureArray(gls.DEPTH_COMPONENT24, gls.DEPTH_COMPONENT, shadowSize, len(s.cascades), nil)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_MIN_FILTER, gls.LINEAR)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_COMPARE_MODE, gls.COMPARE_REF_TO_TEXTURE)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_WRAP_S, gls.CLAMP_TO_EDGE)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_WRAP_T, gls.CLAMP_TO_EDGE)
	return s
}

func (s *shadowMaps) free(gl *glContext) {
	gl.freeFramebuffer(s.framebuffer)
	gl.DeleteTextures(s.texture)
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
	busy := false
	for layer := len(s.cascades) - 1; layer >= 0; layer-- { // the one that rests longest has first call
		c := &s.cascades[layer]
		focus := v.player
		if layer > 0 {
			focus.Z = 0 // from the air, what matters is the ground below
		}
		moved := focus.Sub(c.center)
		due := c.stale || moved.Dot(moved) > c.reach*c.reach/36
		if c.drawn == 0 || due && !busy && s.frame-c.drawn >= c.rest {
			c.aim(focus, v.light.toSun)
			c.drawn, c.stale, busy = s.frame, false, true
			v.gl.drawDepth(s.framebuffer, s.texture, layer, shadowSize, func() { v.drawCasters(c) })
		}
	}
}

func (v *View) drawCasters(c *cascade) {
	matrix := c.matrix(v.origin, 1, 0)
	v.beginPieces(v.shadowUniforms, &matrix)
	for _, d := range v.pieces.visible {
		if c.takes(d.Piece) {
			v.drawPiece(v.shadowUniforms, d, false)
		}
	}
	v.endPieces()
}

func (s *shadowMaps) bind(gl *glContext, u uniforms, origin streaming.Vec3) {
	gl.ActiveTexture(gls.TEXTURE0 + shadowsUnit)
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, s.texture)
	gl.Uniform1i(u.at(gl, "Shadows"), shadowsUnit)
	var matrices [len(s.cascades)]math32.Matrix4
	for i := range s.cascades {
		matrices[i] = s.cascades[i].matrix(origin, 0.5, 0.5)
	}
	gl.UniformMatrix4fv(u.at(gl, "ShadowMatrix"), int32(len(matrices)), false, &matrices[0][0])
	gl.Uniform3f(u.at(gl, "ShadowTexel"), float32(s.cascades[0].texel()), float32(s.cascades[1].texel()), float32(s.cascades[2].texel()))
}
