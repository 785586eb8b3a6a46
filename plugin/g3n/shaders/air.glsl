// What the sky and the city share, so that fog fades into exactly the sky behind it. Colours are linear.
uniform vec3 ToSun; // or to the moon
uniform vec3 Sun;
uniform vec3 Zenith;
uniform vec3 Horizon;
uniform float Night; // from 0 to 1
uniform vec3 Eye;
uniform vec2 Drift; // where the scene's origin lies in the world, less whole repeats of the noise

const vec3 lampColor = vec3(1.0, 0.74, 0.42);

vec3 skyColor(vec3 direction) {
    float low = 1.0 - max(direction.y, 0.0);
    float sunward = max(dot(direction, ToSun), 0.0);
    sunward *= sunward;
    low *= low;
    return mix(Zenith, Horizon, low * low) + Sun * 0.07 * sunward * sunward;
}

// Rolls off the highlights, applies the display's gamma, and adds a little contrast, as film does.
vec3 display(vec3 c) {
    const float knee = 0.5;
    vec3 over = max(c - knee, 0.0);
    c = pow(clamp(c, 0.0, knee) + (1.0 - knee) * (1.0 - exp(-over / (1.0 - knee))), vec3(1.0 / 2.2));
    c = mix(c, c * c * (3.0 - 2.0 * c), 0.3 - 0.2 * Night);
    return mix(c, vec3(dot(c, vec3(0.3, 0.55, 0.15))), 0.09 * (1.0 - Night)); // contrast also adds colour
}

float hash(vec3 cell) {
    uvec3 u = uvec3(ivec3(cell) & 511) * uvec3(1597334673u, 3812015801u, 2798796415u);
    uint h = u.x ^ u.y ^ u.z;
    return float(((h ^ (h >> 15u)) * 1597334673u) >> 8u) / 16777216.0;
}

float noise(vec2 p) {
    vec3 cell = vec3(floor(p), 0.0);
    vec2 t = smoothstep(0.0, 1.0, fract(p));
    return mix(mix(hash(cell), hash(cell + vec3(1, 0, 0)), t.x),
               mix(hash(cell + vec3(0, 1, 0)), hash(cell + vec3(1, 1, 0)), t.x), t.y);
}

// Lays the clouds over a sky. A reflection does without their fine edges.
vec3 clouded(vec3 sky, vec3 direction, bool fine) {
    vec2 p = direction.xz / (max(direction.y, 0.0) + 0.15) * vec2(1.6, 2.4);
    float density = 0.53 * noise(p) + 0.27 * noise(p * 2.3) + (fine ? 0.13 * noise(p * 5.1) + 0.07 * noise(p * 11.7) : 0.1);
    return mix(sky, Horizon * 0.7 + Sun * 0.3 * (1.0 - 0.7 * Night), 0.8 * smoothstep(0.52, 0.8, density) * smoothstep(0.04, 0.3, direction.y));
}

// The share of a colour that the air leaves over some metres. It is mixed after the display curve, where a little of
// it does not wash out the shadows.
float clarity(float range) { return exp(-range / 4200.0 - range * range / 1.4e7); }
