// Adds the light and the area of one line of a dense line to the pixels that it covers.

uniform float curve_length;

varying vec4 from_and_along;
varying float span;
varying vec4 sums;

#ifdef VERTEX
void main() {
    Piece piece = piece_at(first_item + quad());
    float chord = distance(piece.from, piece.to);
    vec4 ink = ink_of(piece.colour);
    vec3 solid = mix(background.rgb, ink.rgb, ink.a * faded(piece.ages.x));
    span = max(chord, shortest_stripe);
    from_and_along = vec4(piece.from, chord > 1e-6 ? (piece.to - piece.from) / chord : vec2(1, 0));
    sums = vec4(solid * solid, 1) * (ink_length(piece.duration * curve_length, chord, width) / span);
    gl_Position = piece.is_drawn ? quad_around(piece.from, piece.to, stripe_reach(width)) : off_screen;
}
#else
void main() {
    result = sums * stripe_coverage(Stripe(from_and_along.xy, from_and_along.zw, span, sums), width, place());
}
#endif
