#version 450
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Threads {
    Thread threads[];
};

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec4 cuts;
layout(location = 3) flat out vec2 reach_and_ground;

void main() {
    Thread thread = threads[paint.first + min(item(), paint.count - 1)];
    vec4 own = unpackUnorm4x8(thread.colour) * vec4(1, 1, 1, min(thread.width, 1));
    float reach = max(thread.width, 1) / 2 + 0.5;
    ink = own;
    segment = on_screen(thread.from, thread.to);
    cuts = vec4(thread.first_cut * y_down, thread.last_cut * y_down);
    reach_and_ground = vec2(reach, ground_share(own));
    gl_Position = item() < paint.count ? quad_round(thread.from, thread.to, reach) : nowhere;
}
