#version 450
// Writes the background, to be blended beneath the finished drawing. This is needed when the framebuffer was not
// cleared to it: for a background that is neither dark nor light, or that has a fill on it.
#include "paint.glsl"

layout(location = 0) out vec4 result;

void main() {
    result = vec4(paint.background.rgb, 1) * paint.background.a;
}
