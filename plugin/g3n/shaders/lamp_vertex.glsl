layout(location = 0) in vec3 position; // from the middle of the map of their light

uniform mat4 ViewProjection;
uniform vec3 Offset;
uniform vec3 Eye;
uniform vec2 Size; // for a pool, its pixels and the map's reach; for a glow, the pixels of a metre a metre away and the view's radius

out float strength;

void main() {
#ifdef POOL
    gl_Position = vec4(position.xz / Size.y, 0.0, 1.0);
    gl_PointSize = Size.x;
    strength = position.y;
#else
    vec3 toEye = Eye - position - Offset;
    float range = length(toEye), pixels = 1.7 * Size.x / range;
    gl_Position = ViewProjection * vec4(position + Offset - vec3(0.0, 0.12, 0.0) + toEye * min(0.5 / range, 0.5), 1.0);
    gl_PointSize = clamp(pixels, 4.0, 200.0);
    strength = clamp(sqrt(pixels / 4.0), 0.0, 1.0) * (1.0 - smoothstep(0.68, 0.99, length(toEye.xz) / Size.y));
#endif
}
