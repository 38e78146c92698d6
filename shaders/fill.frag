#version 450
// Shows as much of a pixel's paint as has arrived by now. The result is blended beneath the finished drawing.
#include "interface.h"

layout(push_constant) uniform Push {
    FillConstants fill;
};
layout(binding = binding_items) readonly buffer Pixels {
    FillPixel pixels[];
};

layout(location = 0) in vec2 in_strip;
layout(location = 0) out vec4 result;

void main() {
    uvec2 at = min(uvec2(max(in_strip, 0)), fill.size - 1);
    FillPixel pixel = pixels[at.y * fill.size.x + at.x];
    vec4 early = unpackUnorm4x8(pixel.early_colour) * fill_share(fill.time, pixel.early_time);
    result = mix(early, unpackUnorm4x8(pixel.light), fill_share(fill.time, pixel.time)) * fill.opacity;
}
