// The outline of a large circle, as a strip of quads along the part of it that can be in view. Its centre may be too
// far away for floats, so everything is relative to its point that is nearest to the middle of the view.

varying vec4 ink;
varying vec4 nearest_and_outward;
varying float radius;

#ifdef VERTEX
// A device's own sine may be too coarse for tiny angles. This one takes angles up to pi / 2.
float small_sine(float x) {
    float square = x * x;
    return x * (1.0 - square / 6.0 * (1.0 - square / 20.0 * (1.0 - square / 42.0 * (1.0 - square / 72.0))));
}

void main() {
    Term term = term_at(quad() / QUADS_IN_RING);
    vec2 outward = term.shape.xy;
    float gap = term.shape.z;
    radius = term.shape.w;
    ink = circle_ink(term);
    nearest_and_outward = vec4(-gap * outward, outward);

    float reach = reach_of(width);
    float view = length(half_view) + reach;
    float half_arc = radius > 2.0 * view ? 1.1 * view / radius : radians(180.0);
    float turn = 2.0 * half_arc / float(QUADS_IN_RING);
    float angle = float(quad() % QUADS_IN_RING + (gl_VertexID & 1)) * turn - half_arc;
    // cos(angle) - 1 is written as -2 sin(angle / 2)^2, which stays accurate for tiny angles.
    float half_sine = small_sine(angle / 2.0);
    float quarter_sine = small_sine(angle / 4.0);
    vec2 bend = 2.0 * half_sine * vec2(-half_sine, 1.0 - 2.0 * quarter_sine * quarter_sine);
    // The outer edge must clear the circle in the middle of each chord, where the gap is about radius * turn^2 / 8.
    float edge = corner().y > 0.0 ? reach + (radius + reach) * turn * turn / 7.7 : -min(reach, radius);
    vec2 local = edge * (bend + vec2(1, 0)) + radius * bend - vec2(gap, 0);
    gl_Position = clip(local.x * outward + local.y * vec2(-outward.y, outward.x));
}
#else
void main() {
    shade(ring_distance(place() - nearest_and_outward.xy, nearest_and_outward.zw, radius), ink, 0.0);
}
#endif
