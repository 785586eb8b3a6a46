// What the sky and the city share, so that fog fades into exactly the sky behind it. Colours are linear.
uniform vec3 ToSun; // or to the moon
uniform vec3 Sun;
uniform vec3 Zenith;
uniform vec3 Horizon;

vec3 skyColor(vec3 direction) {
    float low = 1.0 - max(direction.y, 0.0);
    float sunward = max(dot(direction, ToSun), 0.0);
    sunward *= sunward;
    low *= low;
    return mix(Zenith, Horizon, low * low) + Sun * 0.07 * sunward * sunward;
}

// Leaves a style's colours as they were chosen, rolls off only the highlights, and applies the display's gamma.
vec3 display(vec3 c) {
    const float knee = 0.55;
    vec3 over = max(c - knee, 0.0);
    return pow(clamp(c, 0.0, knee) + (1.0 - knee) * (1.0 - exp(-over / (1.0 - knee))), vec3(1.0 / 2.2));
}

float hash(vec3 cell) {
    uvec3 u = uvec3(ivec3(cell)) * uvec3(1597334673u, 3812015801u, 2798796415u);
    uint h = u.x ^ u.y ^ u.z;
    return float(((h ^ (h >> 15u)) * 1597334673u) >> 8u) / 16777216.0;
}
