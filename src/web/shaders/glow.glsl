// The glow round one line of a trail's fresh part.

varying vec4 ink;
varying vec4 ends;
varying vec2 ages;

#ifdef VERTEX
void main() {
    Piece piece = piece_at(first_item + quad());
    ink = line_ink_of(piece.colour);
    ends = vec4(piece.from, piece.to);
    ages = piece.ages;
    gl_Position =
        piece.is_drawn ? quad_around(piece.from, piece.to, glow_radius(width, freshness(ages.y))) : off_screen;
}
#else
void main() {
    vec2 from_start = place() - ends.xy;
    vec2 to_end = ends.zw - ends.xy;
    float fresh = freshness(mix(ages.x, ages.y, nearest_share(from_start, to_end)));
    float opacity = ink.a * glow_opacity(segment_distance(from_start, to_end), width, fresh);
    result = on_background ? vec4(mix(background.rgb, ink.rgb, opacity), 0) : vec4(ink.rgb, 1) * opacity;
}
#endif
