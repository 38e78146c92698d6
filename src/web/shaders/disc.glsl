// The outline of a small circle.

varying vec4 ink;
varying vec4 circle; // The centre, the radius and the density.

#ifdef VERTEX
void main() {
    Term term = term_at(quad());
    ink = circle_ink(term);
    circle = vec4(term.shape.xy, term.size, mark_density(tints_circles, ink, term.size));
    gl_Position = term.size > 0.0 ? clip(term.shape.xy + corner() * (term.size + reach_of(width))) : off_screen;
}
#else
void main() {
    shade(abs(distance(place(), circle.xy) - circle.z), ink, circle.w);
}
#endif
