#version 450
#include "fragment.glsl"

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 circle;

void main() {
    float radius = circle.w;
    vec2 local = vec2(dot(pixel(), circle.xy) + circle.z, dot(pixel(), vec2(-circle.y, circle.x)));
    // |p| - R as (|p|^2 - R^2) / (|p| + R), in which nothing large cancels.
    shade(ink, abs(2 * radius * local.x + dot(local, local)) / (length(local + vec2(radius, 0)) + radius));
}
