#version 450
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Tips {
    vec2 tips[];
};

layout(location = 0) flat out vec2 centre;

void main() {
    vec2 tip = tips[paint.first + min(item(), paint.count - 1)];
    centre = in_framebuffer(tip);
    float halo = 2.5 * paint.width + 1;
    bool seen = item() < paint.count && all(lessThan(abs(tip), paint.half_view + halo));
    gl_Position = seen ? clip(tip + corner() * halo) : nowhere;
}
