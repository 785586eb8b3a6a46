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
static void selectBuffer(void *f, u buffer) { ((void (CALL *)(u))f)(buffer); }
static int getInteger(void *f, u name) { int value; ((void (CALL *)(u, int *))f)(name, &value); return value; }
static void texImage3D(void *f, u target, int internal, int size, int layers, u format, u type, void *pixels) {
	((void (CALL *)(u, int, int, int, int, int, int, u, u, void *))f)(target, 0, internal, size, size, layers, 0, format, type, pixels);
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
	drawBuffer, readBuffer, getIntegerv, texImage3D                               unsafe.Pointer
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

// newTextureArray makes and binds an array of square textures. Without pixels it is left blank.
func (gl *glContext) newTextureArray(internalFormat, format uint32, size, layers int, pixels []byte) uint32 {
	texture := gl.GenTexture()
	gl.BindTexture(gls.TEXTURE_2D_ARRAY, texture)
	C.texImage3D(gl.texImage3D, gls.TEXTURE_2D_ARRAY, C.int(internalFormat), C.int(size), C.int(layers),
		C.u(format), gls.UNSIGNED_BYTE, unsafe.Pointer(unsafe.SliceData(pixels)))
	return texture
}

func (gl *glContext) newFramebuffer() uint32 { return uint32(C.genFramebuffer(gl.genFramebuffers)) }

func (gl *glContext) freeFramebuffer(name uint32) {
	C.deleteFramebuffer(gl.deleteFramebuffers, C.u(name))
}

// drawDepth runs draw with one layer of a depth texture as its target, then gives the game its own target back.
func (gl *glContext) drawDepth(framebuffer, texture uint32, layer int, size int32, draw func()) {
	drawing, reading := gl.integer(gls.DRAW_FRAMEBUFFER_BINDING), gl.integer(gls.READ_FRAMEBUFFER_BINDING)
	x, y, width, height := gl.GetViewport()
	C.bindFramebuffer(gl.bindFramebuffer, gls.FRAMEBUFFER, C.u(framebuffer))
	C.attachLayer(gl.framebufferTextureLayer, gls.FRAMEBUFFER, gls.DEPTH_ATTACHMENT, C.u(texture), C.int(layer))
	C.selectBuffer(gl.drawBuffer, gls.NONE)
	C.selectBuffer(gl.readBuffer, gls.NONE)
	gl.Viewport(0, 0, size, size)
	gl.Clear(gls.DEPTH_BUFFER_BIT)
	draw()
	C.bindFramebuffer(gl.bindFramebuffer, gls.DRAW_FRAMEBUFFER, C.u(drawing))
	C.bindFramebuffer(gl.bindFramebuffer, gls.READ_FRAMEBUFFER, C.u(reading))
	gl.Viewport(x, y, width, height)
}
