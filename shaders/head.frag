#version 450
// Shades an arrowhead: a triangle with a notch in its base. Its corners are as round as the ends of its link.
#include "fragment.glsl"
#include "interface.h"

layout(location = 2) flat in vec4 point_and_step;

float distance_to(vec2 local, vec2 from, vec2 to) {
    return distance(local, mix(from, to, clamp(dot(local - from, to - from) / dot(to - from, to - from), 0, 1)));
}

void main() {
    // `local` is in lengths of the head. Its x runs back from the point, and its y is the distance to either side.
    vec2 offset = gl_FragCoord.xy - point_and_step.xy;
    vec2 back = point_and_step.zw;
    vec2 local = vec2(dot(offset, back), abs(offset.x * back.y - offset.y * back.x)) / dot(back, back);
    const vec2 barb = vec2(1, head_spread);
    bool inside = local.y < head_spread * local.x && local.x < mix(head_notch, 1, local.y / head_spread);
    float distance_to_edge = min(distance_to(local, vec2(0), barb), distance_to(local, vec2(head_notch, 0), barb));
    shade(inside ? 0 : distance_to_edge * length(back));
}
