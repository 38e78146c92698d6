// The arrowhead at the end of a link.

uniform float largest_head;

varying vec4 ink;
varying vec4 point_and_back;

#ifdef VERTEX
void main() {
    Term term = term_at(quad());
    float opacity = head_opacity(term.size, term.crowd);
    float size = head_length(term.size, largest_head);
    vec2 point = term.shape.xy;
    vec2 back = -size * term.shape.zw;
    ink = line_ink_of(head_colour(link_tint(palette(), term.depth), opacity));
    point_and_back = vec4(point, back);
    gl_Position = opacity > 0.0 ? quad_around(point + back, point, head_spread * size + reach_of(width)) : off_screen;
}
#else
void main() {
    shade(head_distance(place() - point_and_back.xy, point_and_back.zw), ink, 0.0);
}
#endif
