// The quad around a line with round ends.
#include "stroke.glsl"

layout(location = 2) flat out vec4 start_and_direction;
layout(location = 3) flat out vec4 length_ages_and_fade;

vec4 capsule(vec2 from, vec2 to, vec2 ages, uint colour, float opacity) {
    float span = distance(from, to);
    vec2 along = span > 1e-6 ? (to - from) / span : vec2(1, 0);
    pass_ink(colour, opacity);
    start_and_direction = vec4(in_framebuffer(from), along * y_down);
    length_ages_and_fade = vec4(span, ages.x, (ages.y - ages.x) / max(span, 1e-6), paint.fade);
    vec2 outward = corner() * line_reach();
    return clip((outward.x < 0 ? from : to) + along * outward.x + vec2(-along.y, along.x) * outward.y);
}
