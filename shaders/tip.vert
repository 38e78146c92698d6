#version 450
// Places a quad around the tip of a chain and its halo.
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Tips {
    vec2 tips[];
};

layout(location = 0) flat out vec2 centre;

void main() {
    vec2 tip = tips[paint.first + min(item(), paint.count - 1)];
    centre = in_framebuffer(tip);
    float radius = halo_radius(paint.width);
    bool in_view = item() < paint.count && all(lessThan(abs(tip), paint.half_view + radius));
    gl_Position = in_view ? clip(tip + corner() * radius) : off_screen;
}
