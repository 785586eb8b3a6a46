package g3n

/*
#ifdef _WIN32
#define CALL __stdcall
#else
#define CALL
#endif
typedef unsigned int u;

static u genFramebuffer(void *f) { u name; ((void (CALL *)(int, u *))f)(1, &name); return name; }
static void deleteFramebuffer(void *f, u name) { ((void (CALL *)(int, u *))f)(1, &name); }
static void bindFramebuffer(void *f, u target, u name) { ((void (CALL *)(u, u))f)(target, name); }
static void attachLayer(void *f, u target, u slot, u texture, int layer) {
	((void (CALL *)(u, u, u, int, int))f)(target, slot, texture, 0, layer);
}
static void clearColor(void *f, u buffer) { float zero[4] = {0}; ((void (CALL *)(u, int, float *))f)(buffer, 0, zero); }
static void selectBuffer(void *f, u buffer) { ((void (CALL *)(u))f)(buffer); }
static int getInteger(void *f, u name) { int value; ((void (CALL *)(u, int *))f)(name, &value); return value; }
static void texImage3D(void *f, u target, int internal, int width, int height, int layers, u format, u type, void *pixels) {
	((void (CALL *)(u, int, int, int, int, int, int, u, u, void *))f)(target, 0, internal, width, height, layers, 0, format, type, pixels);
}
*/
import "C"

import (
	"strings"
	"unsafe"

	"github.com/g3n/engine/gls"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// glContext is g3n's OpenGL state with the few OpenGL 3.3 calls that it does not wrap: framebuffers and texture arrays.
type glContext struct {
	*gls.GLS
	anisotropic bool

	genFramebuffers, deleteFramebuffers, bindFramebuffer, framebufferTextureLayer unsafe.Pointer
	drawBuffer, readBuffer, clearBufferfv, getIntegerv, texImage3D                unsafe.Pointer
}

func newGLContext(state *gls.GLS) *glContext {
	return &glContext{
		GLS:                     state,
		anisotropic:             filtersAnisotropically(state),
		genFramebuffers:         glfw.GetProcAddress("glGenFramebuffers"),
		deleteFramebuffers:      glfw.GetProcAddress("glDeleteFramebuffers"),
		bindFramebuffer:         glfw.GetProcAddress("glBindFramebuffer"),
		framebufferTextureLayer: glfw.GetProcAddress("glFramebufferTextureLayer"),
		drawBuffer:              glfw.GetProcAddress("glDrawBuffer"),
		readBuffer:              glfw.GetProcAddress("glReadBuffer"),
		clearBufferfv:           glfw.GetProcAddress("glClearBufferfv"),
		getIntegerv:             glfw.GetProcAddress("glGetIntegerv"),
		texImage3D:              glfw.GetProcAddress("glTexImage3D"),
	}
}

// filtersAnisotropically leaves out Mesa's software renderer, where one face seen edge-on can take minutes to filter.
func filtersAnisotropically(state *gls.GLS) bool {
	return glfw.ExtensionSupported("GL_EXT_texture_filter_anisotropic") && !strings.Contains(state.GetString(gls.RENDERER), "llvmpipe")
}

// windowIsOpen is false once the window has been destroyed, and all that was on the graphics card with it. A deferred
// Close often comes after that.
func windowIsOpen() bool {
	defer func() { _ = recover() }() // GLFW panics once it has been shut down
	return glfw.GetCurrentContext() != nil
}

func (gl *glContext) integer(name uint32) int { return int(C.getInteger(gl.getIntegerv, C.u(name))) }

// newTextureArray makes and binds an array of textures. Without pixels it is left blank.
func (gl *glContext) newTextureArray(internalFormat, format uint32, width, height, layers int, pixels []byte) uint32 {
	texture := gl.GenTexture()
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, texture)
	C.texImage3D(gl.texImage3D, gls.TEXTURE_2D_ARRAY, C.int(internalFormat), C.int(width), C.int(height), C.int(layers),
		C.u(format), gls.UNSIGNED_BYTE, unsafe.Pointer(unsafe.SliceData(pixels)))
	return texture
}

// target is an array of textures to draw into: of depths, or of colours with no depth. The zero value holds nothing.
type target struct {
	texture, framebuffer uint32
	width, height        int32
	depth                bool
}

// newTarget leaves its texture bound.
func (gl *glContext) newTarget(internalFormat uint32, width, height int32, layers int) target {
	t := target{width: width, height: height, depth: internalFormat == gls.DEPTH_COMPONENT24}
	format := uint32(gls.RGBA)
	if t.depth {
		format = gls.DEPTH_COMPONENT
	}
	t.texture = gl.newTextureArray(internalFormat, format, int(width), int(height), layers, nil)
	t.framebuffer = uint32(C.genFramebuffer(gl.genFramebuffers))
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_MIN_FILTER, gls.LINEAR)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_WRAP_S, gls.CLAMP_TO_EDGE)
	gl.TexParameteri(gls.TEXTURE_2D_ARRAY, gls.TEXTURE_WRAP_T, gls.CLAMP_TO_EDGE)
	return t
}

func (t *target) bind(gl *glContext, uniform, unit int32) {
	gl.ActiveTexture(gls.TEXTURE0 + uint32(unit))
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, t.texture)
	gl.Uniform1i(uniform, unit)
}

func (t *target) free(gl *glContext) {
	if t.texture != 0 {
		C.deleteFramebuffer(gl.deleteFramebuffers, C.u(t.framebuffer))
		gl.DeleteTextures(t.texture)
	}
	*t = target{}
}

// drawInto runs draw on one layer of a target, wiped first if asked, then gives the game its own target back.
func (gl *glContext) drawInto(t *target, layer int, wipe bool, draw func()) {
	drawing, reading := gl.integer(gls.DRAW_FRAMEBUFFER_BINDING), gl.integer(gls.READ_FRAMEBUFFER_BINDING)
	x, y, width, height := gl.GetViewport()
	slot, buffer := C.u(gls.COLOR_ATTACHMENT0), C.u(gls.COLOR_ATTACHMENT0)
	if t.depth {
		slot, buffer = gls.DEPTH_ATTACHMENT, gls.NONE
	}
	C.bindFramebuffer(gl.bindFramebuffer, gls.FRAMEBUFFER, C.u(t.framebuffer))
	C.attachLayer(gl.framebufferTextureLayer, gls.FRAMEBUFFER, slot, C.u(t.texture), C.int(layer))
	C.selectBuffer(gl.drawBuffer, buffer)
	C.selectBuffer(gl.readBuffer, gls.NONE)
	gl.Viewport(0, 0, t.width, t.height)
	if wipe && t.depth {
		gl.Clear(gls.DEPTH_BUFFER_BIT)
	} else if wipe {
		C.clearColor(gl.clearBufferfv, gls.COLOR)
	}
	draw()
	C.bindFramebuffer(gl.bindFramebuffer, gls.DRAW_FRAMEBUFFER, C.u(drawing))
	C.bindFramebuffer(gl.bindFramebuffer, gls.READ_FRAMEBUFFER, C.u(reading))
	gl.Viewport(x, y, width, height)
}
