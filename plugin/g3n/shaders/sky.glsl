#include <sprawl_air>

in vec4 ray;
out vec4 pixel;

float noise(vec2 p) {
    vec3 cell = vec3(floor(p), 0.0);
    vec2 t = smoothstep(0.0, 1.0, fract(p));
    return mix(mix(hash(cell), hash(cell + vec3(1, 0, 0)), t.x),
               mix(hash(cell + vec3(0, 1, 0)), hash(cell + vec3(1, 1, 0)), t.x), t.y);
}

float cloud(vec3 direction) {
    vec2 p = direction.xz / (direction.y + 0.15) * vec2(1.6, 2.4);
    float density = 0.53 * noise(p) + 0.27 * noise(p * 2.3) + 0.13 * noise(p * 5.1) + 0.07 * noise(p * 11.7);
    return smoothstep(0.52, 0.8, density) * smoothstep(0.04, 0.3, direction.y);
}

void main() {
    vec3 direction = normalize(ray.xyz / ray.w);
    vec3 color = skyColor(direction);
    if (direction.y > 0.0) {
        color += Sun * 8.0 * smoothstep(0.9997, 0.9999, dot(direction, ToSun));
        color = mix(color, Horizon * 0.7 + Sun * 0.3, 0.8 * cloud(direction));
    }
    float dither = (hash(vec3(gl_FragCoord.xy, 0.0)) - 0.5) / 255.0; // against bands in the gradient
    pixel = vec4(display(color) + dither, 1.0);
}
