#include <sprawl_air>

uniform sampler2DArray Textures; // alpha says how much of the vertex colour applies; windows have none
uniform bool Anisotropic;        // the driver filters along slanted faces
uniform sampler2DArrayShadow Shadows;
uniform mat4 ShadowMatrix[3];    // from the scene to each cascade, nearest first
uniform vec3 ShadowTexel;        // metres
uniform vec3 Eye;
uniform float Radius;
uniform float Night;             // from 0 to 1
uniform float Lamps;             // the brightness of the indoor light; 0 for a piece that is outdoors

in vec3 place;
in vec3 local;
in vec4 tint;
in vec3 facing;
in vec2 texel;
flat in vec4 surface;
out vec4 pixel;

// Without the driver's help, two taps along the slant keep roads and distant walls from blurring.
vec4 sampleTexture() {
    if (Anisotropic) return texture(Textures, vec3(texel, surface.x));
    vec2 dx = dFdx(texel), dy = dFdy(texel);
    vec2 slant = dot(dx, dx) > dot(dy, dy) ? dx : dy;
    float level = log2(256.0 * max(0.4 * length(slant), min(length(dx), length(dy))));
    return 0.5 * (textureLod(Textures, vec3(texel + 0.25 * slant, surface.x), level) +
                  textureLod(Textures, vec3(texel - 0.25 * slant, surface.x), level));
}

float inset(vec3 p) { return 0.5 - max(abs(p.x - 0.5), abs(p.y - 0.5)); }

vec3 inCascade(int i, vec3 n) { return (ShadowMatrix[i] * vec4(place + n * ShadowTexel[i] * 1.8, 1.0)).xyz; }

float filtered(vec3 p, float layer) {
    const vec2 tap = vec2(0.9, 0.35) / 2048.0;
    const vec2 turned = vec2(-tap.y, tap.x);
    return 0.25 * (texture(Shadows, vec4(p.xy + tap, layer, p.z)) + texture(Shadows, vec4(p.xy - tap, layer, p.z)) +
                   texture(Shadows, vec4(p.xy + turned, layer, p.z)) + texture(Shadows, vec4(p.xy - turned, layer, p.z)));
}

float sunlit(vec3 n) {
    vec3 near = inCascade(0, n), middle = inCascade(1, n), far = inCascade(2, n);
    if (inset(near) > 0.01) return filtered(near, 0.0);
    if (inset(middle) > 0.01) return filtered(middle, 1.0);
    return inset(far) > 0.0 ? filtered(far, 2.0) : 1.0;
}

// Light from the sky above and from sunlit ground and walls below. Less of either reaches the foot of a wall.
vec3 outdoorLight(vec3 n) {
    vec3 sky = mix(Zenith, Horizon, 0.7) * 0.46 + Sun * 0.09;
    vec3 bounce = vec3(0.17, 0.15, 0.125) * Sun * (0.35 + ToSun.y) + 0.25 * sky;
    float street = 1.0 - (1.0 - abs(n.y)) * (0.2 * exp(-abs(place.y) / 9.0) + 0.2 * exp(-abs(place.y) / 0.7));
    vec3 town = Night * vec3(0.06, 0.045, 0.026) * exp(-abs(place.y) / 14.0);
    return mix(bounce, sky, 0.5 + 0.5 * n.y) * street * (1.0 + 0.12 * n.x) + town;
}

// Each way that a wall faces gets its own shade, and light falls off from the eye, so that corners and depth show.
vec3 indoorLight(vec3 n, vec3 toEye, float range) {
    float shade = 0.5 + dot(n, vec3(0.13, 0.02, -0.07)) + 0.5 * (0.3 + max(dot(n, toEye), 0.0)) / (1.0 + 0.3 * range);
    return mix(vec3(1.0, 0.94, 0.85), vec3(1.0, 0.8, 0.55), Night) * Lamps * shade;
}

void main() {
    vec3 n = normalize(facing);
    vec3 toEye = Eye - place;
    float range = length(toEye);
    toEye /= range;
    vec4 paint = sampleTexture();
    vec3 albedo = 1.25 * paint.rgb * mix(vec3(1.0), clamp(tint.rgb, 0.0, 1.0), paint.a); // textures only darken, by about this much

    vec3 light = Lamps > 0.0 ? indoorLight(n, toEye, range) : outdoorLight(n);
    float incidence = dot(n, ToSun);
    float sun = incidence > 0.0 ? sunlit(n) : 0.0;
    vec3 color = albedo * (light + Sun * sun * max(incidence, 0.0));

    float gloss = mix(0.9, surface.y, paint.a);
    float grazing = 1.0 - max(dot(n, toEye), 0.0);
    float mirror = gloss * gloss * (0.1 + 0.7 * grazing * grazing * grazing * grazing);
    if (mirror > 0.004) {
        vec3 bounced = reflect(-toEye, n);
        vec3 seen = skyColor(bounced) * mix(0.3, 1.0, smoothstep(-0.25, 0.3, bounced.y + place.y / 150.0));
        seen += Sun * sun * 6.0 * pow(max(dot(bounced, ToSun), 0.0), 20.0 + 400.0 * gloss * gloss);
        color = mix(color, Lamps > 0.0 ? light * 0.5 : seen, mirror);
    }
    if (Night > 0.0 && Lamps == 0.0 && abs(n.y) < 0.5) { // about a third of the windows are lit
        float pane = max(1.0 - paint.a, step(0.85, surface.y));
        float room = hash(paint.a < 1.0 ? vec3(floor(texel), dot(n, local)) : floor(local / vec3(5.0, 3.1, 5.0)));
        color += Night * pane * step(0.66, room) * vec3(1.0, 0.66, 0.3) * (room - 0.3);
    }
    if (!gl_FrontFacing) color = vec3(0.03); // the inside of a wall that is cut away

    // Fog is mixed after the display curve, where a little of it does not wash out the shadows.
    float haze = 1.0 - exp(-0.22 * range / max(Radius, 750.0));
    float edge = smoothstep(0.68, 0.99, length(Eye.xz - place.xz) / Radius);
    color = mix(display(color), display(skyColor(-toEye)), 1.0 - (1.0 - haze) * (1.0 - edge));
    pixel = vec4(color, mix(tint.a, 1.0, mirror) * (1.0 - 0.7 * Lamps)); // glass is clearer from a lit room
}
