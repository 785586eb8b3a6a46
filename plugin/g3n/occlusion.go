package g3n

import (
	"github.com/g3n/engine/core"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/math32"

	"github.com/sprawlgen/sprawl/streaming"
)

// occlusionRange is how many metres away corners are still darkened.
const occlusionRange = 45

// occlusion darkens corners. What is near is drawn once more, as depths at half the size, and shaded from those.
type occlusion struct {
	depths, light target
	uniforms      uniforms
}

func (v *View) drawDepths(info *core.RenderInfo) {
	v.viewProjection.MultiplyMatrices(&info.ProjMatrix, &info.ViewMatrix)
	v.cull()
	o := &v.occlusion
	_, _, width, height := v.gl.GetViewport()
	if width, height = max(width/2, 1), max(height/2, 1); o.depths.width != width || o.depths.height != height {
		o.free(v.gl)
		o.depths, o.light = v.gl.newTarget(gls.DEPTH_COMPONENT24, width, height, 1), v.gl.newTarget(gls.RG16F, width, height, 1)
	}
	v.gl.drawInto(&o.depths, 0, true, func() {
		v.beginPieces(v.shadowUniforms, &v.viewProjection)
		for _, d := range v.seen {
			glimpsed := d.Detail == streaming.Interior && v.indoors < 0.01 && d.distance > 3 // from the street, through glass
			if d.distance < occlusionRange && d.shown && !glimpsed {
				v.drawPiece(v.shadowUniforms, d, false)
			}
		}
		v.endPieces()
	})
}

func (v *View) drawOcclusion(info *core.RenderInfo) {
	gl, o := v.gl, &v.occlusion
	var unproject math32.Matrix4
	_ = unproject.GetInverse(&info.ProjMatrix) // a camera without one shows nothing
	gl.UniformMatrix4fv(o.uniforms.at(gl, "Unproject"), 1, false, &unproject[0])
	gl.Uniform2f(o.uniforms.at(gl, "Lens"), info.ProjMatrix[0]/2, info.ProjMatrix[5]/2)
	o.depths.bind(gl, o.uniforms.at(gl, "Depths"), occlusionUnit)
	gl.drawInto(&o.light, 0, false, func() { gl.DrawArrays(gls.TRIANGLES, 0, 3) })
}

func (o *occlusion) bind(gl *glContext, u uniforms) {
	x, y, width, height := gl.GetViewport()
	gl.Uniform4f(u.at(gl, "Viewport"), float32(x), float32(y), 1/float32(max(width, 1)), 1/float32(max(height, 1)))
	o.light.bind(gl, u.at(gl, "Occlusion"), occlusionUnit)
}

func (o *occlusion) free(gl *glContext) {
	o.depths.free(gl)
	o.light.free(gl)
}
