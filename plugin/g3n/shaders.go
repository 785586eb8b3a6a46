package g3n

import (
	_ "embed"
	"fmt"

	"github.com/g3n/engine/core"
	"github.com/g3n/engine/geometry"
	"github.com/g3n/engine/gls"
	"github.com/g3n/engine/graphic"
	"github.com/g3n/engine/material"
	"github.com/g3n/engine/renderer/shaders"
)

var (
	//go:embed shaders/air.glsl
	airSource string
	//go:embed shaders/backdrop.glsl
	backdropSource string
	//go:embed shaders/vertex.glsl
	vertexSource string
	//go:embed shaders/city.glsl
	citySource string
	//go:embed shaders/sky_vertex.glsl
	skyVertexSource string
	//go:embed shaders/sky.glsl
	skySource string
	//go:embed shaders/light.glsl
	lightSource string
	//go:embed shaders/occlusion.glsl
	occlusionSource string
	//go:embed shaders/lamp_vertex.glsl
	lampVertexSource string
	//go:embed shaders/lamp.glsl
	lampSource string
)

// The programs join g3n's defaults, so that any renderer that calls AddDefaultShaders has them.
func init() {
	shaders.AddInclude("sprawl_air", airSource)
	shaders.AddInclude("sprawl_backdrop", backdropSource)
	shaders.AddInclude("sprawl_light", lightSource)
	constants := fmt.Sprintf("#define OCCLUSION_RANGE %d.0\n#define POOL_RADIUS %d.0\n", occlusionRange, poolRadius)
	for name, sources := range map[string][2]string{
		"sprawl_city":      {vertexSource, citySource},
		"sprawl_shadow":    {"#define SHADOW\n" + vertexSource, "void main() {}\n"},
		"sprawl_sky":       {skyVertexSource, skySource},
		"sprawl_dissolve":  {vertexSource, "#define DISSOLVE\n" + citySource}, // apart, since a shader that may discard is slower
		"sprawl_occlusion": {skyVertexSource, occlusionSource},
		"sprawl_pools":     {"#define POOL\n" + lampVertexSource, "#define POOL\n" + lampSource},
		"sprawl_glows":     {lampVertexSource, lampSource},
	} {
		shaders.AddShader(name+"_vertex", sources[0])
		shaders.AddShader(name+"_fragment", constants+sources[1])
		shaders.AddProgram(name, name+"_vertex", name+"_fragment")
	}
}

// pass is a graphic without geometry. g3n binds its program and state in its turn, and it then draws many pieces
// itself, which costs far less than a graphic for each.
type pass struct {
	graphic.Graphic
	material *material.Material
	draw     func(*core.RenderInfo)
}

// newPass makes a pass. Among the opaque ones, g3n draws a higher order first; the game's graphics have order 0.
func newPass(program string, order int, draw func(*core.RenderInfo)) *pass {
	p := &pass{material: material.NewMaterial(), draw: draw}
	p.material.SetShader(program)
	p.material.SetUseLights(material.UseLightNone)
	p.material.SetBlending(material.BlendNone)
	p.Init(p, geometry.NewGeometry(), gls.TRIANGLES)
	p.AddMaterial(p, p.material, 0, 0)
	p.SetCullable(false)
	p.SetRenderOrder(order)
	return p
}

// passes returns the steps of a frame, the last first, as that is how a renderer that does not sort takes them.
func (v *View) passes() []*pass {
	glows, glass := newPass("sprawl_glows", -1, v.drawGlows), newPass("sprawl_city", -2, v.drawGlass)
	for _, p := range [...]*pass{glows, glass} {
		p.material.SetTransparent(true)
		p.material.SetDepthMask(false)
	}
	glass.material.SetBlending(material.BlendNormal)
	glows.material.SetBlending(material.BlendAdditive)
	shadows, pools := newPass("sprawl_shadow", 5, v.drawShadows), newPass("sprawl_pools", 6, v.drawPools)
	shadows.material.SetSide(material.SideDouble)
	shadows.material.SetPolygonOffset(1.5, 2)
	pools.material.SetBlending(material.BlendAdditive)
	return []*pass{
		glass, glows, newPass("sprawl_sky", -1, v.drawSky), newPass("sprawl_dissolve", 1, v.drawDissolving),
		newPass("sprawl_city", 2, v.drawSolid), newPass("sprawl_occlusion", 3, v.drawOcclusion),
		newPass("sprawl_shadow", 4, v.drawDepths), shadows, pools,
	}
}

// RenderSetup is called by g3n's renderer.
func (p *pass) RenderSetup(_ *gls.GLS, info *core.RenderInfo) { p.draw(info) }

// uniforms finds the uniforms of one program by name, while it is bound.
type uniforms map[string]*gls.Uniform

func (u uniforms) at(gl *glContext, name string) int32 {
	uniform := u[name]
	if uniform == nil {
		uniform = new(gls.Uniform)
		uniform.Init(name)
		u[name] = uniform
	}
	return uniform.Location(gl.GLS)
}
