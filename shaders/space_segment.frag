#version 450
// Shades one segment of a line in space. Segments are blended over each other from the back to the front. Each is cut
// off where it joins a neighbour, so that no pixel of a line is blended twice.
#include "segment.glsl"

layout(location = 0) flat in vec4 ink;
layout(location = 1) flat in vec4 segment;
layout(location = 2) flat in vec4 cuts;
layout(location = 3) flat in vec2 radius_and_share;
layout(location = 0) out vec4 result;

void main() {
    vec2 offset = gl_FragCoord.xy - segment.xy;
    bool between_cuts = dot(offset, cuts.xy) >= 0 && (cuts.zw == vec2(0) || dot(offset - segment.zw, cuts.zw) < 0);
    float coverage = between_cuts ? clamp(radius_and_share.x - distance_to(segment), 0, 1) : 0;
    result = vec4(ink.rgb, 1) * (ink.a * edge_opacity(coverage, radius_and_share.y));
}
