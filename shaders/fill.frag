#version 450
// Blended beneath the drawing. The constants' `oldest` is the time.
#include "paint.glsl"

layout(binding = binding_items) readonly buffer Pixels {
    FillPixel pixels[];
};

layout(location = 0) in vec2 place;
layout(location = 0) out vec4 result;

void main() {
    uvec2 at = min(uvec2(max(place, 0)), paint.time - 1);
    FillPixel pixel = pixels[at.y * paint.time.x + at.x];
    vec4 early = unpackUnorm4x8(pixel.early_light) * fill_share(paint.oldest, pixel.early_time);
    result = mix(early, unpackUnorm4x8(pixel.light), fill_share(paint.oldest, pixel.time)) * paint.ink.a;
}
