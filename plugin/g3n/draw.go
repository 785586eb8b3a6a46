package g3n

import (
	"cmp"
	"math"
	"slices"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/internal/geom"
	"github.com/sprawlgen/sprawl/streaming"
)

func (v *View) drawSolid(info *core.RenderInfo) { v.drawOpaque(v.cityUniforms, info, false) }

func (v *View) drawDissolving(info *core.RenderInfo) { v.drawOpaque(v.dissolveUniforms, info, true) }

func (v *View) drawOpaque(u uniforms, info *core.RenderInfo, dissolving bool) {
	v.beginCity(u, info)
	if v.cutting() {
		v.gl.Disable(gls.CULL_FACE) // the shader paints the insides of walls as their section
	}
	for _, d := range v.seen {
		if from, to := d.dissolved(v.pieces.now); from < to && (to-from < 1) == dissolving {
			if dissolving {
				v.gl.Uniform2f(u.at(v.gl, "Dissolve"), from, to)
			}
			v.drawLit(u, d, false)
		}
	}
	v.endPieces()
}

func (v *View) drawGlass(info *core.RenderInfo) {
	v.beginCity(v.cityUniforms, info)
	for _, d := range slices.Backward(v.seen) {
		if d.glass.count > 0 {
			v.drawLit(v.cityUniforms, d, true)
		}
	}
	v.endPieces()
	clear(v.seen[:cap(v.seen)])
}

func (v *View) drawSky(info *core.RenderInfo) {
	turn := info.ViewMatrix
	turn[12], turn[13], turn[14] = 0, 0, 0
	var project, unproject math32.Matrix4
	if unproject.GetInverse(project.MultiplyMatrices(&info.ProjMatrix, &turn)) != nil {
		return
	}
	v.gl.UniformMatrix4fv(v.skyUniforms.at(v.gl, "Unproject"), 1, false, &unproject[0])
	v.setAir(v.skyUniforms, info)
	v.gl.DrawArrays(gls.TRIANGLES, 0, 3)
}

// cull lists the pieces in the camera's view, nearest first.
func (v *View) cull() {
	frustum := math32.NewFrustumFromMatrix(&v.viewProjection)
	v.seen = v.appendMovers(v.seen[:0])
	for _, d := range v.pieces.visible {
		box := math32.Box3{Min: v.Local(d.Min), Max: v.Local(d.Max)}
		box.Min.Z, box.Max.Z = box.Max.Z, box.Min.Z // north is negative
		d.distance = geom.Box{Min: d.Min.Ground(), Max: d.Max.Ground()}.Dist(v.player.Ground())
		if d.inView = d.materials != nil && d.distance < max(v.world.Radius(), d.Reach) && frustum.IntersectsBox(&box); d.inView {
			v.seen = append(v.seen, d)
		}
	}
	slices.SortStableFunc(v.seen, func(a, b *drawable) int { return cmp.Compare(a.distance, b.distance) })
}

// noiseRepeat is a whole number of repeats of each noise that the shaders fix to the ground.
const noiseRepeat = 512 * 512 // metres

func (v *View) setAir(u uniforms, info *core.RenderInfo) {
	gl, l := v.gl, &v.light
	gl.Uniform3f(u.at(gl, "ToSun"), l.toSun.X, l.toSun.Y, l.toSun.Z)
	gl.Uniform3f(u.at(gl, "Sun"), l.sun.R, l.sun.G, l.sun.B)
	gl.Uniform3f(u.at(gl, "Zenith"), l.zenith.R, l.zenith.G, l.zenith.B)
	gl.Uniform3f(u.at(gl, "Horizon"), l.horizon.R, l.horizon.G, l.horizon.B)
	gl.Uniform1f(u.at(gl, "Night"), l.night)
	gl.Uniform2f(u.at(gl, "Drift"), float32(math.Remainder(v.origin.X, noiseRepeat)), float32(math.Remainder(-v.origin.Y, noiseRepeat)))
	var camera math32.Matrix4
	if camera.GetInverse(&info.ViewMatrix) == nil {
		gl.Uniform3f(u.at(gl, "Eye"), camera[12], camera[13], camera[14])
	}
}

func (v *View) beginCity(u uniforms, info *core.RenderInfo) {
	gl := v.gl
	v.occlusion.bind(gl, u)
	v.bindPools(u)
	gl.Uniform1i(u.at(gl, "Textures"), texturesUnit)
	gl.Uniform1i(u.at(gl, "Materials"), tableUnit)
	var anisotropic int32
	if gl.anisotropic {
		anisotropic = 1
	}
	gl.Uniform1i(u.at(gl, "Anisotropic"), anisotropic)
	v.setAir(u, info)
	v.shadows.bind(gl, u, v.origin)
	v.beginPieces(u, &v.viewProjection)
	v.boundMaterials = nil
}

func (v *View) beginPieces(u uniforms, viewProjection *math32.Matrix4) {
	v.gl.UniformMatrix4fv(u.at(v.gl, "ViewProjection"), 1, false, &viewProjection[0])
	v.gl.Uniform1f(u.at(v.gl, "CutHeight"), float32(min(v.cutHeight, 1e6))) // Mesa clips even while clipping is off
	if v.cutting() {
		v.gl.Enable(gls.CLIP_DISTANCE0)
	}
}

func (v *View) endPieces() { v.gl.Disable(gls.CLIP_DISTANCE0) }

func (v *View) drawLit(u uniforms, d *drawable, glass bool) {
	if d.materials != v.boundMaterials {
		v.boundMaterials = d.materials
		d.materials.bind(v.gl)
	}
	var lamps float32
	if d.Detail == streaming.Interior {
		// From a sunny street rooms look dim, which also hides the moment when they replace the dark panes.
		lamps = 0.2 + 0.7*max(v.indoors, 0.8*v.light.night)
	}
	v.gl.Uniform1f(u.at(v.gl, "Lamps"), lamps)
	v.gl.Uniform1f(u.at(v.gl, "Radius"), float32(max(v.world.Radius(), d.Reach)))
	v.drawPiece(u, d, glass)
}

// drawPiece takes one call, and two more for each door that stands open.
func (v *View) drawPiece(u uniforms, d *drawable, glass bool) {
	b := d.solid
	if glass {
		b = d.glass
	}
	if b.count == 0 {
		return
	}
	v.gl.BindVertexArray(b.array)
	next := 0
	for i := range d.Doors {
		door := &d.Doors[i]
		span := door.Solid
		if glass {
			span = door.Glass
		}
		if open := d.open[i] * d.open[i] * (3 - 2*d.open[i]); open > 0 && span.Start < span.End {
			v.drawSpan(u, streaming.Span{Start: next, End: span.Start}, d.Origin, streaming.Vec3{}, 0)
			v.drawSpan(u, span, d.Origin.Add(door.Slide.Scale(open)), door.Hinge.Sub(d.Origin), door.Swing*open)
			next = span.End
		}
	}
	v.drawSpan(u, streaming.Span{Start: next, End: b.count}, d.Origin, streaming.Vec3{}, 0)
}

func (v *View) drawSpan(u uniforms, span streaming.Span, origin, hinge streaming.Vec3, swing float64) {
	if span.Start == span.End {
		return
	}
	offset, axis := v.Local(origin), toScene(hinge)
	sin, cos := math.Sincos(swing)
	v.triangles += (span.End - span.Start) / 3
	v.gl.Uniform3f(u.at(v.gl, "Offset"), offset.X, offset.Y, offset.Z)
	v.gl.Uniform4f(u.at(v.gl, "Hinge"), axis.X, axis.Z, float32(cos), float32(sin))
	v.gl.DrawElements(gls.TRIANGLES, int32(span.End-span.Start), gls.UNSIGNED_INT, 4*uint32(span.Start))
}
