#version 450
// The head of an arrow.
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
    pass_ink(head.colour, 1);
    point_and_step = on_screen(head.to, head.from);
    float reach = head_spread * distance(head.from, head.to) + line_reach();
    gl_Position = item() < count ? quad_round(head.from, head.to, reach) : nowhere;
}
