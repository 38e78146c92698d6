#version 450
#include "fragment.glsl"

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec3 circle;

void main() { shade(ink, abs(distance(pixel(), circle.xy) - circle.z)); }
