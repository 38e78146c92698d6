#version 450
// A piece of the ink line, and the piece before it.
#include "vertex.glsl"
// After it, for item() and paint.
#include "lines.glsl"

layout(location = 0) flat out vec4 ink;
layout(location = 1) flat out vec4 segment;
layout(location = 2) flat out vec4 earlier_segment;
layout(location = 3) flat out vec4 youth_and_freshness;
layout(location = 4) flat out vec4 reach_swell_shine_fade;
layout(location = 5) flat out vec2 earlier_opacity_and_ground;

float faded(float age) {
    return pow(clamp(1 - age, 1e-9, 1), paint.fade);
}

void main() {
    uint index = own_index();
    Piece piece = piece_at(index);
    Piece earlier = piece_at(index + lines[index].previous);
    vec2 fresh = freshness_at(piece.ages);
    float newest = clamp(fresh.y, 0, 1);
    float reach = line_reach() + paint.swell / 2 * newest * newest;
    // All of a small loop may cover the same pixel, and then no piece would add to the one before.
    float loop = lines[index].loop_size * paint.factor;
    bool continues = lines[index].previous != 0 && earlier.shown && (loop == 0 || loop > 4 * reach);

    vec4 own = ink_of(piece.colour);
    ink = own;
    segment = on_screen(piece.from, piece.to);
    earlier_segment = on_screen(earlier.from, earlier.to);
    youth_and_freshness = vec4(1 - piece.ages, fresh);
    reach_swell_shine_fade = vec4(line_reach(), paint.swell / 2, paint.shine, paint.fade);
    earlier_opacity_and_ground = vec2(continues ? ink_of(earlier.colour).a * faded(earlier.ages.y) : 0,
                                      ground_share(own * vec4(1, 1, 1, faded(piece.ages.x))));
    gl_Position = piece.shown ? quad_round(piece.from, piece.to, reach) : nowhere;
}
