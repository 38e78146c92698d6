#version 450
// Makes a strip of quads along the part of a large circle that can be in view. Each instance is one circle.
//
// The circle's centre may be too far away for floats. Vertices are therefore placed relative to the point of the circle
// that is nearest to the middle of the view, in a frame whose x axis points away from the centre.
#include "rotor.glsl"
#include "stroke.glsl"

layout(binding = binding_items) readonly buffer Rings {
    Ring rings[];
};

layout(location = 2) flat out vec4 nearest_and_outward;
layout(location = 3) flat out float radius;

void main() {
    Ring ring = rings[gl_InstanceIndex];
    output_ink(ring.colour, circle_opacity(ring.radius));
    nearest_and_outward = vec4(in_framebuffer(-ring.gap * ring.outward), ring.outward * y_down);
    radius = ring.radius;

    float view = length(paint.half_view) + line_radius();
    float half_arc = ring.radius > 2 * view ? 1.1 * view / ring.radius : tau / 2;
    // A smaller circle leaves its last quads empty.
    float segments = clamp(ceil(2 * sqrt(ring.radius)), 12, ring_segments);
    float step = 2 * half_arc / segments;
    float angle = min(gl_VertexIndex / 4 + (gl_VertexIndex & 1), segments) * step - half_arc;
    // small_rotor() takes only small angles, so a quarter of the angle is doubled twice.
    vec2 quarter = small_rotor(angle / 4);
    vec2 half_turn = times(quarter, quarter);
    vec2 turn = times(half_turn, half_turn);

    // The outer edge must clear the circle in the middle of each chord, where the gap is about radius * step^2 / 8.
    float outer = line_radius() + (ring.radius + line_radius()) * step * step / 7.7;
    float edge = corner().y > 0 ? outer : -min(line_radius(), ring.radius);
    // Here cos(angle) - 1 is written as -2 sin(angle / 2)^2, which stays accurate for tiny angles.
    vec2 local = edge * turn + vec2(-2 * ring.radius * half_turn.y * half_turn.y - ring.gap, ring.radius * turn.y);
    gl_Position = clip(times(local, ring.outward));
}
