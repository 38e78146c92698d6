#version 450
// Cuts curves in space into straight pieces, from the splines of their x, y and z. Its twin is views/space_trail.cpp.
//
// The period is halved until each interval is straight and short enough. Each invocation does that for one interval of
// one chain. The shader runs to count the pieces, once for each attempt until they fit, and again after a prefix sum to
// write them. They come out chain by chain, in order of time.
#include "curve.glsl"
#include "space_cut.h"
#include "space_projection.glsl"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    SpaceCutConstants cut;
};
layout(binding = binding_pen_intervals) readonly buffer PenIntervals {
    PenInterval intervals[];
};
// The index of each chain's first interval, and then their total.
layout(binding = binding_pen_starts) readonly buffer PenStarts {
    uint pen_starts[];
};
layout(binding = binding_space_slots) buffer Slots {
    uint slots[];
};
layout(binding = binding_space_piece_count) buffer State {
    SpaceCutState state;
};
layout(binding = binding_space_pieces) writeonly buffer Pieces {
    SpacePiece pieces[];
};

// The straight line that stands for an interval of time. Its ends are in units of the table.
struct Chord {
    vec3 from;
    vec3 to;
    uint begin;
    uint end;
    float deviation; // In pixels.
};

uint chain;
float coarseness;
uint interval;       // The first of the pen's intervals that has not been passed yet.
uint next_piece = 0; // While counting, this is the number of pieces so far.
uint end_piece = 0;  // No piece is written from this index on.

vec3 point_at(uint time) {
    return vec3(curve_point(3 * chain, cut.bits, time).x, curve_point(3 * chain + 1, cut.bits, time).x,
                curve_point(3 * chain + 2, cut.bits, time).x);
}

float deviation_at(uint time, uint level) {
    uint index = time >> (time_bits - level);
    vec3 along_axes =
        vec3(curve_deviation(3 * chain, cut.bits, level, index), curve_deviation(3 * chain + 1, cut.bits, level, index),
             curve_deviation(3 * chain + 2, cut.bits, level, index));
    return length(along_axes * cut.scale);
}

Chord chord_at(vec3 from, uint begin, uint level) {
    uint end = begin + (1u << (time_bits - level));
    return Chord(from, point_at(end), begin, end, deviation_at(begin, level));
}

float pixels_of(Chord chord) {
    return distance(chord.from, chord.to) * cut.scale;
}

bool is_fine_enough(Chord chord) {
    return chord.deviation <= space_piece_flatness * coarseness && pixels_of(chord) <= longest_space_piece * coarseness;
}

bool is_out_of_view(Chord chord) {
    const float greatest_magnification = 3;
    if (cut.view_radius == 0) return false;
    vec2 position = seen(homogeneous(to_fixed(chord.from * extent))).position;
    return length(position) > greatest_magnification * (pixels_of(chord) + chord.deviation) + cut.view_radius;
}

void write_piece(Chord chord, uint begin, uint end, uint colour) {
    Fixed3 from = to_fixed((begin == chord.begin ? chord.from : point_at(begin)) * extent);
    Fixed3 to = to_fixed((end == chord.end ? chord.to : point_at(end)) * extent);
    const uint shift = fixed_bits - time_bits;
    pieces[next_piece] = SpacePiece(from.xy, to.xy, uvec4(from.z, to.z), uvec2(begin << shift, begin >> (32 - shift)),
                                    float(end - begin) / float(1u << time_bits), colour);
}

// Adds a piece for each part of the chord during which the pen is down.
void add_pen_down(Chord chord) {
    for (; interval < pen_starts[chain + 1]; ++interval) {
        PenInterval pen = intervals[interval];
        uint begin = max(chord.begin, pen.begin);
        uint end = min(chord.end, pen.end);
        if (begin < end) {
            if (next_piece < end_piece) write_piece(chord, begin, end, pen.colour);
            ++next_piece;
        }
        if (pen.end > chord.end) break;
    }
}

uint first_interval_ending_after(uint time) {
    uint low = pen_starts[chain];
    for (uint high = pen_starts[chain + 1]; low < high;) {
        uint middle = (low + high) / 2;
        if (intervals[middle].end <= time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Returns the level of the interval that is cut as one. That is the invocation's own, unless a longer one around it
// needs only one piece.
uint starting_level(uint time) {
    for (uint level = 0; level < cut.level; ++level) {
        if (deviation_at(time, level) > space_piece_flatness * coarseness) continue;
        uint begin = time >> (time_bits - level) << (time_bits - level);
        if (is_fine_enough(chord_at(point_at(begin), begin, level))) return level;
    }
    return cut.level;
}

void cut_interval(uint time) {
    uint level = starting_level(time);
    uint duration = 1u << (time_bits - level);
    // Of the invocations that share a longer interval, the first takes it.
    if (time % duration != 0) return;
    uint end = time + duration;
    uint first_piece = next_piece;
    interval = first_interval_ending_after(time);
    vec3 from = point_at(time);
    while (time < end && next_piece - first_piece <= cut.capacity) {
        Chord chord = chord_at(from, time, level);
        bool shows = !is_out_of_view(chord);
        if (shows && level < time_bits && !is_fine_enough(chord)) {
            ++level;
            continue;
        }
        if (shows) add_pen_down(chord);
        from = chord.to;
        time = chord.end;
        // The next interval is the longest one that starts here.
        level = time_bits - findLSB(time);
    }
}

// The first attempt whose pieces fit, among those up to `last`.
uint fitting_attempt(uint last) {
    uint attempt = 0;
    while (attempt < last && state.needed[attempt] > cut.capacity) ++attempt;
    return attempt;
}

// These two surround the cutting of one interval. The first returns false if that can be left out.
bool begin_interval(uint index, bool writes) {
    next_piece = writes ? slots[index] : 0;
    end_piece = writes ? min(slots[index + 1], cut.capacity) : 0;
    if (writes) return next_piece < end_piece;
    // An attempt that is known to fail needs no more work.
    return cut.attempt == space_cut_attempts - 1 || atomicOr(state.needed[cut.attempt], 0) <= cut.capacity;
}
void end_interval(uint index, bool writes) {
    if (!writes) {
        slots[index] = next_piece;
        if (next_piece > 0) atomicAdd(state.needed[cut.attempt], next_piece);
        return;
    }
    if (index == 0) state.piece_count = min(slots[cut.chains << cut.level], cut.capacity);
    // A compiler may round differently while counting and writing. A piece that lasts no time is never drawn.
    for (; next_piece < end_piece; ++next_piece)
        pieces[next_piece] = SpacePiece(uvec4(0), uvec4(0), uvec4(0), uvec2(0), 0, 0);
}

void main() {
    bool writes = cut.attempt == space_cut_attempts;
    uint attempt = fitting_attempt(min(cut.attempt, space_cut_attempts - 1));
    if (!writes && attempt < cut.attempt) return;
    projection_index = 0;
    coarseness = 1;
    for (uint earlier = 0; earlier < attempt; ++earlier) coarseness *= space_coarsening;

    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < cut.chains << cut.level; index += stride) {
        chain = index >> cut.level;
        uint time = (index - (chain << cut.level)) << (time_bits - cut.level);
        if (begin_interval(index, writes)) cut_interval(time);
        end_interval(index, writes);
    }
}
