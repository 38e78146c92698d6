#version 450
// Counts or writes the segments of one layer of pieces. An invocation takes one piece, or one run of pieces that may
// be merged. It clips each to the layer's stretch of time.
#include "space_projection.glsl"

layout(local_size_x_id = 0) in;
layout(push_constant) uniform Push {
    SpacePieceConstants pushed;
};
layout(binding = binding_space_pieces) readonly buffer Pieces {
    SpacePiece pieces[];
};
layout(binding = binding_space_piece_count) readonly buffer PieceCount {
    uint piece_count;
};

#include "space_segments.glsl"

// A part of a piece, or several that have been merged. Its ends are in homogeneous coordinates.
struct Part {
    vec3 from;
    vec3 to;
    float age;
    uint colour;
};

float periods_between(uvec2 earlier, uvec2 later) {
    return to_float(subtract(later, earlier)) / extent;
}

// Finds the part of a piece that is in the layer's stretch of time. Returns false if there is none.
bool clip(SpacePiece piece, out Part part) {
    float first = max(periods_between(piece.begin, pushed.first), 0);
    float last = min(periods_between(piece.begin, pushed.last), piece.duration);
    if (!(first < last)) return false;
    vec3 from = homogeneous(Fixed3(piece.from_xy, piece.z.xy));
    vec3 to = homogeneous(Fixed3(piece.to_xy, piece.z.zw));
    float age = periods_between(piece.begin, pushed.now) - (first + last) / 2;
    part = Part(mix(from, to, first / piece.duration), mix(from, to, last / piece.duration), age, piece.colour);
    return true;
}

// The distance between two points in homogeneous coordinates, in pixels before perspective.
float pixels_between(vec3 from, vec3 to) {
    vec3 change = to - from;
    return length(
        vec3(change.xy - projection().centre * (change.z * projection().perspective), change.z * projection().radius));
}

void add_part(Part part) {
    add_segment(seen(part.from), seen(part.to), piece_look(pushed.look, part.colour, part.age), strand_of_pieces);
}

void add_run(uint first, uint end) {
    Part merged;
    bool is_open = false;
    for (uint index = first; index < end; ++index) {
        Part part;
        if (!clip(pieces[index], part)) continue;
        if (is_open) {
            bool grows = pixels_between(merged.to, part.from) < 1 &&
                         pixels_between(merged.from, merged.to) <= faint_piece_length;
            if (grows)
                part.from = merged.from;
            else
                add_part(merged);
        }
        merged = part;
        is_open = true;
    }
    if (is_open) add_part(merged);
}

void main() {
    projection_index = pushed.target.projection;
    uint run = pushed.merges != 0 ? merged_run : 1;
    uint stride = gl_NumWorkGroups.x * gl_WorkGroupSize.x;
    for (uint index = gl_GlobalInvocationID.x; index < pushed.slot_count; index += stride) {
        uint slot = pushed.target.first_slot + index;
        begin_item(slot);
        if (pushed.target.pass != space_emits || item.next < item.end)
            add_run(index * run, min((index + 1) * run, piece_count));
        end_item(slot);
    }
}
