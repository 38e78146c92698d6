// Reads the records that line_builder.js describes. In a trail, each line is cut to the part that has been drawn and
// has not yet expired.

uniform vec2 scale;
uniform vec2 offset;
uniform bool is_trail;
uniform uvec2 now; // In units of 2^-64 periods, the low word first.
uniform float lap; // How many periods before the present one these lines were drawn.
uniform float oldest;
uniform float trail_length;
uniform float fade;
uniform float fresh_length;

#ifdef VERTEX
struct Piece {
    vec2 from;
    vec2 to;
    vec2 ages; // Those of its two ends, in periods.
    float duration;
    uint colour;
    bool shows;
    bool is_drawn; // A record that starts a run may show, and yet is not drawn.
};

// The difference is taken in integers, since a line of a deep zoom lasts only 10^-13 periods.
float age_of(uvec2 begin) {
    bool has_begun = now.y > begin.y || (now.y == begin.y && now.x >= begin.x);
    uvec2 later = has_begun ? now : begin;
    uvec2 earlier = has_begun ? begin : now;
    uint high = later.y - earlier.y - uint(later.x < earlier.x);
    float periods = (float(high) + float(later.x - earlier.x) / 4294967296.0) / 4294967296.0;
    return lap + (has_begun ? periods : -periods);
}

Piece piece_at(int item) {
    vec4 ends = uintBitsToFloat(item_half(item, 0));
    uvec4 facts = item_half(item, 1);
    float duration = abs(uintBitsToFloat(facts.z));
    float age = is_trail ? age_of(facts.xy) : 0.0;
    vec2 part = is_trail && duration > 0.0 ? clamp(vec2(age - oldest, age) / duration, 0.0, 1.0) : vec2(0, 1);
    bool shows = duration > 0.0 && part.x < part.y;
    return Piece(mix(ends.xy, ends.zw, part.x) * scale + offset, mix(ends.xy, ends.zw, part.y) * scale + offset,
                 is_trail ? age - part * duration : vec2(0), (part.y - part.x) * duration, facts.w, shows,
                 shows && uintBitsToFloat(facts.z) > 0.0);
}
#endif

float faded(float age) {
    return pow(clamp(1.0 - age / trail_length, 1e-9, 1.0), fade);
}
// It is 1 at the tip, and 0 where the fresh part of the trail ends.
float freshness(float age) {
    return clamp(1.0 - age / fresh_length, 0.0, 1.0);
}
