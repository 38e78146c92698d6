// The distance from the fragment to a segment. A segment is a vec4 in framebuffer pixels: its start, and then the
// vector from its start to its end.
#include "shading.glsl"

// Where the point nearest to the fragment is, from 0 at the start to 1 at the end.
float nearest_share(vec4 segment) {
    return nearest_share(gl_FragCoord.xy - segment.xy, segment.zw);
}
float distance_to(vec4 segment, float share) {
    return distance(gl_FragCoord.xy - segment.xy, segment.zw * share);
}
float distance_to(vec4 segment) {
    return distance_to(segment, nearest_share(segment));
}
