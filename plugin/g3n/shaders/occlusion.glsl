// How much of the light round about reaches each pixel, from a picture of depths. It follows McGuire, Mara and
// Luebke, "Scalable Ambient Obscurance".
uniform sampler2DArray Depths;
uniform mat4 Unproject; // from the screen to the camera's space
uniform vec2 Lens;      // the share of the screen that a metre takes, a metre away

out vec4 pixel; // the light, then the distance from the camera

const float reach = 0.9; // metres
const int taps = 12;

vec3 pointAt(ivec2 p, ivec2 size) {
    p = clamp(p, ivec2(0), size - 1);
    vec4 q = Unproject * vec4(2.0 * vec3((vec2(p) + 0.5) / vec2(size), texelFetch(Depths, ivec3(p, 0), 0).r) - 1.0, 1.0);
    return q.xyz / q.w;
}

// Of the steps to either side, the shorter stays on the same surface.
vec3 slope(vec3 here, vec3 before, vec3 after) {
    bool back = after == here || before != here && abs(here.z - before.z) < abs(after.z - here.z); // a border has one side
    return back ? here - before : after - here;
}

void main() {
    ivec2 size = textureSize(Depths, 0).xy, p = ivec2(gl_FragCoord.xy);
    vec3 here = pointAt(p, size);
    float light = 1.0;
    if (-here.z < OCCLUSION_RANGE) {
        vec3 n = normalize(cross(slope(here, pointAt(p - ivec2(1, 0), size), pointAt(p + ivec2(1, 0), size)),
                                 slope(here, pointAt(p - ivec2(0, 1), size), pointAt(p + ivec2(0, 1), size))));
        float radius = min(reach, -0.3 * here.z);
        vec2 pixels = vec2(size) * Lens * radius / -here.z;
        // The pattern repeats every four pixels, over which the city's shader averages it.
        float turn = float((p.x & 3) * 4 + (p.y & 3)) / 16.0, hidden = 0.0, counted = 2.0;
        for (int i = 0; i < taps; i++) {
            float angle = 2.39996 * float(i) + 6.28319 * turn, share = (float(i) + fract(turn * 7.0 + 0.5)) / float(taps);
            ivec2 q = p + ivec2(round(pixels * share * vec2(cos(angle), sin(angle))));
            if (q != clamp(q, ivec2(0), size - 1)) continue;
            vec3 to = pointAt(q, size) - here;
            counted += 1.0;
            float square = dot(to, to) + 1e-5;
            hidden += max(dot(to, n) * inversesqrt(square) - 0.12, 0.0) * max(1.0 - square / (3.0 * radius * radius), 0.0);
        }
        light = 1.0 - min(2.4 * hidden / counted, 0.8) * (1.0 - smoothstep(0.6, 1.0, -here.z / OCCLUSION_RANGE));
    }
    pixel = vec4(light, min(-here.z, 1000.0), 0.0, 1.0);
}
