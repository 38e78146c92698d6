// Reads the items that chain_culler.js describes, and gives them their colours.

uniform bool tints_circles;
uniform bool tints_links;
uniform bool on_paper;
uniform uint link_ink;

#ifdef VERTEX
struct Term {
    vec4 shape;
    uint own_colour;
    float size;
    uint depth;
    float crowd;
};

Term term_at(int item) {
    uvec4 facts = item_half(item, 1);
    float size = uintBitsToFloat(facts.w);
    return Term(uintBitsToFloat(item_half(item, 0)), facts.z, size, term_depth(facts.x, facts.y),
                crowd_opacity(facts.x, facts.y, abs(size)));
}
ChainPalette palette() {
    return ChainPalette(tints_circles, tints_links, on_paper, link_ink);
}
vec4 circle_ink(Term term) {
    uint colour = circle_colour(palette(), circle_tint(palette(), term.depth), term.own_colour, term.crowd);
    return line_ink_of(colour) * vec4(1, 1, 1, circle_opacity(term.size));
}
// Only tinted parts of a chain get brighter where they are crowded.
float mark_density(bool is_tinted, vec4 colour, float size) {
    return is_tinted ? colour.a * density_weight(size, reach_of(width)) / unit_density : 0.0;
}
#endif
