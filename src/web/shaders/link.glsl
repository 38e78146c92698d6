// One link of a chain.

varying vec4 ink;
varying vec4 ends;
varying float density;

#ifdef VERTEX
void main() {
    Term term = term_at(quad());
    ends = term.shape;
    ink = line_ink_of(link_colour(palette(), link_tint(palette(), term.depth), term.crowd));
    density = mark_density(tints_links, ink, abs(term.size));
    gl_Position = quad_around(ends.xy, ends.zw, reach_of(width));
}
#else
void main() {
    shade(segment_distance(place() - ends.xy, ends.zw - ends.xy), ink, density);
}
#endif
