#include <sprawl_air>
#include <sprawl_backdrop>

in vec4 ray;
out vec4 pixel;

float stars(vec3 direction) {
    vec3 p = direction * 130.0;
    float brightness = max(hash(floor(p)) - 0.975, 0.0) * 40.0;
    return brightness * brightness * (1.0 - smoothstep(0.05, 0.3, length(fract(p) - 0.5))) * smoothstep(0.1, 0.5, direction.y);
}

void main() {
    vec3 direction = normalize(ray.xyz / ray.w);
    vec3 color = backdrop(direction);
    if (direction.y > 0.0) {
        float sunward = dot(direction, ToSun);
        color += normalize(Sun + 1e-4) * min(Sun.g * 20.0, 1.0) * (1.5 * smoothstep(0.9997, 0.9999, sunward) + 0.25 * pow(max(sunward, 0.0), 600.0));
        color += 0.7 * Night * Night * stars(direction);
    }
    float dither = (hash(vec3(gl_FragCoord.xy, 0.0)) - 0.5) / 255.0; // against bands in the gradient
    pixel = vec4(color + dither, 1.0);
}
