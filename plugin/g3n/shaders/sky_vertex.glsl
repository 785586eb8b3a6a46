uniform mat4 Unproject; // from the screen to a direction

out vec4 ray;

// One triangle that covers the screen, at the far plane.
void main() {
    vec2 corner = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
    gl_Position = vec4(corner, 1.0, 1.0);
    ray = Unproject * vec4(corner, 0.0, 1.0);
}
