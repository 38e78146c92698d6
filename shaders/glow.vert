#version 450
// The halo round a piece of fresh ink, which narrows as the ink settles.
#include "vertex.glsl"
// After it, for item() and paint.
#include "lines.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec3 freshness_and_radius;
layout(location = 3) flat out vec3 ground;

void main() {
    Piece piece = piece_at(own_index());
    vec2 fresh = clamp(freshness_at(piece.ages), 0, 1);
    ink = ink_of(piece.colour);
    segment = on_screen(piece.from, piece.to);
    freshness_and_radius = vec3(fresh, paint.width / 2);
    ground = paint.ground.rgb;
    gl_Position = piece.shown ? quad_round(piece.from, piece.to, paint.width / 4 * (1 + fresh.y)) : nowhere;
}
