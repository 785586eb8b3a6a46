// The light that falls on a place: from the sun, the sky, the street lamps and the ceilings.
uniform sampler2DArrayShadow Shadows;
uniform mat4 ShadowMatrix[3];    // from the scene to each cascade, nearest first
uniform vec3 ShadowTexel;        // metres
uniform vec3 ShadowLayer;
uniform sampler2DArray Occlusion;
uniform vec4 Viewport;           // its corner, and the inverse of its size
uniform sampler2DArray Pools;
uniform vec3 PoolsPlace;         // x and z of the map's middle, and the inverse of its side
uniform float Lamps;             // the brightness of the indoor light; 0 for a piece that is outdoors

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
    int i = inset(near) > 0.01 ? 0 : inset(middle) > 0.01 ? 1 : 2;
    vec3 p = i == 0 ? near : i == 1 ? middle : far;
    return inset(p) > 0.0 ? filtered(p, ShadowLayer[i]) : 1.0;
}

// Averages the occlusion over four pixels each way, leaving out what lies on other surfaces.
float unoccluded(float depth, float tolerance) {
    if (depth > OCCLUSION_RANGE) return 1.0;
    vec2 tap = 1.0 / vec2(textureSize(Occlusion, 0).xy), sum = vec2(1e-3);
    vec2 at = round((gl_FragCoord.xy - Viewport.xy) * Viewport.zw / tap) * tap; // from a corner, all sixteen weigh the same
    for (int i = 0; i < 4; i++) {
        vec2 found = textureLod(Occlusion, vec3(at + tap * vec2(i < 2 ? -1.0 : 1.0, (i & 1) == 0 ? -1.0 : 1.0), 0.0), 0.0).rg;
        sum += vec2(found.r, 1.0) * max(1.0 - abs(found.g - depth) / tolerance, 0.0);
    }
    return sum.x / sum.y;
}

vec3 streetLight(vec3 n) {
    vec2 at = (place.xz - PoolsPlace.xy) * PoolsPlace.z + 0.5;
    vec4 pool = textureLod(Pools, vec3(at, 0.0), 0.0) * smoothstep(0.0, 0.02, inset(at.xyy));
    float below = 1.0 - place.y * pool.x / max(pool.w, 1e-4); // 1 on the ground, 0 level with the lamps
    float direct = max(dot(n.xz, pool.yz) + n.y * pool.x * below, 0.0) * smoothstep(-0.7, 0.5, below);
    float scattered = exp(-abs(place.y) / 16.0) * (0.03 + 0.14 * pool.x);
    return lampColor * (1.1 * direct + scattered);
}

// Light from the sky above and from sunlit ground and walls below. Less of either reaches the foot of a wall.
vec3 outdoorLight(vec3 n) {
    vec3 sky = mix(Zenith, Horizon, 0.7) * 0.48 + Sun * 0.1;
    vec3 bounce = vec3(0.2, 0.165, 0.12) * Sun * (0.35 + ToSun.y) + 0.25 * sky;
    float street = 1.0 - (1.0 - abs(n.y)) * (0.22 * exp(-abs(place.y) / 9.0) + 0.1 * exp(-abs(place.y) / 0.7));
    vec3 light = mix(bounce, sky, 0.5 + 0.5 * n.y) * street * (1.0 + 0.12 * n.x);
    light *= 1.15 - 0.42 * exp(-abs(place.y) / 70.0);                // towers rise out of each other's shade
    light *= 1.0 + 0.75 * (1.0 - 0.5 * Night) * exp(-abs(Eye.y) / 50.0); // and an eye in the street adapts to it
    return Night > 0.0 ? light + Night * streetLight(n) : light;
}

vec3 roomColor() { return mix(vec3(1.0, 0.94, 0.84), vec3(1.0, 0.82, 0.58), Night); }

// Each way that a wall faces gets its own shade, and light falls off from the eye, so that corners and depth show.
vec3 indoorLight(vec3 n, vec3 toEye, float range) {
    float shade = 0.62 + dot(n, vec3(0.11, 0.07, -0.06)) + 0.4 * (0.3 + max(dot(n, toEye), 0.0)) / (1.0 + 0.3 * range);
    return roomColor() * Lamps * shade;
}
