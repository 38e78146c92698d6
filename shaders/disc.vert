#version 450
// A small circle as one point. It fades out as it nears the size at which it is culled, so that none pops.
#include "vertex.glsl"

layout(binding = 0) readonly buffer Discs { Disc discs[]; };

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec3 circle;

void main() {
    Disc disc = discs[gl_VertexIndex];
    ink = ink_of(disc.colour) * circle_fade(disc.radius);
    circle = vec3(disc.centre, disc.radius);
    gl_Position = clip_point(disc.centre);
    gl_PointSize = 2 * (disc.radius + line_reach());
}
