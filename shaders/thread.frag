#version 450
// Threads are laid over each other from the back to the front.
#include "edge.glsl"
#include "segment.glsl"

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 segment;
layout(location = 2) flat in vec4 cuts;
layout(location = 3) flat in vec2 reach_and_ground;
layout(location = 0) out vec4 result;

void main() {
    vec2 offset = gl_FragCoord.xy - segment.xy;
    bool own = dot(offset, cuts.xy) >= 0 && (cuts.zw == vec2(0) || dot(offset - segment.zw, cuts.zw) < 0);
    float covered = own ? clamp(reach_and_ground.x - distance_to(segment), 0, 1) : 0;
    result = vec4(ink.rgb, 1) * (ink.a * edge_opacity(covered, reach_and_ground.y));
}
