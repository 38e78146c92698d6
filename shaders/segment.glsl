// From the fragment to a segment, which is given as its start and its step.

float nearest_share(vec4 segment) {
    return clamp(dot(gl_FragCoord.xy - segment.xy, segment.zw) / (dot(segment.zw, segment.zw) + 1e-12), 0, 1);
}
float distance_to(vec4 segment, float share) {
    return distance(gl_FragCoord.xy - segment.xy, segment.zw * share);
}
float distance_to(vec4 segment) {
    return distance_to(segment, nearest_share(segment));
}
