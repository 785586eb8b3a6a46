// What lies beyond the edge of the world: clouds above, and below a make-believe town that runs to the horizon.

// Follows a falling ray over a grid of blocks, from where it passes their greatest height, and shades what it meets.
vec3 blocks(vec2 from, vec3 direction, float parks, vec3 ambient) {
    const float side = 22.0, tallest = 17.0;
    float angle = 6.0 * hash(vec3(floor(from / 512.0), 3.0));
    mat2 turn = mat2(cos(angle), sin(angle), -sin(angle), cos(angle));
    vec2 p = turn * mod(from, 512.0) / side, ray = turn * direction.xz / side + 1e-7, cell = floor(p), across = vec2(0.0);
    vec2 next = (cell + step(0.0, ray) - p) / ray;
    float entered = 0.0, own, height;
    for (int i = 0; i < 5; i++) {
        own = hash(vec3(cell, floor(angle * 80.0)));
        height = own < parks ? 7.0 : own < parks + 0.25 ? 0.0 : tallest * (0.45 + 0.55 * fract(own * 37.0));
        if (i == 4 || tallest + direction.y * min(next.x, next.y) < height) break;
        entered = min(next.x, next.y);
        across = next.x < next.y ? vec2(sign(ray.x), 0.0) : vec2(0.0, sign(ray.y));
        cell += across;
        next += across / ray;
    }
    float tone = fract(own * 91.0);
    if (own < parks) return vec3(0.1, 0.16, 0.06) * (0.6 + 0.7 * tone) * (ambient + 0.5 * Sun * ToSun.y);
    if (height == 0.0) return 0.2 * ambient + 0.3 * Night * lampColor * tone * tone;
    if (tallest + direction.y * entered < height) {
        float sun = max(-dot(across * turn, ToSun.xz), 0.0);
        return mix(vec3(0.3, 0.22, 0.17), vec3(0.55, 0.52, 0.46), tone) * (0.8 * ambient + Sun * sun) + 0.07 * Night * lampColor * tone;
    }
    return (tone < 0.35 ? vec3(0.3, 0.14, 0.09) : vec3(0.36, 0.35, 0.35) * tone) * (ambient + Sun * ToSun.y);
}

// The result is ready for display.
vec3 backdrop(vec3 direction) {
    vec3 sky = skyColor(direction), ambient = 0.45 * Horizon + 0.1 * Sun;
    if (direction.y >= 0.0) return display(clouded(sky, direction, true));
    float range = max(Eye.y - 17.0, 1.0) / max(-direction.y, 1e-4);
    vec2 p = Eye.xz + Drift + direction.xz * range;
    vec3 land = vec3(0.2, 0.2, 0.17) * (ambient + 0.6 * Sun * ToSun.y) + 0.025 * Night * lampColor;
    float sharp = smoothstep(25.0, 60.0, Eye.y) * (1.0 - smoothstep(900.0, 5000.0, range)); // or else it would sparkle
    if (sharp > 0.0) land = mix(land, blocks(p, direction, 0.1 + 0.7 * smoothstep(0.5, 0.9, noise(p / 256.0)), ambient), 0.8 * sharp);
    float mist = mix(0.15, 0.03, smoothstep(25.0, 80.0, Eye.y)); // from low down, where it would be a bare plain
    return mix(display(sky), display(land), clarity(range) * smoothstep(0.0, mist, -direction.y));
}
