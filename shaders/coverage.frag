#version 450
// Turns the sums of a dense line into pixels, to be blended beneath the finished drawing.
#include "coverage.h"

layout(constant_id = 4) const uint contents = 0;
layout(push_constant) uniform Push {
    CoverageConstants draw;
};
layout(binding = binding_items) readonly buffer Words {
    uint words[];
};

layout(location = 0) out vec4 result;

void main() {
    uvec2 place = min(uvec2(gl_FragCoord.xy) - draw.corner, draw.size - 1);
    uint pixel = place.y * draw.size.x + place.x;
    if (contents == coverage_is_shaded)
        result = unpackUnorm4x8(words[pixel]);
    else
        result = unpackUnorm4x8(
            covered_pixel(uvec2(words[2 * pixel], words[2 * pixel + 1]), draw.background.rgb, draw.width));
}
