// The quad around a line with round ends.
#include "vertex.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 start_and_direction;
layout(location = 2) flat out vec3 length_and_ages;

vec4 capsule(vec2 from, vec2 to, vec2 ages, uint colour) {
    float span = distance(from, to);
    vec2 along = span > 1e-6 ? (to - from) / span : vec2(1, 0);
    ink = ink_of(colour);
    start_and_direction = vec4(from, along);
    length_and_ages = vec3(span, ages.x, (ages.y - ages.x) / max(span, 1e-6));
    vec2 outward = corner() * line_reach();
    return clip((outward.x < 0 ? from : to) + along * outward.x + vec2(-along.y, along.x) * outward.y);
}
