// One line of a curve that lies beneath the chain.

varying vec4 ink;
varying vec4 ends;

#ifdef VERTEX
void main() {
    Piece piece = piece_at(first_item + quad());
    ink = line_ink_of(piece.colour);
    ends = vec4(piece.from, piece.to);
    gl_Position = piece.is_drawn ? quad_around(piece.from, piece.to, reach_of(width)) : off_screen;
}
#else
void main() {
    shade(segment_distance(place() - ends.xy, ends.zw - ends.xy), ink, 0.0);
}
#endif
