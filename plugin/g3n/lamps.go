package g3n

import (
	"math"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"

	"github.com/sprawlgen/sprawl/streaming"
)

// streetLamps are any number of lights for the price of one texture: a map of the pools that they cast, seen from
// above. It is drawn again when lamps come or go, or the player has moved on.
type streetLamps struct {
	pools         target
	array, buffer uint32
	points        []float32 // three for each lamp, from the centre
	center        streaming.Vec3
	reach         float64
	stale         bool

	poolUniforms, glowUniforms uniforms
}

const (
	poolsSize  = 1024
	poolRadius = 19 // metres
)

func newStreetLamps(gl *glContext, radius float64) streetLamps {
	l := streetLamps{
		pools: gl.newTarget(gls.RGBA16F, poolsSize, poolsSize, 1), array: gl.GenVertexArray(), buffer: gl.GenBuffer(),
		reach: min(max(1.1*radius, 400), 1100), stale: true, poolUniforms: uniforms{}, glowUniforms: uniforms{},
	}
	gl.BindVertexArray(l.array)
	gl.BindBuffer(gls.ARRAY_BUFFER, l.buffer)
	gl.EnableVertexAttribArray(0)
	gl.VertexAttribPointer(0, 3, gls.FLOAT, false, 0, 0)
	gl.BindVertexArray(0)
	return l
}

func (v *View) drawPools(*core.RenderInfo) {
	gl, l := v.gl, &v.lamps
	if v.light.night == 0 || !l.stale && v.player.Ground().Dist(l.center.Ground()) < l.reach/10 {
		return
	}
	texel := 2 * l.reach / poolsSize
	l.center = streaming.Vec3{X: v.player.X - math.Remainder(v.player.X, texel), Y: v.player.Y - math.Remainder(v.player.Y, texel)}
	l.points, l.stale = l.points[:0], false
	for _, d := range v.pieces.visible {
		for i := 0; i < len(d.Lights) && d.shown; i++ {
			p := toScene(d.Lights[i].Sub(l.center))
			l.points = append(l.points, p.X, p.Y, p.Z)
		}
	}
	if len(l.points) > 0 {
		gl.BindBuffer(gls.ARRAY_BUFFER, l.buffer)
		gl.BufferData(gls.ARRAY_BUFFER, 4*len(l.points), l.points, gls.DYNAMIC_DRAW)
	}
	gl.Uniform2f(l.poolUniforms.at(gl, "Size"), float32(2*poolRadius/texel), float32(l.reach))
	gl.BlendFunc(gls.ONE, gls.ONE)
	gl.drawInto(&l.pools, 0, true, func() { l.drawPoints(gl) })
}

func (v *View) drawGlows(info *core.RenderInfo) {
	if v.light.night == 0 || v.cutting() {
		return
	}
	gl, u, offset := v.gl, v.lamps.glowUniforms, v.Local(v.lamps.center)
	_, _, _, height := gl.GetViewport()
	gl.UniformMatrix4fv(u.at(gl, "ViewProjection"), 1, false, &v.viewProjection[0])
	gl.Uniform3f(u.at(gl, "Offset"), offset.X, offset.Y, offset.Z)
	gl.Uniform2f(u.at(gl, "Size"), info.ProjMatrix[5]*float32(height)/2, float32(v.world.Radius()))
	v.setAir(u, info)
	v.lamps.drawPoints(gl)
}

func (l *streetLamps) drawPoints(gl *glContext) {
	gl.Enable(gls.PROGRAM_POINT_SIZE)
	gl.BindVertexArray(l.array)
	gl.DrawArrays(gls.POINTS, 0, int32(len(l.points)/3))
}

func (v *View) bindPools(u uniforms) {
	center := v.Local(v.lamps.center)
	v.gl.Uniform3f(u.at(v.gl, "PoolsPlace"), center.X, center.Z, float32(0.5/v.lamps.reach))
	v.lamps.pools.bind(v.gl, u.at(v.gl, "Pools"), poolsUnit)
}

func (l *streetLamps) free(gl *glContext) {
	l.pools.free(gl)
	gl.DeleteVertexArrays(l.array)
	gl.DeleteBuffers(l.buffer)
}
