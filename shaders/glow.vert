#version 450
// Places a quad around one piece of the glow, which surrounds the fresh part of a trail and narrows as the ink ages.
#include "vertex.glsl"
// This must come second, because it uses item() and `paint`.
#include "lines.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec3 freshness_and_width;
layout(location = 3) flat out vec3 background;

void main() {
    Piece piece = own_piece();
    vec2 fresh = clamp(freshness_at(piece.ages), 0, 1);
    ink = ink_of(piece.colour);
    segment = framebuffer_segment(piece.from, piece.to);
    freshness_and_width = vec3(fresh, paint.width);
    background = paint.background.rgb;
    gl_Position = piece.shown ? quad_around(piece.from, piece.to, glow_radius(paint.width, fresh.y)) : off_screen;
}
