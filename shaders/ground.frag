#version 450
// Blended beneath the drawing, for grounds that are neither dark nor light.
#include "fragment.glsl"

void main() { result = vec4(paint.ground.rgb, 1) * paint.ground.a; }
