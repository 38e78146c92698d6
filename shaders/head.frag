#version 450
// A dart with a notch, whose corners are as round as the ends of its link.
#include "fragment.glsl"
#include "interface.h"

layout(location = 2) flat in vec4 point_and_step;

float distance_to(vec2 place, vec2 from, vec2 to) {
    return distance(place, mix(from, to, clamp(dot(place - from, to - from) / dot(to - from, to - from), 0, 1)));
}

void main() {
    // In lengths of the head: back from its point, and to either side.
    vec2 offset = gl_FragCoord.xy - point_and_step.xy;
    vec2 back = point_and_step.zw;
    vec2 place = vec2(dot(offset, back), abs(offset.x * back.y - offset.y * back.x)) / dot(back, back);
    const vec2 barb = vec2(1, head_spread);
    bool inside = place.y < head_spread * place.x && place.x < mix(head_notch, 1, place.y / head_spread);
    float away = min(distance_to(place, vec2(0), barb), distance_to(place, vec2(head_notch, 0), barb));
    shade(inside ? 0 : away * length(back));
}
