package g3n

import (
	_ "embed"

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
	//go:embed shaders/vertex.glsl
	vertexSource string
	//go:embed shaders/city.glsl
	citySource string
	//go:embed shaders/sky_vertex.glsl
	skyVertexSource string
	//go:embed shaders/sky.glsl
	skySource string
)

// The programs join g3n's defaults, so that any renderer that calls AddDefaultShaders has them.
func init() {
	shaders.AddInclude("sprawl_air", airSource)
	for name, sources := range map[string][2]string{
		"sprawl_city":   {vertexSource, citySource},
		"sprawl_shadow": {"#define SHADOW\n" + vertexSource, "void main() {}\n"},
		"sprawl_sky":    {skyVertexSource, skySource},
	} {
		shaders.AddShader(name+"_vertex", sources[0])
		shaders.AddShader(name+"_fragment", sources[1])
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
