// Reads the lines of a LineSet or a CurveCut. In a trail, each line is cut to the part that has been drawn and has not
// yet expired. Include vertex.glsl before this file.
#include "curves.h"
#include "fixed.glsl"

layout(binding = binding_items) readonly buffer Lines {
    Line lines[];
};
layout(binding = binding_companions) readonly buffer LaterLines {
    LaterLine later_lines[];
};
// Only the device knows which lines of a cut are drawn. paint.first is then the index of their batch.
layout(binding = binding_companions) readonly buffer Batches {
    LineBatch batches[];
};
layout(constant_id = 3) const bool morphs = false;
layout(constant_id = 4) const uint line_source = 0;

// The part of a line that shows, in pixels from the middle of the viewport.
struct Piece {
    vec2 from;
    vec2 to;
    vec2 ages; // The ages of its two ends, as shares of the trail's length.
    uint colour;
    bool shown;
};

uint line_count() {
    return line_source == lines_are_cut ? batches[paint.first].lines : paint.count;
}

// Spare quads in the last batch repeat the last line, so that they read nothing out of bounds.
uint line_index() {
    uint first = line_source == lines_are_cut ? batches[paint.first].first_line : paint.first;
    return first + min(item(), line_count() - 1);
}

Piece piece_at(uint index) {
    Line line = lines[index];
    if (morphs) line = blend_line(line, later_lines[index], paint.blend);
    if (has(paint_shows_pieces)) line.colour = index % 2 == 0 ? even_piece_colour : odd_piece_colour;
    vec2 ends = vec2(0, 1); // Where the piece starts and ends, as shares of the line.
    vec2 ages = vec2(0);
    if (has(paint_timed)) {
        float age = unsigned_float(subtract(paint.time, line.begin)) / two_to_the_64;
        // The subtraction wraps, so a line that begins after the present time already has its age of the lap before.
        if (has(paint_earlier_lap) && !less(paint.time, line.begin)) age += 1;
        ends = clamp(vec2(age - paint.oldest, age) / line.duration, 0, 1);
        ages = (age - ends * line.duration) / paint.trail_length;
    }
    return Piece(mix(line.from, line.to, ends.x) * paint.scale + paint.offset,
                 mix(line.from, line.to, ends.y) * paint.scale + paint.offset, ages, line.colour,
                 item() < line_count() && ends.x < ends.y);
}

// The piece that this vertex belongs to.
Piece own_piece() {
    Piece piece = piece_at(line_index());
    // A batch of the present period may end with lines that have not begun, and that belong to the lap before.
    if (line_source == lines_are_cut && has(paint_timed) && !has(paint_earlier_lap))
        piece.shown = piece.shown && !less(paint.time, lines[line_index()].begin);
    return piece;
}

// Freshness is 1 at the tip, 0 where the fresh part of the trail ends, and negative for older ink.
vec2 freshness_at(vec2 ages) {
    return 1 - ages * paint.freshness;
}
