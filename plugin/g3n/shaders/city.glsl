#include <sprawl_air>
#include <sprawl_backdrop>

uniform sampler2DArray Textures; // alpha says how much of the vertex colour applies; windows have none
uniform bool Anisotropic;        // the driver filters along slanted faces
uniform float Radius;            // how far this piece is shown: the world's radius, or more for a landmark
uniform vec2 Dissolve;           // the range of a screen pattern in which a piece that comes or goes is drawn

in vec3 place;
in vec3 local;
in vec4 tint;
in vec3 facing;
in vec2 texel;
flat in vec4 surface; // texture layer, gloss, kind
out vec4 pixel;

#include <sprawl_light>

const float pane = 1.0, lamp = 2.0, leaves = 3.0; // the kinds of surface

// Without the driver's help, two taps along the slant keep roads and distant walls from blurring.
vec4 sampleTexture() {
    if (Anisotropic) return texture(Textures, vec3(texel, surface.x));
    vec2 dx = dFdx(texel), dy = dFdy(texel);
    vec2 slant = dot(dx, dx) > dot(dy, dy) ? dx : dy;
    float level = log2(256.0 * max(0.4 * length(slant), min(length(dx), length(dy))));
    return 0.5 * (textureLod(Textures, vec3(texel + 0.25 * slant, surface.x), level) +
                  textureLod(Textures, vec3(texel - 0.25 * slant, surface.x), level));
}

// The brightness of a make-believe room behind a window, one for each repeat of the texture (van Dongen, "Interior
// Mapping"). It has a lit ceiling, furniture against the back wall, and maybe a blind.
float roomBehind(vec3 n, vec3 toEye, float own) {
    vec3 at = vec3(fract(texel), 0.0);
    vec3 ray = vec3(toEye.z * n.x - toEye.x * n.z, toEye.y, 0.75 * dot(toEye, n)) + 1e-5;
    vec3 reach = (step(0.0, ray) - at) / ray;
    vec3 end = at + ray * min(reach.x, min(reach.y, reach.z));
    float shade = reach.y < min(reach.x, reach.z) ? (ray.y < 0.0 ? 1.35 - length(end.xz - 0.5) : 0.4) : reach.x < reach.z ? 0.72 : 0.9;
    float furniture = step(0.999, end.z) * step(abs(end.x - fract(own * 31.0)), 0.25) * step(0.4 + 0.35 * fract(own * 57.0), end.y);
    shade *= (1.0 - 0.3 * end.y) * (1.0 - 0.55 * furniture);
    return at.y < 0.9 * fract(own * 113.0) - 0.35 ? 0.95 : shade;
}

// What comes through a window that has no real room behind it. Where rooms are smaller than pixels they blend, as
// they would otherwise sparkle.
vec3 throughWindow(vec3 glass, vec3 n, vec3 toEye, float blur) {
    float own = hash(vec3(floor(texel), 0.0));
    float room = mix(roomBehind(n, toEye, own), 0.75, smoothstep(0.04, 0.2, blur));
    float lit = step(floor(texel.y) == -1.0 ? 0.25 : 0.55, own) * (0.3 + 0.6 * fract(own * 17.0));
    vec3 glow = mix(vec3(1.0, 0.6, 0.25), vec3(0.85, 0.85, 0.75), pow(fract(own * 71.0), 3.0)) * lit * room;
    return glass * (0.35 + 0.9 * room) + Night * mix(glow, vec3(0.16, 0.11, 0.06), smoothstep(0.35, 1.0, blur));
}

void main() {
    vec3 n = normalize(facing);
    vec3 toEye = Eye - place;
    float range = length(toEye), depth = 1.0 / gl_FragCoord.w;
    toEye /= range;
    vec4 paint = sampleTexture();
    float blur = max(fwidth(texel.x), fwidth(texel.y));
    float open = unoccluded(depth, 0.05 + 0.02 * depth + 6.0 * fwidth(depth));
#ifdef DISSOLVE
    float pattern = fract(52.9829189 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
    if (pattern < Dissolve.x || pattern >= Dissolve.y) discard;
#endif
    vec3 albedo = 1.25 * paint.rgb * mix(vec3(1.0), clamp(tint.rgb, 0.0, 1.0), paint.a); // textures only darken, by about this much

    if (Lamps == 0.0) { // weather, which hides the repeats of the textures
        vec2 p = place.xz + Drift + vec2(0.3, 0.2) * place.y;
        float stain = 0.6 * noise(p / 16.0) + 0.4 * mix(noise(p / 2.0), 0.5, smoothstep(60.0, 250.0, range)) - 0.5;
        albedo *= 1.0 + stain * (n.y > 0.5 ? vec3(0.42, 0.34, 0.26) : vec3(0.2)) * paint.a;
    }
    if (surface.z == leaves) { // clumps, and the dark between them
        float clump = noise(2.0 * (place.xz + Drift) + vec2(1.3, 0.7) * place.y) * noise(vec2(2.0 * place.y, place.x + Drift.x + 2.0 * (place.z + Drift.y)));
        albedo *= mix(0.55 + 1.9 * clump, 1.0, smoothstep(60.0, 200.0, range));
    }
    if (tint.a < 0.99) open = 1.0;
    vec3 light = (Lamps > 0.0 ? indoorLight(n, toEye, range) : outdoorLight(n)) * open;
    float incidence = dot(n, ToSun);
    if (surface.z == leaves) incidence = 0.75 * incidence + 0.25; // light passes through them
    float sun = incidence > 0.0 ? sunlit(surface.z == leaves ? n + 6.0 * ToSun : n) : 0.0;
    vec3 color = albedo * (light + Sun * sun * max(incidence, 0.0) * (0.6 + 0.3 * open));

    float gloss = mix(0.9, surface.y, paint.a);
    if (Lamps == 0.0 && abs(n.y) < 0.5) {
        float window = surface.z == pane ? 1.0 : 1.0 - paint.a;
        if (window > 0.01) {
            // A frame is as untinted as its glass, but lighter.
            if (surface.z != pane) window *= mix(1.0 - smoothstep(0.25, 0.5, paint.r), 1.0, smoothstep(0.02, 0.1, blur));
            color = mix(color, throughWindow(color, n, toEye, blur), window);
        } else if (gloss > 0.85) { // a skin of glass
            color += Night * lampColor * 0.35 * smoothstep(0.5, 1.0, hash(floor(local / vec3(4.1, 3.7, 4.1) + 0.37)));
        }
    }
    float grazing = 1.0 - max(dot(n, toEye), 0.0);
    float coating = 0.17 + 0.16 * smoothstep(15.0, 90.0, place.y); // towers have more sky to show
    float mirror = gloss * gloss * mix(coating, 0.8, grazing * grazing * grazing * grazing);
    if (mirror > 0.004) {
        vec3 bounced = reflect(-toEye, n);
        if (gloss > 0.8 && abs(n.y) < 0.5) { // no two panes lie quite in one plane
            bounced.y += 0.16 * (hash(vec3(floor(texel), 1.0)) - 0.5) * (1.0 - smoothstep(0.2, 0.6, blur));
        }
        vec3 seen = skyColor(vec3(bounced.x, abs(bounced.y) + 0.1, bounced.z));
        if (gloss > 0.8) seen = clouded(seen, bounced, false);
        seen *= mix(0.3, 1.0, smoothstep(-0.25, 0.3, bounced.y + place.y / 150.0));
        seen += Sun * sun * 6.0 * pow(max(dot(bounced, ToSun), 0.0), 20.0 + 400.0 * gloss * gloss);
        color = mix(color, Lamps > 0.0 ? light * 0.5 : seen, mirror);
    }
    if (surface.z == lamp) color += Lamps > 0.0 ? 2.0 * Lamps * roomColor() : 3.0 * Night * lampColor * albedo;
    if (!gl_FrontFacing) color = vec3(0.03); // the inside of a wall that is cut away

    color = mix(display(skyColor(-toEye)), display(color), clarity(range));
    float edge = smoothstep(0.78, 0.99, length(Eye.xz - place.xz) / Radius);
    if (edge > 0.0) color = mix(color, backdrop(-toEye), edge);
    pixel = vec4(color, mix(tint.a, 1.0, mirror) * (1.0 - 0.7 * Lamps)); // glass is clearer from a lit room
}
