// The quad around a line with round ends.
#include "stroke.glsl"

layout(location = 2) flat out vec4 start_and_step;

vec4 capsule(vec2 from, vec2 to, uint colour) {
    pass_ink(colour, 1);
    start_and_step = on_screen(from, to);
    return quad_round(from, to, line_reach());
}
