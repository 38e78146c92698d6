#version 450
// Draws a small circle, called a disc, as one point primitive. Only its outline is shaded.
#include "stroke.glsl"

layout(binding = binding_items) readonly buffer Discs {
    Disc discs[];
};

layout(location = 2) flat out vec3 circle; // The centre and the radius.

void main() {
    Disc disc = discs[gl_VertexIndex];
    output_ink(disc.colour, circle_opacity(disc.radius));
    circle = vec3(in_framebuffer(disc.centre), disc.radius);
    gl_Position = clip_point(disc.centre);
    gl_PointSize = 2 * (disc.radius + line_radius());
}
