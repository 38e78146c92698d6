// One line of a trail. It also computes what the line before it has left on each pixel, for added_ink().

uniform float swell;
uniform float shine;

varying vec4 ink;
varying vec4 ends;
varying vec4 earlier_ends;
varying vec4 ages_earlier_opacity_share;

float radius_at(float fresh) {
    return reach_of(width) + swell / 2.0 * fresh * fresh;
}

#ifdef VERTEX
void main() {
    int item = first_item + quad();
    Piece piece = piece_at(item);
    Piece earlier = piece_at(max(item - 1, 0));
    ink = line_ink_of(piece.colour);
    ends = vec4(piece.from, piece.to);
    earlier_ends = vec4(earlier.from, earlier.to);
    float earlier_opacity = earlier.shows ? line_ink_of(earlier.colour).a * faded(earlier.ages.y) : 0.0;
    float share = background_share(ink * vec4(1, 1, 1, faded(piece.ages.x)), background);
    ages_earlier_opacity_share = vec4(piece.ages, earlier_opacity, share);
    gl_Position = piece.is_drawn ? quad_around(piece.from, piece.to, radius_at(freshness(piece.ages.y))) : off_screen;
}
#else
// The opacity of the edge of a line at this pixel.
float edge_at(vec4 line, float radius) {
    float coverage = clamp(radius - segment_distance(place() - line.xy, line.zw - line.xy), 0.0, 1.0);
    return edge_opacity(coverage, ages_earlier_opacity_share.w);
}

void main() {
    vec2 ages = ages_earlier_opacity_share.xy;
    float age = mix(ages.x, ages.y, nearest_share(place() - ends.xy, ends.zw - ends.xy));
    float fresh = freshness(age);
    float radius = radius_at(fresh);
    vec3 colour = mix(ink.rgb, vec3(1), shine * fresh * fresh * fresh * fresh);
    result = added_ink(colour, ink.a * faded(age) * edge_at(ends, radius),
                       ages_earlier_opacity_share.z * edge_at(earlier_ends, radius));
}
#endif
