// The distance from the fragment to a segment. A segment is a vec4 in framebuffer pixels: its start, and then the
// vector from its start to its end.

// Where the point nearest to the fragment is, from 0 at the start to 1 at the end.
float nearest_share(vec4 segment) {
    return clamp(dot(gl_FragCoord.xy - segment.xy, segment.zw) / (dot(segment.zw, segment.zw) + 1e-12), 0, 1);
}
float distance_to(vec4 segment, float share) {
    return distance(gl_FragCoord.xy - segment.xy, segment.zw * share);
}
float distance_to(vec4 segment) {
    return distance_to(segment, nearest_share(segment));
}
