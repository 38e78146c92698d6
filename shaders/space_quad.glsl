// The vertex side of space_segment.frag: a quad around one segment of a line in space.
#include "vertex.glsl"

layout(binding = binding_items) readonly buffer Segments {
    SpaceSegment segments[];
};

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec4 cuts;
layout(location = 3) flat out vec2 radius_and_share;

void output_quad(SpaceSegment piece, bool is_drawn) {
    vec4 colour = unpackUnorm4x8(piece.colour) * vec4(1, 1, 1, min(piece.width, 1));
    float radius = max(piece.width, 1) / 2 + 0.5;
    ink = colour;
    segment = framebuffer_segment(piece.from, piece.to);
    cuts = vec4(piece.first_cut * y_down, piece.last_cut * y_down);
    radius_and_share = vec2(radius, background_share(colour));
    gl_Position = is_drawn ? quad_around(piece.from, piece.to, radius) : off_screen;
}
