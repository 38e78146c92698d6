#version 450
// Places a quad around one piece of a trail. It also passes on the piece before it, which ink.frag needs for the join.
#include "vertex.glsl"
// This must come second, because it uses item() and `paint`.
#include "lines.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec4 earlier_segment;
layout(location = 3) flat out vec4 youth_and_freshness; // Each at both ends. Youth is 1 minus the age.
layout(location = 4) flat out vec4 radius_swell_shine_fade;
layout(location = 5) flat out vec2 earlier_opacity_and_share;

float faded(float age) {
    return pow(clamp(1 - age, 1e-9, 1), paint.fade);
}

void main() {
    uint index = line_index();
    Piece piece = own_piece();
    Piece earlier = piece_at(index + lines[index].previous);
    vec2 fresh = freshness_at(piece.ages);
    float newest = clamp(fresh.y, 0, 1);
    float radius = line_radius() + paint.swell / 2 * newest * newest;
    // Every piece of a small closed stroke may cover the same pixel. If each continued another, none would draw it.
    float loop_size = lines[index].loop_size * paint.scale;
    bool continues = lines[index].previous != 0 && earlier.shown && (loop_size == 0 || loop_size > 4 * radius);

    vec4 colour = ink_of(piece.colour);
    ink = colour;
    segment = framebuffer_segment(piece.from, piece.to);
    earlier_segment = framebuffer_segment(earlier.from, earlier.to);
    youth_and_freshness = vec4(1 - piece.ages, fresh);
    radius_swell_shine_fade = vec4(line_radius(), paint.swell / 2, paint.shine, paint.fade);
    earlier_opacity_and_share = vec2(continues ? ink_of(earlier.colour).a * faded(earlier.ages.y) : 0,
                                     background_share(colour * vec4(1, 1, 1, faded(piece.ages.x))));
    gl_Position = piece.shown ? quad_around(piece.from, piece.to, radius) : off_screen;
}
