// The vertex side of capsule.frag, which draws a line with round ends.
#include "stroke.glsl"

layout(location = 2) flat out vec4 start_and_step;

// Sets the outputs, and returns this vertex's position in the quad around the line.
vec4 capsule(vec2 from, vec2 to, uint colour) {
    output_ink(colour, 1);
    start_and_step = framebuffer_segment(from, to);
    return quad_around(from, to, line_radius());
}
