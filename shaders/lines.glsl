// The pieces of a traced curve. In a trail, each is cut to the part that has been drawn and has not yet expired.
#include "fixed.glsl"

layout(binding = binding_items) readonly buffer Lines {
    Line lines[];
};
layout(binding = binding_companions) readonly buffer LaterLines {
    LaterLine later_lines[];
};
layout(constant_id = 3) const bool morphs = false;

struct Piece {
    vec2 from;
    vec2 to;
    vec2 ages; // of its ends, in lengths of the trail
    uint colour;
    bool shown;
};

uint own_index() {
    return paint.first + min(item(), paint.count - 1);
}

Piece piece_at(uint index) {
    Line line = lines[index];
    if (morphs) line = blend_line(line, later_lines[index], paint.blend);
    vec2 kept = vec2(0, 1);
    vec2 ages = vec2(0);
    if (has(paint_timed)) {
        float age = unsigned_float(subtract(paint.time, line.begin)) / 18446744073709551616.0;
        if (has(paint_earlier_lap) && !less(paint.time, line.begin)) age += 1;
        kept = clamp(vec2(age - paint.oldest, age) / line.duration, 0, 1);
        ages = (age - kept * line.duration) / paint.trail_length;
    }
    return Piece(mix(line.from, line.to, kept.x) * paint.factor + paint.offset,
                 mix(line.from, line.to, kept.y) * paint.factor + paint.offset, ages, line.colour,
                 item() < paint.count && kept.x < kept.y);
}

// From 1 at the tip to 0 where the ink has settled, and below that for older ink.
vec2 freshness_at(vec2 ages) {
    return 1 - ages * paint.freshness;
}
