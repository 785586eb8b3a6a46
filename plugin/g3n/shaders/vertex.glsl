layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;
layout(location = 2) in vec4 color;
layout(location = 3) in vec3 normal;
layout(location = 4) in float material;

uniform mat4 ViewProjection;
uniform vec3 Offset;     // of the piece from the scene's origin
uniform vec4 Hinge;      // x and z of a door's hinge, then the cosine and sine of its swing
uniform float CutHeight;

vec3 swing(vec3 v) { return vec3(Hinge.z * v.x + Hinge.w * v.z, v.y, Hinge.z * v.z - Hinge.w * v.x); }

#ifndef SHADOW
uniform sampler2D Materials; // one texel each: texture layer, gloss, kind

out vec3 place;
out vec3 local;
out vec4 tint;
out vec3 facing;
out vec2 texel;
flat out vec4 surface;
#endif

void main() {
    vec3 hinge = vec3(Hinge.x, 0.0, Hinge.y);
    vec3 p = hinge + swing(position - hinge) + Offset;
    gl_Position = ViewProjection * vec4(p, 1.0);
    gl_ClipDistance[0] = CutHeight - p.y;
#ifndef SHADOW
    place = p;
    local = position;
    tint = vec4(pow(color.rgb, vec3(2.2)), color.a);
    facing = swing(normal);
    texel = uv;
    int width = textureSize(Materials, 0).x;
    surface = texelFetch(Materials, ivec2(int(material) % width, int(material) / width), 0);
#endif
}
