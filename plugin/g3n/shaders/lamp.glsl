#include <sprawl_air>

in float strength; // for a pool, the lamp's height
out vec4 pixel;

void main() {
    vec2 away = 2.0 * gl_PointCoord - 1.0;
    float rim = max(1.0 - dot(away, away), 0.0);
#ifdef POOL
    // The light at the ground, then that times the level direction to the lamp, then that times its height.
    vec2 toLamp = vec2(-away.x, away.y) * POOL_RADIUS;
    float cosine = strength * inversesqrt(strength * strength + dot(toLamp, toLamp));
    pixel = rim * cosine * cosine * cosine * vec4(1.0, toLamp * cosine / strength, strength);
#else
    pixel = vec4(mix(lampColor, vec3(1.0), rim * rim * 0.6), Night * strength * rim / (1.0 + 28.0 * dot(away, away)));
#endif
}
