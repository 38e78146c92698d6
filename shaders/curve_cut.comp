#version 450
// Cuts the visible parts of curves into straight lines. src/stages/curve_cut.cpp is its CPU twin.
//
// Each invocation takes one interval of time of one curve. It halves the interval until the tree of deviations says
// that a part is straight enough or out of view, merges neighbouring parts where it can, and clips them to the times at
// which the pen is down. The shader runs once to count each invocation's lines, and again after a prefix sum to write
// them. The invocations are numbered by time, and then by curve, so the lines come out in order of time.
#include "curve.glsl"
#include "interface.h"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    CutConstants cut;
};
layout(binding = binding_pen_intervals) readonly buffer PenIntervals {
    PenInterval intervals[];
};
// The index of each curve's first interval, and then their total.
layout(binding = binding_pen_starts) readonly buffer PenStarts {
    uint pen_starts[];
};
// Each invocation's number of lines, which the prefix sum turns into the index of its first line.
layout(binding = binding_line_offsets) buffer Offsets {
    uint offsets[];
};
// The number of lines that the tolerance asks for.
layout(binding = binding_lines_needed) buffer Needed {
    uint needed;
};
layout(binding = binding_cut_lines) writeonly buffer Lines {
    Line lines[];
};
layout(binding = binding_run_ends) buffer Runs {
    RunEnds runs[];
};

// A straight line that stands for the curve from the time `begin` to `end`.
struct Piece {
    vec2 from;
    vec2 to;
    uint begin;
    uint end;
    float deviation;
};

uint curve;
float tolerance;
float longest;
uint interval;      // The first of the pen's intervals that has not been passed yet.
uint next_line = 0; // While counting, this is the number of lines so far.
uint end_line = 0;  // No line is written from this index on.
uint lines_back;    // How far before the next line the curve's last one is, or 0 if there is none.

Piece piece_at(vec2 from, uint begin, uint level) {
    uint end = begin + (1u << (time_bits - level));
    return Piece(from, (curve_point(curve, cut.bits, end) - cut.centre) * cut.scale, begin, end,
                 curve_deviation(curve, cut.bits, level, begin >> (time_bits - level)) * cut.scale);
}

bool is_fine_enough(Piece piece) {
    return piece.deviation <= tolerance && distance(piece.from, piece.to) <= longest;
}

bool is_in_region(Piece piece) {
    vec2 margin = cut.half_region + piece.deviation;
    return all(lessThanEqual(min(piece.from, piece.to), margin)) &&
           all(greaterThanEqual(max(piece.from, piece.to), -margin));
}

vec2 point_on(Piece piece, uint time) {
    return mix(piece.from, piece.to, float(time - piece.begin) / float(piece.end - piece.begin));
}

Piece merged(Piece first, Piece second) {
    Piece both = Piece(first.from, second.to, first.begin, second.end, 0);
    both.deviation = distance(first.to, point_on(both, first.end)) + max(first.deviation, second.deviation);
    return both;
}

void write_line(Piece piece, PenInterval pen, uint begin, uint end) {
    const float period = float(1u << time_bits);
    Line line = Line(point_on(piece, begin), point_on(piece, end), uvec2(0, begin << (32 - time_bits)),
                     float(end - begin) / period, pen.colour, 0, 0);
    line.colour = blend_line(line, LaterLine(line.from, line.to, pen.later_colour, 0), cut.pen_blend).colour;
    uint in_page = next_line - cut.first_line;
    if (lines_back <= in_page) line.previous = -int(lines_back);
    lines[in_page] = line;

    if (pen.starts_run != 0 && begin == pen.begin) {
        runs[pen.starts_run - 1].first = next_line + 1;
        runs[pen.starts_run - 1].curve = curve;
    }
    if (pen.ends_run != 0 && end == pen.end) runs[pen.ends_run - 1].last = next_line + 1;
}

// Adds a line for each part of the piece during which the pen is down.
void add_pen_down(Piece piece) {
    for (; interval < pen_starts[curve + 1]; ++interval) {
        PenInterval pen = intervals[interval];
        uint begin = max(piece.begin, pen.begin);
        uint end = min(piece.end, pen.end);
        if (begin < end) {
            if (next_line >= cut.first_line && next_line < end_line) write_line(piece, pen, begin, end);
            ++next_line;
            lines_back = 1;
        }
        if (pen.end > piece.end) break;
    }
}

uint first_interval_ending_after(uint time) {
    uint low = pen_starts[curve];
    for (uint high = pen_starts[curve + 1]; low < high;) {
        uint middle = (low + high) / 2;
        if (intervals[middle].end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Returns the level of the interval that is cut as one. That is the invocation's own, unless a longer one around it
// needs only one line.
uint starting_level(uint time) {
    for (uint level = cut.level - min(cut.level, joined_levels); level < cut.level; ++level) {
        if (curve_deviation(curve, cut.bits, level, time >> (time_bits - level)) * cut.scale > tolerance) continue;
        uint begin = time >> (time_bits - level) << (time_bits - level);
        vec2 from = (curve_point(curve, cut.bits, begin) - cut.centre) * cut.scale;
        if (is_fine_enough(piece_at(from, begin, level))) return level;
    }
    return cut.level;
}

void cut_interval(uint time) {
    uint level = starting_level(time);
    uint duration = 1u << (time_bits - level);
    // Of the invocations that share a longer interval, the first takes it.
    if (time % duration != 0) return;
    uint end = time + duration;
    interval = first_interval_ending_after(time);

    vec2 from = (curve_point(curve, cut.bits, time) - cut.centre) * cut.scale;
    Piece pending = Piece(from, from, time, time, 0);
    while (time < end) {
        Piece piece = piece_at(from, time, level);
        bool shows = is_in_region(piece);
        if (shows && level < time_bits && !is_fine_enough(piece)) {
            ++level;
            continue;
        }
        if (shows) {
            Piece longer = merged(pending, piece);
            bool merges = pending.end == piece.begin && is_fine_enough(longer);
            if (!merges) add_pen_down(pending);
            pending = merges ? longer : piece;
        }
        from = piece.to;
        time = piece.end;
        // The next interval is the longest one that starts here.
        level = time_bits - findLSB(time);
    }
    add_pen_down(pending);
}

// Looks for the curve's last line before those of invocation `index`.
uint lines_back_from(uint index) {
    uint earlier = index;
    for (uint step = 0; step < 1u << joined_levels && earlier >= cut.curves; ++step) {
        earlier -= cut.curves;
        if (offsets[earlier + 1] > offsets[earlier]) return offsets[index] - offsets[earlier + 1] + 1;
    }
    return 0;
}

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= cut.curves << cut.level) return;
    curve = index % cut.curves;

    // If the lines do not fit, all get longer. A line that is twice as long may deviate four times as much.
    bool overflows = cut.step != cut_counts && needed > cut.capacity;
    if (cut.step == cut_recounts && !overflows) return;
    float lengthening = overflows ? 2 * float(needed) / float(cut.capacity) : 1;
    tolerance = cut.tolerance * lengthening * lengthening;
    longest = cut.longest * lengthening;

    if (cut.step == cut_emits) {
        next_line = offsets[index];
        end_line = min(offsets[index + 1], min(cut.first_line + lines_in_page, cut.capacity));
        if (end_line <= max(next_line, cut.first_line)) return;
        lines_back = lines_back_from(index);
    }
    cut_interval(index / cut.curves << (time_bits - cut.level));
    if (cut.step != cut_emits) offsets[index] = next_line;
    if (cut.step == cut_counts && next_line > 0) atomicAdd(needed, next_line);
}
