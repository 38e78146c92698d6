#version 450
// A small circle as one quad. It fades out as it nears the size at which it is culled, so that none pops.
#include "vertex.glsl"

layout(binding = 0) readonly buffer Discs { Disc discs[]; };
layout(binding = 1) readonly buffer Draws { Draw draws[]; };

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec3 circle;

void main() {
    uint count = draws[draw_discs].items;
    Disc disc = discs[min(item(), count - 1)];
    ink = ink_of(disc.colour) * vec4(1, 1, 1, smoothstep(smallest_circle, 4 * smallest_circle, disc.radius));
    circle = vec3(disc.centre, disc.radius);
    gl_Position = item() < count ? clip(disc.centre + corner() * (disc.radius + line_reach())) : nowhere;
}
