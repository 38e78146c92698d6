#version 450
// A strip of quads along the part of a large circle that can be in view.
#include "rotor.glsl"
#include "vertex.glsl"

layout(binding = 0) readonly buffer Rings { Ring rings[]; };

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 circle;

void main() {
    Ring ring = rings[gl_InstanceIndex];
    ink = ink_of(ring.colour) * circle_fade(ring.radius);
    circle = vec4(ring.outward, ring.gap, ring.radius);

    float view = length(paint.half_view) + line_reach();
    float half_arc = ring.radius > 2 * view ? 1.1 * view / ring.radius : tau / 2;
    float step = 2 * half_arc / ring_segments;
    float angle = float(gl_VertexIndex / 4 + (gl_VertexIndex & 1)) * step - half_arc;
    vec2 quarter = small_rotor(angle / 4);
    vec2 half_turn = times(quarter, quarter);
    vec2 turn = times(half_turn, half_turn);

    // The outer edge must clear the circle in the middle of each chord.
    float outer = line_reach() + (ring.radius + line_reach()) * step * step / 7.9;
    float edge = corner().y > 0 ? outer : -min(line_reach(), ring.radius);
    vec2 local = edge * turn + vec2(-2 * ring.radius * half_turn.y * half_turn.y - ring.gap, ring.radius * turn.y);
    gl_Position = clip(times(local, ring.outward));
}
