#version 450
// A strip of the fill's pixels, whose top left corner is at the offset. The constants' `time` is its size.
#include "vertex.glsl"

layout(location = 0) out vec2 place;

void main() {
    place = (corner() + 1) / 2 * vec2(paint.time);
    gl_Position = clip(paint.offset + place * y_down * paint.factor);
}
