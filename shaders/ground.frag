#version 450
// Blended beneath the drawing, for grounds that are neither dark nor light.
#include "paint.glsl"

layout(location = 0) out vec4 result;

void main() {
    result = vec4(paint.ground.rgb, 1) * paint.ground.a;
}
