#version 450
// Places one quad over a strip of the fill's image.
#include "interface.h"
#include "quad.glsl"

layout(push_constant) uniform Push {
    FillConstants fill;
};

layout(location = 0) out vec2 in_strip; // The position in the strip's pixels, from its top left corner.

void main() {
    in_strip = (corner() + 1) / 2 * vec2(fill.size);
    gl_Position = to_clip_space(fill.top_left + in_strip * y_down * fill.scale, fill.half_view);
}
