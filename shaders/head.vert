#version 450
// Places a quad around an arrowhead.
#include "stroke.glsl"

layout(binding = binding_items) readonly buffer Heads {
    Link heads[];
};
layout(binding = binding_companions) readonly buffer Draws {
    Draw draws[];
};

layout(location = 2) flat out vec4 point_and_step;

void main() {
    uint count = draws[draw_heads].items;
    Link head = heads[min(item(), count - 1)];
    output_ink(head.colour, 1);
    point_and_step = framebuffer_segment(head.to, head.from);
    float radius = head_spread * distance(head.from, head.to) + line_radius();
    gl_Position = item() < count ? quad_around(head.from, head.to, radius) : off_screen;
}
