#version 450
// Copies an opaque RGBA image into the window, pixel for pixel, with rounded corners.
#include "interface.h"

layout(binding = binding_items) readonly buffer Pixels {
    uint pixels[];
};

layout(push_constant) uniform Constants {
    vec4 area; // Its left, top, width and height, in the framebuffer's pixels.
    vec4 look; // The radius of its corners, and its opacity.
}
image;

layout(location = 0) out vec4 result;

void main() {
    vec2 size = image.area.zw;
    vec2 place = gl_FragCoord.xy - image.area.xy;
    uvec2 pixel = uvec2(clamp(place, vec2(0), size - 1));
    float radius = image.look.x;
    float outside = length(max(abs(place - size / 2) - size / 2 + radius, 0)) - radius;
    float coverage = clamp(0.5 - outside, 0, 1) * image.look.y;
    result = unpackUnorm4x8(pixels[pixel.y * uint(size.x) + pixel.x]) * coverage;
}
