#version 450
// Draws a short link, called a dash, as one point primitive. That takes one vertex where a quad takes four.
#include "capsule.glsl"

layout(binding = binding_items) readonly buffer Links {
    Link links[];
};

void main() {
    Link link = links[gl_VertexIndex];
    capsule(link.from, link.to, link.colour);
    vec2 span = abs(link.to - link.from);
    gl_Position = clip_point((link.from + link.to) / 2);
    gl_PointSize = max(span.x, span.y) + 2 * line_radius();
}
